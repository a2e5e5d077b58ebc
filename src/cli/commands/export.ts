import { writeNfg } from "../../files/nfg.js";
import { counted } from "../../model/text.js";
import { StoredStudy } from "../../store/stored-study.js";
import type { JsonFlag } from "../flags.js";
import { checkOutPath } from "../out-path.js";
import { printEither, tell } from "../output.js";

export default function exportRound(
  { json, out, round }: JsonFlag & { out: string; round: number },
  folder: string,
): void {
  const study = StoredStudy.open(folder);
  checkOutPath(out);
  const { profiles } = writeNfg(out, study, round);
  printEither(json, { out, round, profiles }, () => [
    `Wrote round ${round} to ${out}: ${counted(profiles, "strategy profile")}.`,
  ]);
  tell("Next, open it in Gambit. Each agent's first strategy is the proposed one.");
}
