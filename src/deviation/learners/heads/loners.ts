/** Which heads have followers. With the followers at reserve 0, just those heads stay out. */

import { type Agents, joined, select, without } from "../../../core/agent-lists.js";
import { ABSENT, DEVIATED } from "../../../core/observation.js";
import type { Heard } from "../../confirm/heard.js";
import type { Setting } from "../../games/setting.js";
import { rankedReserves } from "../auction-gadgets.js";
import { bidding, type Question, type Rounds, relayed } from "../learner.js";
import { settled } from "../noisy/settle.js";
import { plain } from "../notes.js";
import type { Elected } from "./election.js";

/** So many stakes cost little time, so they may go to heads that seem to be alone. */
const SPARE_STAKES = 2_000_000;
/** The rounds give this many bits beyond what it takes to pick the heads with followers. */
const MARGIN = 5;
/** The part of the stakes that all heads share alike, since one that always bids looks alone. */
const FOR_ANYBODY = 0.1;
/** Among so few heads, sorting would save fewer rounds than it takes. */
const FEW_HEADS = 4;

/** The heads whose coins are tossed. */
export interface Candidates {
  readonly heads: Agents;
  /** Each one's part of a follower's stakes. They add up to 1. */
  readonly weights: Float64Array;
  /** The heads that never bid beside the followers, and those that may have one at all. */
  readonly surelyLed: Agents;
  readonly perhapsLed: Agents;
}

function besideFollowers(
  setting: Setting,
  { followers, wavering }: Elected,
  heads: Agents,
  expected: number,
): Question {
  const notes = plain(setting, "Find the heads that have followers.");
  return bidding("ranked", rankedReserves(setting, followers, heads), heads, { ...notes, expected, wavering });
}

/** Those of the heads that are not shown to be alone, at this risk. */
export function* notAlone(setting: Setting, elected: Elected, heads: Agents, risk: number): Rounds<Agents> {
  const { verdicts } = yield* settled(setting, besideFollowers(setting, elected, heads, 1), risk, elected.wavering);
  return select(heads, (head) => verdicts[head] !== DEVIATED);
}

/** `notAlone`, counting only the rounds in which these followers are all there. A head bids while its follower is off. */
export function notAloneBeside(
  setting: Setting,
  elected: Elected,
  lost: Agents,
  heads: Agents,
  risk: number,
): Rounds<Agents> {
  const counts = (heard: Heard): boolean => lost.every((agent) => heard[agent] !== ABSENT);
  return relayed(
    notAlone(setting, { ...elected, followers: lost }, heads, risk),
    (question) => ({
      ...question,
      reads: joined(question.reads, lost).sort(),
      isStalled: (heard) => !counts(heard) || question.reads.every((agent) => heard[agent] === ABSENT),
    }),
    (heard) =>
      counts(heard) ? heard : Object.assign(new Uint8Array(setting.agents).fill(ABSENT), { endsWait: heard.endsWait }),
  );
}

/** A mistake here costs rounds, or leaves followers unresolved. It links nobody. */
export function* sortOutLoners(setting: Setting, elected: Elected, risk: number, later: number): Rounds<Candidates> {
  const { heads, followers, presence } = elected;
  const { errorRate = 0 } = setting;
  const room = Math.max(2, Math.floor(SPARE_STAKES / followers.length));
  if (heads.length > room) {
    const led = yield* notAlone(setting, elected, heads, risk);
    const tossed = joined(led, without(heads, led, setting.agents).subarray(0, Math.max(0, room - led.length)));
    return {
      heads: tossed,
      weights: weighed(tossed, (_, rank) => Number(rank < led.length)),
      surelyLed: led,
      perhapsLed: led,
    };
  }

  const odds = (1 - errorRate) / errorRate;
  const bits = Math.log2(Math.max(1, heads.length / followers.length)) + MARGIN;
  const rounds = heads.length <= FEW_HEADS ? 0 : Math.ceil(bits / Math.log2(odds) / presence);
  const [stays, bids] = [0, 1].map(() => new Int32Array(setting.agents));
  for (let round = 0; round < rounds; round++) {
    const observation = yield besideFollowers(setting, elected, heads, rounds - round + later);
    for (const head of heads) if (observation[head] !== ABSENT) (observation[head] === DEVIATED ? bids : stays)[head]++;
  }
  const ledShare = (select(heads, (head) => stays[head] > bids[head]).length + 1) / (heads.length + 2);
  const chance = (head: number): number => ledShare / (ledShare + (1 - ledShare) * odds ** (bids[head] - stays[head]));
  return {
    heads,
    weights: weighed(heads, chance),
    surelyLed: select(heads, (head) => bids[head] === 0 && chance(head) > 0.9),
    perhapsLed: select(heads, (head) => chance(head) > 0.1),
  };
}

function weighed(heads: Agents, chance: (head: number, rank: number) => number): Float64Array {
  const chances = Float64Array.from(heads, chance);
  const sum = chances.reduce((total, each) => total + each, 0);
  return chances.map(
    (each) => FOR_ANYBODY / heads.length + (1 - FOR_ANYBODY) * (sum > 0 ? each / sum : 1 / heads.length),
  );
}
