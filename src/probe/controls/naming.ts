/**
 * From links to names. A link must stand its control, and "j follows i's coin" is evidence about j alone. Each rule
 * here only takes names away, so the stated confidence holds as it does for the links.
 */

import { Links, type Partition } from "../../core/partition.js";
import type { Counts } from "../test/counts.js";
import { logEvidence } from "../test/evidence.js";
import type { Found } from "../test/linking.js";
import type { Control, Outcome } from "./control.js";

/** Why a linked bidder is not named. */
export type Held = Exclude<Outcome, "stands"> | "one-way" | "next-look";

export interface Named {
  readonly partition: Partition;
  /** The links that stand, also those of bidders that are not named. */
  readonly links: readonly Found[];
  /** The members whose own bids follow no other member. A coalition has at most one. */
  readonly passive: readonly number[];
  /** Linked groups, or the parts of them that are not named. */
  readonly held: readonly { readonly why: Held; readonly bidders: readonly number[] }[];
  /** Whether a coalition is named with no outsider, on the user's word that the log is whole. */
  readonly isUncontrolled: boolean;
}

export function nameCoalitions(control: Control, found: readonly Found[], isWhole: boolean): Named {
  const { counts, groups } = control;
  const outcomes = new Map(found.map((link) => [link, control.judge(link)]));
  const links: Found[] = [];
  const verdicts = groups.rings().map((group, rank) => {
    const own = found.filter(({ bidder }) => groups.coalitionIndex[bidder] === rank);
    const has = (outcome: Outcome): boolean => own.some((link) => outcomes.get(link) === outcome);
    const why: Held = has("leans")
      ? "leans"
      : has("no-outsider")
        ? "no-outsider"
        : has("crowded")
          ? "crowded"
          : "too-few";
    if (why === "no-outsider" && isWhole) links.push(...own);
    if (why === "too-few" || why === "crowded") links.push(...own.filter((link) => outcomes.get(link) === "stands"));
    return { group, why };
  });

  const standing = joined(counts.bidders, links);
  let partition = standing;
  let kept = links;
  let passive: number[][];
  for (;;) {
    const followers = new Set(kept.map(({ bidder }) => bidder));
    passive = partition
      .rings()
      .map((group) => group.filter((one) => !followers.has(one) && !follows(counts, one, group)));
    const leftOut = new Set(passive.filter((members) => members.length > 1).flat());
    if (leftOut.size === 0) break;
    kept = kept.filter(({ others }) => !others.some((other) => leftOut.has(other)));
    partition = joined(counts.bidders, kept);
  }

  const held = verdicts.flatMap(({ group, why }) => {
    const unnamed = group.filter((bidder) => partition.coalitionIndex[bidder] < 0);
    return [
      { why, bidders: unnamed.filter((bidder) => standing.coalitionIndex[bidder] < 0) },
      { why: "one-way" as const, bidders: unnamed.filter((bidder) => standing.coalitionIndex[bidder] >= 0) },
    ];
  });
  return {
    partition,
    links,
    passive: passive.flat(),
    held: held.filter(({ bidders }) => bidders.length > 0),
    isUncontrolled: partition.coalitionCount > 0 && verdicts.some(({ why }) => why === "no-outsider"),
  };
}

/** A link to several bidders says that one of them is a partner, so it counts only once they are all in one group. */
export function joined(bidders: number, links: readonly Found[]): Partition {
  const groups = new Links(bidders);
  for (let isGrowing = true; isGrowing; ) {
    isGrowing = false;
    for (const { bidder, others } of links) {
      const root = groups.root(others[0]);
      if (root === groups.root(bidder) || others.some((other) => groups.root(other) !== root)) continue;
      groups.join(bidder, root);
      isGrowing = true;
    }
  }
  return groups.partition();
}

/** The test is against the group's members alone, so it pays for those few, and not for every pair of the market. */
export function follows(counts: Counts, bidder: number, coalition: readonly number[]): boolean {
  const others = coalition.filter((member) => member !== bidder);
  const needed = Math.log(coalition.length / (1 - counts.probe.confidence));
  return [others, ...others.map((other) => [other])].some(
    (some) => logEvidence(counts, bidder, some, needed) >= needed,
  );
}
