import { text, whole } from "../../core/options.js";
import { counted, grouped } from "../../core/text.js";
import { isUrgent, textsOf } from "../../core/verdict.js";
import { writeNfg } from "../../deviation/nfg.js";
import { groupSection, leadSection } from "../../report/document.js";
import { linesOf, warningLines } from "../../report/text.js";
import { describeRemaining, describeStudy, studyDocument } from "../../study/document.js";
import { type Evidence, UNASKED } from "../../study/explain.js";
import { assumptionsOf, conclusionOf, warningsSoFar } from "../../study/result.js";
import { EXPLAIN_OPTIONS } from "../../study/study.js";
import { command } from "../command.js";
import { FORM_FLAGS, failOn, GATE, gated, printResult } from "../gate.js";
import { hintAfterResult, hintNextStep } from "../hints.js";
import { agentNamed } from "../inputs.js";
import { printEither, tell } from "../io.js";
import { OWN_LEARNER, openStudy } from "../resume.js";

export const status = command({
  usage: "status <dir>",
  description: "show the rounds played, those that remain, and what is settled",
  examples: ["status my-study"],
  flags: OWN_LEARNER,
  async run(flags, folder: string) {
    const study = await openStudy(folder, flags, true);
    const state = study.status();
    const { coalitions, alone, open } = state.settled;
    const mayGrow = state.done || coalitions.length === 0 ? "" : ", which may still grow or merge";
    printEither(flags.json, state, () => [
      describeStudy(state, study.run.plan.control !== undefined) + (study.simulated ? " (simulated)" : ""),
      state.assumptions.statement,
      `Rounds played: ${grouped(state.rounds)}. ${describeRemaining(study.run)}`,
      `Settled: ${counted(alone, "agent")} alone, and ${counted(coalitions.length, "group")} of partners${mayGrow}.`,
      ...linesOf(groupSection("Partners", coalitions), leadSection(state.leads, coalitions)),
      `${state.done ? "Unresolved" : "Still open"}: ${counted(open, "agent")}.`,
      ...warningLines(state.warnings),
    ]);
    hintNextStep(study);
  },
});

export const result = command({
  usage: "result <dir>",
  description: "show the coalitions and the leads, at any time",
  examples: ["result my-study", "result my-study --csv > groups.csv"],
  flags: { ...OWN_LEARNER, ...FORM_FLAGS, ...GATE },
  async run(flags, folder: string) {
    const study = await openStudy(folder, flags, true);
    const conclusion = conclusionOf(study.run);
    const { result: found } = conclusion;
    const isExport = flags.csv || flags.json || flags.graphml;
    const standings = isExport ? study.standings() : [];
    const exported = { result: flags.json ? { ...found, standings } : found, roster: study.run.plan.roster, standings };
    await printResult(flags, exported, [found.assumptions.statement, found.confirmation.statement], () =>
      studyDocument(study.run, conclusion),
    );
    if (study.done) hintAfterResult(study, conclusion);
    else hintNextStep(study);
    failOn(flags, gated(found, study.run.plan.method.describe.hasExaminedAll?.(found)));
  },
});

export const explain = command({
  usage: "explain <dir> <agent>",
  description: "put one agent's terms and evidence in words",
  examples: ["explain my-study dune"],
  flags: { ...OWN_LEARNER, ...EXPLAIN_OPTIONS },
  async run(flags, folder: string, name: string) {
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
  },
});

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

export const report = command({
  usage: "report <dir>",
  description: "write a study as one HTML page",
  examples: ["report my-study --out report.html"],
  flags: { ...OWN_LEARNER, out: text("<file>", "the HTML file") },
  required: ["out"],
  async run(flags, folder: string) {
    const { json, out } = flags;
    const study = await openStudy(folder, flags, true);
    await (await import("../../methods/files.js")).writeReport(out, study);
    const { done, rounds } = study;
    printEither(json, { out, done, rounds }, () => [
      `Wrote ${out}${done ? "" : ", which says that the study is not finished"}.`,
    ]);
    const warnings = study.done ? conclusionOf(study.run).warnings : warningsSoFar(study.run);
    const sharing = warnings.some(isUrgent)
      ? ""
      : study.run.plan.setting.game === "line-up"
        ? " It may quote private messages, so mind who gets it."
        : " It needs no other file and no network, so it can be mailed as it is.";
    tell(...warningLines(textsOf(warnings)), `Next, open it in a browser.${sharing}`);
  },
});

export const exportRound = command({
  usage: "export <dir>",
  description: "write a small round as a Gambit .nfg file",
  examples: ["export my-study --round 1 --out round-1.nfg"],
  flags: {
    ...OWN_LEARNER,
    round: whole("<R>", "a round played, or the one to play", 0),
    out: text("<file>", "the .nfg file"),
  },
  required: ["round", "out"],
  async run(flags, folder: string) {
    const { json, out, round } = flags;
    const study = await openStudy(folder, flags);
    const { profiles } = writeNfg(out, study, round);
    printEither(json, { out, round, profiles }, () => [
      `Wrote round ${round} to ${out}: ${counted(profiles, "strategy profile")}.`,
    ]);
    tell("Next, open it in Gambit. Each agent's first strategy is the proposed one.");
  },
});
