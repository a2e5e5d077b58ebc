/** The files that hold one table: a single one, or the parts in a folder or a zip archive. */

import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { fileError, inWords } from "../disk/system-error.js";
import { Allowance, checkPartCount } from "./packing/allowance.js";
import { type Source, withInner, withSource } from "./source.js";

export interface PartReader {
  readonly mostBytes: number;
  /** `given` has the values of folders such as `day=3`. `share` says which part of the whole this is. */
  read(source: Source, given: ReadonlyMap<string, string>, share: { rank: number; count: number }): Promise<void>;
  passFile(name: string, cause: string): void;
}

const MARK =
  /^(_(SUCCESS|metadata|common_metadata|(started|committed)_\w+)|.*\.crc|.*\.(csv|txt)\.metadata|.*_\$folder\$)$/;
const LITTER = /^(\..*|~\$.*|__MACOSX|_temporary|_spark_metadata|Thumbs\.db|desktop\.ini)$/;
const REMARK = /^(readme|licen[cs]e|[\w-]*manifest(\.checksum)?)(\.(md|txt|json|pdf|html))?$/i;
const MOST_DEPTH = 12;
/** An archive up to this size is first unpacked into nothing, so that one past a limit is refused before any row is read. */
const MOST_TRIED_BYTES = 1_000_000;

/** Why a file beside others is no part of the table, by its name alone. */
export function whyNoPart(name: string): string | undefined {
  if (MARK.test(name)) return "a tool's mark";
  return LITTER.test(name) ? "a hidden or temporary file" : REMARK.test(name) ? "a description" : undefined;
}

/** Hive and Spark leave a column out of the files when its values name the folders. */
function givenBy(path: string): Map<string, string> {
  const decoded = (text: string): string => text.replace(/(%[0-7][0-9a-f])+/gi, decodeURIComponent);
  const pairs = path
    .split(/[/\\]/)
    .slice(0, -1)
    .flatMap((folder): [string, string][] => {
      const [, key, value] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
      return key ? [[decoded(key), value === "__HIVE_DEFAULT_PARTITION__" ? "" : decoded(value)]] : [];
    });
  return new Map(pairs);
}

function inOrder(a: string, b: string): number {
  const key = (text: string): string => text.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  return key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0;
}

export async function forEachPart(path: string, reader: PartReader): Promise<void> {
  const isFolder = path !== "-" && (await stat(path).catch(() => undefined))?.isDirectory();
  const files = isFolder ? await filesIn(path, reader) : [path];
  checkPartCount(path, files.length, "folder");
  const allowance = new Allowance(reader.mostBytes);
  for (const [rank, file] of files.entries()) {
    const read = async (source: Source): Promise<void> => {
      if (!(await readArchive(source, reader))) await reader.read(source, givenBy(file), { rank, count: files.length });
    };
    await withSource(file, read, allowance);
  }
}

export async function filesIn(folder: string, reader: Pick<PartReader, "passFile">, depth = 0): Promise<string[]> {
  const files: string[] = [];
  try {
    for (const name of (await readdir(folder)).sort(inOrder)) {
      const path = join(folder, name);
      if (name === "_delta_log")
        throw fileError(
          folder,
          undefined,
          "it is a Delta table, whose folder keeps deleted rows too. Export it first.",
        );
      const entry = whyNoPart(name) ? undefined : await stat(path);
      if (entry?.isDirectory()) {
        if (depth === MOST_DEPTH)
          throw fileError(path, undefined, `it is over the limit of ${MOST_DEPTH} folders deep.`);
        files.push(...(await filesIn(path, reader, depth + 1)));
      } else if (entry?.isFile() && entry.size > 0) files.push(path);
      else reader.passFile(path, whyNoPart(name) ?? (entry?.isFile() ? "empty" : "not a file"));
    }
  } catch (error) {
    throw inWords(error, "read", folder);
  }
  return files;
}

/** False if the file is no zip archive, or is one that holds a workbook's own parts. */
async function readArchive(source: Source, reader: PartReader, isInner = false): Promise<boolean> {
  const { name, head, allowance } = source;
  if (!/^504b0(304|506|708)/.test(head.toString("hex", 0, 4))) return false;
  const { withZip } = await import("./packing/zip.js");
  return withZip(source, async (entries) => {
    if (entries.some((entry) => /^(\[Content_Types\]\.xml|mimetype|xl\/workbook\.\w+)$/i.test(entry.name)))
      return false;
    if (isInner) throw fileError(name, undefined, "it is an archive inside another. Unpack the outer one first.");
    allowance.spend(
      name,
      entries.reduce((sum, { size }) => sum + size, 0),
    );
    const parts = entries
      .sort((a, b) => inOrder(a.name, b.name))
      .filter((entry) => {
        const cause = entry.name.split("/").map(whyNoPart).find(Boolean) ?? (entry.size === 0 ? "empty" : undefined);
        if (cause) reader.passFile(`${name}/${entry.name}`, cause);
        return !cause;
      });
    checkPartCount(name, parts.length, "archive");
    const trial = { ...source, allowance: allowance.copy() };
    if (parts.length > 1 && source.size <= MOST_TRIED_BYTES)
      for (const entry of parts) await withInner(trial, `${name}/${entry.name}`, entry.unpack, async () => {});
    for (const [rank, entry] of parts.entries()) {
      await withInner(source, `${name}/${entry.name}`, entry.unpack, async (part) => {
        if (!(await readArchive(part, reader, true)))
          await reader.read(part, givenBy(entry.name), { rank, count: parts.length });
      });
    }
    return true;
  });
}
