/** The rows of a workbook, as its sheet shows them. */

import { readFile } from "node:fs/promises";
import { posix } from "node:path";
import { type CellObject, read, SSF, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { CahootsError } from "../core/errors.js";
import { counted, listed, printable, quoted } from "../core/text.js";
import { fileError, located } from "../disk/system-error.js";
import { AS_TEXT } from "./cells.js";
import { plainLineEnds } from "./decode.js";
import { findHeader, headerKey, missingHeader } from "./header.js";
import { checkTableSize } from "./packing/allowance.js";
import { withZip } from "./packing/zip.js";
import {
  filled,
  isBlank,
  MAX_ROW_LENGTH,
  passRow,
  type Row,
  type Rows,
  rowTooLong,
  SAMPLE_ROWS,
  type TableRequest,
} from "./rows.js";
import type { Source } from "./source.js";

type Grid = (CellObject | undefined)[][];

interface Sheet {
  readonly title: string;
  readonly sheet: WorkSheet;
  readonly grid: Grid;
  readonly totals: readonly number[];
  readonly sample: readonly Row[];
}

export async function xlsxRows(source: Source, request: TableRequest): Promise<Rows> {
  const { name } = source;
  const { sheet, grid, sample, totals } = await chooseSheet(source, request);
  const header = findHeader(name, sample, request);
  const firstLine = (header?.line ?? 0) + 1;
  fillMerges(sheet, grid, firstLine);
  const isData = (line: number): boolean => line >= firstLine && !isBlank(textsOf(grid[line - 1]));

  const hidden = (sheet["!rows"] ?? []).flatMap((row, index) => (row?.hidden && isData(index + 1) ? [index + 1] : []));
  if (hidden.length > 0) {
    const which = `it has ${counted(hidden.length, "hidden row")} (${listed(hidden.map(String), 10)})`;
    const refusal = request.policy.rows === "known-names" && request.policy.refuseHidden;
    if (refusal) throw fileError(name, undefined, `${which}. ${refusal}`);
    request.onNote?.(located(name, undefined, `${which}. Hidden rows are read too.`));
  }

  const forEach: Rows["forEach"] = async (visit) => {
    for (let line = firstLine; line <= grid.length; line++) {
      const cells = textsOf(grid[line - 1]);
      if (cells.reduce((length, cell) => length + cell.length, 0) > MAX_ROW_LENGTH) throw rowTooLong(name, line);
      if (totals.includes(line) && !request.literal)
        passRow(request, name, line, "a table's totals", "the workbook marks this row as a table's totals");
      else if (!isBlank(cells)) visit(cells, line);
    }
  };
  const fault: Rows["fault"] = (line, index, holdsNames) => {
    const cell = grid[line - 1]?.[index];
    if (cell && lacksValue(cell)) {
      return "a formula has no stored value. Open the file in a spreadsheet and save it, or paste the values.";
    }
    if (!cell || !holdsNames || !isDate(cell)) return undefined;
    return `the spreadsheet has turned a name into the date ${asText(cell)}. ${AS_TEXT}`;
  };
  return { header, sample, forEach, fault, hasNumbers: true };
}

async function chooseSheet(source: Source, request: TableRequest): Promise<Sheet> {
  const { name } = source;
  const { book, totals } = await openWorkbook(source);
  const namesOf = (titles: readonly string[]): string => listed(titles.map(quoted), 8);
  const wanted = request.sheet;
  const named = book.SheetNames.filter((title) => wanted === undefined || headerKey(title) === headerKey(wanted));
  if (wanted !== undefined && named.length === 0) {
    throw fileError(name, undefined, `it has no sheet ${quoted(wanted)}, only ${namesOf(book.SheetNames)}.`);
  }
  const sheets = named.map((title): Sheet => {
    const sheet = book.Sheets[title] ?? {};
    const grid: Grid = sheet["!data"] ?? [];
    const rows = Array.from(grid.slice(0, 5 * SAMPLE_ROWS), (row, index) => ({ cells: textsOf(row), line: index + 1 }));
    const sample = withJoinedHeader(
      name,
      rows.filter((row) => !isBlank(row.cells)),
      request,
    );
    return { title, sheet, grid, totals: totals.get(title) ?? [], sample };
  });
  const used = sheets.filter(({ sample }) => sample.length > 0);
  const headed = used.filter(({ sample }) => findHeader(name, sample, request));
  const isOnlyLists = used.every(({ sample }) => sample.every((row) => filled(row.cells).length === 1));
  const able = headed.length === 0 && request.bareList && isOnlyLists ? used : headed;
  const visible = able.filter(({ title }) => !book.Workbook?.Sheets?.[book.SheetNames.indexOf(title)]?.Hidden);
  const fitting = visible.length > 0 ? visible : able;
  if (fitting.length === 0)
    throw missingHeader(
      name,
      sheets.map(({ sample }) => sample),
      request,
    );
  if (fitting.length > 1) {
    const titles = namesOf(fitting.map(({ title }) => title));
    throw fileError(name, undefined, `the sheets ${titles} could each be the table. Choose one with --sheet.`);
  }
  if (used.length > 1) {
    request.onNote?.(
      located(name, undefined, `read the sheet ${quoted(fitting[0].title)}, and passed over the others.`),
    );
  }
  return fitting[0];
}

/** pandas writes a pivot table's header over several rows: the values' names on top, and the index's names at the bottom left. */
function withJoinedHeader(name: string, sample: readonly Row[], request: TableRequest): readonly Row[] {
  if (sample.length < 3 || sample[0].cells[0]?.trim() || findHeader(name, sample, request)) return sample;
  const rank = sample.slice(0, 5).findIndex(({ cells }) => cells[0]?.trim());
  if (rank < 0) return sample;
  const cells = sample[0].cells.map((top, index) => sample[rank].cells[index]?.trim() || top);
  const joined = [{ cells, line: sample[rank].line }, ...sample.slice(rank + 1)];
  return findHeader(name, joined, request) === joined[0] ? joined : sample;
}

/** A value that is merged downwards holds for each of its rows. */
function fillMerges(sheet: WorkSheet, grid: Grid, firstLine: number): void {
  for (const { s: start, e: end } of sheet["!merges"] ?? []) {
    if (start.r + 1 < firstLine) continue;
    for (let row = start.r + 1; row <= end.r && row < grid.length; row++) {
      if (!isBlank(textsOf(grid[row]))) grid[row][start.c] = grid[start.r]?.[start.c];
    }
  }
}

function textsOf(row: Grid[number] | undefined): string[] {
  return Array.from(row ?? [], (cell) => (cell ? asText(cell) : ""));
}

function lacksValue(cell: CellObject): boolean {
  return cell.f !== undefined && (cell.v === undefined || cell.t === "z");
}

function isDate(cell: CellObject): boolean {
  return cell.t === "d" || (cell.t === "n" && typeof cell.z === "string" && SSF.is_date(cell.z));
}

function asText(cell: CellObject): string {
  if (lacksValue(cell)) return `=${cell.f}`;
  if (cell.t === "z") return "";
  if (cell.t === "e") return cell.w ?? "#VALUE!";
  if (isDate(cell)) return String(SSF.format("yyyy-mm-dd hh:mm:ss", cell.v)).replace(" 00:00:00", "");
  if (typeof cell.v !== "number") return plainLineEnds(String(cell.v ?? ""));
  // A spreadsheet keeps 15 digits. A longer number has lost some, and is shown as a CSV export would show it.
  if (Math.abs(cell.v) >= 1e15) return cell.v.toExponential().toUpperCase();
  // A format such as 000 or "ID-"0 makes a whole number an id. One for amounts only rounds or groups it.
  const isId = Number.isInteger(cell.v) && /^("[^"]*"|\\.|[ -])*0([0 -]|"[^"]*"|\\.)*$/.test(String(cell.z));
  return isId && cell.w ? cell.w : String(Number(cell.v.toPrecision(15)));
}

// An xlsx or OpenDocument file, opened within the limits.

/** Number formats, hidden rows and formulas with no value are read only on request. */
const OPTIONS = { dense: true, cellNF: true, cellStyles: true, sheetStubs: true, cellHTML: false };
/** The parts that say which rows are a table's totals, which the library does not read. */
const ABOUT_TABLES = /^xl\/(workbook\.xml|tables\/.*|.*\.rels)$/;

export interface Workbook {
  readonly book: WorkBook;
  /** By the title of a sheet: the rows that are marked as the totals of a table. */
  readonly totals: ReadonlyMap<string, number[]>;
}

async function openWorkbook(source: Source): Promise<Workbook> {
  try {
    const parts = await checkedParts(source);
    return { book: read(await readFile(source.path), OPTIONS), totals: await totalsIn(parts) };
  } catch (error) {
    if (error instanceof CahootsError) throw error;
    const detail = printable(String((error as Error).message ?? error).slice(0, 100));
    const cause = `it is damaged, or not an xlsx or OpenDocument workbook (${detail})`;
    throw fileError(source.name, undefined, `${cause}. Save it again as xlsx or CSV.`);
  }
}

/** The library checks neither sizes nor checksums, so every part is first unzipped here. */
function checkedParts(source: Source): Promise<Map<string, string>> {
  return withZip(source, async (entries) => {
    const bytes = entries.reduce((sum, { size }) => sum + size, 0);
    checkTableSize(source.name, bytes, " when unzipped");
    source.allowance.spend(source.name, bytes);
    const parts = new Map<string, string>();
    for (const { name, unpack } of entries) {
      const chunks: Buffer[] = [];
      await unpack((chunk) => ABOUT_TABLES.test(name) && chunks.push(Buffer.from(chunk)));
      if (chunks.length > 0) parts.set(name, Buffer.concat(chunks).toString());
    }
    return parts;
  });
}

async function totalsIn(parts: ReadonlyMap<string, string>): Promise<Map<string, number[]>> {
  if (![...parts.values()].some((xml) => /totalsRowCount=.[1-9]/.test(xml))) return new Map();
  const { DOMParser } = await import("linkedom");
  const elements = (path: string, tag: string): Element[] =>
    [
      ...(new DOMParser()
        .parseFromString(parts.get(path) ?? "<none/>", "text/xml")
        .querySelectorAll("*") as Iterable<Element>),
    ].filter(({ tagName }) => tagName.replace(/^.*:/, "") === tag);
  const related = (path: string): Map<string | null, string> =>
    new Map(
      elements(posix.join(posix.dirname(path), "_rels", `${posix.basename(path)}.rels`), "Relationship").map((each) => [
        each.getAttribute("Id"),
        posix.resolve("/", posix.dirname(path), each.getAttribute("Target") ?? "").slice(1),
      ]),
    );
  const sheets = related("xl/workbook.xml");
  return new Map(
    elements("xl/workbook.xml", "sheet").map((sheet) => {
      const tables = [...related(sheets.get(sheet.getAttribute("r:id")) ?? "").values()].flatMap((path) =>
        elements(path, "table"),
      );
      const totalled = tables.filter((table) => Number(table.getAttribute("totalsRowCount")) > 0);
      return [
        String(sheet.getAttribute("name")),
        totalled.map((table) => Number(table.getAttribute("ref")?.replace(/^.*\D/, ""))),
      ];
    }),
  );
}
