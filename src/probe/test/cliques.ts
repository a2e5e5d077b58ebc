/**
 * Chains. Where bidders resell, one buyer reaches the auction through a and b, and another through b and c. All three
 * are then linked, though a and c share nothing. Two members are apart only where the bids show it.
 */

import type { Counts } from "./counts.js";
import { plainest, summed } from "./link.js";
import type { Found } from "./linking.js";

/** In standard deviations: how plain a bidder's weakest link must be before the lack of another means anything. */
const PLAIN_LINK = 10;
const CHANCE = 3.5;
const MOST_SHARE = 0.25;
const MOST_CLIQUES = 200;

/** The largest sets of members of which no two are shown to be apart. */
export function cliquesOf(
  counts: Counts,
  coalition: readonly number[],
  links: readonly Found[],
  passive: readonly number[],
): number[][] {
  const ignored = new Map(coalition.map((bidder) => [bidder, ignoredBy(counts, bidder, coalition, links, passive)]));
  const isApart = (a: number, b: number): boolean => Boolean(ignored.get(a)?.has(b) && ignored.get(b)?.has(a));
  const meets = (one: number) => (other: number) => one !== other && !isApart(one, other);
  const cliques: number[][] = [];
  // Bron and Kerbosch's search, with a pivot.
  const grow = (clique: number[], open: readonly number[], closed: readonly number[]): void => {
    if (open.length + closed.length === 0) cliques.push(clique);
    const tried: number[] = [];
    for (const next of open.filter((member) => !meets(closed[0] ?? open[0])(member))) {
      if (cliques.length > MOST_CLIQUES) return;
      const left = open.filter((member) => !tried.includes(member));
      grow([...clique, next], left.filter(meets(next)), [...closed, ...tried].filter(meets(next)));
      tried.push(next);
    }
  };
  grow([], coalition, []);
  return cliques.length > MOST_CLIQUES ? [[...coalition]] : cliques;
}

/** The members that a bidder is shown not to follow: in the bids where its links are plain, it leans far less. */
function ignoredBy(
  counts: Counts,
  bidder: number,
  coalition: readonly number[],
  links: readonly Found[],
  passive: readonly number[],
): Set<number> {
  const own = links.filter((link) => link.bidder === bidder && link.others.length === 1);
  const parts = own.map(({ others }) => plainest(counts, bidder, others));
  const isPlain = parts.length > 0 && parts.every(({ surprise }) => Math.abs(surprise) >= PLAIN_LINK);
  if (!isPlain && !passive.includes(bidder)) return new Set();
  const isIgnored = (other: number): boolean =>
    Math.abs(plainest(counts, bidder, [other]).surprise) < CHANCE &&
    parts.every((part) => summed(counts, bidder, [other], part.view, part.own).surprise / part.surprise < MOST_SHARE);
  return new Set(coalition.filter((other) => other !== bidder && isIgnored(other)));
}
