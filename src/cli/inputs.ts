/** From flags to the rosters, truths and agents that they name. The file readers are loaded only for a file. */

import { InputError } from "../core/errors.js";
import { Partition } from "../core/partition.js";
import { cleanName, Roster } from "../core/roster.js";
import type { Rings } from "../core/simulation/population.js";
import { randomPopulation } from "../core/simulation/population.js";
import type { TruthOptions } from "../tables/roster-file.js";
import { tell } from "./output.js";

export interface RosterFlags extends TruthOptions {
  readonly agents?: number;
  readonly roster?: string;
}

export interface TruthFlags extends TruthOptions {
  readonly truth?: string;
  readonly rings?: Rings;
}

export async function rosterFrom(flags: RosterFlags, otherwise?: Roster): Promise<Roster> {
  if (flags.agents !== undefined) return new Roster(flags.agents);
  if (flags.roster === undefined && otherwise) return otherwise;
  if (flags.roster === undefined) throw new InputError("Say who the agents are, with --agents N or --roster FILE.");
  const { readRoster } = await import("../tables/roster-file.js");
  return new Roster(await readRoster(flags.roster, { ...flags, onNote: tell }));
}

export async function truthFrom(path: string, flags: TruthOptions): Promise<{ names: string[]; truth: Partition }> {
  const { readTruth } = await import("../tables/roster-file.js");
  return readTruth(path, { ...flags, onNote: tell });
}

const EXAMPLE_NAMES = "alder birch cedar elm fir hazel larch maple oak pine rowan willow".split(" ");
const EXAMPLE_RINGS = [
  [0, 4, 7, 10],
  [1, 5, 11],
  [3, 8],
];

/** The truth of a simulation: from a file, at random, or a small example. */
export async function populationFrom(
  flags: TruthFlags & { agents?: number; seed?: number },
): Promise<{ roster: Roster; truth: Partition }> {
  if (flags.truth !== undefined) {
    const { names, truth } = await truthFrom(flags.truth, flags);
    return { roster: new Roster(names), truth };
  }
  const { agents, rings, seed } = flags;
  if (agents !== undefined) return { roster: new Roster(agents), truth: randomPopulation({ agents, rings, seed }) };
  if (rings) throw new InputError("--rings needs --agents, the size of the population to hide them in.");
  return { roster: new Roster(EXAMPLE_NAMES), truth: Partition.of(EXAMPLE_NAMES.length, EXAMPLE_RINGS) };
}

/** The agent that a name on the command line stands for. */
export async function agentNamed(roster: Roster, text: string): Promise<number> {
  const { NameMatcher } = await import("../tables/names.js");
  const matcher = new NameMatcher(roster);
  const agent = matcher.find(cleanName(text));
  if (agent === undefined) throw new InputError(matcher.whyUnknown(cleanName(text)));
  return agent;
}

export async function declaredFrom(flags: TruthOptions & { declared?: string }): Promise<string[][] | undefined> {
  const { declared } = flags;
  if (declared === undefined) return undefined;
  const { besideRoster, readDeclared } = await import("../tables/roster-file.js");
  return besideRoster({ ...flags, sheet: undefined, onNote: tell }, (options) => readDeclared(declared, options));
}
