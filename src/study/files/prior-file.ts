/** A prior from a result's JSON, or from a table of groups, of pairs or of suspects. */

import { InputError } from "../../core/errors.js";
import { MAX_TABLE_BYTES } from "../../core/limits.js";
import { Links } from "../../core/partition.js";
import { counted } from "../../core/text.js";
import { fileError, located } from "../../disk/system-error.js";
import { isNull } from "../../tables/cells.js";
import { readText } from "../../tables/decode.js";
import type { TruthOptions } from "../../tables/options.js";
import { agentColumn, besideRoster, checkName, GroupLabels } from "../../tables/roster-file.js";
import { type Cells, isJsonTable, readTable } from "../../tables/table.js";
import { checkPrior, type Prior } from "../prior.js";

export async function readPriorFile(path: string, options: TruthOptions = {}): Promise<Prior> {
  if (/\.json$/i.test(path) && !(await isJsonTable(path, agentColumn(options).header, options)))
    return readResult(path, options);
  return besideRoster(options, (own) => readGuesses(path, own));
}

async function readResult(path: string, options: TruthOptions): Promise<Prior> {
  const text = await readText(path, options, MAX_TABLE_BYTES / 2);
  try {
    return checkPrior(JSON.parse(text));
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof InputError)) throw error;
    throw fileError(
      path,
      undefined,
      "it is cut off, or is not a result as --json prints it, with coalitions as lists of names.",
    );
  }
}

async function readGuesses(path: string, options: TruthOptions): Promise<Prior> {
  const { groupColumn } = options;
  const columns = [
    agentColumn(options),
    { header: groupColumn ?? "group", flag: "--group-column", isOptional: groupColumn === undefined },
    { header: "partner", isOptional: true, holdsNames: true },
    { header: "status", isOptional: true },
  ];
  const index = new Map<string, number>();
  const indexOf = (name: string, line: number): number => {
    checkName(path, line, name, index.size);
    const agent = index.get(name) ?? index.size;
    index.set(name, agent);
    return agent;
  };
  const labels = new GroupLabels(path, options);
  const firstOf = new Map<string, number>();
  const pairs: [number, number][] = [];
  const unresolved = new Set<string>();
  const rows: { cells: Cells; line: number }[] = [];
  const bareList = !options.agentColumn && !groupColumn;
  await readTable(path, { ...options, policy: { rows: "new-names" }, columns, bareList }, (cells, line) => {
    indexOf(cells[0], line);
    rows.push({ cells, line });
  });
  // In JSON, a record may leave out a column that the others have.
  const has = (column: number): boolean => rows.some(({ cells }) => cells[column] !== undefined);
  const form = has(1) ? "groups" : has(2) ? "pairs" : "list";
  for (const {
    cells: [name, label, partner, status],
    line,
  } of rows) {
    const agent = indexOf(name, line);
    const group = form === "list" ? "all" : labels.read(label ?? "", line);
    const first = firstOf.get(group);
    if (first !== undefined) pairs.push([agent, first]);
    else if (group !== "") firstOf.set(group, agent);
    if (partner && form === "pairs" && (options.literal || !isNull(partner)))
      pairs.push([agent, indexOf(partner, line)]);
    if (status?.toLowerCase() === "unresolved") unresolved.add(name);
  }
  const names = [...index.keys()];
  if (form === "list") {
    options.onNote?.(
      located(
        path,
        undefined,
        `it has no column "group" or "partner", so its ${counted(names.length, "agent")} are taken as one suspected coalition.`,
      ),
    );
  }
  const links = new Links(names.length);
  for (const [one, other] of pairs) links.join(one, other);
  const coalitions = links
    .partition()
    .rings()
    .map((coalition) => coalition.map((agent) => names[agent]));
  return { coalitions, unresolved: [...unresolved].map((agent) => ({ agent })), ...(form === "groups" && { names }) };
}
