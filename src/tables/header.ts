/** Where a table starts: finding its header among its first rows. */

import { cleanName } from "../core/roster.js";
import { listed, printable, quoted } from "../core/text.js";
import { fileError } from "../disk/system-error.js";
import { isDigits } from "./cells.js";
import { type Column, filled, isKnownName, type Row, type TableRequest } from "./rows.js";

const KINDS =
  "agent|bidder|name|advertiser|company|companie|seat|buyer|seller|vendor|supplier|contractor|firm|participant|player|" +
  "user|driver|bot|model|member|account|partner|subject|respondent|worker|deviator|suspect|roster|dsp|id|email|" +
  "auction|bieter|nom|nombre|nome|naam";
/** What people write over a column of names. */
const HEADER_WORD = new RegExp(`^(listof)?(${KINDS})s?(name|id|code|list)?s?$`);

export function headerKey(text: string): string {
  return cleanName(text).toLowerCase();
}

/** Letters and digits alone, so that `Deviated?` and `Auction ID` meet `deviated` and `auction_id`. */
export function looseKey(text: string): string {
  const key = text.normalize("NFKC").toLowerCase();
  return key.replace(/[^\p{L}\p{N}]/gu, "") || key.trim();
}

export function isHeaderWord(text: string): boolean {
  return HEADER_WORD.test(looseKey(text));
}

/** The places that could be the column: those with its very header or, failing that, with one like it. */
export function placesOf(cells: readonly string[], header: string): number[] {
  const by = (key: (text: string) => string): number[] =>
    cells.flatMap((cell, index) => (cell.length < 500 && key(cell) === key(header) ? [index] : []));
  const exact = by(headerKey);
  if (exact.length > 0) return exact;
  // A remark in brackets, as in `bid (USD)`, is no part of a header. A comma shows a line that is not yet split.
  return by((text) => (/[,;\t|]/.test(text) ? text : looseKey(text.replace(/(?<=\S)\s*[([][^()[\]]*[)\]]\W*$/, ""))));
}

function has(row: Row, { header }: Column): boolean {
  return placesOf(row.cells, header).length > 0;
}

function requiredColumns({ columns }: TableRequest): Column[] {
  return columns.filter((column) => !column.isOptional);
}

function width(row: Row): number {
  return filled(row.cells).length;
}

/**
 * The first row that has the headers, unless it is one of a report's settings, such as `Advertiser,all`. Those are
 * narrower than the true header, or repeat their label and are set off from it.
 */
export function findHeader(name: string, sample: readonly Row[], request: TableRequest): Row | undefined {
  // A row of figures below a row as wide is data, though one cell says "agent", as a role in a game may.
  const isData = (row: Row): boolean =>
    row !== sample[0] &&
    width(row) > 2 &&
    width(sample[0]) >= width(row) &&
    3 * row.cells.filter(isDigits).length >= width(row);
  const candidates = sample.filter(
    (row) => requiredColumns(request).every((column) => has(row, column)) && !isData(row),
  );
  let [header] = candidates;
  for (const later of candidates.slice(1)) {
    const rank = sample.indexOf(later);
    const isSetOff = sample[rank - 1].line < later.line - 1;
    const above = sample.slice(sample.indexOf(header), rank);
    if (String(later.cells.map(looseKey)) === String(header.cells.map(looseKey))) break;
    if (width(later) > width(header) && above.every((row) => width(row) < width(later))) header = later;
    else if (isSetOff && width(later) > 1 && above.every((row) => candidates.includes(row))) header = later;
    else if (isSetOff && width(later) > 1 && above.at(-1)?.line === header.line + above.length - 1) {
      throw fileError(name, later.line, `this could be the header, and so could line ${header.line}. Keep one table.`);
    }
  }
  return header;
}

const TITLE_WORD = /\b(list|report|roster|export(ed)?|as of|(19|20)\d\d|week|q[1-4])\b/i;
const COMPANY = /\b(inc|llc|ltd|llp|lp|co|corp|plc|gmbh|sa|ag|ab|as|oy|bv|nv|srl|jr|sr)\.?$/i;

export function isCompany(text: string): boolean {
  return COMPANY.test(text.replace(/\.(?=\w)/g, ""));
}

function isTitleLike(text: string): boolean {
  return /:( |$)/.test(text) || (/\S\s+\S/.test(text) && TITLE_WORD.test(text) && !isCompany(text));
}

/** The rows above the header. In a single column they could as well be names, so there they must look like a title. */
export function titleAbove(name: string, sample: readonly Row[], header: Row): Row[] {
  const above = sample.filter((row) => row.line < header.line);
  const isSetOff = (above.at(-1)?.line ?? 0) < header.line - 1;
  const texts = above.map((row) => filled(row.cells).join(" "));
  const isOneTitle = texts.length === 1 && !isCompany(texts[0]);
  if (header.cells.length > 1 || isOneTitle || isSetOff || texts.every(isTitleLike)) return above;
  throw fileError(
    name,
    header.line,
    `${quoted(header.cells.join("").trim())} could be the header or an agent's name. Put the header on the first line.`,
  );
}

/** The line that heads a bare list, if any: a word such as `Bidder`, or a title that the lines below bear out. */
export function listHeading(sample: readonly Row[], request: TableRequest): Row | undefined {
  const texts = sample.map((row) => filled(row.cells).join(" "));
  if (request.literal || isKnownName(request, texts[0])) return undefined;
  const isProse = (text: string): boolean => /\S\s+\S/.test(text) && !isKnownName(request, text);
  const gapAfter = (rank: number): boolean => sample[rank + 1]?.line > sample[rank].line + 1;
  /** Lines are a title if two things say so: their words, a gap below them, or names below that are unlike them. */
  const areTitle = (count: number, firstName: number): boolean => {
    const lines = texts.slice(0, count);
    const names = texts.slice(firstName);
    const isSetOff = gapAfter(count - 1) && sample.slice(count).every((_, rank) => !gapAfter(count + rank));
    const areUnlike =
      lines.every((line) => isProse(line) && !isCompany(line)) && names.length > 1 && !names.some(isProse);
    const isOverHeader = firstName > count;
    return [lines.every(isTitleLike), isSetOff, areUnlike, isOverHeader].filter(Boolean).length >= 2;
  };
  const word = texts.slice(0, 6).findIndex((text) => isHeaderWord(text) && !isKnownName(request, text));
  if (word === 0 || (word > 0 && areTitle(word, word + 1))) return sample[word];
  return sample.length > 1 && (/:$/.test(texts[0]) || areTitle(1, 1)) ? sample[0] : undefined;
}

/** `samples` are the ways in which the file's first rows can be read. */
export function missingHeader(name: string, samples: readonly (readonly Row[])[], request: TableRequest): Error {
  const wanted = requiredColumns(request);
  // A row that has every header, and was not taken, is data.
  const score = (row: Row): number =>
    1000 * (wanted.filter((column) => has(row, column)).length % wanted.length) + width(row);
  const [likeliest] = samples.flatMap((sample) => sample.slice(0, 10)).sort((a, b) => score(b) - score(a));
  if (!likeliest) {
    const headers = wanted.map(({ header }) => quoted(header)).join(", ");
    return fileError(name, undefined, `it is empty. It needs the header ${headers}.`);
  }
  const missing = wanted.filter((column) => !has(likeliest, column));
  const found = filled(likeliest.cells);
  const below = samples
    .flat()
    .filter((row) => row.line > likeliest.line && row.cells.length === likeliest.cells.length);
  const isWide =
    missing.length === 2 &&
    wanted.length === 3 &&
    found.length > 3 &&
    below.length > 1 &&
    below.every(({ cells }) => cells.slice(1).every((cell) => /^[\d.,]*$/.test(cell.trim()))) &&
    below.some(({ cells }) => filled(cells).length < cells.length);
  if (isWide)
    return fileError(
      name,
      likeliest.line,
      `each ${missing[0].header} seems to have a column of its own, such as ${quoted(found[1])}. Save it with one row for each ${missing[1].header}, under the headers ${wanted.map(({ header }) => header).join(", ")}.`,
    );
  return missingColumns(name, likeliest.line, missing.length > 0 ? missing : wanted, found, request, "this row has");
}

/** Says what the file has in place of the columns, and which flags may read it. */
export function missingColumns(
  name: string,
  line: number | undefined,
  missing: readonly Column[],
  found: readonly string[],
  { columns }: TableRequest,
  has: string,
  cause?: string,
): Error {
  const free = found.filter((path) => !columns.some((column) => !missing.includes(column) && column.header === path));
  const chosen = columns
    .filter((column) => !column.isOptional && !missing.includes(column))
    .map(({ header }) => header);
  // A bid's amount lies beside its bidder, and not beside the auction's id.
  const nearness = (path: string): number => Math.max(0, ...chosen.map((other) => sharedSteps(path, other)));
  const guesses = missing.map(({ alike = [], header, flag }) => {
    const inside = free.filter((path) => path.toLowerCase().startsWith(`${header.toLowerCase()}.`));
    const matches = alike.flatMap((pattern) =>
      (inside.length > 0 ? inside : free).filter((path) => pattern.test(path)).sort((a, b) => a.length - b.length),
    );
    const [guess = inside[0]] = matches.sort((a, b) => nearness(b) - nearness(a));
    if (!guess || !flag) return undefined;
    chosen.push(...free.splice(free.indexOf(guess), 1));
    return guess;
  });
  const [{ header, flag }] = missing;
  const flags = missing.map((column, rank) => `${column.flag} ${forShell(guesses[rank] ?? "")}`).join(" ");
  const cure = guesses.every(Boolean)
    ? `This may read it: ${flags}`
    : `Add that header${flag ? `, or name another with ${flag}` : ""}.`;
  const shown = [...new Set([...guesses.filter((guess) => guess !== undefined), ...found])];
  const what = `there is no column ${quoted(header)}; ${has} ${listed((found.length > 24 ? shown : found).map(quoted), 24) || "nothing"}.`;
  return fileError(name, line, `${cause ?? what} ${cure}`);
}

function sharedSteps(one: string, other: string): number {
  const steps = other.split(".").slice(0, -1);
  return [...one.split("."), undefined].findIndex((step, rank) => rank === steps.length || step !== steps[rank]);
}

/** A word that a shell takes as it stands. */
function forShell(word: string): string {
  return /^\w[\w.-]*$/.test(word) ? word : `'${printable(word).replaceAll("'", "'\\''")}'`;
}
