/** The files that hold one table: a single one, or the parts in a folder or a zip archive. */

import { readdir, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { crc32 } from "node:zlib";
import type { Entry, ZipFile } from "yauzl";
import { CahootsError } from "../core/errors.js";
import { MAX_PARTS } from "../core/limits.js";
import { grouped, printable } from "../core/text.js";
import { fileError, inWords } from "../disk/system-error.js";
import { type Source, withSource } from "./source.js";
import { checkUnpacked, Spool, writeChunks } from "./unpack.js";

export interface PartReader {
  readonly mostBytes: number;
  /** `given` has the values of folders such as `day=3`. `share` says which part of the whole this is. */
  read(source: Source, given: ReadonlyMap<string, string>, share: { rank: number; count: number }): Promise<void>;
  passFile(name: string, cause: string): void;
}

const MARK = /^(_(SUCCESS|metadata|common_metadata|(started|committed)_\w+)|.*\.crc|.*_\$folder\$)$/;
const LITTER = /^(\..*|~\$.*|__MACOSX|_temporary|_spark_metadata|Thumbs\.db|desktop\.ini)$/;
const REMARK = /^(readme|licen[cs]e|([\w-]*[-_])?manifest)(\.(md|txt|json|pdf|html))?$/i;
const MOST_DEPTH = 12;

/** The zip format's number for that method, which Inspect's archives use. */
const ZSTD = 93;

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

function checkCount(name: string, parts: number, kind: string): void {
  if (parts === 0) throw fileError(name, undefined, `this ${kind} holds no table.`);
  if (parts > MAX_PARTS) throw fileError(name, undefined, `it is over the limit of ${grouped(MAX_PARTS)} files.`);
}

function inOrder(a: string, b: string): number {
  const key = (text: string): string => text.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  return key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0;
}

export async function forEachPart(path: string, reader: PartReader): Promise<void> {
  const isFolder = path !== "-" && (await stat(path).catch(() => undefined))?.isDirectory();
  const files = isFolder ? await filesIn(path, reader, 0) : [path];
  checkCount(path, files.length, "folder");
  for (const [rank, file] of files.entries()) {
    const read = async (source: Source): Promise<void> => {
      if (!(await readArchive(source, reader))) await reader.read(source, givenBy(file), { rank, count: files.length });
    };
    await withSource(file, read, reader.mostBytes);
  }
}

async function filesIn(folder: string, reader: PartReader, depth: number): Promise<string[]> {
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
  const { name, head } = source;
  if (!/^504b0(304|506|708)/.test(head.toString("hex", 0, 4))) return false;
  const damaged = (error: Error): never => {
    if (error instanceof CahootsError || "syscall" in error) throw error;
    throw fileError(
      name,
      undefined,
      `this zip archive or workbook is cut off or damaged (${printable(error.message.slice(0, 100))}). Copy it again.`,
    );
  };
  const { default: yauzl } = await import("yauzl");
  const zip = await yauzl.openPromise(source.path, { autoClose: false, validateEntrySizes: true }).catch(damaged);
  try {
    checkCount(name, zip.entryCount, "archive");
    const entries = await entriesOf(zip).catch(damaged);
    if (entries.some(({ fileName }) => /^(\[Content_Types\]\.xml|mimetype|xl\/workbook\.\w+)$/i.test(fileName)))
      return false;
    if (isInner) throw fileError(name, undefined, "it is an archive inside another. Unpack the outer one first.");
    const stated = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
    checkUnpacked(name, stated, source.size, reader.mostBytes);
    const parts = entries.filter(({ fileName, uncompressedSize }) => {
      const cause = fileName.split("/").map(whyNoPart).find(Boolean) ?? (uncompressedSize === 0 ? "empty" : undefined);
      if (cause) reader.passFile(`${name}/${fileName}`, cause);
      return !cause;
    });
    checkCount(name, parts.length, "archive");
    for (const [rank, entry] of parts.entries()) {
      if (entry.isEncrypted())
        throw fileError(name, undefined, "it has a password. Unpack it, and give what comes out.");
      const spool = new Spool();
      const read = async (part: Source): Promise<void> => {
        if (!(await readArchive(part, reader, true)))
          await reader.read(part, givenBy(entry.fileName), { rank, count: parts.length });
      };
      try {
        // The archive's reader refuses an entry that grows past the size that it states.
        const copy = await spool
          .keep(
            (write) => unzip(zip, entry, write),
            () => undefined,
          )
          .catch(damaged);
        await withSource(copy, read, reader.mostBytes, `${name}/${entry.fileName}`);
      } finally {
        await spool.remove();
      }
    }
    return true;
  } finally {
    zip.close();
  }
}

async function entriesOf(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) if (!entry.fileName.endsWith("/")) entries.push(entry);
  return entries.sort((a, b) => inOrder(a.fileName, b.fileName));
}

async function unzip(zip: ZipFile, entry: Entry, write: (chunk: Uint8Array) => void): Promise<void> {
  let [sum, size] = [0, 0];
  const take = (chunk: Uint8Array): void => {
    sum = crc32(chunk, sum);
    size += chunk.length;
    if (size > entry.uncompressedSize) throw new Error(`${basename(entry.fileName)} is longer than the archive says`);
    write(chunk);
  };
  if (entry.compressionMethod === ZSTD) {
    const stream = new (await import("fzstd")).Decompress(take);
    await writeChunks(await zip.openReadStreamPromise(entry, { decodeFileData: false } as never), (chunk) =>
      stream.push(chunk),
    );
    stream.push(new Uint8Array(), true);
  } else await writeChunks(await zip.openReadStreamPromise(entry), take);
  if (sum !== entry.crc32) throw new Error(`the checksum of ${basename(entry.fileName)} does not match`);
}
