import { demand, InputError, isStuck } from "../../core/errors.js";
import { type FlagsOf, flagOf, text } from "../../core/options.js";
import type { Roster } from "../../core/roster.js";
import { planFor, STUDY_OPTIONS } from "../../methods/all.js";
import { textOf } from "../../report/text.js";
import { studyDocument } from "../../study/document.js";
import { SHEET_OPTIONS } from "../../study/files/sheet-rows.js";
import { historyInMemory } from "../../study/history.js";
import { playStudy } from "../../study/learn.js";
import type { LearnerOptions } from "../../study/options.js";
import { conclusionOf } from "../../study/result.js";
import { FolderStudy } from "../../study/store/folder-study.js";
import { StudyView } from "../../study/study.js";
import { childPlatform } from "../child.js";
import { command } from "../command.js";
import { failOn, GATE, gated } from "../gate.js";
import { hintAfterResult, wayOn } from "../hints.js";
import { announce, neighboursFrom, optionsFrom, ROSTER_FLAGS, rosterFrom, warnOfBudget } from "../inputs.js";
import { invocation, printEither, tell } from "../io.js";
import { Progress } from "../progress.js";
import { checkSameStudy, createStudy, openIfThere } from "../resume.js";
import { CHAT_FLAGS, chatPlatform, type Platform } from "../run-chat.js";

const FLAGS = {
  ...CHAT_FLAGS,
  ...ROSTER_FLAGS,
  ...STUDY_OPTIONS,
  ...GATE,
  game: {
    ...STUDY_OPTIONS.game,
    help: "what the platform can set up; by default line-up with --chat, and otherwise normal-form",
  },
  study: text("<dir>", "store each round, and go on from the last one stored"),
  briefs: { ...SHEET_OPTIONS.briefs, conflicts: ["chat"] },
};
type Flags = FlagsOf<typeof FLAGS>;

export const run = command({
  usage: "run [command] [args...]",
  synopsis: "[options] (--chat <url> | -- <command> [args...])",
  description: "study language models, or agents in another process",
  examples: [
    "run --roster agents.csv --chat http://localhost:11434/v1 --model llama3.2 --study audit",
    "run --transcript game.json --chat http://localhost:11434/v1 --dry-run",
    "run --agents 6 -- python3 examples/agents.py 1,4 2,3",
    "run --roster bots.txt --study audit -- node my-agents.js",
  ],
  flags: FLAGS,
  main: {
    "Who is studied:": ["roster", "transcript", "declared"],
    "Language models:": ["url", "model", "dryRun", "maxTokens"],
    "Agents in another process:": ["game", "maxRounds"],
    "The result:": ["study", "failOn", "json"],
  },
  async run(flags, child: string | undefined, args: string[]) {
    const platform = await platformFor(flags, child, args);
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
    const conclusion = conclusionOf(study.run);
    const { result } = conclusion;
    printEither(flags.json, { ...result, ...platform.extras?.() }, () => textOf(studyDocument(study.run, conclusion)));
    if (study instanceof FolderStudy) hintAfterResult(study, conclusion);
    failOn(flags, gated(result, study.run.plan.method.describe.hasExaminedAll?.(result)));
  },
});

async function platformFor(flags: Flags, command: string | undefined, args: string[]): Promise<Platform> {
  const { url: chat, transcript, roster } = flags;
  if (command === undefined) {
    demand(
      (chat ?? transcript ?? roster) !== undefined,
      "There is a missing required argument: give --chat URL, or a command after --.",
    );
    return chatPlatform(flags);
  }
  demand(chat === undefined, "Give either --chat or a command, not both.");
  const given = Object.entries(CHAT_FLAGS).flatMap(([key, option]) =>
    key in flags && key !== "timeout" ? flagOf(key, option) : [],
  );
  demand(given.length === 0, `Such flags as ${given.join(" and ")} go with --chat.`);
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
