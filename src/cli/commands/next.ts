import { counted, listed, quoted } from "../../core/text.js";
import { writePage } from "../../disk/output.js";
import { writeBriefs } from "../../study/files/brief-files.js";
import { identityOf } from "../../study/files/identity.js";
import { writeRound, writeSheet } from "../../study/files/sheet-file.js";
import { type SheetOptions, sheetRows, wireRound } from "../../study/files/sheet-rows.js";
import { kindIn } from "../../study/method.js";
import { spreadsheetChanges } from "../../tables/cells.js";
import { csvText } from "../../tables/csv-text.js";
import type { TableOptions } from "../../tables/roster-file.js";
import { readRoster } from "../../tables/roster-file.js";
import { hint, hintNextStep, shellPath, studyWords } from "../hints.js";
import { print, printChunks, printEither, printJson, tell } from "../output.js";
import { openStudy, type StudyFlags } from "../resume.js";

interface Flags extends StudyFlags, SheetOptions, TableOptions {
  readonly present?: string;
  readonly out?: string;
  readonly briefFolder?: string;
  readonly print?: string;
}

export default async function next(flags: Flags, folder: string): Promise<void> {
  const { json, out, briefs, pairs, briefFolder } = flags;
  const study = await openStudy(folder, flags);
  const present = flags.present === undefined ? undefined : await readRoster(flags.present, { ...flags, onNote: tell });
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
