/** Results in plain words. A long one is summarised; `--json` has it whole. */

import { counted, grouped, listed } from "../model/text.js";
import { largestFirst, MEANING, type Result } from "../study/result.js";

const RINGS_SHOWN = 20;
const NAMES_SHOWN = 10;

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

/** `verdict` is a simulation's line on whether it was right. */
export function describeResult(result: Result, verdict?: string): string[] {
  const { coalitions, unresolved, promisedRounds, disagreement } = result;
  const alone = coalitions.reduce((rest, ring) => rest - ring.length, result.agents - unresolved.length);
  const promise = promisedRounds === null ? "" : `promised at most ${grouped(promisedRounds)}; `;
  const lines = [
    describeStudy(result),
    "",
    coalitions.length === 0 ? "Found no coalition." : `Found ${counted(coalitions.length, "coalition")}:`,
    ...describeRings(coalitions),
    `Alone: ${counted(alone, "agent")}`,
  ];
  if (unresolved.length > 0)
    lines.push(`Unresolved: ${counted(unresolved.length, "agent")}, neither accused nor cleared`);
  for (const reason of new Set(unresolved.map((each) => each.reason))) {
    const names = unresolved.filter((each) => each.reason === reason).map((each) => each.agent);
    lines.push(`  ${listed(names, NAMES_SHOWN)}: ${reason}`);
  }
  const share = disagreement.disagreed > 0 ? ` (${(100 * disagreement.rate).toFixed(1)}%)` : "";
  return [
    ...lines,
    "",
    `Rounds: ${grouped(result.rounds)} (${promise}worst-case lower bound ${grouped(result.lowerBound)})`,
    ...(verdict ? [verdict] : []),
    result.assumptions.statement,
    `Answers that disagree with the result: ${grouped(disagreement.disagreed)} of ${grouped(disagreement.answers)}${share}`,
    ...result.warnings.map((warning) => `Warning: ${warning}`),
    MEANING,
  ];
}

export function describeRemaining(done: boolean, remainingAtMost: number | null): string {
  if (done) return "The study is finished.";
  if (remainingAtMost === null) return "How many rounds remain depends on how many answers are wrong or missing.";
  return `At most ${counted(remainingAtMost, "round")} can remain.`;
}
