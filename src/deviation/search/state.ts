/** All that a search has learned, as plain data. */

import { type Agents, placeIn, placesIn, select, union } from "../../core/agent-lists.js";
import { required } from "../../core/errors.js";
import type { Purse } from "../../statistics/risk.js";
import type { Covers, Trial } from "../learners/learner.js";
import { type Groups, GUESSES } from "./committee.js";
import type { Field } from "./field.js";
import { USUAL_WEIGHTS } from "./habits.js";
import { newRow, type Row, remember, widen } from "./row.js";

/** The bet that one agent's answers follow whether members of its group are on its list. */
export interface Wager {
  /** Its share of the risk. */
  risk: number;
  /**
   * For each member that it was tried with, the logarithms of three wealths: against the coin's own chance, against what an
   * auction's terms show of it, and its part of what its draft has won by following that member.
   */
  readonly byMate: Map<number, [fair: number, onShow: number, part: number]>;
  /** How many trials it has had, in this bet and in those that it lost. */
  trials: number;
  trial: Trial;
  covers?: Covers;
  readonly exposed: { rounds: number; deviated: number };
  readonly unexposed: { rounds: number; deviated: number };
}

/** A count for each agent. */
const COUNTS = [
  "answers",
  "yeses",
  /** The rounds in a row that it has missed, and all in which it was away. */
  "missed",
  "away",
  /** The number of the roster with which it came. */
  "since",
  /** In a crowd: the logarithm of the wealth from betting that it has no partner at all. */
  "againstAll",
] as const;

export interface State extends Record<(typeof COUNTS)[number], Float32Array> {
  round: number;
  rosters: number;
  /** In a crowd, only the suspects have a row. */
  readonly rows: Map<number, Row>;
  guesses: Groups[];
  /** Of the habits. */
  weights: readonly number[];
  readonly wagers: Map<number, Wager>;
  readonly purse: Purse;
  /** The coalitions. A name is never taken back. */
  named: Groups;
  /** With reserves: how those who were tried behind another member answered, where the coin favoured no mate and where it did. */
  readonly behind: { rounds: number; deviated: number };
  readonly behindOnHeads: { rounds: number; deviated: number };
  /** Whether most yeses come with a name. */
  hasNames: boolean;
  /** The share of those who answer in one round that answer in the next. */
  attendance: number;
  /** The longest absence that has ended, and the rounds in a row that have waited only for missing agents. */
  longestAbsence: number;
  stalled: number;
  /** The rounds in a row with hardly any yes, and the checks of the feed since those began. */
  silent: number;
  failedChecks: number;
  isFeedChecked: boolean;
}

/** A crowd's suspects are at most this many. Its first few agents have rows too, to serve as stand-ins. */
const MOST_SUSPECTS = 5_000;
const FIRST_ROWS = 16;
/** A yes and a no to everybody, as logarithms of the odds for a member. A crowd's agent is suspected where about so many loners would be. */
const SCREEN = { yes: Math.log(0.7 / 0.07), no: Math.log(0.3 / 0.93), loners: 300 };

export function newState(field: Field): State {
  const counts = Object.fromEntries(COUNTS.map((name) => [name, new Float32Array()]));
  const state: State = {
    ...(counts as Record<(typeof COUNTS)[number], Float32Array>),
    round: 0,
    rosters: 0,
    rows: new Map(),
    guesses: Array.from({ length: GUESSES }, () => []),
    weights: USUAL_WEIGHTS,
    wagers: new Map(),
    purse: { left: field.parts.risk },
    named: [],
    behind: { rounds: 4, deviated: 1 },
    behindOnHeads: { rounds: 1, deviated: 0 },
    hasNames: false,
    attendance: 1,
    longestAbsence: 0,
    stalled: 0,
    silent: 0,
    failedChecks: 0,
    isFeedChecked: false,
  };
  admit(state, field);
  return state;
}

/** Makes room for a roster. Whoever is new in it, back in it, or among mostly new neighbours, is a newcomer. */
export function admit(state: State, field: Field, before?: Field): void {
  for (const name of COUNTS) {
    const longer = new Float32Array(field.setting.agents);
    longer.set(state[name]);
    state[name] = longer;
  }
  if (before) {
    state.rosters++;
    state.stalled = 0;
    const wasHere = (agent: number): boolean => before.isActive[agent] === 1;
    for (const agent of field.active) {
      const reach = field.setting.neighbours && wasHere(agent) ? select(field.reachOf(agent), wasHere) : undefined;
      const hasMoved =
        reach && 2 * placesIn(before.reachOf(agent), reach).filter((place) => place < 0).length >= reach.length;
      if (wasHere(agent) && !hasMoved) continue;
      state.since[agent] = state.rosters;
      state.missed[agent] = 0;
    }
  }
  track(state, field, field.hasCrowd ? field.askable.subarray(0, FIRST_ROWS) : field.askable);
}

/** Gives rows to the agents of a crowd that say yes too often. */
export function trackSuspects(state: State, field: Field): void {
  const { answers, yeses, rows } = state;
  const scoreOf = (agent: number): number => yeses[agent] * SCREEN.yes + (answers[agent] - yeses[agent]) * SCREEN.no;
  const least = Math.max(2 * SCREEN.yes, Math.log(field.active.length / SCREEN.loners));
  const suspects = select(field.askable, (agent) => scoreOf(agent) >= least && !rows.has(agent));
  if (suspects.length > 0)
    track(
      state,
      field,
      suspects.sort((a, b) => scoreOf(b) - scoreOf(a)).subarray(0, Math.max(0, MOST_SUSPECTS - rows.size)),
    );
}

/** Gives these agents rows if they have none, and every row a column for each agent that it can now meet. */
function track(state: State, field: Field, agents: Agents): void {
  const { rows } = state;
  const tracked =
    field.hasCrowd && Int32Array.from(new Set([...rows.keys(), ...agents, ...field.parts.controls])).sort();
  // Rows that had the same columns get the same again, and so go on sharing one list.
  const unions = new Map<Agents, Map<Agents, Agents>>();
  for (const [agent, row] of rows) {
    if (!field.isActive[agent]) continue;
    const wanted = tracked || field.reachOf(agent);
    const known = unions.get(row.others) ?? new Map<Agents, Agents>();
    unions.set(row.others, known.set(wanted, known.get(wanted) ?? union(wanted, row.others)));
    const others = required(known.get(wanted));
    if (others.length === row.others.length) row.others = others;
    else widen(row, others, field.hasCrowd);
  }
  for (const agent of agents) {
    if (rows.has(agent)) continue;
    const row = newRow(tracked || field.reachOf(agent));
    rows.set(agent, row);
    // So far it has been offered only everybody.
    const columns =
      state.answers[agent] > 0
        ? placesIn(row.others, row.others).map((column) => (row.others[column] === agent ? -1 : column))
        : [];
    for (let answer = state.answers[agent]; answer > 0; answer--)
      remember(row, columns, answer <= state.yeses[agent], true);
  }
}

/** Starts the committee from a guess. Its members get a few made-up answers that fit it, which real ones soon outweigh. */
export function startFrom(state: State, field: Field, guess: Groups): void {
  const groups = guess
    .map((group) => group.filter((agent) => field.isAskable[agent]))
    .filter(({ length }) => length > 1);
  track(state, field, Int32Array.from(groups.flat()));
  for (const group of groups) {
    for (const agent of group) {
      const row = required(state.rows.get(agent));
      const mates = group.map((mate) => (mate === agent ? -1 : placeIn(row.others, mate)));
      for (let pair = 0; pair <= Math.log(field.reachOf(agent).length) / 2; pair++) {
        remember(row, mates, true);
        remember(row, [], false);
      }
    }
  }
  state.guesses = state.guesses.map(() => groups);
}
