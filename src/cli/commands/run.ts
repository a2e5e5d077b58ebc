import { InputError, isStuck } from "../../core/errors.js";
import { flagOf } from "../../core/option-table.js";
import { checkTimeout, demand } from "../../core/options.js";
import type { Roster } from "../../core/roster.js";
import { planFor } from "../../methods/all.js";
import { playStudy } from "../../study/learn.js";
import { historyInMemory } from "../../study/memory-journal.js";
import type { LearnerOptions } from "../../study/options.js";
import { FolderStudy } from "../../study/store/folder-study.js";
import { StudyView } from "../../study/study.js";
import { describeResult } from "../describe.js";
import { type FailOnFlag, failOn, gated } from "../fail-on.js";
import type { JsonFlag } from "../flags.js";
import { hintAfterResult, wayOn } from "../hints.js";
import { type RosterFlags, rosterFrom } from "../inputs.js";
import { invocation } from "../io.js";
import { printEither, tell } from "../output.js";
import type { Platform } from "../platform.js";
import { Progress } from "../progress.js";
import { checkSameStudy, createStudy, openIfThere } from "../resume.js";
import type { ChatFlags } from "../run-chat.js";
import { childPlatform } from "../run-child.js";
import { announce, type LearnerFlags, neighboursFrom, optionsFrom, warnOfBudget } from "../study-inputs.js";

interface Flags extends JsonFlag, RosterFlags, LearnerFlags, ChatFlags, FailOnFlag {
  readonly study?: string;
  readonly timeout: number;
  readonly briefs?: boolean;
}

const CHAT_ONLY =
  "model keyEnv header request transcript concurrency maxCalls maxTokens maxHistory dryRun show price".split(
    " ",
  ) as (keyof ChatFlags)[];

export default async function run(flags: Flags, command: string | undefined, args: string[]): Promise<void> {
  checkTimeout(flags.timeout);
  const platform = await platformFor(flags, command, args);
  invocation().spent = platform.extras;
  const { options, roster } = await optionsFrom(flags);
  const study = await studyFor(flags, options, platform, roster);
  if (flags.dryRun) return platform.dryRun?.(study);
  if (!study.done || study.rounds === 0) {
    const first = study.rounds + 1;
    if (first === 1) warnOfBudget(study.run);
    await Progress.during(async (progress) => {
      const show = (besides?: string): void => progress.showRounds(study.run, besides);
      await playStudy(study, (_, round) => {
        if (round === first && first > 1) tell(`Going on from round ${first}.`);
        show();
        return platform.play(study, round, show);
      });
      await platform.end?.(study);
    })
      .catch((error) => {
        if (isStuck(error) && study instanceof FolderStudy) error.message += wayOn(error, study);
        throw error;
      })
      .finally(platform.stop);
  }
  const result = study.result();
  printEither(flags.json, { ...result, ...platform.extras?.() }, () => describeResult(study.run.plan.method, result));
  if (study instanceof FolderStudy) hintAfterResult(study, result);
  failOn(flags, gated(result, study.run.plan.method.describe.hasExaminedAll?.(result)));
}

async function platformFor(flags: Flags, command: string | undefined, args: string[]): Promise<Platform> {
  const { chat, transcript, roster } = flags;
  if (command === undefined) {
    demand(
      (chat ?? transcript ?? roster) !== undefined,
      "There is a missing required argument: give --chat URL, or a command after --.",
    );
    return (await import("../run-chat.js")).chatPlatform(flags);
  }
  demand(chat === undefined, "Give either --chat or a command, not both.");
  const given = CHAT_ONLY.filter((flag) => flags[flag] !== undefined);
  demand(given.length === 0, `Such flags as ${given.map(flagOf).join(" and ")} go with --chat.`);
  return childPlatform(flags, command, args);
}

async function studyFor(
  flags: Flags,
  options: LearnerOptions,
  platform: Platform,
  ofPrior?: Roster,
): Promise<StudyView> {
  const { study: folder, dryRun } = flags;
  const opened = async (): Promise<FolderStudy | undefined> => {
    const stored = folder === undefined ? undefined : openIfThere(folder, options);
    if (!stored) return undefined;
    checkSameStudy(stored, platform.roster, options);
    if (!dryRun && !stored.done) stored.checkMayWrite();
    await platform.checkSame?.(stored);
    return stored;
  };
  const stored = await opened();
  if (stored) return stored;

  const roster = platform.roster ?? (await rosterFrom({}, ofPrior));
  const plan = planFor(roster, {
    ...(platform.withDefaults?.(options) ?? options),
    neighbours: await neighboursFrom(flags, roster),
  });
  announce(plan, options);
  if (folder === undefined || dryRun) return new StudyView(historyInMemory(plan));
  try {
    return createStudy(folder, plan, false, options.learner);
  } catch (error) {
    // Another run may have made it a moment ago.
    const made = error instanceof InputError && (await opened());
    if (made) return made;
    throw error;
  }
}
