import { membership } from "../../core/agent-lists.js";
import { CahootsError, InconsistentAnswersError, MissingAnswersError, UnknownAgentError } from "../../core/errors.js";
import { text, whole } from "../../core/options.js";
import { counted, grouped, listed, printable, quoted } from "../../core/text.js";
import { textsOf } from "../../core/verdict.js";
import { writePage } from "../../disk/output.js";
import { readAnswers } from "../../methods/files.js";
import { warningLines } from "../../report/text.js";
import { describeRemaining } from "../../study/document.js";
import { ANSWERS_OPTIONS } from "../../study/files/answers-file.js";
import { writeBriefs, writeRound, writeSheet } from "../../study/files/sheet-file.js";
import { identityOf, SHEET_OPTIONS, sheetRows, wireRound } from "../../study/files/sheet-rows.js";
import { kindIn } from "../../study/method.js";
import { warningsSoFar } from "../../study/result.js";
import type { FolderStudy } from "../../study/store/folder-study.js";
import { NEXT_OPTIONS } from "../../study/study.js";
import { csvText, spreadsheetChanges } from "../../tables/cells.js";
import { TABLE_OPTIONS } from "../../tables/options.js";
import { readRoster } from "../../tables/roster-file.js";
import { command } from "../command.js";
import { hint, hintNextStep, shellPath, studyWords, wayOn } from "../hints.js";
import { print, printChunks, printEither, printJson, tell } from "../io.js";
import { OWN_LEARNER, openStudy } from "../resume.js";

export const next = command({
  usage: "next <dir>",
  description: "give the round to play, as a sheet",
  examples: [
    "next my-study --out round-1.csv --briefs",
    "next my-study --present at-work.csv --pairs --out offers.csv",
    "next my-study --json",
  ],
  flags: {
    ...OWN_LEARNER,
    ...NEXT_OPTIONS,
    ...SHEET_OPTIONS,
    out: text("<file>", "write it to a .csv, .tsv, .xlsx or .json file"),
    briefFolder: text("<dir>", "write each needed agent's brief as a text file"),
    print: text("<file>", "write the briefs for people, as one HTML page to print and cut up"),
    ...TABLE_OPTIONS,
  },
  async run(flags, folder: string) {
    const { json, out, briefs, pairs, briefFolder } = flags;
    const study = await openStudy(folder, flags);
    const present =
      flags.present === undefined ? undefined : await readRoster(flags.present, { ...flags, onNote: tell });
    const round = study.next({ present });
    if (!round) {
      printEither(json, { type: "end" }, () => ["The study is finished, so there is no round to play."]);
      hintNextStep(study);
      return;
    }

    const isWire = json && !/\.(csv|tsv|xlsx)$/i.test(out ?? "");
    if (out !== undefined)
      await (isWire ? writeRound(out, study, ".json", { briefs }) : writeSheet(out, study, { briefs, pairs }));
    if (flags.print !== undefined) {
      const { renderSlips } = await import("../../study/page/slips.js");
      writePage(flags.print, `slips of ${identityOf(study)}`, renderSlips(study));
      tell(`Wrote ${flags.print}. Print it, cut it up, and give each agent its own slip.`);
    }
    if (briefFolder !== undefined) {
      const written = await writeBriefs(briefFolder, study);
      tell(`Wrote ${counted(written.briefs, "brief")}. ${written.index} says whose each is.`);
    }
    if (json) printJson(wireRound(study, round.round, flags));
    else if (out === undefined) await printChunks(csvText(sheetRows(study, round.round, flags)));
    else print(`Wrote round ${round.round} to ${out}.`);

    const record = (file: string): string => `record ${studyWords(folder)} --round ${round.round} ${shellPath(file)}`;
    tell(`${round.purpose} It needs answers from ${counted(round.needs.length, "agent")}.`);
    if (isWire || /\.json$/i.test(out ?? "")) hint("play the round and record the reply", record("reply.json"));
    else if (pairs)
      hint(
        'play the round, and record a table of "agent", "sheet" as it is here, and "deviated": yes, no, away, or whom it paid',
        record("answers.csv"),
      );
    else {
      const fragile = /\.xlsx$/i.test(out ?? "") ? [] : (study.run.plan.roster.names?.filter(spreadsheetChanges) ?? []);
      if (fragile.length > 0) {
        const names = listed(fragile.slice(0, 3).map(quoted), 3, fragile.length);
        tell(
          `Warning: a spreadsheet that opens this sheet would change ${names}. For one, write a .xlsx sheet instead.`,
        );
      }
      const { cell: answer, column } = study.run.plan.method.describe.answers;
      const withBriefs = `Give each needed agent its brief. Its JSON reply may stand in place of ${answer}.`;
      tell(
        briefs || briefFolder !== undefined
          ? withBriefs
          : kindIn(study.run.plan.method, round.game).words(round.game).howToPlay,
      );
      hint(`play the round, write ${answer} under ${column}, and record the sheet`, record(out ?? "answers.csv"));
    }
  },
});

export const record = command({
  usage: "record <dir> <file>",
  description: "record a round's answers",
  examples: ["record my-study --round 1 round-1.csv", "record my-study --round 2 --deviators raised.txt"],
  flags: { ...OWN_LEARNER, round: whole("<R>", "the round that the answers are for", 0), ...ANSWERS_OPTIONS },
  required: ["round"],
  async run(flags, folder: string, file: string) {
    const { round } = flags;
    const study = await openStudy(folder, flags, true);
    study.checkRound(round);
    const answers = await readAnswers(file, study, round, { ...flags, onNote: tell }).catch((error) => {
      if (error instanceof UnknownAgentError) error.message += wayOn(error, study);
      throw error;
    });

    const isNeeded = membership(study.run.questionOf(round).reads, study.run.plan.roster.size);
    const absent = answers.absent.filter((agent) => isNeeded[agent]).length;

    let recorded: boolean;
    try {
      ({ recorded } = study.record(round, answers));
    } catch (error) {
      if (error instanceof MissingAnswersError && flags.json)
        printJson({ recorded: false, round, missing: error.agents });
      if (error instanceof CahootsError)
        error.message = `${printable(file)} was not recorded. ${error.message}${advice(error, round, study)}`;
      throw error;
    }

    const { done, rounds } = study;
    const remainingAtMost = study.run.remaining;
    const warnings = textsOf(warningsSoFar(study.run));
    const deviated = answers.deviated.length;
    printEither(
      flags.json,
      {
        recorded,
        round,
        deviated,
        absent,
        done,
        rounds,
        remainingAtMost,
        remainingAbout: study.run.expected,
        warnings,
      },
      () => [
        recorded
          ? `Recorded round ${round}: ${counted(deviated, "agent")} ${study.run.plan.method.describe.answers.did}${absent > 0 ? `, and ${grouped(absent)} that it needed gave no answer` : ""}.`
          : `Round ${round} is already recorded with these same answers, so nothing changed.`,
        describeRemaining(study.run),
      ],
    );
    tell(...warningLines(warnings));
    hintNextStep(study);
  },
});

function advice(error: CahootsError, round: number, study: FolderStudy): string {
  if (error instanceof MissingAnswersError) {
    return (error.agents.length > 20 ? " With --json, all of them are listed." : "") + wayOn(error, study);
  }
  if (!(error instanceof InconsistentAnswersError)) return "";
  return (round > 1 ? " To mend an earlier round, use cahoots undo." : "") + wayOn(error, study);
}

const UNDONE = {
  confirm: "the confirmation, and any control that it added",
  roster: "the last roster",
  restart: "the change to this release's search",
};

export const undo = command({
  usage: "undo <dir>",
  description: "take back the last round's answers, which are kept aside, or a roster or a confirm",
  examples: ["undo my-study"],
  flags: OWN_LEARNER,
  async run(flags, folder: string) {
    const study = await openStudy(folder, flags);
    const { undone, round, keptIn } = study.undo();
    if (undone !== "record") {
      printEither(flags.json, { undone, keptIn, done: study.done, rounds: round }, () => [
        `Took back ${UNDONE[undone]}. Every round stays.`,
      ]);
      return hintNextStep(study);
    }
    printEither(flags.json, { undone: round, keptIn, done: false, rounds: round - 1 }, () => [
      `Took back the answers to round ${round}. They are kept in ${keptIn}.`,
    ]);
    hint("record that round's corrected answers", `record ${studyWords(folder)} --round ${round} round-${round}.csv`);
  },
});
