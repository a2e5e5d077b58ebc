import { csvText } from "../../files/csv-text.js";
import { writeRound, writeSheet } from "../../files/sheet-file.js";
import { sheetRows } from "../../files/sheet-rows.js";
import type { Game } from "../../games/game.js";
import { roundMessage } from "../../games/wire.js";
import { counted } from "../../model/text.js";
import { StoredStudy } from "../../study/stored/stored-study.js";
import type { JsonFlag } from "../flags.js";
import { hint, hintNextStep, shellPath } from "../hints.js";
import { checkOutPath } from "../out-path.js";
import { print, printChunks, printEither, printJson, tell } from "../output.js";

const OFFERED = "each other agent whose place is from its offer_from to its offer_to";

const HOW_TO_PLAY: Readonly<Record<Game["kind"], string>> = {
  dilemmas: `An agent may pay the cost to give the gift to ${OFFERED}. Tell it to pay nobody. It deviates if it pays.`,
  braess: `An agent shares a road with ${OFFERED}. Tell it to share them all. It deviates if it takes a detour.`,
  auction:
    "Run a second-price auction on these terms, and tell each agent its bid. It deviates if it bids anything else.",
};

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
    if (keptAs) tell(`${out} had answers to this round filled in. They are kept in ${keptAs}.`);
  }
  if (json) printJson(roundMessage(round.round, round.game));
  else if (out === undefined) await printChunks(csvText(sheetRows(round, study.run.plan.roster)));
  else print(`Wrote round ${round.round} to ${out}.`);

  const record = (file: string): string => `record ${shellPath(folder)} --round ${round.round} ${shellPath(file)}`;
  tell(`${round.purpose} It needs answers from ${counted(round.needs.length, "agent")}.`);
  if (isWire || /\.json$/i.test(out ?? "")) hint("play the round and record the reply", record("reply.json"));
  else {
    tell(HOW_TO_PLAY[round.game.kind]);
    hint("play the round, write yes or no under deviated, and record the sheet", record(out ?? "answers.csv"));
  }
}
