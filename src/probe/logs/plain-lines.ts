/**
 * The shortcut for long text logs. Nearly every line has a plain id, a known bidder and plain amounts, and is taken here
 * from its characters. Any other line, and so every fault, is left to the general reader.
 */

import { looksChanged } from "../../core/ids.js";
import type { LineLayout, TakeLine } from "../../tables/rows.js";
import type { Bids } from "../intake/bids.js";

const AUCTION = 0;
const BIDDER = 1;
const BID = 2;
const FLOOR = 3;
const BASE = 4;
const SLOTS = 1 << 14;
/** Digits alone, or a word with a digit that is too long to be a date, as a UUID is. */
const PLAIN_ID = /^(?:[1-9]\d*|(?=\D*\d)(?:\w+|\w[\w-]{11,}))$/;

export interface PlainIntake {
  /** Whether amounts with a point, and ids, are read as they are written. */
  readonly isPlain: boolean;
  /** The bidder's index, if the name is known and needs no closer look. */
  plainBidder(name: string): number | undefined;
  countRow(): void;
}

export function plainLines(
  { width, delimiter, indices }: LineLayout,
  bids: Bids,
  intake: PlainIntake,
): TakeLine | undefined {
  if (
    delimiter.length > 1 ||
    indices.slice(0, FLOOR).includes(-1) ||
    indices.slice(BASE + 1).some((index) => index >= 0)
  )
    return undefined;
  const mark = delimiter.charCodeAt(0);
  const roles = Int8Array.from({ length: width }, (_, place) => indices.indexOf(place));
  /** By the hash of a name: the bidder that last had it. */
  const known = new Int16Array(SLOTS).fill(-1);
  const amounts = new Float64Array(BASE + 1);
  let id = "";

  return (text, from, to, line) => {
    if (!intake.isPlain) return false;
    let bidder = -1;
    let at = from;
    for (let place = 0; place < width; place++, at++) {
      if (at > to) return false;
      const start = at;
      const role = roles[place];
      if (role >= BID) {
        let whole = 0;
        let scale = 0;
        for (let code = text.charCodeAt(at); at < to && code !== mark; code = text.charCodeAt(++at)) {
          if (code >= 48 && code <= 57) {
            whole = 10 * whole + code - 48;
            scale *= 10;
          } else if (code === 46 && scale === 0 && at > start) scale = 1;
          else return false;
        }
        // Up to 15 digits divide exactly.
        if (at - start > 15 || (at === start && role === BID)) return false;
        amounts[role] = whole / (scale || 1);
        continue;
      }
      let hash = 0;
      let isSame = true;
      for (let code = text.charCodeAt(at); at < to && code !== mark; code = text.charCodeAt(++at)) {
        if (role === BIDDER) hash = (31 * hash + code) & (SLOTS - 1);
        else if (role === AUCTION) isSame &&= at - start < id.length && code === id.charCodeAt(at - start);
      }
      if (role === AUCTION && !(isSame && at - start === id.length && id !== "")) {
        const next = text.slice(start, at);
        if (!PLAIN_ID.test(next) || looksChanged(next)) return false;
        id = next;
      } else if (role === BIDDER) {
        bidder = known[hash];
        if (bidder >= 0 && isAt(text, start, at, bids.names[bidder])) continue;
        bidder = intake.plainBidder(text.slice(start, at)) ?? -1;
        if (bidder < 0) return false;
        known[hash] = bidder;
      }
    }
    if (at <= to) return false;
    intake.countRow();
    bids.add(id, bidder, amounts[BID], amounts[FLOOR], amounts[BASE], line);
    return true;
  };
}

function isAt(text: string, from: number, to: number, word: string): boolean {
  if (word.length !== to - from) return false;
  for (let at = from; at < to; at++) if (text.charCodeAt(at) !== word.charCodeAt(at - from)) return false;
  return true;
}
