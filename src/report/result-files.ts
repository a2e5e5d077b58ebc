/** A result as a table and as a graph. Both list every agent, and carry the result's warnings. */

import { required } from "../core/errors.js";
import type { Roster } from "../core/roster.js";
import { largestFirst, type Verdict } from "../core/verdict.js";
import { toCell } from "../tables/cells.js";
import { type Cell, csvText } from "../tables/csv-text.js";
import { escapeMarkup } from "./markup.js";

export interface Exported {
  readonly result: Verdict;
  readonly roster: Roster;
  /** The status of an agent that is neither in a coalition nor unresolved. */
  readonly rest: "alone" | "no-link-found";
}

const FIELDS = ["agent", "group", "status", "reason"] as const;

function* standings({ result, roster, rest }: Exported): Generator<string[]> {
  const groups = new Map(
    largestFirst(result.coalitions).flatMap((ring, index) => ring.map((name) => [name, `coalition-${index + 1}`])),
  );
  const declared = new Map(
    largestFirst(result.declared).flatMap((ring, index) => ring.map((name) => [name, `declared-${index + 1}`])),
  );
  const reasons = new Map(result.unresolved.map(({ agent, reason }) => [agent, reason]));
  for (let agent = 0; agent < roster.size; agent++) {
    const name = roster.name(agent);
    const group = groups.get(name);
    const reason = reasons.get(name);
    yield [
      name,
      group ?? declared.get(name) ?? "",
      reason
        ? "unresolved"
        : group
          ? "in-coalition"
          : declared.has(name)
            ? "declared"
            : name === result.control
              ? "control"
              : rest,
      reason ?? "",
    ];
  }
}

/** Every row has the warnings, so that no sort or filter parts them from a name. */
export function resultCsv(exported: Exported): Iterable<string> {
  const { warnings } = exported.result;
  const warning = warnings.length > 0 ? [toCell(warnings.join(" "))] : [];
  function* rows(): Generator<readonly Cell[]> {
    yield [...FIELDS, ...warning.map(() => "warning")];
    for (const [name, ...rest] of standings(exported)) yield [toCell(name), ...rest, ...warning];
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
  for (const values of standings(exported)) {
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
