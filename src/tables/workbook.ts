/** An xlsx or OpenDocument file, opened within the limits. */

import { readFile } from "node:fs/promises";
import { posix } from "node:path";
import { read, type WorkBook } from "@e965/xlsx";
import { CahootsError } from "../core/errors.js";
import { printable } from "../core/text.js";
import { fileError } from "../disk/system-error.js";
import { checkTableSize } from "./packing/allowance.js";
import { withZip } from "./packing/zip.js";
import type { Source } from "./source.js";

/** Number formats, hidden rows and formulas with no value are read only on request. */
const OPTIONS = { dense: true, cellNF: true, cellStyles: true, sheetStubs: true, cellHTML: false };
/** The parts that say which rows are a table's totals, which the library does not read. */
const ABOUT_TABLES = /^xl\/(workbook\.xml|tables\/.*|.*\.rels)$/;

export interface Workbook {
  readonly book: WorkBook;
  /** By the title of a sheet: the rows that are marked as the totals of a table. */
  readonly totals: ReadonlyMap<string, number[]>;
}

export async function openWorkbook(source: Source): Promise<Workbook> {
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
