/** A finished study's result as a table and as a graph. Both list every agent. */

import { largestFirst, outcomeOf, REASONS } from "../study/result.js";
import type { Run } from "../study/run.js";
import { toCell } from "../tables/cells.js";
import { type Cell, csvText } from "../tables/csv-text.js";
import { escapeMarkup } from "./markup.js";

const FIELDS = ["agent", "group", "status", "reason"] as const;

function* standings(run: Run): Generator<string[]> {
  const { partition, unresolved } = outcomeOf(run);
  const numbers = new Map(largestFirst(partition.rings()).map(([first], index) => [first, index + 1]));
  for (let agent = 0; agent < partition.agents; agent++) {
    const name = run.plan.roster.name(agent);
    const number = numbers.get(partition.smallest[agent]);
    const cause = unresolved?.get(agent);
    if (cause) yield [name, "", "unresolved", REASONS[cause]];
    else yield number ? [name, `coalition-${number}`, "in-coalition", ""] : [name, "", "alone", ""];
  }
}

export function resultCsv(run: Run): Iterable<string> {
  function* rows(): Generator<readonly Cell[]> {
    yield FIELDS;
    for (const [name, ...rest] of standings(run)) yield [toCell(name), ...rest];
  }
  return csvText(rows());
}

/** Each member is joined to the first of its coalition, so the graph's components are the coalitions. */
export function* resultGraphml(run: Run): Generator<string> {
  const { smallest } = outcomeOf(run).partition;
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n';
  const keys = ["label", ...FIELDS.slice(1)];
  for (const key of keys) yield `  <key id="${key}" for="node" attr.name="${key}" attr.type="string"/>\n`;
  yield '  <graph id="coalitions" edgedefault="undirected">\n';
  let node = 0;
  for (const values of standings(run)) {
    const data = values.map((value, field) => value && `<data key="${keys[field]}">${escapeMarkup(value)}</data>`);
    yield `    <node id="n${node++}">${data.join("")}</node>\n`;
  }
  for (const [agent, first] of smallest.entries()) {
    if (first !== agent) yield `    <edge source="n${first}" target="n${agent}"/>\n`;
  }
  yield "  </graph>\n</graphml>\n";
}
