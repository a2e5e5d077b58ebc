import { isStuck } from "../../model/errors.js";
import { demand } from "../../model/options.js";
import type { Roster } from "../../model/roster.js";
import { checkSameStudy, openIfThere } from "../../store/resume.js";
import { StoredStudy } from "../../store/stored-study.js";
import type { LearnerOptions } from "../../study/options.js";
import { planFor } from "../../study/plan.js";
import { Study } from "../../study/study.js";
import { describeResult } from "../describe.js";
import type { JsonFlag } from "../flags.js";
import { hintAfterResult, wayOn } from "../hints.js";
import type { RosterFlags } from "../inputs.js";
import { rosterFrom } from "../inputs.js";
import { printEither, tell } from "../output.js";
import { Progress } from "../progress.js";
import type { ChatFlags } from "../run-chat.js";
import { childPlatform, type Platform } from "../run-child.js";
import { announce, type LearnerFlags, optionsFrom } from "../study-inputs.js";

interface Flags extends JsonFlag, RosterFlags, LearnerFlags, Partial<ChatFlags> {
  readonly study?: string;
  readonly timeout: number;
  readonly briefs?: boolean;
}

/** Node's timers count milliseconds in 31 bits. */
const MAX_TIMEOUT = 2_000_000;

export default async function run(flags: Flags, command: string | undefined, args: string[]): Promise<void> {
  demand(
    flags.timeout > 0 && flags.timeout <= MAX_TIMEOUT,
    `The timeout must be above 0 and at most ${MAX_TIMEOUT} seconds, not ${flags.timeout}.`,
  );
  const platform = await platformFor(flags, command, args);
  const { options, roster } = await optionsFrom(flags);
  const study = await studyFor(flags, options, platform, roster);
  if (flags.dryRun) return platform.dryRun?.(study);
  if (!study.done || study.rounds === 0) {
    if (study.rounds > 0) tell(`Going on from round ${study.rounds + 1}.`);
    await Progress.during(async (progress) => {
      await platform.start(study);
      while (!study.done) {
        const round = study.rounds + 1;
        progress.showRounds(study.run);
        const observation = await platform.play(study, round, progress);
        if (study instanceof StoredStudy) study.observe(round, observation);
        else study.run.record(observation);
      }
      await platform.end?.();
    })
      .catch((error) => {
        if (isStuck(error) && flags.study !== undefined) error.message += wayOn(error, flags.study);
        throw error;
      })
      .finally(platform.stop);
  }
  const result = study.result();
  printEither(flags.json, { ...result, ...platform.extras?.() }, () => describeResult(result));
  if (flags.study !== undefined) hintAfterResult(flags.study, result);
}

async function platformFor(flags: Flags, command: string | undefined, args: string[]): Promise<Platform> {
  const { chat, model, keyEnv, concurrency, maxCalls, header, request, dryRun } = flags;
  if (chat !== undefined) {
    demand(command === undefined, "Give either --chat or a command, not both.");
    return (await import("../run-chat.js")).chatPlatform({ ...flags, chat });
  }
  demand(command !== undefined, "There is a missing required argument: give --chat URL, or a command after --.");
  demand(
    (model ?? keyEnv ?? concurrency ?? maxCalls ?? header ?? request ?? dryRun) === undefined,
    "--model, --key-env, --header, --request, --concurrency, --max-calls and --dry-run go with --chat.",
  );
  return childPlatform(flags, command, args);
}

async function studyFor(
  { study: folder, dryRun }: Flags,
  options: LearnerOptions,
  platform: Platform,
  ofPrior?: Roster,
): Promise<Study | StoredStudy> {
  const stored = folder === undefined ? undefined : openIfThere(folder, options);
  if (stored) {
    checkSameStudy(stored, platform.roster, options);
    await platform.checkSame?.(stored);
    return stored;
  }
  const roster = platform.roster ?? (await rosterFrom({}, ofPrior));
  const plan = planFor(roster, platform.withDefaults?.(options) ?? options);
  announce(plan, options);
  return folder === undefined || dryRun ? new Study(plan) : StoredStudy.create(folder, plan, false);
}
