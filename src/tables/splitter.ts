/** Text to rows, a piece at a time. Lines with no quotes to speak of are split at once; csv-parse reads the others. A library for all of them takes twice as long on a bid log. */

import { CsvError, parse } from "csv-parse/sync";
import { printable } from "../core/text.js";
import { fileError } from "../disk/system-error.js";
import { isBlank, MAX_ROW_LENGTH, rowTooLong, type TakeLine, type Visit } from "./rows.js";

/** Text has no zero bytes, so with this delimiter a line is one cell. */
export const WHOLE_LINE = "\0";
/** Columns that are lined up with spaces, and words. */
export const WIDE_GAP = "  ";
export const SPACE = " ";
/** What surrounds a table that was pasted from a chat. */
const CODE_FENCE = /^```\w*\s*$/;

export class Splitter {
  /** The text after the last whole row, and the line that it starts on. */
  #rest = "";
  #line = 1;
  readonly #needlessQuotes: RegExp;

  /** Rows that start before `firstLine` are left out. */
  constructor(
    readonly name: string,
    readonly delimiter: string,
    readonly firstLine: number,
    readonly visit: Visit,
    readonly takeLine?: TakeLine,
  ) {
    const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
    this.#needlessQuotes = new RegExp(`(?<=^|[\\n${mark}])"([^"\\n${mark}]*)"(?=[\\n${mark}])`, "g");
  }

  write(piece: string): void {
    const text = this.#rest + piece;
    const end = text.lastIndexOf("\n") + 1;
    this.#rest = this.#read(text.slice(0, end)) + text.slice(end);
    if (this.#rest.length > MAX_ROW_LENGTH) throw rowTooLong(this.name, this.#line, ", or a quote in it never closes");
  }

  /** Drops a last line that has no line end, and either an open quote or fewer cells than `width`. It gives that line's number. */
  dropHalfLine(width: number): number | undefined {
    const rest = this.#rest;
    if (rest.trim() === "" || rest.includes("\n") || this.#line <= this.firstLine + 1) return undefined;
    let cells = 0;
    new Splitter(this.name, this.delimiter, 1, (row) => (cells = row.length)).write(`${rest}\n`);
    // Words in one cell are a footer.
    if (cells >= width || (cells === 1 && rest.includes(" "))) return undefined;
    this.#rest = "";
    return this.#line;
  }

  end(): void {
    this.write("\n");
    if (this.#rest === "") return;
    throw fileError(
      this.name,
      this.#line,
      "a quote opens and never closes. Close it, or check whether the file is cut off.",
    );
  }

  /** Reads whole lines, and returns those of a row whose quote is still open. */
  #read(lines: string): string {
    let text = lines;
    let start = 0;
    for (; this.#line < this.firstLine && start < text.length; this.#line++) start = text.indexOf("\n", start) + 1;
    text = text.slice(start);
    if (this.delimiter[0] === SPACE) {
      const gap = new RegExp(`("[^"\\n]*")|${this.delimiter}+`, "g");
      const spread = text.replace(/^ +|(?<! ) +$/gm, "").replace(gap, (_, inQuotes) => inQuotes ?? "\t");
      return this.#parse(spread, "\t");
    }
    const plain = text.includes('"') ? text.replace(this.#needlessQuotes, "$1") : text;
    if (plain.includes('"')) return this.#parse(text, this.delimiter);
    const { delimiter, takeLine } = this;
    let mark = plain.indexOf(delimiter);
    for (let from = 0; from < plain.length; this.#line++) {
      const to = plain.indexOf("\n", from);
      if (to - from > MAX_ROW_LENGTH) throw rowTooLong(this.name, this.#line);
      if (takeLine?.(plain, from, to, this.#line)) {
        from = to + 1;
        continue;
      }
      if (mark >= 0 && mark < from) mark = plain.indexOf(delimiter, from);
      // This takes half the time of `split`.
      const cells: string[] = [];
      for (; mark >= 0 && mark < to; mark = plain.indexOf(delimiter, from)) {
        cells.push(plain.slice(from, mark));
        from = mark + 1;
      }
      cells.push(plain.slice(from, to));
      this.#emit(cells, this.#line);
      from = to + 1;
    }
    return "";
  }

  #parse(text: string, delimiter: string): string {
    const lines = text.split("\n");
    const long = lines.findIndex((line) => line.length > MAX_ROW_LENGTH);
    if (long >= 0) throw rowTooLong(this.name, this.#line + long);
    const first = this.#line;
    try {
      parse(text, {
        delimiter,
        record_delimiter: "\n",
        relax_column_count: true,
        relax_quotes: true,
        ltrim: true,
        rtrim: delimiter !== WHOLE_LINE,
        on_record: (cells: string[], info): null => {
          this.#emit(cells, this.#line);
          this.#line = first + info.lines;
          return null;
        },
      });
      this.#line = first + lines.length - 1;
      return "";
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      if (error.code === "CSV_QUOTE_NOT_CLOSED") return lines.slice(this.#line - first).join("\n");
      const detail = printable(error.message.replace(/ at line \d+/, "").slice(0, 80));
      throw fileError(this.name, this.#line, `its quotes are misplaced (${detail}).`);
    }
  }

  #emit(cells: string[], line: number): void {
    if (!isBlank(cells) && !(cells.length === 1 && CODE_FENCE.test(cells[0]))) this.visit(cells, line);
  }
}
