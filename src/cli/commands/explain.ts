import { counted, grouped } from "../../core/text.js";
import type { Evidence } from "../../study/explain.js";
import { assumptionsOf } from "../../study/result.js";
import { UNASKED } from "../../study/wording.js";
import { hintNextStep } from "../hints.js";
import { agentNamed } from "../inputs.js";
import { printEither } from "../output.js";
import { openStudy, type StudyFlags } from "../resume.js";

export default async function explain(
  flags: StudyFlags & { allNames?: boolean },
  folder: string,
  name: string,
): Promise<void> {
  const { json, allNames } = flags;
  const study = await openStudy(folder, flags);
  const { roster } = study.run.plan;
  const explanation = study.explain(roster.name(await agentNamed(roster, name)), { allNames });
  printEither(json, explanation, () => [
    `${explanation.agent}: ${explanation.conclusion}`,
    `  It gave ${counted(explanation.counts.answers, "answer")}, and ${study.run.plan.method.describe.answers.did} in ${grouped(explanation.counts.deviated)}.`,
    ...explanation.confirmation.map((sentence) => `  ${sentence}`),
    assumptionsOf(study.run.plan).statement,
    ...describeRounds(explanation.rounds, study.run.plan.method.describe.answers.labels !== undefined),
  ]);
  hintNextStep(study);
}

/** Rounds in a row that did not ask the agent, on the same terms, are told once. With `isAnswerNamed`, what follows from an answer also says what it was. */
function describeRounds(rounds: readonly Evidence[], isAnswerNamed: boolean): string[] {
  const lines: string[] = [];
  let first = 1;
  for (const [index, { round, terms, answer, follows, said }] of rounds.entries()) {
    const next = rounds[index + 1];
    if (follows === UNASKED && next?.follows === UNASKED && next.terms === terms) continue;
    const title = first === round ? `Round ${round}` : `Rounds ${first} to ${round}`;
    lines.push("", answer === null ? `${title}, to be played` : title, `  ${terms}`);
    if (said !== undefined) lines.push("  It said:", ...said.split(/\r?\n/).map((line) => `    > ${line}`));
    if (isAnswerNamed) lines.push(...(follows === UNASKED || !answer ? [] : [`  ${follows}`]));
    else if (follows === UNASKED) lines.push("  Its answer was not needed.");
    else if (answer) lines.push(`  It ${answer === "absent" ? "was absent" : answer}. ${follows}`);
    first = round + 1;
  }
  return lines;
}
