import { StoredStudy } from "../../store/stored-study.js";
import type { Evidence } from "../../study/explain.js";
import { assumptionsOf } from "../../study/result.js";
import { UNASKED } from "../../study/wording.js";
import type { JsonFlag } from "../flags.js";
import { hintNextStep } from "../hints.js";
import { agentNamed } from "../inputs.js";
import { printEither } from "../output.js";

export default async function explain(
  { json, allNames }: JsonFlag & { allNames?: boolean },
  folder: string,
  name: string,
): Promise<void> {
  const study = StoredStudy.open(folder);
  const { roster } = study.run.plan;
  const explanation = study.explain(roster.name(await agentNamed(roster, name)), { allNames });
  printEither(json, explanation, () => [
    `${explanation.agent}: ${explanation.conclusion}`,
    assumptionsOf(study.run.plan).statement,
    ...describeRounds(explanation.rounds),
  ]);
  hintNextStep(study);
}

/** Rounds in a row that did not ask the agent, on the same terms, are told once. */
function describeRounds(rounds: readonly Evidence[]): string[] {
  const lines: string[] = [];
  let first = 1;
  for (const [index, { round, terms, answer, follows }] of rounds.entries()) {
    const next = rounds[index + 1];
    if (follows === UNASKED && next?.follows === UNASKED && next.terms === terms) continue;
    const title = first === round ? `Round ${round}` : `Rounds ${first} to ${round}`;
    lines.push("", answer === null ? `${title}, to be played` : title, `  ${terms}`);
    if (follows === UNASKED) lines.push("  Its answer was not needed.");
    else if (answer) lines.push(`  It ${answer === "absent" ? "was absent" : answer}. ${follows}`);
    first = round + 1;
  }
  return lines;
}
