/**
 * What one agent has answered. Every game asks it the same: is a partner of yours on this list? So each answer is one bit for each
 * other agent, which says whether that one was listed. The guesses use its latest answers, and the bets keep their own accounts of all.
 */

import type { Agents } from "../../core/agent-lists.js";
import { placeIn, placesIn } from "../../core/agent-lists.js";

/** A set of an agent's latest answers is this many words of bits. */
export const WORDS = 3;
export const REMEMBERED = 32 * WORDS;

export interface Row {
  /** The agents that it has, or had, a pair with, in order. Each has a column. */
  others: Agents;
  /** By column: the answers that had that agent on the list. */
  listed: Int32Array;
  /** By column: the logarithm of the wealth from betting that the two are no partners. It is infinite once they are ruled out. */
  against: Float32Array;
  /** The answers that were yes, and those whose list was everybody. */
  readonly yes: Int32Array;
  readonly toAll: Int32Array;
  /** How many answers it has been given to remember. */
  heard: number;
  /** Where answers are names: about among how many it chooses one. */
  choices: number;
  /** The share of the suspects to list next, while nothing explains its yeses. */
  density: number;
  /** In how many of its answers it was in doubt, and in no draft. */
  doubted: number;
}

export function newRow(others: Agents): Row {
  const { length } = others;
  const [yes, toAll] = [new Int32Array(WORDS), new Int32Array(WORDS)];
  return {
    others,
    listed: new Int32Array(WORDS * length),
    against: new Float32Array(length),
    yes,
    toAll,
    heard: 0,
    choices: 1,
    density: 0.4,
    doubted: 0,
  };
}

/** Gives the row a column for each of `others`, which has all that it had. With `wereListed`, the new ones were among everybody. */
export function widen(row: Row, others: Agents, wereListed: boolean): void {
  if (others === row.others) return;
  const listed = new Int32Array(WORDS * others.length);
  const against = new Float32Array(others.length);
  const columns = placesIn(row.others, others);
  for (let column = 0; column < others.length; column++) {
    const old = columns[column];
    if (old >= 0) against[column] = row.against[old];
    for (let word = 0; word < WORDS; word++)
      listed[WORDS * column + word] = old >= 0 ? row.listed[WORDS * old + word] : wereListed ? row.toAll[word] : 0;
  }
  Object.assign(row, { others, listed, against });
}

/** The newest answer takes the place of the oldest. A column of -1 is passed over. */
export function remember(row: Row, columns: ArrayLike<number>, isYes: boolean, isToAll = false): void {
  const slot = row.heard++ % REMEMBERED;
  const [word, bit] = [slot >> 5, 1 << (slot & 31)];
  const { listed } = row;
  if (row.heard > REMEMBERED) for (let at = word; at < listed.length; at += WORDS) listed[at] &= ~bit;
  for (let rank = 0; rank < columns.length; rank++) if (columns[rank] >= 0) listed[WORDS * columns[rank] + word] |= bit;
  row.yes[word] = isYes ? row.yes[word] | bit : row.yes[word] & ~bit;
  row.toAll[word] = isToAll ? row.toAll[word] | bit : row.toAll[word] & ~bit;
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function yesesOf({ yes }: Row): number {
  return countBits(yes[0]) + countBits(yes[1]) + countBits(yes[2]);
}

/** Adds to `answers` those that had one of the group on the list. With `twice`, that gets those which had two or more. */
export function addListed(row: Row, group: readonly number[], answers: Int32Array, twice?: Int32Array): Int32Array {
  for (const agent of group) {
    const column = placeIn(row.others, agent);
    for (let word = 0; column >= 0 && word < WORDS; word++) {
      const listed = row.listed[WORDS * column + word];
      if (twice) twice[word] |= answers[word] & listed;
      answers[word] |= listed;
    }
  }
  return answers;
}

/** Of some answers, how many were yes and how many no, as one number. `answers[from]` is their first word. */
export type Tallied = number;

export function tallyOf({ yes }: Row, answers: Int32Array, from = 0): Tallied {
  let yeses = 0;
  let noes = 0;
  for (let word = 0; word < WORDS; word++) {
    yeses += countBits(answers[from + word] & yes[word]);
    noes += countBits(answers[from + word] & ~yes[word]);
  }
  return (yeses << 8) | noes;
}

export const yesesIn = (tally: Tallied): number => tally >> 8;
export const noesIn = (tally: Tallied): number => tally & 255;

/** Its answers to the lists that had one of the group. */
export function tallyWith(row: Row, group: readonly number[]): Tallied {
  return tallyOf(row, addListed(row, group, new Int32Array(WORDS)));
}
