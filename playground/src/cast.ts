/** The dozen agents that run through the README, the manual and this page. */

import { fromWire, type Game, Partition } from "cahoots";

export const NAMES = "alder birch cedar elm fir hazel larch maple oak pine rowan willow".split(" ");
export const EVERYONE = [...NAMES.keys()];
export const TRUTH = Partition.of(NAMES.length, [
  [0, 4, 7, 10],
  [1, 5, 11],
  [3, 8],
]);

/** An agent may pay 1 to give 2 to any of these others. */
export interface Offer {
  readonly agent: number;
  readonly others: readonly number[];
}

export function gameOf(offers: readonly Offer[]): Game {
  let end = 0;
  const slices = offers.map(({ agent, others }): [number, number, number] => {
    end += others.length;
    return [agent, end - others.length, end];
  });
  const pool = offers.flatMap(({ others }) => others);
  return fromWire({ kind: "dilemmas", cost: 1, gift: 2, pool, offers: slices }, NAMES.length);
}

/** The same numbers for the same seed (the Lehmer generator), from 0 up to 1. */
export function lots(seed: number): () => number {
  let state = 1 + ((seed * 7919 + 104729) % 2147483646);
  const draw = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  for (let skipped = 0; skipped < 3; skipped++) draw();
  return draw;
}

export function inWords(names: readonly string[], last = "and"): string {
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} ${last} ${names.at(-1)}`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
