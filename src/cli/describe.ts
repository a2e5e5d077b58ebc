/** Results in plain words. A long one is summarised; `--json` has it whole. */

import { counted, grouped } from "../core/text.js";
import { MEANING } from "../core/verdict.js";
import { describeVerdict, describeWarnings, RINGS_SHOWN } from "../report/verdict-lines.js";
import type { History } from "../study/history.js";
import type { Method } from "../study/method.js";
import type { Result } from "../study/result-record.js";

const CLAIMS_SHOWN = 4;

/** The control is not among the agents that are studied. */
export function describeStudy(
  { agents, game, learner }: Pick<Result, "agents" | "game" | "learner">,
  hasControl: boolean,
): string {
  return `${counted(agents - Number(hasControl), "agent")}, ${game} game, learner ${learner}`;
}

/** `verdict` is a simulation's line on whether it was right. */
export function describeResult(method: Method, result: Result, verdict?: string): string[] {
  const { changes, confirmation } = result;
  const { cost, sections, checks, closing } = method.describe.summary(result);
  const coalitionOf = new Map(result.coalitions.flatMap((names) => names.map((name) => [name, names])));
  const evidence = confirmation.claims.filter(
    ({ agent, partner, passed }) => passed && coalitionOf.get(agent)?.includes(partner),
  );
  const section = (title: string, sentences: readonly string[] = []): string[] =>
    sentences.length > 0 ? ["", title, ...indented(sentences, RINGS_SHOWN)] : [];
  return [
    describeStudy(result, Boolean(result.control)),
    "",
    ...describeVerdict(result, "Alone", "agent"),
    ...sections.flatMap(([title, sentences]) => section(title, sentences)),
    ...section("Since the prior:", changes?.sentences),
    "",
    `Rounds: ${grouped(result.rounds)} (${cost})`,
    ...(verdict ? [verdict] : describeSeeds(result)),
    result.assumptions.statement,
    ...checks,
    confirmation.statement,
    ...indented(
      evidence.map(({ sentence }) => sentence),
      CLAIMS_SHOWN,
    ),
    ...closing,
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

export function describeRemaining({ question, remaining, expected }: History): string {
  if (!question) return "The study is finished.";
  if (remaining !== null) return `At most ${counted(remaining, "round")} can remain.`;
  if (expected === null) return "How many rounds remain depends on the answers.";
  return `About ${counted(expected, "more round")} may be needed. That depends on the answers.`;
}
