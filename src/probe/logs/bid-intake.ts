/** The rows of one file on their way into a log. They wait in one queue whenever the file's dialect has to be sniffed. */

import { InputError } from "../../core/errors.js";
import { looksChanged } from "../../core/ids.js";
import { quoted } from "../../core/text.js";
import { fileError, located } from "../../disk/system-error.js";
import { isNull } from "../../tables/cells.js";
import type { ReadOptions } from "../../tables/options.js";
import type { Cells } from "../../tables/table.js";
import type { BidLog } from "../bid-log.js";
import { BidDialect, type Listener, type RawRow } from "./bid-dialect.js";
import type { BidRow } from "./bid-units.js";
import type { PlainIntake } from "./plain-lines.js";

/** A sample starts at this size, and doubles until it shows enough. */
const FIRST_ROWS = 2_048;
const MOST_WAITING = 65_536;

export class BidIntake implements Listener, PlainIntake {
  readonly tally: { file: string; rows: number; passedOver: Record<string, number>; notes: string[] };
  #dialect: BidDialect | undefined;
  #waiting: RawRow[] = [];
  #lastAuction = "";
  #hasSample = false;
  isPlain = false;

  constructor(
    readonly name: string,
    readonly log: BidLog,
    readonly options: ReadOptions & { readonly roster?: readonly string[]; readonly isOrdinary?: boolean },
  ) {
    this.tally = { file: name, rows: 0, passedOver: {}, notes: [] };
    log.bids.startFile(name);
  }

  /** `hasNumbers` says whether the file's format has real numbers. */
  begin(hasNumbers: boolean): void {
    const { isOrdinary, literal } = this.options;
    this.#dialect = new BidDialect(this.name, isOrdinary ? undefined : this.log.probe, { hasNumbers, literal }, this);
  }

  plainBidder(name: string): number | undefined {
    const isPlain = !looksChanged(name) && !isNull(name) && !/^['=]|\\u/.test(name);
    return isPlain ? this.log.bids.find(name) : undefined;
  }

  countRow(): void {
    this.tally.rows++;
  }

  skip(cause: string, rows: number): void {
    this.tally.passedOver[cause] = (this.tally.passedOver[cause] ?? 0) + rows;
  }

  note(note: string): void {
    this.tally.notes.push(note);
    this.options.onNote?.(note);
  }

  warn(text: string, cure?: string): void {
    this.log.warnings.push({ text: located(this.name, undefined, text), cure });
  }

  add(cells: Cells, line: number): void {
    const row = this.#waiting.length === 0 && this.#dialect?.read(cells, line);
    if (row) this.#take(row);
    else if (this.#waiting.push([cells, line]) >= FIRST_ROWS && Number.isInteger(Math.log2(this.#waiting.length)))
      this.#release(false);
    this.isPlain = this.#waiting.length === 0 && this.#hasSample && Boolean(this.#dialect?.isPlain);
  }

  finish(): void {
    if (this.#waiting.length > 0) this.#release(true);

    this.log.files.push(this.tally);
  }

  #release(isAll: boolean): void {
    const sample = this.#waiting;
    if (!this.#dialect?.sniff(sample, { isAll, mustDecide: isAll || sample.length >= MOST_WAITING })) return;
    this.#waiting = [];
    for (const [cells, line] of sample) this.#take(this.#dialect.read(cells, line) as BidRow);
  }

  #take(row: BidRow): void {
    const { auction, bidder, bid, floor, base, line } = row;
    if (row.hasAmount) this.tally.rows++;
    else this.skip("no amount", 1);
    const isNew = auction !== this.#lastAuction || auction === "";
    const lacks = this.#isNull(bidder) ? "bidder" : isNew && this.#isNull(auction) ? "auction" : undefined;
    if (lacks && !bid) return;
    if (lacks) {
      const asName =
        row[lacks] && ` ${quoted(row[lacks])} stands for a missing value; if it is a name, give --literal.`;
      throw fileError(this.name, line, `this bid has no ${lacks}. Mend or remove the row.${asName}`);
    }
    this.#lastAuction = auction;

    if (!this.#hasSample) this.log.samples.set(this.name, { auction, bidder });
    this.#hasSample = true;
    try {
      const { bids } = this.log;
      const { adUnit, currency } = row;
      if (bid > 0 && currency && this.log.probe.hasFloors) this.log.keepToCurrency(currency);
      // A plan counts each ad unit as an auction. In a test they share their coins, so only their money is kept apart.
      const id = this.options.isOrdinary && adUnit ? `${auction}\n${adUnit}` : auction;
      bids.add(id, bids.bidderOf(bidder), bid, floor, base, line);
      if (adUnit && !this.options.isOrdinary) this.log.adUnits.add(auction, adUnit, bidder, bid, base);
    } catch (error) {
      throw error instanceof InputError ? fileError(this.name, line, error.message) : error;
    }
  }

  #isNull(text: string): boolean {
    return text === "" || (isNull(text) && !this.options.literal && !this.options.roster?.includes(text));
  }
}
