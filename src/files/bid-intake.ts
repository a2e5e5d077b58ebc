/** The rows of one file on their way into a log. Some wait until the file has shown its decimal mark, its unit and its ids. */

import { fileError, located } from "../disk/system-error.js";
import { InputError } from "../model/errors.js";
import { looksChanged, plainId } from "../model/ids.js";
import { quoted } from "../model/text.js";
import type { BidLog } from "../probe/bid-log.js";
import { WrongFloorError } from "../probe/floor-check.js";
import { fromCell, isNull } from "../tables/cells.js";
import type { ReadOptions } from "../tables/rows.js";
import type { Cells } from "../tables/table.js";
import { Amounts } from "./amounts.js";
import type { BidRow } from "./bid-row.js";
import { AS_WRITTEN, type Spelling, spellingOf } from "./bid-spelling.js";
import { type Units, unitsOf } from "./bid-units.js";

/** How many rows show the unit, and how many may wait for the decimal mark or the spelling of ids. */
const FIRST_ROWS = 2_048;
const MOST_WAITING = 65_536;

export class BidIntake {
  readonly tally: { file: string; rows: number; passedOver: Record<string, number>; notes: string[] };
  amounts = new Amounts(false);
  #unmarked: [Cells, number][] = [];
  #units: Units | undefined;
  /** Undefined until an id looks changed, and the rows since have shown what it was. */
  #spelling: Spelling | undefined;
  #waiting: BidRow[] = [];
  #changed: BidRow | undefined;
  #lastAuction = "";
  #hasSample = false;

  constructor(
    readonly name: string,
    readonly log: BidLog,
    readonly options: ReadOptions & { readonly roster?: readonly string[] },
  ) {
    this.tally = { file: name, rows: 0, passedOver: {}, notes: [] };
    log.bids.startFile(name);
  }

  pass(cause: string, rows: number): void {
    this.tally.passedOver[cause] = (this.tally.passedOver[cause] ?? 0) + rows;
  }

  note(note: string): void {
    this.tally.notes.push(note);
    this.options.onNote?.(note);
  }

  warn(warning: string): void {
    this.log.warnings.push(located(this.name, undefined, warning));
  }

  add(cells: Cells, line: number): void {
    this.#read(cells, line);
    const waiting = this.#unmarked.length;
    if (waiting > 0 && (this.amounts.mark || waiting >= MOST_WAITING)) this.#settleMark();
  }

  finish(): void {
    if (this.#unmarked.length > 0) this.#settleMark();
    this.#release(true);
    try {
      this.log.floors.flush();
    } catch (error) {
      throw this.#onLine(error, 0);
    }
    this.log.files.push(this.tally);
  }

  #onLine(error: unknown, line: number): unknown {
    if (!(error instanceof InputError)) return error;
    return fileError(this.name, error instanceof WrongFloorError ? error.line : line, error.message);
  }

  #isNull(text: string): boolean {
    return text === "" || (isNull(text) && !this.options.literal && !this.options.roster?.includes(text));
  }

  #read(cells: Cells, line: number): void {
    const { amounts } = this;
    let row: BidRow;
    try {
      const bid = amounts.read(cells[2] ?? "");
      const floor = cells[3] === undefined ? null : amounts.read(cells[3]);
      const base = cells[4] === undefined ? null : amounts.read(cells[4]);
      if (bid === undefined || floor === undefined || base === undefined)
        return void this.#unmarked.push([cells, line]);
      // A log that is built from a table of floors has its names as that table wrote them.
      row = {
        auction: fromCell(cells[0]),
        bidder: fromCell(cells[1] ?? ""),
        bid: bid ?? 0,
        floor: floor ?? 0,
        base: base ?? 0,
        line,
      };
      if (bid === null) this.pass("no amount", 1);
      else this.tally.rows++;
    } catch (error) {
      throw this.#onLine(error, line);
    }
    const { auction, bidder } = row;
    const isNew = auction !== this.#lastAuction;
    const lacks = this.#isNull(bidder)
      ? "bidder"
      : (isNew || auction === "") && this.#isNull(auction)
        ? "auction"
        : undefined;
    if (lacks && !row.bid) return;
    if (lacks) throw this.#lacking(row, lacks);
    this.#lastAuction = auction;
    if (!this.#spelling && !this.#changed && ((isNew && looksChanged(auction)) || looksChanged(bidder)))
      this.#changed = row;
    if (this.#units && !this.#changed) this.#take(row, this.#units);
    else if (this.#waiting.push(row) % FIRST_ROWS === 0) this.#release(false);
  }

  #lacking(row: BidRow, what: "auction" | "bidder"): Error {
    const asName = row[what] && ` ${quoted(row[what])} stands for a missing value; if it is a name, give --literal.`;
    return fileError(this.name, row.line, `this bid has no ${what}. Mend or remove the row.${asName}`);
  }

  #settleMark(): void {
    const rows = this.#unmarked;
    this.#unmarked = [];
    if (!this.amounts.mark) {
      const texts = rows.flatMap(([cells]) => cells.slice(2).map((cell) => cell ?? ""));
      const mark = this.amounts.assume(texts, this.log.probe.high);
      const note = `no amount shows the decimal mark. Going by the probe's floors, it is taken to be "${mark}".`;
      this.note(located(this.name, rows[0][1], note));
    }
    for (const [cells, line] of rows) this.#read(cells, line);
  }

  /** Lets the waiting rows in, unless more of them may yet show the spelling. */
  #release(isAll: boolean): void {
    const rows = this.#waiting;
    if (rows.length === 0) return;
    if (!this.#units) {
      this.#units = unitsOf(rows, this.log.probe);
      if (this.#units.note) this.note(located(this.name, undefined, this.#units.note));
    }
    const units = this.#units;
    if (this.#changed) {
      if (!isAll && !Number.isInteger(Math.log2(rows.length))) return;
      const scaled = rows.map((row) => ({
        ...row,
        bid: row.bid / units.bid,
        floor: row.floor / units.floor,
        base: row.base / units.floor,
      }));
      const shown = this.options.literal ? AS_WRITTEN : spellingOf(scaled, this.log.probe, isAll);
      if (!shown && !isAll && rows.length < MOST_WAITING) return;
      this.#tellSpelling(this.#changed, shown);
      [this.#spelling, this.#changed] = [shown ?? AS_WRITTEN, undefined];
    }
    this.#waiting = [];
    for (const row of rows) this.#take(row, units);
  }

  #tellSpelling({ auction, bidder, line }: BidRow, shown: Spelling | undefined): void {
    if (!shown) {
      const id = looksChanged(auction) ? auction : bidder;
      const before = plainId(id) === id ? "a long number" : quoted(plainId(id));
      this.warn(
        `ids such as ${quoted(id)}, on line ${line}, look as if a tool has changed them, from ${before}. The bids do not show whether it has, ` +
          "so they are read as written. If it has, their coins are wrong and links are lost: export the ids as text. If not, give --literal.",
      );
      return;
    }
    const [id, read] =
      shown.auction(auction) === auction ? [bidder, shown.bidder(bidder)] : [auction, shown.auction(auction)];
    if (shown !== AS_WRITTEN)
      this.note(
        located(
          this.name,
          line,
          `ids such as ${quoted(id)} are read as ${quoted(read)}, since the bids follow the coins of those.`,
        ),
      );
  }

  #take(row: BidRow, units: Units): void {
    const spelling = this.#spelling;
    const auction = spelling ? spelling.auction(row.auction) : row.auction;
    const bidder = spelling ? spelling.bidder(row.bidder) : row.bidder;
    if (!this.#hasSample) this.log.samples.set(this.name, { auction, bidder });
    this.#hasSample = true;
    try {
      // Prebid.js does not send a floor of 0, and exports write 0 where they have none.
      if (row.floor) this.log.floors.add(auction, bidder, row.floor / units.floor, row.base / units.floor, row.line);
      this.log.addClean(auction, bidder, row.bid / units.bid);
    } catch (error) {
      throw this.#onLine(error, row.line);
    }
  }
}
