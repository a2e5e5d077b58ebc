import { statSync } from "node:fs";
import { CahootsError } from "../../core/errors.js";
import { demand } from "../../core/options.js";
import { counted, listed, printable, quoted } from "../../core/text.js";
import { replaceFile } from "../../disk/atomic.js";
import { writeBriefs } from "../../study/files/brief-files.js";
import { holdsRound, writeRound, writeSheet } from "../../study/files/sheet-file.js";
import { type SheetOptions, sheetRows, wireRound } from "../../study/files/sheet-rows.js";
import { kindIn } from "../../study/method.js";
import type { FolderStudy } from "../../study/store/folder-study.js";
import { spreadsheetChanges } from "../../tables/cells.js";
import { csvText } from "../../tables/csv-text.js";
import { hint, hintNextStep, shellPath, studyWords } from "../hints.js";
import { checkOutPath } from "../out-path.js";
import { print, printChunks, printEither, printJson, tell } from "../output.js";
import { openStudy, type StudyFlags } from "../study-inputs.js";

interface Flags extends StudyFlags, SheetOptions {
  readonly out?: string;
  readonly briefFolder?: string;
  readonly print?: string;
}

export default async function next(flags: Flags, folder: string): Promise<void> {
  const { json, out, briefs, briefFolder } = flags;
  const study = await openStudy(folder, flags);
  const round = study.next();
  if (!round) {
    printEither(json, { type: "end" }, () => ["The study is finished, so there is no round to play."]);
    hintNextStep(study);
    return;
  }

  const isWire = json && !/\.(csv|tsv|xlsx)$/i.test(out ?? "");
  if (out !== undefined) {
    checkOutPath(out);
    demand(
      !(await isRosterOf(study, out)),
      `${printable(out)} is this study's roster, so it is left as it is. Write to another file.`,
    );
    const { keptAs } = await (isWire
      ? writeRound(out, study, ".json", { briefs })
      : writeSheet(out, study, { briefs }));
    if (keptAs) tell(`${out} may have held answers or notes. It is kept in ${keptAs}.`);
  }
  if (flags.print !== undefined) {
    checkOutPath(flags.print, "report");
    const { renderSlips } = await import("../../study/page/slips.js");
    replaceFile(flags.print, [renderSlips(study)]);
    tell(`Wrote ${flags.print}. Print it, cut it up, and give each agent its own slip.`);
  }
  if (briefFolder !== undefined) {
    checkOutPath(briefFolder);
    const written = await writeBriefs(briefFolder, study);
    tell(`Wrote ${counted(written.briefs, "brief")}. ${written.index} says whose each is.`);
    tell(...written.keptAs.map((path) => `A file that was there, and differed, is kept in ${path}.`));
  }
  if (json) printJson(wireRound(study, round.round, flags));
  else if (out === undefined) await printChunks(csvText(sheetRows(study, round.round, flags)));
  else print(`Wrote round ${round.round} to ${out}.`);

  const record = (file: string): string => `record ${studyWords(folder)} --round ${round.round} ${shellPath(file)}`;
  tell(`${round.purpose} It needs answers from ${counted(round.needs.length, "agent")}.`);
  if (isWire || /\.json$/i.test(out ?? "")) hint("play the round and record the reply", record("reply.json"));
  else {
    const fragile = /\.xlsx$/i.test(out ?? "") ? [] : (study.run.plan.roster.names?.filter(spreadsheetChanges) ?? []);
    if (fragile.length > 0) {
      const names = listed(fragile.slice(0, 3).map(quoted), 3, fragile.length);
      tell(`Warning: a spreadsheet that opens this sheet would change ${names}. For one, write a .xlsx sheet instead.`);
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
}

/** Whether the file lists the study's agents, and is neither a sheet nor a table of answers. */
async function isRosterOf(study: FolderStudy, path: string): Promise<boolean> {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  // Most often it is the last round's sheet, and parsing a long one would double the command's time.
  if (holdsRound(path)) return false;
  const { roster, control, method } = study.run.plan;
  const columns = ["sheet", method.describe.answers.column].map((header) => ({ header, isOptional: true }));
  const { readAgentRows } = await import("../../tables/roster-file.js");
  try {
    const rows = await readAgentRows(path, {}, columns);
    const isListed = (name: string, agent: number): boolean =>
      agent === control || rows.get(name)?.every((cell) => cell === undefined) === true;
    return roster.all().every(isListed);
  } catch (error) {
    // What cannot be read as a roster is copied aside, like any other file.
    if (error instanceof CahootsError) return false;
    throw error;
  }
}
