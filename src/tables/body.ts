/** Which rows below the header are data. Exports add more headers, rules, totals, row counts and footers. */

import { counted, quoted } from "../core/text.js";
import { fileError, located } from "../disk/system-error.js";
import { isDigits } from "./cells.js";
import { isCompany, looseKey } from "./header.js";
import {
  filled,
  isKnownName,
  passRow,
  type Row,
  type Rows,
  type TableRequest,
  type TakeLine,
  tellNote,
  type Visit,
} from "./rows.js";

const RULE = /^[-=+|:_\s\u2500-\u257f]*[-=_\u2500\u2550]{3}[-=+|:_\s\u2500-\u257f]*$|^:?--?:? [-: ]+$/;
const ROW_COUNT = /^[([]?\d[\d,]* (rows?|records?|results?|row\(s\))(\W*$| (affected|selected|returned|in set|x|×) ?)/i;
const TOTALS = "totals?|totale|totaal|sum|summe|gesamt|gesamtergebnis|average|overall|итого|合計|合计|总计";
const TOTAL = new RegExp(`^\\W*((grand|sub|report) ?-?)?(${TOTALS})( général| general)?\\W*($|[(:])`, "i");
const FOOTER =
  /^((generated|exported|created|printed|downloaded|report|end of|page \d|completion time)\b|(source|note)s?:|©).*\S/i;
/** What a footer has, and a name has not. */
const STAMPED =
  /\d[-/.:]\d\d?\b|\b(19|20)\d\d\b|^page \d+( of \d+)?$|^end of (the )?(report|list|file|data|table)|: |©/i;
const AMOUNT = /^[-–\p{Sc}\d.,%\s]+$/u;
/** A row whose first cell does not match is data, which spares a long table the closer look. */
const UNUSUAL = new RegExp(`^$|^[^\\w]|^_|\\s|^all$|${TOTALS}`, "i");

/** A figure as it reads with a decimal point, and with a decimal comma. */
function amountsOf(text: string): [number, number] {
  return [Number(text.replace(/[^\d.-]/g, "")), Number(text.replace(/[^\d,-]/g, "").replace(",", "."))];
}

/** A `closing` row is skipped only if no data follows it. */
type RowKind = "data" | "not-data" | "closing" | "header";

/** What a row looks like, by its words alone. */
type Look = "row-count" | "comment" | "total" | "footer" | "plain";

function lookOf({ cells }: Row, first: string, text: string): Look {
  if (ROW_COUNT.test(text)) return "row-count";
  if (cells[0].startsWith("# ")) return "comment";
  if (TOTAL.test(first)) return "total";
  return FOOTER.test(text) && /\s/.test(text) ? "footer" : "plain";
}

export class Body {
  /** Rows that are skipped if no data follows them. */
  #held: Row[] = [];
  #lastLine: number;
  #gaps = 0;
  #headers = 0;
  readonly #skipped: Row[] = [];
  #skippedCount = 0;
  /** Of each column so far. In a roster, a total is told by them. */
  readonly #sums: [point: number, comma: number][] = [];
  #count = 0;
  #above: readonly string[] | undefined;
  readonly #firstDataLine: number;
  readonly #headerKey: string | undefined;

  /** `key` is the place of the first column asked for. */
  constructor(
    readonly name: string,
    readonly rows: Rows,
    readonly key: number,
    readonly request: TableRequest,
    readonly visit: Visit,
  ) {
    const { header } = rows;

    this.#lastLine = header?.line ?? 0;
    this.#headerKey = header?.cells[key].trim();
    this.#firstDataLine = (this.#lastExtraHeader()?.line ?? 0) + 1;
  }

  readonly add: Visit = (cells, line) => {
    const isSetOff = line > this.#lastLine + 1;
    this.#lastLine = line;
    const isPlain = isDigits(cells[0]) || !(cells.includes(this.#headerKey ?? "\0") || UNUSUAL.test(cells[0]));
    const isUsual = line >= this.#firstDataLine && isPlain;
    const kind = isUsual && !isSetOff ? "data" : this.#classify({ cells, line }, isSetOff);
    if (kind === "not-data") this.#skip({ cells, line });
    else if (kind === "closing") this.#held.push({ cells, line });
    else if (kind === "header") this.#passHeader(line);
    else {
      if (this.#held.length > 0) for (const row of this.#held.splice(0)) this.#keep(row);
      if (isSetOff) this.#gaps++;
      if (this.request.policy.rows === "new-names") {
        this.#refuseSecondTable(cells, line);
        this.#sum(cells);
      }
      this.visit(cells, line);
    }
  };

  /** Lets a shortcut take the lines that follow straight on from data. */
  guarded(takeLine: TakeLine): TakeLine {
    return (text, from, to, line) => {
      const follows = line === this.#lastLine + 1 && line >= this.#firstDataLine && this.#held.length === 0;
      if (!follows || !takeLine(text, from, to, line)) return false;
      this.#lastLine = line;
      return true;
    };
  }

  finish(): void {
    for (const row of this.#held) this.#skip(row);
    if (this.#skippedCount === 0) return;
    tellNote(this.request, { about: "skipped-rows", cause: "a total, a rule or a remark", rows: this.#skippedCount });
    const shown = this.#skipped.map(({ cells, line }) => `line ${line}, ${quoted(filled(cells).join(" "))}`).join("; ");
    const skipped = `passed over ${counted(this.#skippedCount, "row")} with no data (${shown}).`;
    tellNote(this.request, {
      about: "skipped",
      text: located(this.name, undefined, `${skipped} --literal takes every row as data.`),
    });
  }

  #passHeader(line: number): void {
    const cause = "a repeated header";
    if (this.#headers++ === 0 && this.request.policy.rows !== "events")
      passRow(this.request, this.name, line, cause, "this row repeats the header");
    else tellNote(this.request, { about: "skipped-rows", cause, rows: 1 });
  }

  /** A header's word that comes back below data in its own column, in a row of another width, starts another table. */
  #refuseSecondTable(cells: readonly string[], line: number): void {
    const titles = this.rows.header?.cells ?? [];
    const isTitle = (cell: string, index: number): boolean =>
      cell !== "" && cell === titles[index] && cell !== this.#above?.[index];
    if (this.#above && cells.length !== titles.length && cells.some(isTitle))
      throw fileError(
        this.name,
        line,
        "another table starts here, so the file stacks several tables. Save the one that you want by itself.",
      );
    this.#above = cells;
  }

  #sum(cells: readonly string[]): void {
    this.#count++;
    for (let index = 0; index < cells.length; index++) {
      if (index === this.key || !/\d/.test(cells[index]) || !AMOUNT.test(cells[index])) continue;
      const [point, comma] = amountsOf(cells[index]);
      const sums = this.#sums[index] ?? [0, 0];
      this.#sums[index] = [sums[0] + (point || 0), sums[1] + (comma || 0)];
    }
  }

  #skip(row: Row): void {
    if (this.#skippedCount++ < 3) this.#skipped.push(row);
  }

  #keep({ cells, line }: Row): void {
    this.#noteKept({ cells, line });
    this.visit(cells, line);
  }

  #noteKept({ cells, line }: Row): void {
    const note = `${quoted(filled(cells)[0])} is read as data. Remove the row if it is a total or a remark.`;
    this.request.onNote?.(located(this.name, line, note));
  }

  #classify(row: Row, isSetOff: boolean): RowKind {
    const { literal, policy } = this.request;
    const isWide = (this.rows.header?.cells.length ?? 1) > 1;
    const name = row.cells[this.key]?.trim() ?? "";
    if (isWide && this.#repeatsHeader(row)) return "header";
    if (literal || isKnownName(this.request, name)) return "data";
    const texts = filled(row.cells);
    const first = texts[0];
    const text = texts.join(" ");
    if (text.length > 2000) return "data";
    if (row.line < this.#firstDataLine || RULE.test(text)) return "not-data";

    // A row that may name a new agent needs evidence besides its look. Without that it is kept, and the user is told.
    const needsEvidence = policy.rows === "new-names" && name !== "";
    const hasFigures = texts.length > 1 && texts.slice(1).every((cell) => AMOUNT.test(cell));
    // pandas calls the margin of a pivot table "All", and leaves its other labels empty.
    if (policy.rows === "events" && first === "All" && hasFigures && texts.length < row.cells.length) return "closing";
    const look = lookOf(row, first, text);
    if (look === "row-count") {
      const isCertain = /^[([]| (affected|selected|returned|in set|x|×)/i.test(text);
      if (!needsEvidence || isCertain || Number.parseInt(text.replaceAll(",", ""), 10) === this.#count)
        return "not-data";
    } else if (look === "comment") {
      if (!needsEvidence || !(hasFigures || /^# \d/.test(first) || isCompany(first))) return "not-data";
    } else if (look === "total") {
      const isInline = /: *\d/.test(first);
      const isFigures = hasFigures || (!needsEvidence && texts.length === 1 && isInline);
      if (isFigures && (/^\W*(grand|sub)/i.test(first) || this.#addsUp(row))) return "not-data";
      if (needsEvidence ? isInline : isFigures || name === "") return "closing";
      if (!needsEvidence && name !== first) return "data";
    } else {
      if (needsEvidence && isCompany(first)) return "data";
      const isApart = (isSetOff && this.#gaps === 0) || this.#held.length > 0;
      const isStamped = needsEvidence ? STAMPED.test(text) : /\d|:/.test(first);
      const isFooter = look === "footer" && (isApart || isStamped) && !(needsEvidence && hasFigures);
      const sentence = needsEvidence ? /: |(\s\p{Ll}+){3}|\s\S+\s.*[.!]$/u : /\S\s+\S+\s+\S|: /;
      return isFooter || (isApart && isWide && texts.length === 1 && sentence.test(first)) ? "closing" : "data";
    }
    this.#noteKept(row);
    return "data";
  }

  /** Exports that were pasted together repeat their header. In another order, it would change what each cell means. */
  #repeatsHeader({ cells, line }: Row): boolean {
    const header = this.rows.header?.cells ?? [];
    if (cells.length !== header.length || !cells.some((cell) => cell.trim() === this.#headerKey)) return false;
    const own = cells.map(looseKey);
    const first = header.map(looseKey);
    if (String(own) === String(first)) return true;
    if (String(own.sort()) !== String(first.sort())) return false;
    throw fileError(this.name, line, "this header has the columns in another order. Give each table its own file.");
  }

  /** Whether a figure in the row is the sum of those above it or below it, their mean, or their number. */
  #addsUp({ cells, line }: Row): boolean {
    const below = this.rows.sample.filter((row) => row.line > line);
    const above = this.rows.sample.filter((row) => row.line < line && row.line > (this.rows.header?.line ?? 0));
    return cells.some((cell, index) =>
      amountsOf(cell).some((figure, mark) => {
        const sumOf = (side: readonly Row[]): number =>
          side.length > 1 ? side.reduce((sum, row) => sum + (amountsOf(row.cells[index] ?? "")[mark] || 0), 0) : 0;
        const sum = this.#sums[index]?.[mark] ?? 0;
        const others =
          this.#count === 0 ? [] : /^\W*average/i.test(filled(cells)[0]) ? [sum / this.#count] : [sum, this.#count];
        return (
          figure > 0 &&
          [sumOf(above), sumOf(below), ...others].some((each) => Math.abs(each - figure) < 0.011 + figure / 1e4)
        );
      }),
    );
  }

  /** Survey tools follow the header with each column's label, and then with its id as JSON. */
  #lastExtraHeader(): Row | undefined {
    const { header, sample } = this.rows;
    if (!header || header.cells.length < 2) return undefined;
    const isLabel = (row: Row, rank: number): boolean => {
      const cell = row.cells[this.key] ?? "";
      const label = (text: string, index: number): boolean =>
        text !== header.cells[index] && / /.test(text) && looseKey(text) === looseKey(header.cells[index] ?? "");
      return (
        rank === 0 &&
        (row.cells.some(label) || (cell.endsWith("?") && /\s/.test(cell) && /^Q\d/.test(header.cells[this.key])))
      );
    };
    const below = sample.filter((row) => row.line > header.line).slice(0, 2);
    return below.findLast((row, rank) => row.cells.some((cell) => cell.includes('"ImportId"')) || isLabel(row, rank));
  }
}
