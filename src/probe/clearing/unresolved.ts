/** The bidders that are neither named nor cleared, with the reasons and the warnings. */

import { everyone } from "../../core/agent-lists.js";
import type { Partition } from "../../core/partition.js";
import { type Hint, leadsFrom } from "../../core/rounds.js";
import { about, grouped, listed } from "../../core/text.js";
import type { Message } from "../../core/verdict.js";
import type { Held, Named } from "../controls/naming.js";
import { byName, type ProbeCause, type ProbeResult } from "../result/result.js";
import type { Counts } from "../test/counts.js";
import { logEvidence, suspectsOf } from "../test/evidence.js";
import { logThreshold } from "../test/linking.js";
import { boundsOf, type QuietBound, quietOf } from "./quiet.js";

const HELD: Record<Held, { cause: ProbeCause; reason: string; warning?: (names: string) => string; cure?: string }> = {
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
      "everybody: a server or a cache shows one bidder's floor to others, or the log keeps only some bids.",
    cure: "Check both, and add a bidder of your own, or vouch for them with --whole-log.",
  },
  crowded: {
    cause: "crowded-out",
    reason: "It seems linked, but one bid that crowds out another would look the same so far.",
    warning: (names) =>
      `A link of ${names} is not named. It shows only where one of them has bid, and the other's bid may then have come too ` +
      "late. Check whether auctions close early, or the log stops at some number of bids. If not, wait for more auctions.",
  },
  "next-look": {
    cause: "lead",
    reason: "Its link has only just passed. It is named if that still holds when the log has grown by a tenth.",
  },
  "one-way": {
    cause: "one-way",
    reason: "Its links run one way only, as when one bidder reads the floors of others that take no part.",
  },
};

const OPEN = {
  "not-ruled-out": "It shows no link so far, but there is too little of it to rule out that it gives way to another.",
  "no-reaction": "Its own coin is not shown to change what it does, so a partner's would not show either.",
  lead: "A bet on a link with it stands far above chance, and short of proof.",
};
/** The wealth that makes a lead, at least. */
const LEAD = 1000;
/** The advice is to go on until this share of the spend is judged. */
const ENOUGH_JUDGED = 0.9;
/** A bidder that should have been cleared by now still needs the log to grow by this share. */
const LEAST_GROWTH = 0.5;

export function controlWarnings(
  { held, isUncontrolled }: Named,
  namesOf: (bidders: readonly number[]) => string[],
): Message[] {
  const uncontrolled =
    "The coalition holds every bidder, so no outsider is left as a control. It is named on your word that every bid " +
    "is logged, and that no bidder is shown another's floor.";
  return [
    ...Object.entries(HELD).flatMap(([why, { warning, cure }]) => {
      const bidders = held.flatMap((each) => (each.why === why ? each.bidders : []));
      return warning && bidders.length > 0 ? { text: warning(listed(namesOf(bidders), 6)), cure } : [];
    }),
    ...(isUncontrolled ? [{ text: uncontrolled }] : []),
  ];
}

export function unresolvedOf(
  counts: Counts,
  { partition, held }: Named,
  names: readonly string[],
  auctions: number,
  surcharge: number,
): Pick<ProbeResult, "unresolved" | "moreAuctions" | "quiet" | "leads"> {
  const why = new Map(held.flatMap(({ why, bidders }) => bidders.map((bidder) => [bidder, HELD[why]])));
  const flawed = new Set(
    held.flatMap((each) => (each.why === "leans" || each.why === "no-outsider" ? each.bidders : [])),
  );
  const hints = hintsIn(counts, partition).filter(({ agent, partner }) => !flawed.has(agent) && !flawed.has(partner));
  const isOpen = (bidder: number): boolean => partition.coalitionIndex[bidder] < 0;
  for (const { agent, partner } of hints.toSorted((a, b) => b.strength - a.strength)) {
    const counted = `The link is from the ${grouped(counts.bidsOf(agent))} probed ${counts.probe.hasFloors ? "bids" : "rows"} of ${names[agent]} to the coin of ${names[partner]}.`;
    for (const bidder of [agent, partner])
      if (isOpen(bidder) && !why.has(bidder)) why.set(bidder, { cause: "lead", reason: `${OPEN.lead} ${counted}` });
  }
  // A lead that points to a coalition is shown with all of it.
  const joined = partition
    .rings()
    .filter((coalition) => hints.some(({ agent, partner }) => coalition.includes(agent) || coalition.includes(partner)))
    .flatMap(([agent, ...others]) => others.map((partner) => ({ agent, partner, strength: 0 })));

  const needed = bidsNeeded(counts);
  const few = `There is too little of it to judge: that takes about ${about(needed)} probed ${counts.probe.hasFloors ? "bids" : "rows"} or more.`;
  const bounds: QuietBound[] = [];
  const growths: { growth: number; spend: number }[] = [];
  for (const [bidder, name] of names.entries()) {
    if (!isOpen(bidder) || why.has(bidder)) continue;
    const own = boundsOf(counts, bidder, surcharge);
    const isFew = counts.bidsOf(bidder) < needed;
    if (!isFew && own.bounds) bounds.push(...own.bounds.map((bound) => ({ bidder: name, ...bound })));
    else {
      const cause = own.reacts ? "not-ruled-out" : "no-reaction";
      why.set(bidder, isFew ? { cause: "few-bids", reason: few } : { cause, reason: OPEN[cause] });
      if (Number.isFinite(own.growth))
        growths.push({ growth: Math.max(LEAST_GROWTH, own.growth - 1), spend: counts.spend[bidder] });
    }
  }

  // The rarest bidders would take without end, so those with the last tenth of the spend are not waited for.
  let spare = (1 - ENOUGH_JUDGED) * counts.probed.sum;
  const slowestFirst = growths.sort((a, b) => b.growth - a.growth);
  const waitedFor = slowestFirst.find(({ spend }) => {
    spare -= spend;
    return spare < 0;
  });
  const most = waitedFor && auctions * waitedFor.growth;
  return {
    leads: leadsFrom(names.length, [...hints, ...joined]).map((lead) =>
      lead.map((bidder) => names[bidder]).sort(byName),
    ),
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

/** The bets that stand far above chance, between bidders that are not named together. */
function hintsIn(counts: Counts, partition: Partition): Hint[] {
  const needed = Math.log(Math.max(LEAD, counts.bidders ** 2));
  const all = [...everyone(counts.bidders)];
  return all.flatMap((agent) =>
    suspectsOf(counts, agent, needed)
      .filter((partner) => partition.coalitionIndex[agent] < 0 || partition.coalitionIndex[partner] < 0)
      .map((partner) => ({ agent, partner, strength: logEvidence(counts, agent, [partner], needed) }))
      .filter(({ strength }) => strength >= needed),
  );
}

/** Twice the bids in which a bidder that always gives way to a partner would show it. The bets' weights cost about 3. */
function bidsNeeded(counts: Counts): number {
  let perBid = 0;
  for (let stratum = 0; stratum < counts.strata; stratum++)
    perBid -= Math.log(1 - counts.chance(stratum)) / counts.strata;
  return Math.ceil((2 * (logThreshold(counts, 1) + 3)) / perBid);
}
