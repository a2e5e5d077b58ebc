/** From flags to a study's options and plan, and to a stored study. */

import { statSync } from "node:fs";
import { Roster } from "../core/roster.js";
import { roundsExpected } from "../core/rounds.js";
import { listed, quoted } from "../core/text.js";
import type { History } from "../study/history.js";
import type { Plan } from "../study/method.js";
import type { LearnerOptions } from "../study/options.js";
import { optionsOf } from "../study/plan.js";
import { rosterChanges } from "../study/prior.js";
import type { TruthOptions } from "../tables/roster-file.js";
import { declaredFrom } from "./inputs.js";
import { tell } from "./output.js";
import { loadLearner } from "./own-code.js";

export interface LearnerFlags
  extends Omit<LearnerOptions, "learner" | "prior" | "neighbours" | "declared">,
    TruthOptions {
  readonly declared?: string;
  readonly neighbours?: string;
  readonly learner?: string;
  readonly prior?: string;
}

export function isLearnerFile(text: string): boolean {
  return /[/\\]|\.[cm]?[jt]s$/.test(text);
}

/** `roster` is that of a study that is the prior. Such a study also gives its game, unless the flags name one. */
export async function optionsFrom(flags: LearnerFlags): Promise<{ options: LearnerOptions; roster?: Roster }> {
  const learner =
    flags.learner !== undefined && isLearnerFile(flags.learner) ? await loadLearner(flags.learner) : flags.learner;
  const options = { ...flags, learner, prior: undefined, neighbours: undefined, declared: await declaredFrom(flags) };
  if (flags.prior === undefined) return { options };
  if (!statSync(flags.prior, { throwIfNoEntry: false })?.isDirectory()) {
    const { readPriorFile } = await import("../study/files/prior-file.js");
    return { options: { ...options, prior: await readPriorFile(flags.prior, { ...flags, onNote: tell }) } };
  }
  const { openEarlier } = await import("./resume.js");
  const earlier = openEarlier(flags.prior, learner);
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
  const { readNeighbours } = await import("../tables/neighbours-file.js");
  const { besideRoster } = await import("../tables/roster-file.js");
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
