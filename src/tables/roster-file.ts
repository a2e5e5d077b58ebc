/** Rosters and truth files. */

import { InputError } from "../core/errors.js";
import { lookAlikes, looksChanged, plainId } from "../core/ids.js";
import { MAX_AGENTS } from "../core/limits.js";
import { checked, type OptionsOf, value } from "../core/options.js";
import { Links, type Partition } from "../core/partition.js";
import { nameProblem, Roster } from "../core/roster.js";
import { counted, grouped, quoted } from "../core/text.js";
import { fileError, located } from "../disk/system-error.js";
import { isErrorValue, isNull, nameDamage } from "./cells.js";
import { NameMatcher } from "./names.js";
import { type ReadOptions, TABLE_OPTIONS, type TableOptions, TRUTH_OPTIONS, type TruthOptions } from "./options.js";
import type { Column } from "./rows.js";
import { readTable } from "./table.js";

/** What exports and people write where there is no group. */
const NOTHING = /^(#n\/?a|n\.a\.|\(?(blank|empty)\)?|unknown|missing|[-–—.?]+|no|false|alone|no group)$/i;

function isNothing(text: string): boolean {
  return isNull(text) || NOTHING.test(text);
}

export function agentColumn({ agentColumn }: TableOptions): Column {
  return { header: agentColumn ?? "agent", flag: "--agent-column", holdsNames: true };
}

/** The names in a table's `agent` column, or in a bare list, in order and without repeats. */
export async function readRoster(path: string, options: TableOptions = {}): Promise<string[]> {
  return [...(await readAgentRows(path, checked(options, TABLE_OPTIONS), [])).keys()];
}

/** Reads a table that stands beside the roster. The headers that the flags name may be meant for the roster alone. */
export function besideRoster<Value>(
  options: TruthOptions,
  read: (options: TruthOptions) => Promise<Value>,
): Promise<Value> {
  return read(options).catch((error) => {
    if (!(error instanceof InputError) || !(options.agentColumn ?? options.groupColumn ?? options.sheet)) throw error;
    return read({ ...options, agentColumn: "agent", groupColumn: "group", sheet: undefined }).catch(() =>
      Promise.reject(error),
    );
  });
}

/** A roster with the cells of further columns, for each agent's first row. `lines` is told that row's line. */
export async function readAgentRows(
  path: string,
  options: TableOptions,
  columns: readonly Column[],
  lines?: Map<string, number>,
): Promise<Map<string, readonly (string | undefined)[]>> {
  const rows = new Map<string, readonly (string | undefined)[]>();
  const none: string[] = [];
  const repeats = new Repeats();
  const request = {
    ...options,
    policy: { rows: "new-names" } as const,
    columns: [agentColumn(options), ...columns],
    bareList: !options.agentColumn,
  };
  await readTable(path, request, ([name, ...cells], line) => {
    checkName(path, line, name, rows.size);
    const earlier = rows.get(name);
    if (earlier) repeats.add(name, line);
    else lines?.set(name, line);
    if (!earlier) rows.set(name, cells.length > 0 ? cells : none);
    else if (cells.some((cell, index) => cell !== earlier[index])) {
      throw fileError(path, line, `${quoted(name)} has another row, with other cells. Keep one of the two.`);
    }
  });
  repeats.tell(path, options);
  checkNames(path, [...rows.keys()], options);
  return rows;
}

/** The agents of a table with `agent` and `group` columns, and their partition. An empty group means alone. */
export async function readTruth(
  path: string,
  options: TruthOptions = {},
): Promise<{ names: string[]; truth: Partition }> {
  checked(options, TRUTH_OPTIONS);
  const rows = new Map<string, { group: string; line: number }>();
  const columns = [agentColumn(options), { header: options.groupColumn ?? "group", flag: "--group-column" }];
  const labels = new GroupLabels(path, options);
  const repeats = new Repeats();
  await readTable(path, { ...options, policy: { rows: "new-names" }, columns }, ([name, label = ""], line) => {
    checkName(path, line, name, rows.size);
    const group = labels.read(label, line);
    const earlier = rows.get(name);
    if (earlier) repeats.add(name, line);
    if (!earlier) rows.set(name, { group, line });
    else if (earlier.group !== group) {
      const conflict = `${quoted(name)} is in group ${quoted(group)} here, but in ${quoted(earlier.group)} on line ${earlier.line}`;
      throw fileError(path, line, `${conflict}. Keep one of the two rows.`);
    }
  });

  repeats.tell(path, options);
  const names = checkNames(path, [...rows.keys()], options);
  const links = new Links(names.length);
  const firstOf = new Map<string, number>();
  for (const [agent, { group }] of [...rows.values()].entries()) {
    const first = firstOf.get(group);
    if (first !== undefined) links.join(first, agent);
    else if (group !== "") firstOf.set(group, agent);
  }
  // A group may be named after one of its agents, and agents' names may differ this little on purpose.
  const [[one, other] = []] = lookAlikes([...firstOf.keys()].filter((group) => !rows.has(group)));
  if (other) {
    const note = `the groups ${quoted(one)} and ${quoted(other)} look alike, but are read as two.`;
    options.onNote?.(located(path, undefined, note));
  }
  return { names, truth: links.partition() };
}

/** Rows that name an agent again. They may be other agents, as where each session of an experiment counts from 1. */
class Repeats {
  #count = 0;
  #first = { name: "", line: 0 };

  add(name: string, line: number): void {
    if (this.#count++ === 0) this.#first = { name, line };
  }

  tell(path: string, { onNote }: ReadOptions): void {
    if (this.#count === 0) return;
    const { name, line } = this.#first;
    const note = `${counted(this.#count, "row")} with a name that came before, from ${quoted(name)} here, added no agent.`;
    onNote?.(located(path, line, `${note} If they are other agents, choose a column that tells them apart.`));
  }
}

/** Reads the cells of a column of groups. Each word that is taken for "no group" is noted once. */
export class GroupLabels {
  readonly #nothings = new Set<string>();

  constructor(
    readonly path: string,
    readonly options: TruthOptions,
  ) {}

  /** Empty for no group. */
  read(label: string, line: number): string {
    const { literal, onNote } = this.options;
    const group = !literal && isNothing(label) ? "" : label;
    if (group !== label && !this.#nothings.has(label)) {
      onNote?.(located(this.path, line, `the group ${quoted(label)} is read as no group. --literal makes it one.`));
      this.#nothings.add(label);
    }
    const mangled = isErrorValue(group) && literal ? undefined : nameDamage(group);
    if (mangled) throw fileError(this.path, line, mangled);
    return group;
  }
}

export function checkName(path: string, line: number, name: string, agentsSoFar: number): void {
  const problem = nameProblem(name);
  if (problem) throw fileError(path, line, `${problem}. Mend or remove this row.`);

  if (agentsSoFar > MAX_AGENTS) throw fileError(path, line, `that is over the limit of ${grouped(MAX_AGENTS)} agents.`);
}

function checkNames(path: string, names: string[], { onNote, literal }: TableOptions): string[] {
  if (names.length === 0) throw fileError(path, undefined, "it lists no agents. A study needs at least one.");
  const nothing = literal ? undefined : names.find(isNothing);
  if (nothing)
    onNote?.(located(path, undefined, `${quoted(nothing)} is read as an agent. Remove it if it means nobody.`));
  const float = onNote && names.find((name) => name[0] !== "0" && looksChanged(name));
  if (float) {
    const note = `the name ${quoted(float)} is kept as it is. If a tool has made it from ${quoted(plainId(float))}, save the column as text.`;
    onNote(located(path, undefined, note));
  }
  const [[one, other] = []] = onNote ? lookAlikes(names) : [];
  if (other)
    onNote?.(located(path, undefined, `${quoted(one)} and ${quoted(other)} look alike, but are read as two agents.`));
  return names;
}

/** The groups that are no secret, from a table of `agent` and `group`. */
export async function readDeclared(path: string, options: TruthOptions = {}): Promise<string[][]> {
  const { names, truth } = await readTruth(path, options);
  if (truth.coalitionCount === 0)
    throw fileError(path, undefined, "no two of its agents share a group, so it declares nothing.");
  return truth.rings().map((coalition) => coalition.map((agent) => names[agent]));
}

/** How a table of neighbours is read. */
export interface NeighboursOptions extends OptionsOf<typeof NEIGHBOURS_OPTIONS> {}

export const NEIGHBOURS_OPTIONS = {
  ...TABLE_OPTIONS,
  roster: value<readonly string[]>("the study's agents; with it, any other name is refused"),
};

const OTHERS = ["neighbour", "neighbor", "partner"];

/** Who can meet whom, from a table of `agent` and `neighbour`, or of `agent` and `zone`. An agent may have many rows. */
export async function readNeighbours(path: string, options: NeighboursOptions = {}): Promise<string[][]> {
  checked(options, NEIGHBOURS_OPTIONS);
  const roster = options.roster && new Roster(options.roster);
  const matcher = roster && new NameMatcher(roster);
  const nameIn = (cell: string, line: number): string => {
    checkName(path, line, cell, 0);
    if (!roster || !matcher) return cell;
    const agent = matcher.find(cell);
    if (agent === undefined) throw fileError(path, line, matcher.whyUnknown(cell));
    return roster.name(agent);
  };
  const labels = new GroupLabels(path, options);
  const zones = new Map<string, Set<string>>();
  const pairs: string[][] = [];
  const columns = [
    agentColumn(options),
    { header: "zone", isOptional: true },
    ...OTHERS.map((header) => ({ header, isOptional: true, holdsNames: true })),
  ];

  await readTable(path, { ...options, policy: { rows: "new-names" }, columns }, ([cell, zoneCell, ...others], line) => {
    const other = others.find((each) => each !== undefined);
    if (zoneCell === undefined && other === undefined)
      throw fileError(path, line, 'beside "agent", it needs a column "neighbour" or "zone".');
    const name = nameIn(cell, line);
    const zone = labels.read(zoneCell ?? "", line);
    if (!zone && !other)
      throw fileError(
        path,
        line,
        `${quoted(name)} has no ${zoneCell === undefined ? "neighbour" : "zone"}. Fill that in, or remove the row.`,
      );
    if (zone) zones.set(zone, (zones.get(zone) ?? new Set<string>()).add(name));
    if (!other) return;
    const neighbour = nameIn(other, line);
    if (neighbour === name)
      throw fileError(path, line, `${quoted(name)} is given as its own neighbour. Mend or remove the row.`);
    pairs.push([name, neighbour]);
  });

  const [[one, other] = []] = lookAlikes(zones.keys());
  // Partners who are put in two zones never meet, and would be cleared.
  if (other)
    throw fileError(
      path,
      undefined,
      `the zones ${quoted(one)} and ${quoted(other)} look alike. Write them the same if they are one, or else rename one.`,
    );
  const groups = [...Array.from(zones.values(), (zone) => [...zone]), ...pairs].filter(({ length }) => length > 1);
  if (groups.length === 0) throw fileError(path, undefined, "no two agents in it can meet.");
  return groups;
}
