import { InputError } from "./errors.js";

/** Answers that are names: an agent and the one that it picked, for each pick. */
export type PickPairs = (readonly [agent: number, picked: number])[];

/** In order, and without repeats. */
export function pairsOf(picks: Iterable<readonly number[]>): [number, number][] {
  const pairs = typeof picks?.[Symbol.iterator] === "function" ? [...picks] : undefined;
  if (!pairs?.every((pair) => Array.isArray(pair) && pair.length === 2)) {
    throw new InputError('The answers need "picks" as pairs of an agent and the one that it picked, such as [[0, 3]].');
  }
  return [
    ...new Map(pairs.map(([agent, picked]) => [`${agent} ${picked}`, [agent, picked] as [number, number]])).values(),
  ].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

export function picksByAgent({ picks = [] }: { picks?: PickPairs }): Map<number, number[]> {
  const byAgent = new Map<number, number[]>();
  for (const [agent, picked] of picks) byAgent.set(agent, [...(byAgent.get(agent) ?? []), picked]);
  return byAgent;
}

/** The first agent that picked in both, but not the same names. */
export function firstRepick(one: { picks?: PickPairs }, other: { picks?: PickPairs }): number | undefined {
  const [before, now] = [one, other].map(picksByAgent);
  return [...before.keys()].find((agent) => now.has(agent) && `${now.get(agent)}` !== `${before.get(agent)}`);
}
