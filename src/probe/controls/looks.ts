/**
 * A name stays as a log grows. Names are given only at fixed looks along the log, so a longer log has every look of a
 * shorter one. The whole log takes a name away only if it shows a flaw, or has next to no evidence for the link.
 */

import type { Partition } from "../../core/partition.js";
import { Links } from "../../core/partition.js";
import type { Bids } from "../intake/bids.js";
import { Counts } from "../test/counts.js";
import { logEvidence } from "../test/evidence.js";
import { plainest } from "../test/link.js";
import type { Found } from "../test/linking.js";
import { findLinks, logThreshold } from "../test/linking.js";
import type { Outcome } from "./control.js";
import { Control } from "./control.js";
import type { Named } from "./naming.js";
import { follows, joined, nameCoalitions } from "./naming.js";

/** The looks are after this many probed auctions, and then each time that the log has grown by this factor. */
const FIRST_LOOK = 16;
const GROWTH = 2 ** (1 / 8);
/** A file may be sorted by something that follows the coins. So the whole log must keep this share of the wealth that a link needs. */
const LOG_KEPT = Math.log(1 / 1000);

export interface Linking {
  /** All the bids, and those that the log's marks leave to test. */
  readonly whole: Counts;
  readonly sound: Counts;
  readonly surcharge: number;
  readonly mustGiveWay: boolean;
  readonly isWhole: boolean;
}

function linksIn(
  { whole, sound, surcharge, mustGiveWay }: Linking,
  change: (size: number) => number,
  among?: readonly number[],
): ReturnType<typeof findLinks> {
  // A link must pass in all the bids too, so a mark that appears by chance is no second try.
  const isAllowed = (bidder: number, others: readonly number[], needed: number): boolean =>
    (sound === whole || logEvidence(whole, bidder, others, needed) >= needed) &&
    (!mustGiveWay || plainest(sound, bidder, others).surprise < 0);
  return findLinks(sound, isAllowed, (size) => surcharge + change(size), among);
}

export function nameAtLooks(log: Bids, linking: Linking): Named {
  const { sound, isWhole } = linking;
  const kept = linksIn(linking, () => LOG_KEPT);
  const watched = kept.partition
    .rings()
    .flat()
    .sort((a, b) => a - b);
  const { found, partition } = linksIn(linking, () => 0, watched);
  const control = new Control(sound, log, partition);
  const now = nameCoalitions(control, found, isWhole);
  const unflawed = withoutFlaws(
    kept.partition.equals(partition) ? control : new Control(sound, log, kept.partition),
    kept.found,
    now,
    isWhole,
  );

  const named = new Links(sound.bidders);
  const links: Found[] = [];
  for (const then of unflawed.coalitionCount > 0 ? looksAt(log, linking, watched) : []) {
    for (const link of then.links) {
      const [other] = link.others;
      if (!then.partition.together(link.bidder, other) || !unflawed.together(link.bidder, other)) continue;
      if (named.root(link.bidder) !== named.root(other)) links.push(link);
      named.join(link.bidder, other);
    }
    if (named.partition().equals(unflawed)) break;
  }
  return named.partition().equals(now.partition) ? now : asOfLooks(sound, now, named.partition(), links);
}

/** The groups that earlier looks may name: those that the whole log names, and those in which it finds no flaw. */
function withoutFlaws(control: Control, found: readonly Found[], now: Named, isWhole: boolean): Partition {
  const { groups } = control;
  const outcomes = found.map((link) => control.judge(link, true));
  const isFlaw = (outcome: Outcome): boolean => outcome === "leans" || (outcome === "no-outsider" && !isWhole);
  const flawed = new Set(
    found.filter((_, rank) => isFlaw(outcomes[rank])).map(({ bidder }) => groups.coalitionIndex[bidder]),
  );
  // A bidder that seemed to have a partner may turn out to read the floors of many who take no part.
  const oneWay = new Set(now.held.flatMap(({ why, bidders }) => (why === "one-way" ? bidders : [])));
  const standing = found.filter(
    ({ bidder, others }, rank) =>
      outcomes[rank] !== "crowded" &&
      !flawed.has(groups.coalitionIndex[bidder]) &&
      ![bidder, ...others].some((each) => oneWay.has(each)),
  );
  return joined(groups.agents, [
    ...now.links.filter(({ bidder, others }) => now.partition.together(bidder, others[0])),
    ...standing,
  ]);
}

/** What each look names, from the first. A look at which no link has passed is left out. */
function* looksAt(log: Bids, linking: Linking, watched: readonly number[]): Generator<Named> {
  const { probe, sorted } = linking.whole;
  let bidders = Math.max(...watched) + 1;
  let row = 0;
  for (let size = FIRST_LOOK; Math.round(size) <= log.auctions; size *= GROWTH) {
    const auctions = Math.round(size);
    const start = (whole: Counts): Counts =>
      new Counts(
        probe,
        log,
        { ...whole.sorted, starts: whole.sorted.starts.subarray(0, auctions + 1) },
        { whole, watched },
      );
    const whole = start(linking.whole);
    const sound = linking.sound === linking.whole ? whole : start(linking.sound);
    // Bidders that join later do not raise the thresholds of this look.
    for (; row < sorted.starts[auctions]; row++) bidders = Math.max(bidders, sorted.bidder[row] + 1);
    const change = (tested: number): number => logThreshold({ probe, bidders }, tested) - logThreshold(whole, tested);
    const { found, partition } = linksIn({ ...linking, whole, sound }, change, watched);
    if (found.length > 0) yield nameCoalitions(new Control(sound, log, partition), found, linking.isWhole);
  }
}

/** The whole log's account, where the looks name more or fewer than it does. */
function asOfLooks(counts: Counts, now: Named, partition: Partition, earlier: readonly Found[]): Named {
  const isOpen = (bidder: number): boolean => partition.coalitionIndex[bidder] < 0;
  const current = now.links.filter(({ bidder, others }) => partition.together(bidder, others[0]));
  const shown = joined(counts.bidders, current);
  const links = [...current, ...earlier.filter(({ bidder, others }) => !shown.together(bidder, others[0]))];
  const held = [...now.held, { why: "next-look" as const, bidders: now.partition.rings().flat() }];
  return {
    partition,
    links,
    passive: partition
      .rings()
      .flatMap((coalition) =>
        coalition.filter((one) => !links.some(({ bidder }) => bidder === one) && !follows(counts, one, coalition)),
      ),
    held: held
      .map(({ why, bidders }) => ({ why, bidders: bidders.filter(isOpen) }))
      .filter(({ bidders }) => bidders.length > 0),
    isUncontrolled: now.isUncontrolled && partition.coalitionCount > 0,
  };
}
