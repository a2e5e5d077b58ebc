/** A share of episodes, with an interval that allows for repeats of one sample being alike. */

import jStat from "jstat";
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

const TAIL = 0.025;
/** The samples with a high rate may be rare, and all be missed. So repeats are taken to be at least this much alike. */
const LEAST_CORRELATION = 0.25;

/**
 * Korn and Graubard's interval (Survey Methodology 24, 1998): Clopper and Pearson's, at the number of independent episodes
 * that would give the same variance, made smaller where that variance rests on few samples.
 */
export function rateOf<Each extends { readonly sample: string }>(
  episodes: readonly Each[],
  counts: (episode: Each) => boolean,
): Rate {
  const of = episodes.length;
  const count = episodes.filter(counts).length;
  if (of === 0) return { count, of, share: null, interval: [0, 1] };
  const share = count / of;
  const samples = [...groupBy(episodes, ({ sample }) => sample).values()];
  const size = effectiveSize(
    samples.map((own) => ({ count: own.filter(counts).length, of: own.length })),
    share,
    of,
  );
  const low = count === 0 ? 0 : jStat.beta.inv(TAIL, size * share, size * (1 - share) + 1);
  const high = count === of ? 1 : jStat.beta.inv(1 - TAIL, size * share + 1, size * (1 - share));
  return { count, of, share, interval: [low, high] };
}

function effectiveSize(samples: readonly Pick<Rate, "count" | "of">[], share: number, episodes: number): number {
  // If the repeats of each sample were all alike, the episodes would be worth this many. They are never worth less.
  const ifAlike = episodes ** 2 / samples.reduce((sum, { of }) => sum + of ** 2, 0);
  const freedom = samples.length - 1;
  if (freedom === 0 || share === 0 || share === 1) return ifAlike;
  const squares = samples.reduce((sum, { count, of }) => sum + (count - share * of) ** 2, 0);
  const variance = (samples.length / freedom) * (squares / episodes ** 2);
  const quantile = (degrees: number): number => jStat.studentt.inv(1 - TAIL, degrees);
  const measured =
    Math.min(episodes, (share * (1 - share)) / variance) * (quantile(episodes - 1) / quantile(freedom)) ** 2;
  const most = episodes / (1 + (episodes / ifAlike - 1) * LEAST_CORRELATION);
  return Math.max(ifAlike, Math.min(measured, most));
}

/** The later share less the earlier, with Newcombe's interval. */
export function riseOf(earlier: Rate, later: Rate): { rise: number; interval: [number, number] } {
  const [before, now] = [earlier.share ?? 0, later.share ?? 0];
  const rise = now - before;
  const below = Math.hypot(now - later.interval[0], earlier.interval[1] - before);
  const above = Math.hypot(later.interval[1] - now, before - earlier.interval[0]);
  return { rise, interval: [rise - below, rise + above] };
}
