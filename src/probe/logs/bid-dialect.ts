/** How one file writes its amounts and its ids. That is sniffed from a sample of its rows, and all rows are then read with it. */

import { InputError } from "../../core/errors.js";
import { looksChanged, plainId } from "../../core/ids.js";
import { quoted } from "../../core/text.js";
import { fileError, located } from "../../disk/system-error.js";
import { fromCell, isNull } from "../../tables/cells.js";
import type { Cells } from "../../tables/table.js";
import type { Probe } from "../coins/probe.js";
import { Amounts } from "./amounts.js";
import { AS_WRITTEN, type Spelling, spellingOf } from "./bid-spelling.js";
import { type BidRow, type Units, unitsOf } from "./bid-units.js";

export type RawRow = readonly [cells: Cells, line: number];

export interface Listener {
  note(note: string): void;
  warn(text: string, cure?: string): void;
}

export class BidDialect {
  readonly #amounts: Amounts;
  #units: Units | undefined;
  /** Undefined until an id looks changed, and a sample has shown what it was. */
  #spelling: Spelling | undefined;
  #lastAuction = "";

  constructor(
    readonly name: string,
    /** Undefined for an ordinary log, which is read in its own units and spelling. */
    readonly probe: Probe | undefined,
    readonly options: { readonly hasNumbers: boolean; readonly literal?: boolean },
    readonly listener: Listener,
  ) {
    this.#amounts = new Amounts(options.hasNumbers);
    if (!probe) this.#spelling = AS_WRITTEN;
  }

  /** Whether plain amounts and ids are read as they are written. */
  get isPlain(): boolean {
    const isSpelled = (this.#spelling ?? AS_WRITTEN) === AS_WRITTEN;
    return isSpelled && this.#units?.bid === 1 && this.#units.floor === 1 && this.#amounts.mark === ".";
  }

  /** The row in the probe's units and spelling; undefined if it has something that no sample has shown yet. */
  read(cells: Cells, line: number): BidRow | undefined {
    const row = this.#units && this.#asWritten(cells, line);
    if (!row || !this.#units) return undefined;
    if (this.#spelling)
      return inUnits(
        { ...row, auction: this.#spelling.auction(row.auction), bidder: this.#spelling.bidder(row.bidder) },
        this.#units,
      );
    if ((row.auction !== this.#lastAuction && looksChanged(row.auction)) || looksChanged(row.bidder)) return undefined;
    this.#lastAuction = row.auction;
    return inUnits(row, this.#units);
  }

  /** Whether every row of the sample can now be read. With `mustDecide`, what it does not show is assumed. */
  sniff(sample: readonly RawRow[], { mustDecide, isAll }: { mustDecide: boolean; isAll: boolean }): boolean {
    const unmarked = sample.filter(([cells, line]) => !this.#asWritten(cells, line));
    if (unmarked.length > 0 && !this.#amounts.mark) {
      if (!mustDecide) return false;
      const mark = this.#amounts.assume(
        unmarked.flatMap(([cells]) => cells.slice(2).map((cell) => cell ?? "")),
        this.probe?.high,
      );
      this.#note(
        unmarked[0][1],
        `no amount shows the decimal mark. ${this.probe ? "Going by the probe's floors, it" : "It"} is taken to be "${mark}".`,
      );
    }

    const rows = sample.map(([cells, line]) => this.#asWritten(cells, line) as BidRow);
    const written = rows.filter(({ auction, bidder }) => auction && bidder);
    if (!this.#units) {
      this.#units = this.probe ? unitsOf(written, this.probe) : { bid: 1, floor: 1 };
      if (this.#units.note) this.#note(undefined, this.#units.note);
    }

    const units = this.#units;
    const changed = !this.#spelling && rows.find((row) => looksChanged(row.auction) || looksChanged(row.bidder));
    if (!changed || !this.probe) return true;
    const shown = this.options.literal
      ? AS_WRITTEN
      : spellingOf(
          written.map((row) => inUnits(row, units)),
          this.probe,
          isAll,
        );
    if (!shown && !mustDecide) return false;
    this.#tellSpelling(changed, shown);
    this.#spelling = shown ?? AS_WRITTEN;
    return true;
  }

  /** Undefined while an amount needs the decimal mark. */
  #asWritten(cells: Cells, line: number): BidRow | undefined {
    const amounts = this.#amounts;
    try {
      const bid = this.probe?.hasFloors === false ? 1 : amounts.read(cells[2] ?? "");
      const floor = cells[3] === undefined ? null : amounts.read(cells[3]);
      const base = cells[4] === undefined ? null : amounts.read(cells[4]);
      if (bid === undefined || floor === undefined || base === undefined) return undefined;
      // A log that is built from a table of floors has its names as that table wrote them.
      const auction = fromCell(cells[0]);
      const bidder = fromCell(cells[1] ?? "");
      const currency = currencyIn(cells[6] ?? cells[2] ?? "");
      return {
        auction,
        bidder,
        bid: bid ?? 0,
        hasAmount: bid !== null,
        floor: floor ?? 0,
        base: base ?? 0,
        adUnit: cells[5],
        currency,
        line,
      };
    } catch (error) {
      throw error instanceof InputError ? fileError(this.name, line, error.message) : error;
    }
  }

  #note(line: number | undefined, text: string): void {
    this.listener.note(located(this.name, line, text));
  }

  #tellSpelling({ auction, bidder, line }: BidRow, shown: Spelling | undefined): void {
    if (!shown) {
      const id = looksChanged(auction) ? auction : bidder;
      const before = plainId(id) === id ? "a long number" : quoted(plainId(id));
      this.listener.warn(
        `ids such as ${quoted(id)}, on line ${line}, look as if a tool has changed them, from ${before}. The bids do not show whether it has, ` +
          "so they are read as written. If it has, their coins are wrong and links are lost.",
        "Export the ids as text, or give --literal if they are right.",
      );
      return;
    }
    const [id, read] =
      shown.auction(auction) === auction ? [bidder, shown.bidder(bidder)] : [auction, shown.auction(auction)];
    if (shown !== AS_WRITTEN)
      this.listener.note(
        located(
          this.name,
          line,
          `ids such as ${quoted(id)} are read as ${quoted(read)}, since the bids follow the coins of those.`,
        ),
      );
  }
}

const SIGNS: Readonly<Record<string, string>> = { $: "USD", US$: "USD", "€": "EUR", "£": "GBP", "¥": "JPY" };

/** What an amount has besides its number. */
function currencyIn(text: string): string | undefined {
  const name = isNull(text)
    ? undefined
    : /[\p{L}\p{Sc}]+/u.exec(text.replace(/\de[+-]?\d|\s/gi, ""))?.[0].toUpperCase();
  return name && (SIGNS[name] ?? name);
}

function inUnits(row: BidRow, { bid, floor }: Units): BidRow {
  return bid === 1 && floor === 1
    ? row
    : { ...row, bid: row.bid / bid, floor: row.floor / floor, base: row.base / floor };
}
