/** An xlsx or OpenDocument file, opened within the size limit. */

import { readFile } from "node:fs/promises";
import { read, type WorkBook } from "@e965/xlsx";
import yauzl from "yauzl";
import { CahootsError } from "../core/errors.js";
import { printable } from "../core/text.js";
import { fileError } from "../disk/system-error.js";
import type { Source } from "./source.js";
import { checkTableSize } from "./unpack.js";

/** Number formats, hidden rows and formulas with no value are read only on request. */
const OPTIONS = { dense: true, cellNF: true, cellStyles: true, sheetStubs: true, cellHTML: false };

export async function openWorkbook(source: Source): Promise<WorkBook> {
  try {
    await checkUnzippedSize(source);
    return read(await readFile(source.path), OPTIONS);
  } catch (error) {
    if (error instanceof CahootsError) throw error;
    const detail = printable(String((error as Error).message).slice(0, 100));
    const cause = `it is damaged, or not an xlsx or OpenDocument workbook (${detail})`;
    throw fileError(source.name, undefined, `${cause}. Save it again as xlsx or CSV.`);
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
