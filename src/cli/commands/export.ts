import { counted } from "../../core/text.js";
import { writeNfg } from "../../deviation/nfg.js";
import { printEither, tell } from "../output.js";
import { openStudy, type StudyFlags } from "../resume.js";

export default async function exportRound(
  flags: StudyFlags & { out: string; round: number },
  folder: string,
): Promise<void> {
  const { json, out, round } = flags;
  const study = await openStudy(folder, flags);
  const { profiles } = writeNfg(out, study, round);
  printEither(json, { out, round, profiles }, () => [
    `Wrote round ${round} to ${out}: ${counted(profiles, "strategy profile")}.`,
  ]);
  tell("Next, open it in Gambit. Each agent's first strategy is the proposed one.");
}
