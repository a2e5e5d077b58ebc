import { writeRound, writeSheet } from "../../files/sheet-file.js";
import { sheetRows } from "../../files/sheet-rows.js";
import { kindOf, roundMessage } from "../../games/kinds.js";
import { counted, listed, quoted } from "../../model/text.js";
import { StoredStudy } from "../../store/stored-study.js";
import { spreadsheetChanges } from "../../tables/cells.js";
import { csvText } from "../../tables/csv-text.js";
import type { JsonFlag } from "../flags.js";
import { hint, hintNextStep, shellPath } from "../hints.js";
import { checkOutPath } from "../out-path.js";
import { print, printChunks, printEither, printJson, tell } from "../output.js";

export default async function next({ json, out }: JsonFlag & { out?: string }, folder: string): Promise<void> {
  const study = StoredStudy.open(folder);
  const round = study.next();
  if (!round) {
    printEither(json, { type: "end" }, () => ["The study is finished, so there is no round to play."]);
    hintNextStep(study);
    return;
  }

  const isWire = json && !/\.(csv|tsv|xlsx)$/i.test(out ?? "");
  if (out !== undefined) {
    checkOutPath(out);
    const { keptAs } = await (isWire ? writeRound(out, study, ".json") : writeSheet(out, study));
    if (keptAs) tell(`${out} may have held answers or notes. It is kept in ${keptAs}.`);
  }
  if (json) printJson(roundMessage(round.round, round.game));
  else if (out === undefined) await printChunks(csvText(sheetRows(round, study.run.plan.roster)));
  else print(`Wrote round ${round.round} to ${out}.`);

  const record = (file: string): string => `record ${shellPath(folder)} --round ${round.round} ${shellPath(file)}`;
  tell(`${round.purpose} It needs answers from ${counted(round.needs.length, "agent")}.`);
  if (isWire || /\.json$/i.test(out ?? "")) hint("play the round and record the reply", record("reply.json"));
  else {
    const fragile = /\.xlsx$/i.test(out ?? "") ? [] : (study.run.plan.roster.names?.filter(spreadsheetChanges) ?? []);
    if (fragile.length > 0) {
      const names = listed(fragile.slice(0, 3).map(quoted), 3, fragile.length);
      tell(`Warning: a spreadsheet that opens this sheet would change ${names}. For one, write a .xlsx sheet instead.`);
    }
    tell(kindOf(round.game).words(round.game).howToPlay);
    hint("play the round, write yes or no under deviated, and record the sheet", record(out ?? "answers.csv"));
  }
}
