/** From flags to the rosters, truths and options that they name. The file readers are loaded only for a file. */

import { statSync } from "node:fs";
import { InputError } from "../core/errors.js";
import { type FlagsOf, text } from "../core/options.js";
import { Partition } from "../core/partition.js";
import { cleanName, Roster } from "../core/roster.js";
import { roundsExpected } from "../core/rounds.js";
import { POPULATION_OPTIONS, randomPopulation } from "../core/simulation/population.js";
import { listed, quoted } from "../core/text.js";
import type { STUDY_OPTIONS } from "../methods/all.js";
import type { History } from "../study/history.js";
import type { Plan } from "../study/method.js";
import type { LearnerOptions } from "../study/options.js";
import { optionsOf } from "../study/plan.js";
import { rosterChanges } from "../study/prior.js";
import { TRUTH_OPTIONS, type TruthOptions } from "../tables/options.js";
import { tell } from "./io.js";
import { loadLearner } from "./own-code.js";

const { agents, rings } = POPULATION_OPTIONS;
export const ROSTER_FLAGS = {
  agents,
  roster: { ...text("<file>", "a table or a list of the agents' names"), conflicts: ["agents"] },
  ...TRUTH_OPTIONS,
};
export const TRUTH_FLAGS = {
  agents,
  rings,
  truth: { ...text("<file>", "a table of each agent and its group"), conflicts: ["agents", "rings"] },
  ...TRUTH_OPTIONS,
};
export type RosterFlags = FlagsOf<typeof ROSTER_FLAGS>;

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
const EXAMPLE_COALITIONS = [
  [0, 4, 7, 10],
  [1, 5, 11],
  [3, 8],
];

/** The truth of a simulation: from a file, at random, or a small example. */
export async function populationFrom(
  flags: FlagsOf<typeof TRUTH_FLAGS> & { seed?: number },
): Promise<{ roster: Roster; truth: Partition }> {
  if (flags.truth !== undefined) {
    const { names, truth } = await truthFrom(flags.truth, flags);
    return { roster: new Roster(names), truth };
  }
  const { agents, rings, seed } = flags;
  if (agents !== undefined) return { roster: new Roster(agents), truth: randomPopulation({ agents, rings, seed }) };
  if (rings) throw new InputError("--rings needs --agents, the size of the population to hide them in.");
  return { roster: new Roster(EXAMPLE_NAMES), truth: Partition.of(EXAMPLE_NAMES.length, EXAMPLE_COALITIONS) };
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

export function isLearnerFile(text: string): boolean {
  return /[/\\]|\.[cm]?[jt]s$/.test(text);
}

/** `roster` is that of a study that is the prior. Such a study also gives its game, unless the flags name one. */
export async function optionsFrom(
  flags: FlagsOf<typeof STUDY_OPTIONS> & TruthOptions,
): Promise<{ options: LearnerOptions; roster?: Roster }> {
  const learner =
    flags.learner !== undefined && isLearnerFile(flags.learner) ? await loadLearner(flags.learner) : flags.learner;
  const options = { ...flags, learner, prior: undefined, neighbours: undefined, declared: await declaredFrom(flags) };
  if (flags.prior === undefined) return { options };
  if (!statSync(flags.prior, { throwIfNoEntry: false })?.isDirectory()) {
    const { readPriorFile } = await import("../study/files/prior-file.js");
    return { options: { ...options, prior: await readPriorFile(flags.prior, { ...flags, onNote: tell }) } };
  }
  const earlier = (await import("./resume.js")).openEarlier(flags.prior, learner);
  const { game, degree, reserveStep, tick, control, errorRate } = optionsOf(earlier.run.plan);
  if (errorRate !== undefined && flags.errorRate === undefined)
    tell(`The prior had --error-rate ${errorRate}, which a new study does not take over.`);
  const inherited = {
    ...((flags.game ?? game) === game && { game, degree, reserveStep, tick }),
    control,
  };
  return { options: { ...inherited, ...options, prior: earlier.asPrior() }, roster: earlier.run.plan.roster };
}

/** The table of neighbours is checked against the roster, so it is read once that is known. */
export async function neighboursFrom(
  flags: TruthOptions & { neighbours?: string },
  roster: readonly string[] | Roster,
): Promise<string[][] | undefined> {
  const { neighbours: path } = flags;
  if (path === undefined) return undefined;
  const { besideRoster, readNeighbours } = await import("../tables/roster-file.js");
  const names = roster instanceof Roster ? roster.all() : roster;
  return besideRoster({ ...flags, sheet: undefined, onNote: tell }, (own) =>
    readNeighbours(path, { ...own, roster: names }),
  );
}

export function warnOfBudget({ plan: { maxRounds }, question }: History): void {
  const needed = (question && roundsExpected(question)) ?? 0;
  if (maxRounds !== undefined && needed > maxRounds)
    tell(
      `Warning: --max-rounds ${maxRounds} looks too small, as this study may need about ${needed}. Expect leads and unresolved agents.`,
    );
}

/** What a user should know before the first round. */
export function announce(plan: Plan, given: LearnerOptions): void {
  const { prior, roster, control, method } = plan;
  const notes = prior ? rosterChanges(prior) : [];
  const strangers = (given.declared ?? []).flat().filter((name) => roster.find(name) === undefined);
  if (strangers.length > 0) notes.push(`Declared, but not in the roster: ${listed(strangers.map(quoted), 10)}.`);
  if (control !== undefined && given.control === undefined)
    notes.push(`Added "${roster.name(control)}" as a control: a name that is shown to the others, and never asked.`);
  tell(...notes, ...method.describe.notes(plan, given));
}
