/** A zip archive, whose entries are checked against all that it says of them. No entry's name is ever used as a path. */

import { open } from "node:fs/promises";
import { crc32 } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { CahootsError } from "../../core/errors.js";
import { printable } from "../../core/text.js";
import { fileError } from "../../disk/system-error.js";
import type { Source } from "../source.js";
import { checkPartCount } from "./allowance.js";
import { writeChunks } from "./streams.js";
import type { Write } from "./zstd.js";

/** The format's numbers for its methods. Inspect's archives use zstd. */
const ZSTD = 93;
const OTHER_METHODS: Readonly<Record<number, string>> = {
  9: "Deflate64",
  12: "bzip2",
  14: "LZMA",
  95: "xz",
  98: "PPMd",
};

export interface ZipEntry {
  readonly name: string;
  readonly size: number;
  unpack(write: Write): Promise<void>;
}

export async function withZip<Read>(
  source: Pick<Source, "name" | "path">,
  read: (entries: ZipEntry[]) => Promise<Read>,
): Promise<Read> {
  const damaged = (error: Error): never => {
    if (error instanceof CahootsError || "syscall" in error) throw error;
    const detail = printable(error.message.slice(0, 100));
    throw fileError(
      source.name,
      undefined,
      `this zip archive or workbook is cut off or damaged (${detail}). Copy it again.`,
    );
  };
  const options = { autoClose: false, validateEntrySizes: true, decodeStrings: false };
  const zip = await yauzl.openPromise(source.path, options).catch(damaged);
  try {
    checkPartCount(source.name, zip.entryCount, "archive");
    const entries = (await entriesOf(zip, source.path).catch(damaged)).map(([name, entry]) => ({
      name,
      size: entry.uncompressedSize,
      unpack: (write: Write) => unzip(source.name, zip, entry, name, write).catch(damaged),
    }));
    return await read(entries.filter(({ name, size }) => size > 0 || !name.endsWith("/")));
  } finally {
    zip.close();
  }
}

/** No checksum covers the list of entries. But it repeats each entry's own header, and must end where it says. */
async function entriesOf(zip: ZipFile, path: string): Promise<[string, Entry][]> {
  const entries: [string, Entry][] = [];
  for await (const entry of zip.eachEntry()) {
    const { generalPurposeBitFlag, fileNameRaw, extraFields, uncompressedSize } = entry;
    const name = yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
    const own = await zip.readLocalFileHeaderPromise(entry);
    const plain = (raw: Buffer): string =>
      raw
        .toString("latin1")
        .replaceAll("\\", "/")
        .replace(/[^ -~]+/g, "?");
    if (plain(own.fileName) !== plain(fileNameRaw) || (uncompressedSize === 0 && entry.crc32 !== 0))
      throw new Error(`its list does not match the entry ${name}`);
    entries.push([name.replace(/^\/+(?=.)/, ""), entry]);
  }
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(4), 0, 4, Number(zip.readEntryCursor)).finally(() => file.close());
  if (!/^504b0(506|606|505)/.test(buffer.toString("hex"))) throw new Error("its list is longer than it says");
  return entries;
}

async function unzip(archive: string, zip: ZipFile, entry: Entry, name: string, write: Write): Promise<void> {
  const method = OTHER_METHODS[entry.compressionMethod];
  if (method || entry.isEncrypted()) {
    const cause = method ? `it is packed with ${method}, which is not read inside a zip archive` : "it has a password";
    throw fileError(archive, undefined, `${cause}. Unpack it, and give what comes out.`);
  }
  let sum = 0;
  let size = 0;
  const take: Write = (chunk) => {
    if (chunk.length > 0) sum = crc32(chunk, sum);
    size += chunk.length;
    if (size > entry.uncompressedSize) throw new Error(`${name} is longer than the archive says`);
    write(chunk);
  };
  if (entry.compressionMethod === ZSTD) {
    const { unzstdChunks } = await import("./zstd.js");
    await unzstdChunks(archive, await zip.openReadStreamPromise(entry, { decodeFileData: false } as never), take);
  } else await writeChunks(await zip.openReadStreamPromise(entry), take);
  if (sum !== entry.crc32) throw new Error(`the checksum of ${name} does not match`);
}
