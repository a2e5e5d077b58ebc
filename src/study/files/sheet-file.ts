import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { demand, warnOfTypos } from "../../core/options.js";
import type { Roster } from "../../core/roster.js";
import { cleanNumber, grouped } from "../../core/text.js";
import type { Chunks } from "../../disk/atomic.js";
import { replaceKeeping } from "../../disk/spare-copy.js";
import { type Cell, csvText } from "../../tables/csv-text.js";
import type { AnyGame } from "../method-types.js";
import type { StudyView } from "../study.js";
import { type SheetOptions, sheetRows, wireRound } from "./sheet-rows.js";

const XLSX_ROWS = 1_048_576;

/** The most that a cell of Excel holds, and well within the most that `record` reads as one row. */
const XLSX_CELL = 32_767;
const TEXT_CELL = 250_000;

/**
 * Writes the round to play as CSV, or by the file's ending as TSV, xlsx or a JSON wire message. A file that is there
 * already is first copied aside, and `keptAs` says where, unless it is a round of this study just as it was written.
 */
export function writeSheet(
  path: string,
  study: StudyView<AnyGame>,
  options: SheetOptions = {},
): Promise<{ keptAs?: string }> {
  warnOfTypos(options);
  return writeRound(path, study, extname(path).toLowerCase(), options);
}

/** `writeSheet`, in the form that `ending` stands for, whatever the file is called. */
export async function writeRound(
  path: string,
  study: StudyView<AnyGame>,
  ending: string,
  options: SheetOptions,
): Promise<{ keptAs?: string }> {
  demand(!study.done, "The study is finished, so there is no round to play.");
  const chunks = [...(await render(study, study.rounds + 1, ending, options))];
  const keptAs = await replaceKeeping(path, chunks, { isUntouched: () => isUntouched(path, study) });
  return keptAs ? { keptAs } : {};
}

async function render(
  study: StudyView<AnyGame>,
  round: number,
  ending: string,
  options: SheetOptions,
): Promise<Chunks> {
  const { roster } = study.run.plan;
  if (ending === ".json") return [`${JSON.stringify(wireRound(study, round, options))}\n`];
  demand(ending !== ".xls" && ending !== ".ods", "A sheet can be .csv, .tsv, .xlsx or .json.");
  const rows = sheetRows(study, round, options);
  const fitting = options.briefs ? withinCells(rows, ending === ".xlsx" ? XLSX_CELL : TEXT_CELL) : rows;
  if (ending !== ".xlsx") return text(fitting, roster, ending === ".tsv" ? "\t" : ",");
  demand(roster.size < XLSX_ROWS, `An xlsx sheet holds ${grouped(XLSX_ROWS)} rows. Write a .csv instead.`);
  const { default: writeWorkbook } = await import("write-excel-file/node");
  const cells = Array.from(fitting, (row) => row.map(workbookCell));
  return [await writeWorkbook(cells, { stickyRowsCount: 1 }).toBuffer()];
}

function* withinCells(rows: Iterable<Cell[]>, most: number): Generator<Cell[]> {
  const tooLong = `A brief is over the ${grouped(most)} characters that a cell can hold here. Use --brief-folder instead.`;
  for (const row of rows) {
    demand(
      row.every((cell) => String(cell).length <= most),
      tooLong,
    );
    yield row;
  }
}

function workbookCell(cell: Cell): Cell | null {
  if (cell === "") return null;
  if (typeof cell !== "string") return cleanNumber(cell);
  // The writer keys a plain object by its strings, and trips on one like "__proto__". A trailing space is harmless.

  if (cell in Object.prototype) return `${cell} `;
  // A workbook spells a character as _x0020_, so text of that form is escaped. The writer would drop U+FFFD.
  return cell.replace(/_(?=x[0-9a-f]{4}_)/gi, "_x005F_").replaceAll("\ufffd", "_xFFFD_");
}

function* text(rows: Iterable<Cell[]>, roster: Roster, delimiter: string): Generator<string> {
  // Excel reads a file as UTF-8 only if it has this mark. Plain ASCII goes without, for simple scripts.
  if (roster.names?.some((name) => /\P{ASCII}/u.test(name))) yield "\ufeff";
  yield* csvText(rows, delimiter);
}

/** The round that a sheet or a wire message is marked with. Any other text has NaN. */
function roundIn(bytes: Buffer): { number: number; isWire: boolean } {
  const [, wire, sheet] =
    /^\{"type":"round","round":(\d+)|round-(\d+)-[0-9a-f]{6}/.exec(bytes.toString("utf8", 0, 1e6)) ?? [];
  return { number: Number(wire ?? sheet), isWire: wire !== undefined };
}

/** Whether the file has the mark of a round, of this study or another. */
export function holdsRound(path: string): boolean {
  return roundIn(readFileSync(path)).number > 0;
}

/** Whether the file is, byte for byte, a round of this study in a text form. A workbook may hide remarks anywhere. */
async function isUntouched(path: string, study: StudyView<AnyGame>): Promise<boolean> {
  const bytes = readFileSync(path);
  const { number, isWire } = roundIn(bytes);
  if (!(number >= 1 && number <= study.rounds + 1)) return false;
  const briefs = isWire ? bytes.includes('"briefs":') : /^.*needed.brief/.test(bytes.toString("utf8", 0, 1e4));
  for (const ending of isWire ? [".json"] : [".csv", ".tsv"]) {
    const chunks = [...(await render(study, number, ending, { briefs }))];
    if (bytes.equals(Buffer.from(chunks.join("")))) return true;
  }
  return false;
}
