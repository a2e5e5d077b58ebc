import type { Partition } from "../model/partition.js";
import { Roster } from "../model/roster.js";
import { about, counted, percent } from "../model/text.js";
import { muchUnresolved, type Verdict } from "../model/verdict.js";
import type { Counts } from "./counts.js";
import { reactsToOwnFloor } from "./guards.js";
import { describeLink, type Link } from "./link.js";
import { findLinks, logThreshold } from "./linking.js";

export interface ProbeCost {
  /** The change in top bids that the probe made to a probed auction, as a share: -0.1 is 10% less. */
  readonly topBidChange: number;
  /** Two standard errors. */
  readonly margin: number;
  readonly statement: string;
}

export interface ProbeResult extends Verdict<"few-bids"> {
  /** All that the log has, with one bid at most for each auction and bidder. */
  readonly auctions: number;
  readonly probedAuctions: number;
  readonly bids: number;
  /** Strongest first. */
  readonly links: readonly Link[];
  /** About how many more auctions would let most unresolved bidders be judged; null if none has a bid to go by. */
  readonly moreAuctions: number | null;
  /** Null unless the log has both probed and unprobed auctions. */
  readonly cost: ProbeCost | null;
  readonly assumptions: { readonly confidence: number; readonly statement: string };
}

/** A result, with what the report and the exports need beside it. Agents are in the order that the log named them. */
export interface Analysis {
  readonly result: ProbeResult;
  readonly roster: Roster;
  readonly partition: Partition;
  readonly counts: Counts;
}

export const PROBE_MEANING =
  "A link shows that one bidder knew another's private floor. It is not proof of wrongdoing, and no link is not proof of innocence.";

export function analyse(counts: Counts, names: readonly string[], bids: number): Analysis {
  const { found, partition } = findLinks(counts);
  const { confidence } = counts.probe;
  const auctions = counts.probed.auctions + counts.unprobed.auctions;
  const needed = bidsNeeded(counts);
  const quiet = [...names.keys()].filter((bidder) => partition.ringOf[bidder] < 0 && counts.bidsOf(bidder) < needed);
  const shortfalls = quiet
    .map((bidder) => auctions * (needed / counts.bidsOf(bidder) - 1))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const reason = `It has too few probed bids to judge: that takes about ${about(needed)}.`;

  const result: ProbeResult = {
    agents: names.length,
    coalitions: partition
      .rings()
      .map((ring) => ring.map((bidder) => names[bidder]).sort(byName))
      .sort(([a], [b]) => byName(a, b)),
    unresolved: quiet
      .map((bidder) => names[bidder])
      .sort(byName)
      .map((agent) => ({ agent, cause: "few-bids", reason })),
    warnings: [...floorWarnings(counts), ...muchUnresolved(quiet.length, names.length)],
    auctions,
    probedAuctions: counts.probed.auctions,
    bids,
    links: found
      .map((link) => describeLink(counts, names, link))
      .sort((a, b) => b.strength - a.strength || byText(a.sentence, b.sentence)),
    moreAuctions:
      shortfalls.length === 0
        ? null
        : Math.ceil(Number(shortfalls[Math.floor(0.75 * shortfalls.length)].toPrecision(2))),
    cost: costOf(counts),
    assumptions: {
      confidence,
      statement:
        `With ${percent(confidence)} confidence no strangers are linked, however they bid, ` +
        "if every bid is logged and no bidder is shown another's floor.",
    },
  };
  return { result: Object.freeze(result), roster: new Roster(names), partition, counts };
}

/** An order that does not depend on the log's or on the locale. Numbers go by size. */
export function byName(a: string, b: string): number {
  const size = (name: string): number => (/^\d+$/.test(name) ? name.length : 1e6);
  return size(a) - size(b) || byText(a, b);
}

function byText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function trafficAdvice({ moreAuctions }: ProbeResult): string | undefined {
  return moreAuctions === null
    ? undefined
    : `About ${counted(moreAuctions, "more auction")} would let most of them be judged.`;
}

/** Twice the bids in which a bidder that always gives way to a partner would show it. The bets' weights cost about 3. */
function bidsNeeded(counts: Counts): number {
  let perBid = 0;
  for (let stratum = 0; stratum < counts.strata; stratum++)
    perBid -= Math.log(1 - counts.chance(stratum)) / counts.strata;
  return Math.ceil((2 * (logThreshold(counts, 1) + 3)) / perBid);
}

function floorWarnings(counts: Counts): string[] {
  if (counts.probed.auctions === 0)
    return ["None of these auctions is probed under this key, so the log shows nothing."];
  if (reactsToOwnFloor(counts)) return [];
  return [
    "The bids do not react to the bidders' own floors. Either the floors were not applied, or the log's auction ids and " +
      "bidder names do not match those that the coins got, or the log is too short. Until that is mended, finding no link shows nothing.",
  ];
}

/** An auction that lost all its bids may be missing from the log, so totals are compared, each scaled by its share. */
function costOf({ probed, unprobed, probe: { share } }: Counts): ProbeCost | null {
  if (Math.min(probed.auctions, unprobed.auctions) < 30 || unprobed.sum === 0) return null;
  const ratio = probed.sum / share / (unprobed.sum / (1 - share));
  const margin =
    (2 * Math.hypot(Math.sqrt(probed.squares) / share, (ratio * Math.sqrt(unprobed.squares)) / (1 - share))) /
    (unprobed.sum / (1 - share));
  const points = (value: number): string => (100 * Math.abs(value)).toFixed(1);
  const statement =
    `Top bids in probed auctions were ${points(ratio - 1)}% ${ratio < 1 ? "lower" : "higher"} than in the others, ` +
    `give or take ${points(margin)} points.`;
  return { topBidChange: ratio - 1, margin, statement };
}
