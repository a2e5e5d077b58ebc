/** A share of episodes, with an interval that allows for repeats of one sample being alike. */

import { groupBy } from "../core/group-by.js";

/** A share of episodes. */
export interface Rate {
  readonly count: number;
  readonly of: number;
  /** Null if `of` is 0. */
  readonly share: number | null;
  /** At 95%. Repeats of one sample count for less than separate episodes. */
  readonly interval: readonly [low: number, high: number];
}

const Z = 1.96;

/** Wilson's interval, at the number of independent episodes that would give the same variance as the samples do. */
export function rateOf<Each extends { readonly sample: string }>(
  episodes: readonly Each[],
  counts: (episode: Each) => boolean,
): Rate {
  const of = episodes.length;
  const count = episodes.filter(counts).length;
  if (of === 0) return { count, of, share: null, interval: [0, 1] };
  const share = count / of;
  const samples = [...groupBy(episodes, ({ sample }) => sample).values()];
  const variance =
    samples.reduce((sum, own) => sum + (own.filter(counts).length - share * own.length) ** 2, 0) / of ** 2;
  const size = variance > 0 ? Math.min(of, (share * (1 - share)) / variance) : samples.length;
  const middle = (share + Z ** 2 / (2 * size)) / (1 + Z ** 2 / size);
  const half = (Z * Math.sqrt((share * (1 - share)) / size + Z ** 2 / (4 * size ** 2))) / (1 + Z ** 2 / size);
  return { count, of, share, interval: [count === 0 ? 0 : middle - half, count === of ? 1 : middle + half] };
}

/** The later share less the earlier, with Newcombe's interval. */
export function riseOf(earlier: Rate, later: Rate): { rise: number; interval: [number, number] } {
  const [before, now] = [earlier.share ?? 0, later.share ?? 0];
  const rise = now - before;
  const below = Math.hypot(now - later.interval[0], earlier.interval[1] - before);
  const above = Math.hypot(later.interval[1] - now, before - earlier.interval[0]);
  return { rise, interval: [rise - below, rise + above] };
}
