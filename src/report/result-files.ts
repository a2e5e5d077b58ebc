/** A result as a table and as a graph. Both list every agent, and carry the result's warnings. */

import { required } from "../core/errors.js";
import { flagOf } from "../core/options.js";
import type { Roster } from "../core/roster.js";
import type { Place, Verdict } from "../core/verdict.js";
import { type Cell, csvText, toCell } from "../tables/cells.js";
import { escapeMarkup } from "./html.js";

export interface Exported {
  readonly result: Verdict;
  readonly roster: Roster;
  readonly standings: readonly Place[];
}

const FIELDS = ["agent", "group", "status", "reason", "lead"] as const;

/** Every row has the warnings, so that no sort or filter parts them from a name. */
export function resultCsv(exported: Exported): Iterable<string> {
  const { warnings } = exported.result;
  const warning = warnings.length > 0 ? [toCell(warnings.join(" "))] : [];
  function* rows(): Generator<readonly Cell[]> {
    const header = Object.keys(exported.standings[0] ?? {}).map((key) => flagOf(key).slice(2).replaceAll("-", "_"));
    yield [...(header.length > 0 ? header : FIELDS), ...warning.map(() => "warning")];
    for (const { agent, ...rest } of exported.standings) yield [toCell(agent), ...Object.values(rest), ...warning];
  }
  return csvText(rows());
}

/** Each member is joined to the first of its coalition, so the graph's components are the coalitions. */
export function* resultGraphml(exported: Exported): Generator<string> {
  const { result, roster } = exported;
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n';
  const keys = ["label", ...FIELDS.slice(1)];
  const warning = escapeMarkup(result.warnings.join(" "));
  for (const key of keys) yield `  <key id="${key}" for="node" attr.name="${key}" attr.type="string"/>\n`;
  if (warning) yield '  <key id="warning" for="graph" attr.name="warning" attr.type="string"/>\n';
  yield '  <graph id="coalitions" edgedefault="undirected">\n';
  if (warning) yield `    <data key="warning">${warning}</data>\n`;
  let node = 0;
  for (const place of exported.standings) {
    const values = FIELDS.map((field) => place[field]);
    const data = values.map((value, field) => value && `<data key="${keys[field]}">${escapeMarkup(value)}</data>`);
    yield `    <node id="n${node++}">${data.join("")}</node>\n`;
  }
  const edges = result.coalitions.flatMap(([first, ...others]) =>
    others.map((other) => [first, other].map((name) => required(roster.find(name)))),
  );
  for (const [first, other] of edges.sort((a, b) => a[1] - b[1]))
    yield `    <edge source="n${first}" target="n${other}"/>\n`;
  yield "  </graph>\n</graphml>\n";
}
