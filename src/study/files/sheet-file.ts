import { extname, join } from "node:path";
import { parse } from "csv-parse/sync";
import { groupBy } from "../../core/collections.js";
import { demand } from "../../core/errors.js";
import { ABSENT, DEVIATED } from "../../core/observation.js";
import { checked } from "../../core/options.js";
import type { Roster } from "../../core/roster.js";
import { cleanNumber, grouped } from "../../core/text.js";
import { type Chunks, createFolder } from "../../disk/atomic.js";
import { checkOutsideStudy, consistsOf, SEAL_BYTES, sealedBy, sealOf, writeOutput } from "../../disk/output.js";
import { type Cell, csvText, toCell } from "../../tables/cells.js";
import type { AnyGame } from "../method-types.js";
import type { StudyView } from "../study.js";
import { identityOf, SHEET_OPTIONS, type SheetOptions, sheetRows, wireRound } from "./sheet-rows.js";

const XLSX_ROWS = 1_048_576;

/** The most that a cell of Excel holds, and well within the most that `record` reads as one row. */
const XLSX_CELL = 32_767;
const TEXT_CELL = 250_000;

/**
 * Writes the round to play as CSV, or by the file's ending as TSV, xlsx or a JSON wire message. It replaces only a round
 * of this study that is just as it was written.
 */
export async function writeSheet(path: string, study: StudyView<AnyGame>, options: SheetOptions = {}): Promise<void> {
  await writeRound(path, study, extname(path).toLowerCase(), checked(options, SHEET_OPTIONS));
}

/** `writeSheet`, in the form that `ending` stands for, whatever the file is called. */
export async function writeRound(
  path: string,
  study: StudyView<AnyGame>,
  ending: string,
  options: SheetOptions,
): Promise<void> {
  demand(!study.done, "The study is finished, so there is no round to play.");
  demand(ending !== ".xls" && ending !== ".ods", "A sheet can be .csv, .tsv, .xlsx or .json.");
  demand(!options.pairs || ending !== ".json", "Pairs are a table. Write them to a .csv, .tsv or .xlsx file.");
  const round = study.rounds + 1;
  const chunks =
    ending === ".xlsx" ? await workbook(study, round, options) : [...asText(study, round, ending, options)];
  writeOutput(
    path,
    () => chunks,
    (bytes) => sealedBy(identityOf(study))(bytes) || isRoundOf(study, bytes),
  );
}

function asText(study: StudyView<AnyGame>, round: number, ending: string, options: SheetOptions): Chunks {
  if (ending === ".json") return [`${JSON.stringify(wireRound(study, round, options))}\n`];
  const rows = sheetRows(study, round, options);
  return text(
    options.briefs ? withinCells(rows, TEXT_CELL) : rows,
    study.run.plan.roster,
    ending === ".tsv" ? "\t" : ",",
  );
}

/** A workbook holds the time of its making, so it cannot be made again to compare. Its zip comment is a seal instead. */
async function workbook(study: StudyView<AnyGame>, round: number, options: SheetOptions): Promise<Chunks> {
  const { default: writeWorkbook } = await import("write-excel-file/node");
  const cells: (Cell | null)[][] = [];
  for (const row of withinCells(sheetRows(study, round, options), XLSX_CELL))
    demand(
      cells.push(row.map(workbookCell)) <= XLSX_ROWS,
      `An xlsx sheet holds ${grouped(XLSX_ROWS)} rows. Write a .csv instead.`,
    );
  const zip = await writeWorkbook(cells, { stickyRowsCount: 1 }).toBuffer();
  // An archive ends with the length of its comment.
  zip.writeUInt16LE(SEAL_BYTES, zip.length - 2);
  return [zip, sealOf(identityOf(study), zip)];
}

function* withinCells(rows: Iterable<Cell[]>, most: number): Generator<Cell[]> {
  const tooLong = `A brief or a list is over the ${grouped(most)} characters that a cell can hold here. Use --brief-folder or --pairs instead.`;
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

/** Whether the bytes are a round of this study, with nothing added but answers that it has recorded. Their start only says which round and form to compare them with. */
function isRoundOf(study: StudyView<AnyGame>, bytes: Buffer): boolean {
  const start = bytes.toString("utf8", 0, 1e6);
  const [, wire, sheet] = /^\{"type":"round","round":(\d+)|round-(\d+)-[0-9a-f]{6}/.exec(start) ?? [];
  const round = Number(wire ?? sheet);
  if (!(round >= 1 && round <= study.rounds + 1)) return false;
  const briefs = wire ? bytes.includes('"briefs":') : /^.*needed.brief/.test(start);
  if (wire) return consistsOf(bytes, asText(study, round, ".json", { briefs }));
  const delimiter = /^.?"?agent"?\t/.test(start) ? "\t" : ",";
  const pairs = /^.?agent.offered.sheet\r?\n/.test(start);
  if (consistsOf(bytes, asText(study, round, delimiter === "," ? ".csv" : ".tsv", { briefs, pairs }))) return true;
  if (pairs || round > study.rounds) return false;
  const isRecorded = recordedCells(study, round);
  const written: string[][] = parse([...csvText(sheetRows(study, round, { briefs }))].join(""));
  const agentOf = new Map(written.map((row, rank) => [JSON.stringify(row.slice(0, -1)), rank - 1]));
  const isOwnRow = (row: string[]): boolean => {
    const [agent, cell] = [agentOf.get(JSON.stringify(row.slice(0, -1))), row[row.length - 1]];
    return agent !== undefined && (cell === written[agent + 1].at(-1) || (agent >= 0 && isRecorded(agent, cell)));
  };
  try {
    return parse(bytes, { delimiter, bom: true, skip_empty_lines: true }).every(isOwnRow);
  } catch {
    // It is no longer a table, so somebody has written in it.
    return false;
  }
}

/** Whether a cell says just what the study has as that agent's answer. */
function recordedCells(study: StudyView<AnyGame>, round: number): (agent: number, cell: string) => boolean {
  const { codes } = study.run.observationOf(round);
  const picks = groupBy(study.answers(round)?.picks ?? [], ([agent]) => agent);
  const wordsFor = (code: number): RegExp =>
    code === ABSENT ? /^(away|absent)$/i : code === DEVIATED ? /^(y(es)?|true|1)$/i : /^(no?|false|0|nobody)$/i;
  return (agent, cell) =>
    wordsFor(codes[agent]).test(cell) ||
    cell
      .split(/[,;|]/)
      .every((name) => picks.get(agent)?.some(([, picked]) => study.run.plan.roster.name(picked) === name.trim()));
}

/**
 * Writes a text file for each agent that the round to play needs, and a table that leads from agent to file. A file's
 * name has the round and the agent's number, so no two clash on any disk, and no name can lead out of the folder.
 */
export async function writeBriefs(
  folder: string,
  study: StudyView<AnyGame>,
): Promise<{ index: string; briefs: number }> {
  demand(!study.done, "The study is finished, so there is no round to play.");
  const round = study.rounds + 1;
  const write = (file: string, chunks: string[]): void => writeOutput(join(folder, file), () => chunks);
  checkOutsideStudy(folder);
  createFolder(folder);
  const rows = [["agent", "file"]];
  for (const { agent, index, text } of study.briefs()) {
    const file = `round-${round}-${index + 1}-${agent.replace(/[^\w-]+/g, "_").slice(0, 40)}.txt`;
    write(file, [`${text}\n`]);
    rows.push([toCell(agent), file]);
  }
  const index = `round-${round}-briefs.csv`;
  write(index, [...csvText(rows)]);
  return { index: join(folder, index), briefs: rows.length - 1 };
}
