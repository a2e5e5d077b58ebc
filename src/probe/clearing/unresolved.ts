/** The bidders that are neither named nor cleared, with the reasons and the warnings. */

import { about, listed } from "../../core/text.js";
import type { Held, Named } from "../controls/naming.js";
import { byName, type ProbeCause, type ProbeResult } from "../result/result.js";
import type { Counts } from "../test/counts.js";
import { logThreshold } from "../test/linking.js";
import { boundsOf, type QuietBound, quietOf } from "./quiet.js";

const HELD: Record<Held, { cause: ProbeCause; reason: string; warning?: (names: string) => string }> = {
  leans: {
    cause: "moves-everybody",
    reason: "It seems linked, but the same floors move the bidders outside its group too.",
    warning: (names) =>
      `The floors of ${names} move everybody, and not only each other, so they are not named. Usually the log keeps ` +
      "only some bids, such as the winners and a sample of the losers, or a server or a cache shows one bidder's floor " +
      "to others. Check what each bidder is sent, and log every bid.",
  },
  "too-few": {
    cause: "few-outsiders",
    reason: "It seems linked, but the bidders outside its group have too few bids to rule out a flaw of the platform.",
    warning: (names) =>
      `A link of ${names} is not named yet. A flaw of the platform or its log would look the same, and the other ` +
      "bidders have too few bids at such prices to rule that out. Wait for more auctions, or add a bidder of your own.",
  },
  "no-outsider": {
    cause: "no-outsider",
    reason: "Every bidder seems linked, which a flaw of the platform would also cause.",
    warning: () =>
      "Every bidder seems linked, so no outsider is left as a control, and nobody is named. Usually these floors move " +
      "everybody: a server or a cache shows one bidder's floor to others, or the log keeps only some bids. Check both, " +
      "and add a bidder of your own, or vouch for them with --whole-log.",
  },
  crowded: {
    cause: "crowded-out",
    reason: "It seems linked, but one bid that crowds out another would look the same so far.",
    warning: (names) =>
      `A link of ${names} is not named. It shows only where one of them has bid, and the other's bid may then have come too ` +
      "late. Check whether auctions close early, or the log stops at some number of bids. If not, wait for more auctions.",
  },
  "one-way": {
    cause: "one-way",
    reason: "Its links run one way only, as when one bidder reads the floors of others that take no part.",
  },
};

const OPEN = "It shows no link so far, but has too few bids to rule out an ordinary coalition.";
/** A bidder that should have been cleared by now still needs the log to grow by this share. */
const LEAST_GROWTH = 0.5;

export function controlWarnings(
  { held, isUncontrolled }: Named,
  namesOf: (bidders: readonly number[]) => string[],
): string[] {
  const uncontrolled =
    "The coalition holds every bidder, so no outsider is left as a control. It is named on your word that every bid " +
    "is logged, and that no bidder is shown another's floor.";
  return [
    ...Object.entries(HELD).flatMap(([why, { warning }]) => {
      const bidders = held.flatMap((each) => (each.why === why ? each.bidders : []));
      return warning && bidders.length > 0 ? [warning(listed(namesOf(bidders), 6))] : [];
    }),
    ...(isUncontrolled ? [uncontrolled] : []),
  ];
}

export function unresolvedOf(
  counts: Counts,
  { partition, held }: Named,
  names: readonly string[],
  auctions: number,
  surcharge: number,
): Pick<ProbeResult, "unresolved" | "moreAuctions" | "quiet"> {
  const why = new Map(held.flatMap(({ why, bidders }) => bidders.map((bidder) => [bidder, HELD[why]])));
  const needed = bidsNeeded(counts);
  const few = `It has too few probed bids to judge: that takes about ${about(needed)} or more.`;
  const bounds: QuietBound[] = [];
  const growths: number[] = [];
  for (const [bidder, name] of names.entries()) {
    if (partition.coalitionIndex[bidder] >= 0 || why.has(bidder)) continue;
    const own = boundsOf(counts, bidder, surcharge);
    const isFew = counts.bidsOf(bidder) < needed;
    if (!isFew && own.bounds) bounds.push(...own.bounds.map((bound) => ({ bidder: name, ...bound })));
    else {
      why.set(bidder, isFew ? { cause: "few-bids", reason: few } : { cause: "not-ruled-out", reason: OPEN });
      growths.push(Math.max(LEAST_GROWTH, own.growth - 1));
    }
  }
  const shortfalls = growths
    .map((growth) => auctions * growth)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const most = shortfalls[Math.floor(0.75 * shortfalls.length)];
  return {
    unresolved: [...why]
      .map(([bidder, { cause, reason }]) => ({ agent: names[bidder], cause, reason }))
      .sort((a, b) => byName(a.agent, b.agent)),
    quiet: quietOf(
      bounds.sort((a, b) => byName(a.bidder, b.bidder)),
      counts.probe,
    ),
    moreAuctions: most === undefined ? null : Math.ceil(Number(most.toPrecision(2))),
  };
}

/** Twice the bids in which a bidder that always gives way to a partner would show it. The bets' weights cost about 3. */
function bidsNeeded(counts: Counts): number {
  let perBid = 0;
  for (let stratum = 0; stratum < counts.strata; stratum++)
    perBid -= Math.log(1 - counts.chance(stratum)) / counts.strata;
  return Math.ceil((2 * (logThreshold(counts, 1) + 3)) / perBid);
}
