/** The one reader behind rosters, truth files and answers. */

import { fileError, located } from "../disk/system-error.js";
import { cleanName } from "../model/roster.js";
import { counted, quoted } from "../model/text.js";
import { headerKey, isBlank, type Row, type Rows, titleAbove, type Wanted } from "./header.js";
import { type Source, withSource } from "./source.js";
import { textRows } from "./text-rows.js";

export interface TableOptions {
  /** The header over the names. Default `agent`. */
  readonly agentColumn?: string;
  /** Which sheet of a workbook. By default, the one that has the headers. */
  readonly sheet?: string;
  /** Told of what was read but may be a surprise, such as rows passed over as a title. */
  readonly onNote?: (note: string) => void;
}

export interface TableRequest extends TableOptions {
  /** A second column that must be there, and the flag that names another header for it. */
  readonly second?: { readonly column: string; readonly flag: string };
  readonly optional?: readonly string[];
}

/** Visits each row with its clean cells: the agent, the second column, then the optional ones where they exist. */
export function readTable(
  path: string,
  request: TableRequest,
  visit: (cells: readonly [string, ...(string | undefined)[]], line: number) => void,
): Promise<void> {
  const { agentColumn, second, optional = [] } = request;
  const wanted: Wanted = {
    columns: [agentColumn ?? "agent", ...(second ? [second.column] : [])],
    flags: ["--agent-column", second?.flag ?? ""],
    bareList: !second && agentColumn === undefined,
  };
  if (second && headerKey(second.column) === headerKey(wanted.columns[0])) {
    throw fileError(path, undefined, `--agent-column and ${second.flag} must name different columns.`);
  }
  return withSource(path, async (source) => {
    const { header, sample, forEach } = await openRows(source, wanted, request.sheet);
    const title = header ? titleAbove(path, sample, header) : [];
    if (title.length > 0) {
      const first = quoted(title[0].cells.join(" ").trim());
      const note = `the header. Passed over ${counted(title.length, "row")} above it, from ${first}.`;
      request.onNote?.(located(path, header?.line, note));
    }
    const [agent, ...others] = [...wanted.columns, ...optional].map((column, index) =>
      header ? columnIndex(path, header, column) : index === 0 ? 0 : -1,
    );
    const width = header?.cells.length ?? 1;
    await forEach((cells, line) => {
      if (cells.length > width && !isBlank(cells.slice(width))) {
        throw fileError(
          path,
          line,
          `this row has more cells than the ${counted(width, "column")} of the table. Put quotes round a name that holds a comma or semicolon.`,
        );
      }
      // Exports that were pasted together repeat their header.
      if (width > 1 && header?.cells.every((cell, index) => cell === cells[index])) return;
      const cell = (index: number): string => cleanName(cells[index] ?? "");
      visit([cell(agent), ...others.map((index) => (index < 0 ? undefined : cell(index)))], line);
    });
  });
}

async function openRows(source: Source, wanted: Wanted, sheet: string | undefined): Promise<Rows> {
  const magic = source.head.subarray(0, 4).toString("hex");
  if (magic === "504b0304") return (await import("./xlsx-rows.js")).xlsxRows(source, wanted, sheet);
  if (magic === "d0cf11e0") {
    throw fileError(source.name, undefined, "it is an old xls file, or has a password. Save it as xlsx or CSV.");
  }
  if (
    /^\s*(<(\?xml|!doctype|html|table)|%PDF-|\{\\rtf|[[{]\s*["{[])/i.test(
      source.head.subarray(0, 64).toString().replace("\ufeff", ""),
    )
  ) {
    throw fileError(source.name, undefined, "it is a document or JSON, not a table. Save it as CSV, TSV or xlsx.");
  }
  return textRows(source, wanted);
}

function columnIndex(path: string, header: Row, column: string): number {
  const keys = header.cells.map(headerKey);
  const index = keys.indexOf(headerKey(column));
  if (index !== keys.lastIndexOf(headerKey(column))) {
    throw fileError(path, header.line, `the header has ${quoted(column)} twice. Rename or remove one.`);
  }
  return index;
}
