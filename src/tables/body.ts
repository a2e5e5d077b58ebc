/** Which rows below the header are data. Exports add more headers, rules, totals, row counts and footers. */

import { fileError, located } from "../disk/system-error.js";
import { counted, quoted } from "../model/text.js";
import { isDigits } from "./cells.js";
import { looseKey } from "./header.js";
import { filled, type Row, type Rows, type TableRequest, type Visit } from "./rows.js";

const RULE = /^[-=+|:_\s\u2500-\u257f]*[-=_\u2500\u2550]{3}[-=+|:_\s\u2500-\u257f]*$|^:?--?:? [-: ]+$/;
const ROW_COUNT = /^[([]?\d[\d,]* (rows?|records?|results?|row\(s\))(\W*$| (affected|selected|returned|in set|x|×) ?)/i;
const TOTALS = "totals?|totale|totaal|sum|summe|gesamt|gesamtergebnis|average|overall|итого|合計|合计|总计";
const TOTAL = new RegExp(`^\\W*((grand|sub|report) ?-?)?(${TOTALS})( général| general)?\\W*($|[(:])`, "i");
const FOOTER =
  /^((generated|exported|created|printed|downloaded|report|end of|page \d|completion time)\b|(source|note)s?:|©).*\S/i;
const AMOUNT = /^[-–\p{Sc}\d.,%\s]+$/u;
/** A row whose first cell does not match is data, which spares a long table the closer look. */
const UNUSUAL = new RegExp(`^$|^[^\\w]|^_|\\s|${TOTALS}`, "i");

export class Body {
  /** Rows that are furniture if no data follows them. */
  #held: Row[] = [];
  #lastLine: number;
  #gaps = 0;
  readonly #passed: Row[] = [];
  #passedCount = 0;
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
    if (kind === "furniture") this.#pass({ cells, line });
    else if (kind === "closing") this.#held.push({ cells, line });
    else if (kind === "data") {
      if (this.#held.length > 0) for (const row of this.#held.splice(0)) this.#keep(row);
      if (isSetOff) this.#gaps++;
      this.visit(cells, line);
    }
  };

  finish(): void {
    for (const row of this.#held) this.#pass(row);
    if (this.#passedCount === 0) return;
    this.request.onPassed?.("a total, a rule or a remark", this.#passedCount);
    const shown = this.#passed.map(({ cells, line }) => `line ${line}, ${quoted(filled(cells).join(" "))}`).join("; ");
    const passed = `passed over ${counted(this.#passedCount, "row")} with no data (${shown}).`;
    this.request.onNote?.(located(this.name, undefined, `${passed} --literal takes every row as data.`));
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
    if (row.line < this.#firstDataLine || RULE.test(text) || ROW_COUNT.test(text)) return "furniture";
    if (row.cells[0].startsWith("# ")) return "furniture";
    if (TOTAL.test(first)) {
      const isFigures = texts.length > 1 ? texts.slice(1).every((cell) => AMOUNT.test(cell)) : /: *\d/.test(first);
      if (isFigures && (/^\W*(grand|sub)/i.test(first) || this.#addsUp(row))) return "furniture";
      if (isFigures || !row.cells[this.key]?.trim()) return "closing";
      if (row.cells[this.key].trim() === first) this.#noteKept(row);
      return "data";
    }
    const isApart = (isSetOff && this.#gaps === 0) || this.#held.length > 0;
    const isRemark = texts.length === 1 && width > 1 && /\S\s+\S+\s+\S|: /.test(first);
    return (FOOTER.test(text) && (isApart || /\d|:/.test(first)) && /\s/.test(text)) || (isApart && isRemark)
      ? "closing"
      : "data";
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

  /** Whether a figure in the row is the sum of those above it, or of those below it. */
  #addsUp({ cells, line }: Row): boolean {
    const amount = (text = ""): number => Number(text.replace(/[^\d.-]/g, ""));
    const others = this.rows.sample.filter((row) => row.line > (this.rows.header?.line ?? 0));
    return [others.filter((row) => row.line < line), others.filter((row) => row.line > line)].some((side) =>
      cells.some((cell, index) => {
        const sum = side.reduce((total, row) => total + amount(row.cells[index]), 0);
        return side.length > 1 && amount(cell) > 0 && Math.abs(sum - amount(cell)) < 0.011;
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
