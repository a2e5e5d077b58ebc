/** The rows of an Excel workbook. */

import readWorkbook from "read-excel-file/node";
import yauzl from "yauzl";
import { fileError } from "../disk/system-error.js";
import { CahootsError } from "../model/errors.js";
import { listed, printable, quoted } from "../model/text.js";
import { AS_TEXT } from "./cells.js";
import { plainLineEnds } from "./decode.js";
import {
  filledCells,
  findHeader,
  headerKey,
  isBlank,
  missingHeader,
  type Row,
  type Rows,
  SAMPLE_ROWS,
  type Wanted,
} from "./header.js";
import { checkTableSize, type Source } from "./source.js";

interface Sheet {
  readonly sheet: string;
  readonly data: readonly (readonly unknown[])[];
}

export async function xlsxRows(source: Source, wanted: Wanted, sheetName: string | undefined): Promise<Rows> {
  const { name } = source;
  const all = await readSheets(source);
  const namesOf = (some: readonly Sheet[]): string =>
    listed(
      some.map(({ sheet }) => quoted(sheet)),
      8,
    );
  const named = all.filter(({ sheet }) => sheetName === undefined || headerKey(sheet) === headerKey(sheetName));
  if (sheetName !== undefined && named.length === 0) {
    throw fileError(name, undefined, `it has no sheet ${quoted(sheetName)}, only ${namesOf(all)}.`);
  }
  const sheets = named.map((sheet) => ({ ...sheet, sample: sampleRows(sheet) }));
  const headed = sheets.filter(({ sample }) => findHeader(sample, wanted));
  const lists = sheets.filter(({ sample }) => sample.length > 0 && sample.every((row) => filledCells(row) === 1));
  const isOnlyLists = sheets.every((sheet) => sheet.sample.length === 0 || lists.includes(sheet));
  const fitting = headed.length > 0 || !wanted.bareList || !isOnlyLists ? headed : lists;
  if (fitting.length === 0)
    throw missingHeader(
      name,
      sheets.map(({ sample }) => sample),
      wanted,
    );
  if (fitting.length > 1) {
    throw fileError(
      name,
      undefined,
      `the sheets ${namesOf(fitting)} could each be the table. Choose one with --sheet.`,
    );
  }

  const [{ data, sample }] = fitting;
  const header = findHeader(sample, wanted);
  const isNames = (cell: string): boolean => (header ? headerKey(cell) === headerKey(wanted.columns[0]) : cell !== "");
  const nameColumn = (header ?? sample[0]).cells.findIndex(isNames);
  const forEach = async (visit: (cells: readonly string[], line: number) => void): Promise<void> => {
    for (let line = (header?.line ?? 0) + 1; line <= data.length; line++) {
      const cells = data[line - 1].map(asText);
      if (data[line - 1][nameColumn] instanceof Date) {
        throw fileError(name, line, `the spreadsheet has turned a name into the date ${cells[nameColumn]}. ${AS_TEXT}`);
      }
      if (!isBlank(cells)) visit(header || cells[nameColumn] === "" ? cells : cells.slice(nameColumn), line);
    }
  };
  return { header, sample, forEach };
}

function sampleRows({ data }: Sheet): Row[] {
  const rows = data.slice(0, 5 * SAMPLE_ROWS).map((cells, index) => ({ cells: cells.map(asText), line: index + 1 }));
  return rows.filter((row) => !isBlank(row.cells));
}

function asText(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON()?.replace("T00:00:00.000Z", "") ?? "";
  // A spreadsheet keeps 15 digits. A longer number has lost some, and is shown as a CSV export would show it.
  if (typeof cell === "number" && Math.abs(cell) >= 1e15) return cell.toExponential().toUpperCase();
  return plainLineEnds(String(cell ?? ""));
}

async function readSheets(source: Source): Promise<Sheet[]> {
  try {
    await checkUnzippedSize(source);
    return await readWorkbook(source.path);
  } catch (error) {
    if (error instanceof CahootsError) throw error;
    const detail = printable(String((error as Error).message).slice(0, 100));
    throw fileError(
      source.name,
      undefined,
      `it is damaged, or not an xlsx workbook (${detail}). Save it again as xlsx or CSV.`,
    );
  }
}

/** Adds up the sizes that the archive states, then unzips it into nothing to check that they are true. */
async function checkUnzippedSize(source: Source): Promise<void> {
  const zip = await yauzl.openPromise(source.path, { autoClose: false, validateEntrySizes: true });
  try {
    const entries: yauzl.Entry[] = [];
    let bytes = 0;
    for await (const entry of zip.eachEntry()) {
      bytes += entry.uncompressedSize;
      checkTableSize(source.name, bytes, " when unzipped");
      entries.push(entry);
    }
    for (const entry of entries) for await (const _ of await zip.openReadStreamPromise(entry));
  } finally {
    zip.close();
  }
}
