/** Errors that asking again does not outweigh, as real people, models and feeds make them. */

import { type Agents, everyone, select } from "../agent-lists.js";
import { ABSENT, type AnswerCodes, DEVIATED, STAYED } from "../observation.js";
import { Partition } from "../partition.js";
import { fingerprint, Random } from "../random.js";
import type { AgentOptions } from "./agents.js";

type Habits = AgentOptions;

/** What a kind of game tells the habits about a round. */
export interface Situation {
  /** The most that a coalition gains, or is spared, by one deviation. */
  readonly stakes: number;
  /** A mark that is the same whenever this agent is asked the same thing. */
  question(agent: number): number;
  /** The chance that it deviates at this temperature, given whether it would with a best response. */
  softChance(agent: number, temperature: number, wouldDeviate: boolean): number;
}

export function logistic(x: number): number {
  return 1 / (1 + Math.exp(-x));
}

export function hasErrors({ repeatRate, alwaysRate, lapseRate, outageRate, stuck, softmax }: Habits): boolean {
  return Boolean(repeatRate || alwaysRate || lapseRate || outageRate || stuck || softmax);
}

/** The partition whose payoffs the agents follow in this round. */
export function actingPartition(
  truth: Partition,
  { lapseRate = 0, hideBelow }: Habits,
  stakes: () => number,
  random: Random,
): Partition {
  if (hideBelow && stakes() < hideBelow) return Partition.of(truth.agents);
  return lapseRate === 0
    ? truth
    : Partition.of(
        truth.agents,
        truth.rings().filter(() => !random.chance(lapseRate)),
      );
}

export function addHabits(
  observation: AnswerCodes,
  choosers: Iterable<number>,
  situation: Situation,
  habits: Habits & { seed: number },
  random: Random,
): void {
  const { repeatRate = 0, alwaysRate = 0, outageRate = 0, softmax, seed } = habits;
  const isAmong = (share: number, ...key: number[]): boolean => fingerprint([seed, ...key, 0]) < share * 2 ** 32;
  const isOut = random.chance(outageRate);
  for (const agent of choosers) {
    if (observation[agent] === ABSENT) continue;
    let deviates = observation[agent] === DEVIATED;
    if (softmax) deviates = random.chance(situation.softChance(agent, softmax, deviates));
    if (repeatRate > 0 && isAmong(repeatRate, agent, situation.question(agent))) deviates = !deviates;
    if (alwaysRate > 0 && isAmong(alwaysRate, agent)) deviates = true;
    observation[agent] = (isOut ? random.chance(0.5) : deviates) ? DEVIATED : STAYED;
  }
}

const WEEK = 7;

const DEFAULT_DAY_ROUNDS = 12;

/** The agents that are off in a round. Each begins its days off on a day of the week that is drawn from the seed. */
export function offShift(
  agents: number,
  round: number,
  { daysOff = 0, dayRounds = DEFAULT_DAY_ROUNDS }: { daysOff?: number; dayRounds?: number },
  seed: number,
): Agents {
  if (daysOff === 0) return new Int32Array();
  const random = new Random(seed, "shifts");
  const day = Math.floor((round - 1) / dayRounds);
  return select(everyone(agents), () => (day + random.below(WEEK)) % WEEK < daysOff);
}
