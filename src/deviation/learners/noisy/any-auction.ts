/**
 * Settles an auction of a user's own learner, which may have many right answers. The verdicts are one of them. Where a
 * coalition pays more than 0, any member may move its bid, so one whose answers waver counts as deviating.
 */

import { everyone, select } from "../../../core/agent-lists.js";
import { whoStayed } from "../../../core/observation.js";
import { cleanNumber } from "../../../core/text.js";
import type { Wavering } from "../../../statistics/sprt.js";
import type { Auction } from "../../games/bidding.js";
import type { Setting } from "../../games/setting.js";
import { reservesPerUnit } from "../auction-gadgets.js";
import { type Question, type Rounds, relayed } from "../learner.js";
import { settledAsOne } from "./one-bidder.js";
import { type Settled, settled, waveringDeviates } from "./settle.js";

/** Against an outside bid, a coalition that shares its bidding among up to so many members is heard. */
const MOST_SENDERS = 5;

export function* settledAnyAuction(
  setting: Setting,
  question: Question,
  risk: number,
  wavering?: Wavering,
): Rounds<Settled> {
  const game = question.game as Auction;
  // A bid that moves for nothing is no error, so these rounds say nothing of the error rate.
  const rounds = game.bids.every((bid) => bid === 0)
    ? raising(setting, question, risk / 2)
    : outbidding(setting, question, risk / 4);
  const { verdicts, givenUp } = yield* relayed(rounds, (each) => ({ ...each, wavering }));
  return { verdicts, givenUp, wavering };
}

/** With no proposed bid, only the order of the prices matters. So ties between reserves above 0 are broken. */
function raising(setting: Setting, question: Question, risk: number): Rounds<Settled> {
  const game = question.game as Auction;
  const { values, reserves } = game;
  const all = everyone(game.agents);
  if (!values) {
    // Private values are only known to be above the step, so these reserves get their places below it.
    const isLow = (agent: number): boolean => reserves[agent] > 0 && reserves[agent] <= setting.reserveStep;
    const inOrder = select(all, isLow).sort((a, b) => reserves[a] - reserves[b]);
    const coarse = reserves.map((reserve, agent) => (isLow(agent) ? setting.reserveStep : reserve));
    return settledAsOne(setting, { ...question, game: { ...game, reserves: coarse } }, risk, undefined, inOrder);
  }
  const levels = new Map([[0, 0]]);
  let last = 0;
  for (const price of Float64Array.from(new Set([...values, ...reserves])).sort()) {
    if (price > 0) last = Math.max(price, cleanNumber(last + 1));
    levels.set(price, last);
  }
  const levelOf = (price: number): number => levels.get(price) ?? price;
  const perUnit = reservesPerUnit(setting);
  const distinct = reserves.map((reserve, agent) => reserve && cleanNumber(levelOf(reserve) + agent / perUnit));
  const spread = { ...game, values: values.map(levelOf), reserves: distinct };
  return settledAsOne(setting, { ...question, game: spread }, risk, undefined, new Int32Array());
}

/** Against a bid, no reserve fixes who is sent in. So those who could be are asked until even a rare bid would show. */
function* outbidding(setting: Setting, question: Question, risk: number): Rounds<Settled> {
  const { values, reserves, bids } = question.game as Auction;
  const found = waveringDeviates(yield* settled(setting, question, risk));
  const top = bids.reduce((most, bid) => Math.max(most, bid));
  const able = select(question.reads, (agent) => reserves[agent] <= top);
  if (found.givenUp.size > 0 || able.length < 2 || !values?.some((value) => value > top)) return found;
  const quiet = whoStayed(able, found.verdicts);
  const again = waveringDeviates(
    yield* settled(setting, { ...question, reads: quiet }, risk, undefined, 1 / MOST_SENDERS),
  );
  for (const agent of quiet) found.verdicts[agent] = again.verdicts[agent];
  return { ...found, givenUp: again.givenUp };
}
