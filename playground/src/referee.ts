/** What some answers prove about each pair, whoever chose the offers. It keeps the score, and chooses no offer itself. */

import { EVERYONE, type Offer } from "./cast.js";

export interface Answered extends Offer {
  readonly took: boolean;
  /** Whether a sound agent would have answered otherwise. The page knows that, and no search does. */
  readonly isWrong?: boolean;
}

export type Known = "partners" | "strangers" | "open";
type Pair = readonly [number, number];

const joined = (labels: readonly number[], [a, b]: Pair): number[] =>
  labels.map((label) => (label === labels[b] ? labels[a] : label));

/** Whether these groups can be merged further, so that every taken offer holds a partner and no pair in `apart` meets. */
function isPossible(labels: readonly number[], taken: readonly Offer[], apart: readonly Pair[]): boolean {
  if (apart.some(([a, b]) => labels[a] === labels[b])) return false;
  const barred = new Set(apart.flatMap(([a, b]) => [16 * labels[a] + labels[b], 16 * labels[b] + labels[a]]));
  const [tightest] = taken
    .filter(({ agent, others }) => !others.some((other) => labels[other] === labels[agent]))
    .map(({ agent, others }) =>
      others.filter((other) => !barred.has(16 * labels[agent] + labels[other])).map((other): Pair => [agent, other]),
    )
    .sort((a, b) => a.length - b.length);
  return (
    !tightest ||
    tightest.some((pair, tried) => isPossible(joined(labels, pair), taken, [...apart, ...tightest.slice(0, tried)]))
  );
}

/** A table with a row and a column for each agent. */
export function whatFollows(answers: readonly Answered[]): Known[][] {
  const taken = answers.filter(({ took }) => took);
  const apart = answers.flatMap(({ agent, others, took }) => (took ? [] : others.map((other): Pair => [agent, other])));
  const half = EVERYONE.map((a) =>
    EVERYONE.slice(0, a).map((b): Known => {
      if (!isPossible(joined(EVERYONE, [a, b]), taken, apart)) return "strangers";
      return isPossible(EVERYONE, taken, [...apart, [a, b]]) ? "open" : "partners";
    }),
  );
  return EVERYONE.map((a) => EVERYONE.map((b) => (a === b ? "partners" : half[Math.max(a, b)][Math.min(a, b)])));
}

export function openPairs(known: readonly Known[][]): number {
  return known.flat().filter((each) => each === "open").length / 2;
}

export function groupsIn(known: readonly Known[][]): number[][] {
  const groups = known.map((row) => EVERYONE.filter((other) => row[other] === "partners"));
  return groups.filter((group, agent) => group.length > 1 && group[0] === agent);
}
