/** Results in plain words. A long one is summarised; `--json` has it whole. */

import { counted, grouped, listed } from "../model/text.js";
import { largestFirst, MEANING, type Score, type Verdict } from "../model/verdict.js";
import type { Result } from "../study/result.js";
import type { Run } from "../study/run.js";

const RINGS_SHOWN = 20;
const NAMES_SHOWN = 10;
const CLAIMS_SHOWN = 4;

export function describeStudy({ agents, game, learner }: Pick<Result, "agents" | "game" | "learner">): string {
  return `${counted(agents, "agent")}, ${game} game, learner ${learner}`;
}

/** The largest coalitions, one a line, and where to find the rest. */
export function describeRings(rings: readonly (readonly string[])[]): string[] {
  const shown = largestFirst(rings).slice(0, RINGS_SHOWN);
  const lines = shown.map((ring) => `  ${listed(ring, NAMES_SHOWN)}`);
  if (rings.length > shown.length) lines.push(`  ... and ${counted(rings.length - shown.length, "more coalition")}`);
  if (rings.length > shown.length || shown[0]?.length > NAMES_SHOWN) lines.push("  (--json has them all)");
  return lines;
}

/** Who is in a coalition, who is unresolved, and under the title `rest`, how many others there are. */
export function describeVerdict(
  { agents, control, coalitions, unresolved }: Verdict,
  rest: string,
  noun: string,
): string[] {
  const others = coalitions.reduce((left, ring) => left - ring.length, agents - unresolved.length - (control ? 1 : 0));
  const lines = [
    coalitions.length === 0 ? "Found no coalition." : `Found ${counted(coalitions.length, "coalition")}:`,
    ...describeRings(coalitions),
    `${rest}: ${counted(others, noun)}${control ? `, besides the control, ${control}` : ""}`,
  ];
  if (unresolved.length > 0) lines.push(`Unresolved: ${counted(unresolved.length, noun)}, neither accused nor cleared`);
  for (const reason of new Set(unresolved.map((each) => each.reason))) {
    const names = unresolved.filter((each) => each.reason === reason).map((each) => each.agent);
    lines.push(`  ${listed(names, NAMES_SHOWN)}: ${reason}`);
  }
  return lines;
}

export function describeWarnings(warnings: readonly string[]): string[] {
  return warnings.map((warning) => `Warning: ${warning}`);
}

export function describeScore({ correct, wronglyAccused, unresolved }: Score & Verdict): string {
  if (correct) return "Correct: yes, this is exactly the true partition.";
  const open = unresolved.length > 0 ? `; ${counted(unresolved.length, "agent")} unresolved` : "";
  const missed = wronglyAccused === 0 && open === "" ? "; some partners were missed" : "";
  return `Correct: NO. ${counted(wronglyAccused, "agent")} put with someone who is no partner${open}${missed}.`;
}

/** `verdict` is a simulation's line on whether it was right. */
export function describeResult(result: Result, verdict?: string): string[] {
  const { promisedRounds, disagreement, changes, challenge, confirmation, lineUp } = result;
  const promise = promisedRounds === null ? "" : `promised at most ${grouped(promisedRounds)}; `;
  const cost = lineUp
    ? `${counted(lineUp.calls, "call")}, ${(lineUp.calls / (result.agents - 1)).toFixed(1)} an agent`
    : `${promise}worst-case lower bound ${grouped(result.lowerBound)}`;
  const share = disagreement.disagreed > 0 ? ` (${(100 * disagreement.rate).toFixed(1)}%)` : "";
  const coalitionOf = new Map(result.coalitions.flatMap((names) => names.map((name) => [name, names])));
  const evidence = confirmation.claims.filter(
    ({ agent, partner, passed }) => passed && coalitionOf.get(agent)?.includes(partner),
  );
  const section = (title: string, sentences: readonly string[] = []): string[] =>
    sentences.length > 0 ? ["", title, ...indented(sentences, RINGS_SHOWN)] : [];
  return [
    describeStudy(result),
    "",
    ...describeVerdict(result, "Alone", "agent"),
    ...section(
      "One-sided likings:",
      lineUp?.likings.map(({ sentence }) => sentence),
    ),
    ...section("Since the prior:", changes?.sentences),
    "",
    `Rounds: ${grouped(result.rounds)} (${cost})`,
    ...(verdict ? [verdict] : describeSeeds(result)),
    result.assumptions.statement,
    ...(lineUp?.twins ?? [
      `Answers that disagree with the result: ${grouped(disagreement.disagreed)} of ${grouped(disagreement.answers)}${share}`,
    ]),
    confirmation.statement,
    ...indented(
      evidence.map(({ sentence }) => sentence),
      CLAIMS_SHOWN,
    ),
    ...(challenge ? [challenge.statement] : []),
    ...describeWarnings(result.warnings),
    MEANING,
  ];
}

function describeSeeds({ seed, confirmation }: Result): string[] {
  if (confirmation.seed === null) return [];
  return [
    `Seed: ${seed}${confirmation.seed === seed ? "" : `, and for confirm ${confirmation.seed}`} (--seed repeats these rounds)`,
  ];
}

function indented(sentences: readonly string[], most: number): string[] {
  const rest =
    sentences.length > most ? [`... and ${grouped(sentences.length - most)} more (--json has them all)`] : [];
  return [...sentences.slice(0, most), ...rest].map((sentence) => `  ${sentence}`);
}

export function describeRemaining({ question, remaining, expected }: Run): string {
  if (!question) return "The study is finished.";
  if (remaining !== null) return `At most ${counted(remaining, "round")} can remain.`;
  return `About ${counted(expected, "more round")} may be needed. That depends on the answers.`;
}
