/** Takes a round's answers into a search's state. */

import { type Agents, membership, placeIn, placesIn, select } from "../../core/agent-lists.js";
import { required } from "../../core/errors.js";
import { ABSENT, DEVIATED, STAYED, whoDeviated } from "../../core/observation.js";
import type { Heard } from "../learners/learner.js";
import { isAuction } from "../options.js";
import type { Field } from "./field.js";
import type { Planning, SearchRound } from "./round.js";
import { type Row, remember, yesesOf } from "./row.js";

/** A round with a smaller share of yeses is silent. One with none, where so many were expected, is a fault of the feed. */
const SILENT_SHARE = 0.005;
const SURELY_SOME = 8;
/** Of an answer with several names, each of so many is remembered by itself. */
const MOST_PICKS = 3;
/** An agent's density falls after a yes and rises after a no, until it says yes a third of the time, as even one that lapses can. */
const DENSITY = { afterYes: 0.64, afterNo: 1.25, least: 0.002, most: 0.5 };

export function isYesIn({ setting }: Field, heard: Heard, agent: number): boolean {
  return heard[agent] === (isAuction(setting.game) ? STAYED : DEVIATED);
}

/** Notes who came to the round. It gives the share that did, of those who had come to their last. */
export function noteAttendance({ field, state, isHere }: Planning, reads: Agents, heard: Heard): number {
  const isRead = membership(reads, heard.length);
  let [expected, came] = [0, 0];
  for (const agent of field.askable) {
    const isAway = !isHere[agent] || heard.away?.[agent] === 1;
    const isMissing = isAway || heard[agent] === ABSENT;
    if (isAway && field.needsBoth) state.away[agent]++;
    // Nothing is known of one that was not asked, unless the platform says that it was away.
    if (!isAway && !isRead[agent] && (isMissing || !heard.away)) continue;
    if (state.missed[agent] === 0) [expected, came] = [expected + 1, came + Number(!isMissing)];
    if (!isMissing) state.longestAbsence = Math.max(state.longestAbsence, state.missed[agent]);
    state.missed[agent] = isMissing ? state.missed[agent] + 1 : 0;
  }
  return expected > 0 ? came / expected : state.attendance;
}

export function hear(planning: Planning, { puts, crowd }: SearchRound, heard: Heard): void {
  const { field, state, beliefs, naming, standing } = planning;
  const answered = [...puts].filter(([agent]) => heard[agent] !== ABSENT);
  const ofCrowd = select(crowd, (agent) => heard[agent] !== ABSENT);
  const yeses = answered.filter(([agent]) => isYesIn(field, heard, agent)).length + whoDeviated(ofCrowd, heard).length;
  if (answered.length + ofCrowd.length === 0) return;
  const isSilent = yeses <= SILENT_SHARE * (answered.length + ofCrowd.length);
  Object.assign(state, isSilent ? { silent: state.silent + 1 } : { silent: 0, isFeedChecked: false });
  if (yeses > 0) state.hasNames = 2 * (heard.picks?.size ?? 0) > yeses;

  // In an auction, a bidder that gave no answer may not have been there at all.
  const isGone = (other: number): boolean =>
    heard.away?.[other] === 1 ||
    (isAuction(field.setting.game) && heard[other] === ABSENT && field.isAskable[other] === 1);
  const there = new Map<Agents, Agents>();
  const thoseThere = (list: Agents): Agents => {
    if (!heard.away && !isAuction(field.setting.game)) return list;
    there.set(list, there.get(list) ?? select(list, (other) => !isGone(other)));
    return required(there.get(list));
  };
  const chanceOfYes = (agent: number, list: Agents): number => {
    const { hit, slip, voted } = beliefs.of(agent);
    return slip + (voted.size > 0 ? (hit - slip) * beliefs.shareWith(agent, (other) => placeIn(list, other) >= 0) : 0);
  };
  const expected = answered.map(([agent, { list, orAmong = list }]) => chanceOfYes(agent, thoseThere(orAmong)));
  if (
    yeses === 0 &&
    !state.isFeedChecked &&
    state.yeses.some((count) => count > 0) &&
    expected.reduce((sum, each) => sum + each, 0) >= SURELY_SOME &&
    state.silent <= 2
  )
    return;

  naming.open([...puts].flatMap(([agent, { toss }]) => (toss ? [[agent, toss] as const] : [])));
  const mostAway = field.hasCrowd ? field.askable.reduce((most, agent) => Math.max(most, state.away[agent]), 0) : 0;
  const count = (agent: number, isToAll: boolean): boolean => {
    const isYes = isYesIn(field, heard, agent);
    state.answers[agent]++;
    state.yeses[agent] += Number(isYes);
    if (isToAll && field.hasCrowd) standing.clearing.settleAll(agent, isYes, mostAway);
    return isYes;
  };
  for (const agent of ofCrowd) count(agent, true);

  // Where members bid for nothing, one that stays points to the favoured alone.
  const isIdle = naming.hasIdleBids;
  for (const [rank, [agent, { list: whole, orAmong, isToAll = false, toss }]] of answered.entries()) {
    const isYes = count(agent, isToAll);
    const { row } = beliefs.of(agent);
    const list = thoseThere(whole);
    const picks = (heard.picks?.get(agent) ?? []).filter((other) => !isGone(other));
    const listed = list.length - Number(placeIn(list, agent) >= 0);
    const columns = columnsOf(row, agent, list);
    // A mate that is away leaves the trial void on both sides of its coin.
    if (toss && !heard.away?.[toss.mate]) naming.settle(agent, toss, isYes, picks, listed);
    standing.clearing.settle(agent, row, columns, isYes, expected[rank]);

    // Otherwise one that stands behind a partner stays whoever is favoured, which would only mislead the committee.
    if (toss?.isBehind && !isIdle) continue;
    if (picks.length > 0) rememberPicks(planning, row, picks, listed);
    else if (isYes && orAmong && !isIdle) remember(row, columnsOf(row, agent, thoseThere(orAmong)), true);
    else remember(row, columns, isYes, isToAll);
    if (!beliefs.isDoubted[agent]) continue;
    row.doubted += Number(beliefs.of(agent).draft.length === 1);
    row.density = Math.max(
      DENSITY.least,
      Math.min(DENSITY.most, row.density * (isYes ? DENSITY.afterYes : DENSITY.afterNo)),
    );
  }
  for (const [agent, { toss }] of answered) if (toss) naming.learnFrom(toss, isYesIn(field, heard, agent));
}

/** The columns of those on a list. The agent itself, and any that has no column, are -1. */
export function columnsOf(row: Row, agent: number, list: Agents): Int32Array {
  // A crowd is far longer than a row.
  const isLong = list.length > 8 * row.others.length;
  const columns = isLong
    ? row.others.map((other, column) => (placeIn(list, other) < 0 ? -1 : column))
    : placesIn(row.others, list);
  const own = placeIn(isLong ? row.others : list, agent);
  if (own >= 0) columns[own] = -1;
  return columns;
}

function rememberPicks({ random }: Planning, row: Row, picks: readonly number[], listed: number): void {
  const choices = listed / picks.length;
  const earlier = yesesOf(row);
  row.choices = Math.exp((earlier * Math.log(row.choices) + Math.log(choices)) / (earlier + 1));
  // To pay most of a list says little of any one name on it.
  if (choices < 2)
    remember(
      row,
      picks.map((other) => placeIn(row.others, other)),
      true,
    );
  else
    for (const other of random.sample(Int32Array.from(picks), Math.min(MOST_PICKS, picks.length)))
      remember(row, [placeIn(row.others, other)], true);
}
