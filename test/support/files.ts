import { mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { withSource } from "../../dist/tables/source.js";
import { ROOT, workspace } from "./command.js";
import { range } from "./populations.js";

/** Writes files and folders, and gives the paths of those at the top. */
export function saved(files) {
  const { write, path } = workspace();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    write(name, content);
  }
  return [...new Set(Object.keys(files).map((name) => path(name.split("/")[0])))];
}

/** A zstd frame of stored blocks, and of blocks that repeat one byte (RFC 8878). */
export function zstd(text, repeats = 0, window = 0x38) {
  const header = (size, type, isLast) =>
    Buffer.from(Uint32Array.of((size << 3) | (type << 1) | Number(isLast)).buffer).subarray(0, 3);
  const runs = range(repeats).flatMap(() => [header(1 << 17, 1, false), Buffer.from("\n")]);
  return Buffer.concat([
    Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, window]),
    ...runs,
    header(text.length, 0, true),
    Buffer.from(text),
  ]);
}

/** The zstd program made these, with checksums. */
export const zstdFixture = (name) => readFileSync(join(ROOT, "test/fixtures/zstd", name));

export const zipOf = (files, level = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])), {
      level,
      mtime: "2026-01-01",
    }),
  );

export const unpackedBytes = (path) => withSource(path, async (source) => readFileSync(source.path));
