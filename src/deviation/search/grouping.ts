/** Who is named with whom, by the wealth from their trials with each other. docs/proofs/learners.md has the three conditions. */

import { groupBy } from "../../core/collections.js";
import { required } from "../../core/errors.js";
import { logSum } from "../../statistics/martingale.js";
import type { Groups } from "./committee.js";
import type { State, Wager } from "./state.js";

type Wagers = State["wagers"];

/** Besides passing, an agent needs this wealth from its trials with those that it is named with. Two groups need it between them. */
const LOG_AMONG_NAMED = Math.log(100);
/** It also needs this wealth from their trials with it. Otherwise a loner could join a coalition by paying one member. */
export const LOG_FOLLOWED = Math.log(100);

/**
 * The logarithm of the wealth that counts for a group. A win with an agent outside it is left out, and a loss is not. So it is at
 * most the wealth from all trials with the agent's strangers, whichever those are, unless the group holds a true partner.
 */
export function wealthFor(wager: Wager | undefined, isInGroup: (mate: number) => boolean): number {
  const sums = [0, 0];
  for (const [mate, logs] of wager?.byMate ?? [])
    for (const rank of sums.keys()) sums[rank] += isInGroup(mate) ? logs[rank] : Math.min(0, logs[rank]);
  return Math.min(...sums);
}

/** The logarithm of the wealth that these agents have won in their trials with this one, by the smaller of two counts. */
export function followedBy(wagers: Wagers, agent: number, others: readonly number[]): number {
  let [whole, parts] = [0, 0];
  for (const other of others) {
    const [fair = 0, , part = 0] = wagers.get(other)?.byMate.get(agent) ?? [];
    [whole, parts] = [whole + fair, parts + part];
  }
  return Math.min(whole, parts);
}

/**
 * For each mate, the logarithm of what a group has won in its trials with it. Bets on coins of their own multiply. In an
 * auction they ride on the same coins, so only their average is fair.
 */
function wealthsOf(wagers: Wagers, group: readonly number[], sharesCoins: boolean): [mate: number, wealth: number][] {
  const trials = group.flatMap((agent) => [...(wagers.get(agent)?.byMate ?? [])]);
  return Array.from(
    groupBy(trials, ([mate]) => mate),
    ([mate, withMate]) => {
      const logs = withMate.map(([, [fair]]) => fair);
      return [mate, sharesCoins ? logSum(logs) - Math.log(logs.length) : logs.reduce((sum, log) => sum + log)];
    },
  );
}

/** Joins the two groups with the most wealth between them, for as long as that is enough. */
function clustered(wagers: Wagers, units: Groups, sharesCoins: boolean): Groups {
  for (let groups = units; ; ) {
    const rankOf = new Map(groups.flatMap((group, rank) => group.map((agent) => [agent, rank])));
    const between = new Map<number, number>();
    for (const [one, group] of groups.entries()) {
      for (const [mate, wealth] of wealthsOf(wagers, group, sharesCoins)) {
        const other = rankOf.get(mate) ?? one;
        const pair = Math.min(one, other) * groups.length + Math.max(one, other);
        if (one !== other) between.set(pair, (between.get(pair) ?? 0) + wealth);
      }
    }
    const [pair, most] = [...between].reduce((best, each) => (each[1] > best[1] ? each : best), [0, 0]);
    if (most < LOG_AMONG_NAMED) return groups;
    const [one, other] = [groups[Math.floor(pair / groups.length)], groups[pair % groups.length]];
    groups = [...groups.filter((group) => group !== one && group !== other), [...one, ...other]];
  }
}

/**
 * The groups that coalitions and single agents form. An agent is left out if its trials with the rest, or the rest's with it, show
 * too little. The others are then grouped anew, so that it cannot be the bridge between two coalitions.
 */
export function coalitionsFrom(wagers: Wagers, units: Groups, sharesCoins: boolean): Groups {
  const groups = clustered(wagers, units, sharesCoins);
  const isSupported = (agent: number): boolean => {
    const group = required(groups.find((each) => each.includes(agent)));
    return (
      wealthFor(wagers.get(agent), (mate) => group.includes(mate)) >= LOG_AMONG_NAMED &&
      followedBy(wagers, agent, group) >= LOG_FOLLOWED
    );
  };
  const kept = units.filter((unit) => unit.length > 1 || isSupported(unit[0]));
  return kept.length === units.length ? groups : coalitionsFrom(wagers, kept, sharesCoins);
}
