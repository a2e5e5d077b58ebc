/**
 * zstd's reference decoder, as WebAssembly. It checks checksums, and refuses any frame whose window is over 128 MB. Node
 * has its own only from 22.15. The package's loop overlooks the decoder's errors, so the decoder is called directly.
 */

import { ZSTDDecoder } from "zstddec/stream";
import { fileError } from "../../disk/system-error.js";

/** It must not keep the chunk. */
export type Write = (chunk: Uint8Array) => void;

const OUT_BYTES = 1 << 17;
/** From zstd_errors.h. */
const CAUSES: Readonly<Record<number, string>> = {
  16: "unpacking it would take over the limit of 128 MB of memory. Unpack it yourself, with zstd -d --long=31.",
  32: "it was packed with a dictionary. Unpack it yourself, with zstd -d -D DICTIONARY.",
};

interface Decoder {
  readonly memory: WebAssembly.Memory;
  malloc(bytes: number): number;
  free(pointer: number): void;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

let decoder: Decoder;

class Loader extends ZSTDDecoder {
  override _init(loaded: WebAssembly.WebAssemblyInstantiatedSource): void {
    super._init(loaded);
    decoder = loaded.instance.exports as unknown as Decoder;
  }
}

await new Loader().init();

class Frames {
  readonly #context = decoder.ZSTD_createDCtx();
  /** Two of zstd's records, for the input and the output: a pointer, a size and a position each. The output's bytes follow. */
  readonly #records = decoder.malloc(24 + OUT_BYTES);
  #isWhole = false;

  constructor(
    readonly name: string,
    readonly write: Write,
  ) {}

  push(chunk: Uint8Array): void {
    const input = decoder.malloc(chunk.length);
    const output = this.#records + 24;
    // The memory may grow in any call, which ends each view of it.
    const records = (): Uint32Array => new Uint32Array(decoder.memory.buffer, this.#records, 6);
    try {
      new Uint8Array(decoder.memory.buffer).set(chunk, input);
      records().set([input, chunk.length, 0, output, OUT_BYTES, 0]);
      // The decoder holds back a frame's last byte until all its output is taken.
      while (records()[2] < chunk.length) {
        const left = decoder.ZSTD_decompressStream(this.#context, this.#records + 12, this.#records);
        if (left < 0) throw this.#refusal(-left);
        this.#isWhole = left === 0;
        this.write(new Uint8Array(decoder.memory.buffer, output, records()[5]));
        records()[5] = 0;
      }
    } finally {
      decoder.free(input);
    }
  }

  end(): void {
    if (!this.#isWhole) throw this.#refusal(0);
  }

  free(): void {
    decoder.ZSTD_freeDCtx(this.#context);
    decoder.free(this.#records);
  }

  #refusal(code: number): Error {
    return fileError(this.name, undefined, CAUSES[code] ?? "this zstd file is cut off or damaged. Copy it again.");
  }
}

export async function unzstdChunks(name: string, chunks: AsyncIterable<Uint8Array>, write: Write): Promise<void> {
  const frames = new Frames(name, write);
  try {
    for await (const chunk of chunks) frames.push(chunk);
    frames.end();
  } finally {
    frames.free();
  }
}

/** A block whose length is known, as a page of Parquet is. */
export function unzstdBlock(name: string, packed: Uint8Array, length: number): Uint8Array {
  const block = new Uint8Array(length);
  let end = 0;
  const frames = new Frames(name, (chunk) => {
    if (end + chunk.length > length) throw new Error("a page is longer than it says");
    block.set(chunk, end);
    end += chunk.length;
  });
  try {
    frames.push(packed);
    frames.end();
    return block.subarray(0, end);
  } finally {
    frames.free();
  }
}
