/** Copies that are put aside on disk: of a pipe, which can be read only once, and of what is packed. Memory stays bounded. */

import { closeSync, openSync, writeFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** It must not keep the chunk. */
export type Write = (chunk: Uint8Array) => void;

export class Spool {
  #folder: string | undefined;
  #files = 0;

  /** A new file with all that `fill` writes. `check` sees each growth before it happens. */
  async keep(fill: (write: Write) => Promise<void>, check?: (more: number, bytes: number) => void): Promise<string> {
    this.#folder ??= await mkdtemp(join(tmpdir(), "cahoots-"));
    const path = join(this.#folder, String(this.#files++));
    const file = openSync(path, "w");
    let bytes = 0;
    try {
      await fill((chunk) => {
        bytes += chunk.length;
        check?.(chunk.length, bytes);
        writeFileSync(file, chunk);
      });
    } finally {
      closeSync(file);
    }
    return path;
  }

  async remove(): Promise<void> {
    if (this.#folder) await rm(this.#folder, { recursive: true, force: true });
  }
}

export async function writeChunks(chunks: AsyncIterable<Uint8Array>, write: Write): Promise<void> {
  for await (const chunk of chunks) write(chunk);
}
