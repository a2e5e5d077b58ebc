import { lookAlikes } from "../core/ids.js";
import { checked } from "../core/options.js";
import { Roster } from "../core/roster.js";
import { quoted } from "../core/text.js";
import { fileError } from "../disk/system-error.js";
import { NameMatcher } from "./names.js";
import type { TableOptions } from "./roster-file.js";
import { agentColumn, checkName, GroupLabels, TABLE_OPTIONS } from "./roster-file.js";
import { readTable } from "./table.js";

/** How a table of neighbours is read. */
export interface NeighboursOptions extends TableOptions {
  /** The study's agents. With it, any other name is refused. */
  readonly roster?: readonly string[];
}

const OTHERS = ["neighbour", "neighbor", "partner"];

/** Who can meet whom, from a table of `agent` and `neighbour`, or of `agent` and `zone`. An agent may have many rows. */
export async function readNeighbours(path: string, options: NeighboursOptions = {}): Promise<string[][]> {
  checked(options, { ...TABLE_OPTIONS, roster: 1 });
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
