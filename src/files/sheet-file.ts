import { readFileSync } from "node:fs";
import { extname } from "node:path";
import type { Chunks } from "../disk/atomic.js";
import { roundMessage } from "../games/kinds.js";
import { InputError } from "../model/errors.js";
import type { Roster } from "../model/roster.js";
import { grouped } from "../model/text.js";
import type { Round, StudyView } from "../study/study.js";
import { type Cell, csvText } from "../tables/csv-text.js";
import { replaceKeeping } from "./keep.js";

import { sheetRows } from "./sheet-rows.js";

const XLSX_ROWS = 1_048_576;

/**
 * Writes the round to play as CSV, or by the file's ending as TSV, xlsx or a JSON wire message. A file that is there
 * already is first copied aside, and `keptAs` says where, unless it is a round of this study just as it was written.
 */
export function writeSheet(path: string, study: StudyView): Promise<{ keptAs?: string }> {
  return writeRound(path, study, extname(path).toLowerCase());
}

/** `writeSheet`, in the form that `ending` stands for, whatever the file is called. */
export async function writeRound(path: string, study: StudyView, ending: string): Promise<{ keptAs?: string }> {
  const round = study.next();
  if (!round) throw new InputError("The study is finished, so there is no round to play.");
  const chunks = [...(await render(round, study.run.plan.roster, ending))];
  const keptAs = await replaceKeeping(path, chunks, () => isUntouched(path, study));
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
  if (typeof cell !== "string") return cell;
  if (cell in Object.prototype) return `${cell} `;
  // A workbook spells a character as _x0020_, so text of that form is escaped. The writer would drop U+FFFD.
  return cell.replace(/_(?=x[0-9a-f]{4}_)/gi, "_x005F_").replaceAll("\ufffd", "_xFFFD_");
}

function* text(round: Round, roster: Roster, delimiter: string): Generator<string> {
  // Excel reads a file as UTF-8 only if it has this mark. Plain ASCII goes without, for simple scripts.
  if (roster.names?.some((name) => /\P{ASCII}/u.test(name))) yield "\ufeff";
  yield* csvText(sheetRows(round, roster), delimiter);
}

/** Whether the file is, byte for byte, a round of this study in a text form. A workbook may hide remarks anywhere. */
async function isUntouched(path: string, study: StudyView): Promise<boolean> {
  const bytes = readFileSync(path);
  const [, wire, sheet] =
    /^\{"type":"round","round":(\d+)|round-(\d+)-[0-9a-f]{6}/.exec(bytes.toString("utf8", 0, 1e6)) ?? [];
  const number = Number(wire ?? sheet);
  if (!(number >= 1 && number <= study.rounds + 1)) return false;
  for (const ending of wire ? [".json"] : [".csv", ".tsv"]) {
    const chunks = [...(await render(study.round(number), study.run.plan.roster, ending))];
    if (bytes.equals(Buffer.from(chunks.join("")))) return true;
  }
  return false;
}
