/** Which rows below the header are data. Exports add more headers, rules, totals, row counts and footers. */

import { fileError, located } from "../disk/system-error.js";
import { counted, quoted } from "../model/text.js";
import { isDigits } from "./cells.js";
import { isCompany, looseKey } from "./header.js";
import { filled, type Row, type Rows, type TableRequest, tellPassed, type Visit } from "./rows.js";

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
const UNUSUAL = new RegExp(`^$|^[^\\w]|^_|\\s|${TOTALS}`, "i");

/** A figure as it reads with a decimal point, and with a decimal comma. */
function amountsOf(text: string): [number, number] {
  return [Number(text.replace(/[^\d.-]/g, "")), Number(text.replace(/[^\d,-]/g, "").replace(",", "."))];
}

export class Body {
  /** Rows that are furniture if no data follows them. */
  #held: Row[] = [];
  #lastLine: number;
  #gaps = 0;
  readonly #passed: Row[] = [];
  #passedCount = 0;
  /** Where each row is an agent that nobody has named yet, it is passed over only on evidence. These sums are some. */
  readonly #isRoster: boolean;
  readonly #sums: [point: number, comma: number][] = [];
  #count = 0;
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
    this.#isRoster = !request.isKnown && !request.onPassed;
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
    if (kind === "furniture") this.#pass({ cells, line });
    else if (kind === "closing") this.#held.push({ cells, line });
    else if (kind === "header") this.request.onPassed?.("a repeated header", 1);
    else {
      if (this.#held.length > 0) for (const row of this.#held.splice(0)) this.#keep(row);
      if (isSetOff) this.#gaps++;
      if (this.#isRoster) this.#sum(cells);
      this.visit(cells, line);
    }
  };

  finish(): void {
    for (const row of this.#held) this.#pass(row);
    if (this.#passedCount === 0) return;
    this.request.onPassed?.("a total, a rule or a remark", this.#passedCount);
    const shown = this.#passed.map(({ cells, line }) => `line ${line}, ${quoted(filled(cells).join(" "))}`).join("; ");
    const passed = `passed over ${counted(this.#passedCount, "row")} with no data (${shown}).`;
    tellPassed(this.request, located(this.name, undefined, `${passed} --literal takes every row as data.`));
  }

  #sum(cells: readonly string[]): void {
    this.#count++;
    for (let index = 0; index < cells.length; index++) {
      if (index === this.key || !/\d/.test(cells[index]) || !AMOUNT.test(cells[index])) continue;
      const [[point, comma], sums] = [amountsOf(cells[index]), this.#sums[index] ?? [0, 0]];
      this.#sums[index] = [sums[0] + (point || 0), sums[1] + (comma || 0)];
    }
  }

  #pass(row: Row): void {
    if (this.#passedCount++ < 3) this.#passed.push(row);
  }

  #keep({ cells, line }: Row): void {
    this.#noteKept({ cells, line });
    this.visit(cells, line);
  }

  #noteKept({ cells, line }: Row): void {
    const note = `${quoted(filled(cells)[0])} is read as data. Remove the row if it is a total or a remark.`;
    this.request.onNote?.(located(this.name, line, note));
  }

  #classify(row: Row, isSetOff: boolean): "data" | "furniture" | "closing" | "header" {
    const { literal, isKnown } = this.request;
    const width = this.rows.header?.cells.length ?? 1;
    if (width > 1 && this.#repeatsHeader(row)) return "header";
    if (literal || isKnown?.(row.cells[this.key]?.trim() ?? "")) return "data";
    const texts = filled(row.cells);
    const [first] = texts;
    const text = texts.join(" ");
    if (text.length > 2000) return "data";
    if (row.line < this.#firstDataLine || RULE.test(text)) return "furniture";
    if (this.#isRoster && row.cells[this.key]?.trim()) return this.#classifyNamed(row, isSetOff);
    if (ROW_COUNT.test(text) || row.cells[0].startsWith("# ")) return "furniture";
    if (TOTAL.test(first)) {
      const isFigures = texts.length > 1 ? texts.slice(1).every((cell) => AMOUNT.test(cell)) : /: *\d/.test(first);
      if (isFigures && (/^\W*(grand|sub)/i.test(first) || this.#addsUp(row))) return "furniture";
      if (isFigures || !row.cells[this.key]?.trim()) return "closing";
      if (row.cells[this.key].trim() === first) this.#noteKept(row);
      return "data";
    }
    const isApart = this.#isApart(isSetOff);
    const isRemark = texts.length === 1 && width > 1 && /\S\s+\S+\s+\S|: /.test(first);
    return (FOOTER.test(text) && (isApart || /\d|:/.test(first)) && /\s/.test(text)) || (isApart && isRemark)
      ? "closing"
      : "data";
  }

  #isApart(isSetOff: boolean): boolean {
    return (isSetOff && this.#gaps === 0) || this.#held.length > 0;
  }

  /** A roster's row that has a name. What only looks like furniture is kept, and the user is told. */
  #classifyNamed(row: Row, isSetOff: boolean): "data" | "furniture" | "closing" {
    const texts = filled(row.cells);
    const [first, text] = [texts[0], texts.join(" ")];
    const hasFigures = texts.length > 1 && texts.slice(1).every((cell) => AMOUNT.test(cell));
    if (ROW_COUNT.test(text)) {
      if (
        /^[([]| (affected|selected|returned|in set|x|×)/i.test(text) ||
        Number.parseInt(text.replaceAll(",", ""), 10) === this.#count
      )
        return "furniture";
    } else if (row.cells[0].startsWith("# ")) {
      if (!hasFigures && !/^# \d/.test(first) && !isCompany(first)) return "furniture";
    } else if (TOTAL.test(first)) {
      if (hasFigures && (/^\W*(grand|sub)/i.test(first) || this.#addsUp(row))) return "furniture";
      if (/: *\d/.test(first)) return "closing";
    } else {
      const isSentence = texts.length === 1 && /: |(\s\p{Ll}+){3}|\s\S+\s.*[.!]$/u.test(first) && !isCompany(first);
      const isWide = (this.rows.header?.cells.length ?? 1) > 1;
      const isFooter = FOOTER.test(text) && /\s/.test(text) && !isCompany(first);
      if (isFooter && STAMPED.test(text) && !hasFigures) return "closing";
      if (this.#isApart(isSetOff) && ((isFooter && !hasFigures) || (isWide && isSentence))) return "closing";
      return "data";
    }
    this.#noteKept(row);
    return "data";
  }

  /** Exports that were pasted together repeat their header. In another order, it would change what each cell means. */
  #repeatsHeader({ cells, line }: Row): boolean {
    const header = this.rows.header?.cells ?? [];
    if (cells.length !== header.length || !cells.some((cell) => cell.trim() === this.#headerKey)) return false;
    const [own, first] = [cells.map(looseKey), header.map(looseKey)];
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
      return rank === 0 && (row.cells.some(label) || (/\s.*\?$/.test(cell) && /^Q\d/.test(header.cells[this.key])));
    };
    const below = sample.filter((row) => row.line > header.line).slice(0, 2);
    return below.findLast((row, rank) => row.cells.some((cell) => cell.includes('"ImportId"')) || isLabel(row, rank));
  }
}
