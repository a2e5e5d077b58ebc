import { stringify } from "csv-stringify/sync";
import { plainNumber } from "../core/text.js";

export type Cell = string | number;

const BATCH = 5_000;

/** Rows as text, a batch at a time. Any usual delimiter is quoted, as a spreadsheet may be set to split on another. */
export function* csvText(rows: Iterable<readonly Cell[]>, delimiter = ","): Generator<string> {
  const options = { delimiter, quoted_match: /[,;\t]/, cast: { number: plainNumber } };
  let batch: (readonly Cell[])[] = [];
  for (const row of rows) {
    if (batch.push(row) < BATCH) continue;
    yield stringify(batch, options);
    batch = [];
  }
  yield stringify(batch, options);
}
