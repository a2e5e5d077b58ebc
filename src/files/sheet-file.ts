import { constants, copyFileSync, existsSync, readFileSync, statSync } from "node:fs";
import { extname } from "node:path";
import { type Chunks, replaceFile } from "../disk/atomic.js";
import { inWords } from "../disk/system-error.js";
import { roundMessage } from "../games/kinds.js";
import { InputError } from "../model/errors.js";
import type { Roster } from "../model/roster.js";
import { grouped } from "../model/text.js";
import type { Round, StudyView } from "../study/study.js";
import { type Cell, csvText } from "../tables/csv-text.js";
import { sheetMark } from "./sheet-mark.js";
import { sheetRows } from "./sheet-rows.js";

const XLSX_ROWS = 1_048_576;

/**
 * Writes the round to play as CSV, or by the file's ending as TSV, xlsx or a JSON wire message. If the file is this
 * round's sheet with answers filled in, it is first copied aside, and `keptAs` says where.
 */
export function writeSheet(path: string, study: StudyView): Promise<{ keptAs?: string }> {
  return writeRound(path, study, extname(path).toLowerCase());
}

/** `writeSheet`, in the form that `ending` stands for, whatever the file is called. */
export async function writeRound(path: string, study: StudyView, ending: string): Promise<{ keptAs?: string }> {
  const round = study.next();
  if (!round) throw new InputError("The study is finished, so there is no round to play.");
  const chunks = [...(await render(round, study.run.plan.roster, ending))];
  const keptAs = await keepAnswers(path, round, chunks);
  replaceFile(path, chunks);
  return keptAs ? { keptAs } : {};
}

async function render(round: Round, roster: Roster, ending: string): Promise<Chunks> {
  if (ending === ".json") return [`${JSON.stringify(roundMessage(round.round, round.game))}\n`];
  if (ending === ".xls" || ending === ".ods") throw new InputError("A sheet can be .csv, .tsv, .xlsx or .json.");
  if (ending !== ".xlsx") return text(round, roster, ending === ".tsv" ? "\t" : ",");
  if (roster.size >= XLSX_ROWS)
    throw new InputError(`An xlsx sheet holds ${grouped(XLSX_ROWS)} rows. Write a .csv instead.`);
  const { default: writeWorkbook } = await import("write-excel-file/node");
  const cells = Array.from(sheetRows(round, roster), (row) => row.map(workbookCell));
  return [await writeWorkbook(cells, { stickyRowsCount: 1 }).toBuffer()];
}

function workbookCell(cell: Cell): Cell | null {
  if (cell === "") return null;
  // The writer keys a plain object by its strings, and trips on one like "__proto__". A trailing space is harmless.
  return typeof cell === "string" && cell in Object.prototype ? `${cell} ` : cell;
}

function* text(round: Round, roster: Roster, delimiter: string): Generator<string> {
  // Excel reads a file as UTF-8 only if it has this mark. Plain ASCII goes without, for simple scripts.
  if (roster.names?.some((name) => /\P{ASCII}/u.test(name))) yield "\ufeff";
  yield* csvText(sheetRows(round, roster), delimiter);
}

async function keepAnswers(
  path: string,
  round: Round,
  fresh: readonly (string | Uint8Array)[],
): Promise<string | undefined> {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (!existing?.isFile()) return undefined;
    const isFreshLength = existing.size === fresh.reduce((bytes, chunk) => bytes + Buffer.byteLength(chunk), 0);
    const isUntouched =
      isFreshLength && readFileSync(path).equals(Buffer.concat(fresh.map((chunk) => Buffer.from(chunk))));
    if (isUntouched || !(await holdsAnswers(path, round))) return undefined;
    const ending = extname(path);
    const nameOf = (copy: number): string => `${path.slice(0, path.length - ending.length)}.kept-${copy}${ending}`;
    let copy = 1;
    while (existsSync(nameOf(copy))) copy++;
    copyFileSync(path, nameOf(copy), constants.COPYFILE_EXCL);
    return nameOf(copy);
  } catch (error) {
    throw inWords(error, "write", path);
  }
}

async function holdsAnswers(path: string, { round, game }: Round): Promise<boolean> {
  const { readTable } = await import("../tables/table.js");
  const mark = sheetMark(round, game);
  let holds = false;
  try {
    await readTable(path, { second: { column: "sheet", flag: "" }, optional: ["deviated"] }, ([, sheet, answer]) => {
      holds = sheet === mark && Boolean(answer);
      if (holds || sheet !== mark) throw new InputError("That settles it, so the rest is not read.");
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return holds;
}
