/** Rosters and truth files. */

import { fileError, located } from "../disk/system-error.js";
import { MAX_AGENTS } from "../model/limits.js";
import { Links, type Partition } from "../model/partition.js";
import { nameProblem } from "../model/roster.js";
import { grouped, quoted } from "../model/text.js";
import { readTable, type TableOptions } from "../tables/table.js";
import { lostDigits } from "./names.js";

export interface TruthOptions extends TableOptions {
  /** The header over the groups. Default `group`. */
  readonly groupColumn?: string;
}

/** The names in a table's `agent` column, or in a bare list, in order and without repeats. */
export async function readRoster(path: string, options: TableOptions = {}): Promise<string[]> {
  const names = new Set<string>();
  await readTable(path, options, ([name], line) => {
    checkName(path, line, name, names.size);
    names.add(name);
  });
  return nonEmpty(path, [...names]);
}

/** The agents of a table with `agent` and `group` columns, and their partition. An empty group means alone. */
export async function readTruth(
  path: string,
  options: TruthOptions = {},
): Promise<{ names: string[]; truth: Partition }> {
  const rows = new Map<string, { group: string; line: number }>();
  const second = { column: options.groupColumn ?? "group", flag: "--group-column" };
  await readTable(path, { ...options, second }, ([name, group = ""], line) => {
    checkName(path, line, name, rows.size);
    const mangled = lostDigits(group);
    if (mangled) throw fileError(path, line, mangled);
    const earlier = rows.get(name);
    if (!earlier) rows.set(name, { group, line });
    else if (earlier.group !== group) {
      const conflict = `${quoted(name)} is in group ${quoted(group)} here, but in ${quoted(earlier.group)} on line ${earlier.line}`;
      throw fileError(path, line, `${conflict}. Keep one of the two rows.`);
    }
  });

  const names = nonEmpty(path, [...rows.keys()]);
  const links = new Links(names.length);
  const firstOf = new Map<string, number>();
  for (const [agent, { group }] of [...rows.values()].entries()) {
    const first = firstOf.get(group);
    if (first !== undefined) links.join(first, agent);
    else if (group !== "") firstOf.set(group, agent);
  }
  // A group may be named after one of its agents, and agents' names may differ this little on purpose.
  const [one, other] = lookAlikes([...firstOf.keys()].filter((group) => !rows.has(group)));
  if (other) {
    const note = `the groups ${quoted(one)} and ${quoted(other)} look alike, but are read as two.`;
    options.onNote?.(located(path, undefined, note));
  }
  return { names, truth: links.partition() };
}

/** The first two labels that differ only in letter case, letter width or a closing full stop. */
function lookAlikes(labels: readonly string[]): string[] {
  const seen = new Map<string, string>();
  for (const label of labels) {
    const key = label.normalize("NFKC").toLowerCase().replace(/\.$/, "");
    const twin = seen.get(key);
    if (twin) return [twin, label];
    seen.set(key, label);
  }
  return [];
}

function checkName(path: string, line: number, name: string, agentsSoFar: number): void {
  const problem = nameProblem(name);
  if (problem) throw fileError(path, line, `${problem}. Mend or remove this row.`);
  const mangled = lostDigits(name);
  if (mangled) throw fileError(path, line, mangled);
  if (agentsSoFar > MAX_AGENTS) throw fileError(path, line, `that is over the limit of ${grouped(MAX_AGENTS)} agents.`);
}

function nonEmpty(path: string, names: string[]): string[] {
  if (names.length === 0) throw fileError(path, undefined, "it lists no agents. A study needs at least one.");
  return names;
}
