/**
 * Settles an auction in which a coalition may send in any of several members, who all have reserve 0.
 *
 * Repeats of it cannot be counted together, as each may have another bidder. Distinct reserves would fix the bidder, but
 * above a price of 0 its partners may move their bids for nothing. So two questions take turns, of which neither lets
 * such a move mislead:
 *
 * 1. All candidates have reserve 0, so one of each coalition bids. Those who nearly always bid are chosen. Of two
 *    partners, one stays in every round, so they are not both chosen.
 * 2. The chosen have 0, and the other candidates distinct reserves above it. A coalition with a chosen member sends no
 *    other, and any other sends its lowest. So whoever stays can be dropped, and the rest go back to 1.
 */

import { type Agents, joined, select, without } from "../../../core/agent-lists.js";
import { ABSENT, DEVIATED, STAYED, whoDeviated } from "../../../core/observation.js";
import { expectedOf } from "../../../core/rounds.js";
import { nthShare } from "../../../statistics/risk.js";
import type { Wavering } from "../../../statistics/sprt.js";
import type { DeviationCause } from "../../causes.js";
import { invitedTo } from "../../games/auction.js";
import type { Auction } from "../../games/bidding.js";
import type { Setting } from "../../games/setting.js";
import { highestReserve, nextLevel, rankReserves } from "../auction-gadgets.js";
import { type Question, type Rounds, relayed } from "../learner.js";
import { type Settled, settled, waveringDeviates } from "./settle.js";

/** Idle bids slow the dropping of a large coalition, so it gets more turns for as long as they still drop somebody. */
const TURNS = { usual: 8, most: 32, fruitless: 4 };
const MOST_MISSES_ALLOWED = 2000;
/** The share of absences that the length of a test allows for. */
const MOST_ABSENT = 0.25;

/**
 * `settled`, for a question of any learner. Where bids may move for nothing, `inOrder` is given: the agents whose
 * reserves are to follow the candidates', each a little higher than the last.
 */
export function* settledAsOne(
  setting: Setting,
  question: Question,
  risk: number,
  wavering?: Wavering,
  inOrder?: Agents,
): Rounds<Settled> {
  const { agents } = setting;
  const invited = invitedTo(question.game, nextLevel(setting));
  let others = without(question.reads, invited, agents);
  const isSingle = invited.length < 2 || others.length === question.reads.length;
  if (isSingle && !inOrder) return yield* settled(setting, question, risk, wavering);

  const game = question.game as Auction;
  const asking = (atZero: Agents, reads: Agents, open: Agents = new Int32Array()): Question => {
    const reserves = game.reserves.map((reserve) => reserve || highestReserve(setting));
    for (const agent of atZero) reserves[agent] = 0;
    rankReserves(setting, reserves, inOrder ? joined(open, inOrder) : open);
    return { ...question, game: { ...game, reserves }, reads, wavering };
  };
  if (isSingle) return waveringDeviates(yield* settled(setting, asking(invited, question.reads), risk));

  const verdicts = new Uint8Array(agents).fill(ABSENT);
  for (const agent of question.reads) verdicts[agent] = STAYED;
  let [chosen, open, candidates]: Agents[] = [new Int32Array(), invited, invited];
  const sizes: number[] = [];
  for (let turn = 1; open.length > 0 && turn <= TURNS.most; turn++) {
    if (turn > TURNS.usual && open.length === sizes.at(-TURNS.fruitless)) break;
    sizes.push(open.length);
    const share = nthShare(risk, turn) / 2;
    chosen = joined(chosen, yield* steadyBidders(setting, candidates, share, (some) => asking(some, some)));
    open = without(open, chosen, agents);
    const rest = settled(
      setting,
      { ...asking(chosen, joined(open, others), open), gadget: "any-auction", expected: 2 },
      share,
    );
    // A bid that moves for nothing may waver, and is no error.
    const found = yield* relayed(rest, (each) => ({ ...each, wavering }));
    const givenUp = [...found.givenUp].filter(([, cause]) => cause === "absent");
    if (givenUp.length > 0) return { verdicts, givenUp: new Map(givenUp), wavering };
    [open, others] = [open, others].map((some) => select(some, (agent) => found.verdicts[agent] !== STAYED));
    candidates = whoDeviated(open, found.verdicts);
    if (open.length === 0 && !inOrder) open = select(others, (agent) => found.givenUp.has(agent));
    if (others.includes(open[0])) break;
  }
  for (const agent of joined(chosen, others)) verdicts[agent] = DEVIATED;
  return {
    verdicts,
    givenUp: new Map(Array.from(open, (agent): [number, DeviationCause] => [agent, "undecided"])),
    wavering,
  };
}

/** The candidates that miss few of a set number of rounds. One that misses more is left out from then on. */
function* steadyBidders(
  setting: Setting,
  candidates: Agents,
  risk: number,
  ask: (some: Agents) => Question,
): Rounds<Agents> {
  const misses = new Int32Array(setting.agents);
  const plan = (absent: number): [number, number] =>
    lengthOfTest(setting.errorRate ?? 0, Math.min(absent, MOST_ABSENT), (2 * risk) / candidates.length ** 2);
  let left = candidates;
  let [rounds, allowed] = plan(0);
  for (let round = 1; round <= rounds && left.length > 0; round++) {
    const question = ask(left);
    const observation = yield {
      ...question,
      remaining: null,
      expected: rounds - round + rounds * expectedOf(question),
    };
    if (round === 1)
      [rounds, allowed] = plan(select(left, (agent) => observation[agent] === ABSENT).length / left.length);
    left = select(left, (agent) => observation[agent] === DEVIATED || ++misses[agent] <= allowed);
  }
  return left;
}

/**
 * The rounds, and the misses to allow in them. One of two partners should miss each round, so Chernoff's bound gives the
 * chance that both miss so few. Misses are allowed up to two deviations above those of a lone bidder.
 */
function lengthOfTest(errorRate: number, absent: number, risk: number): [rounds: number, allowed: number] {
  const missing = errorRate + absent * (1 - errorRate);
  const odds = Array.from({ length: 40 }, (_, step) => 0.8 ** (step + 1));
  for (let allowed = 0; ; allowed++) {
    const needed = (t: number): number =>
      (Math.log(risk) + 2 * allowed * Math.log(t)) / Math.log(t + errorRate * (1 - errorRate) * (1 - t) ** 2);
    const rounds = Math.ceil(Math.min(...odds.map(needed)));
    const isEnough = allowed >= rounds * missing + 2 * Math.sqrt(rounds * missing * (1 - missing));
    if (isEnough || allowed === MOST_MISSES_ALLOWED) return [rounds, allowed];
  }
}
