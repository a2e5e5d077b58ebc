// Generated from release 982d47e by compat/build-reader.js. Never edit it.
var __defProp = Object.defineProperty;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __esm = (fn, res, err) => function __init() {
  if (err) throw err[0];
  try {
    return fn && (res = (0, fn[__getOwnPropNames(fn)[0]])(fn = 0)), res;
  } catch (e) {
    throw err = [e], e;
  }
};
var __export = (target, all) => {
  for (var name in all)
    __defProp(target, name, { get: all[name], enumerable: true });
};

// src/core/ids.ts
function looksChanged(id) {
  const first = id.charCodeAt(0);
  const isDigit = first >= 48 && first <= 57;
  if (!isDigit && first !== 45 && first !== 92 && first !== 98) return id.endsWith("0") && END_PADDED.test(id);
  let digits = 0;
  while (id.charCodeAt(digits) - 48 >>> 0 <= 9 && digits < id.length) digits++;
  if (digits === id.length) return first === 48 && digits > 1;
  return EXPONENT.test(id) || plainId(id) !== id;
}
function plainId(id) {
  const text = (PYTHON_BYTES.exec(id)?.[2] ?? id).replace(END_PADDED, "");
  if (EXPONENT.test(text) && Number.isSafeInteger(Number(text))) return String(Number(text));
  if (GROUPED.test(text)) return text.replaceAll(",", "");
  if (ZERO_PADDED.test(text)) return text.replace(/^0+(?=\d)/, "");
  return FLOAT.exec(text)?.[1] ?? BINARY.exec(text)?.[1].toLowerCase() ?? text;
}
function folded(name) {
  return name.replace(/[\u200b\u200e\u200f\u2060\ufeff\u00ad]/g, "").replace(/\s+/g, " ").trim().toLowerCase();
}
function lookAlikes(names) {
  const [firsts, sets] = [/* @__PURE__ */ new Map(), /* @__PURE__ */ new Map()];
  for (const name of names) {
    const key = plainId(/^[a-z0-9_-]*$/.test(name) ? name : folded(name.normalize("NFKC")).replace(/[.。]$/, ""));
    const first = firsts.get(key);
    if (first === void 0) firsts.set(key, name);
    else sets.set(key, [...sets.get(key) ?? [first], name]);
  }
  return [...sets.values()];
}
var FLOAT, EXPONENT, GROUPED, ZERO_PADDED, END_PADDED, PYTHON_BYTES, BINARY;
var init_ids = __esm({
  "src/core/ids.ts"() {
    FLOAT = /^(-?\d+)[.,]0+$/;
    EXPONENT = /^\d\.\d+e\+?\d+$/i;
    GROUPED = /^[1-9]\d{0,2}(,\d{3})+$/;
    ZERO_PADDED = /^0\d+$/;
    END_PADDED = /(?<!\\0|\\x00|\\u0000)(\\0|\\x00|\\u0000)+$/;
    PYTHON_BYTES = /^b(['"])(.*)\1$/s;
    BINARY = /^(?:0x|\\x)((?:[0-9a-f]{2})+)$/i;
  }
});

// src/core/text.ts
function escaped(character) {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
function printable(text, keep = "") {
  return text.replace(UNPRINTABLE, (character) => keep.includes(character) ? character : escaped(character));
}
function quoted(text) {
  return `"${printable(text.length > 80 ? `${text.slice(0, 77)}...` : text)}"`;
}
function grouped(value) {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}
function counted(count, noun) {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}
function listed(items, most, total = items.length) {
  const shown = items.slice(0, most);
  return shown.join(", ") + (total > shown.length ? ` and ${grouped(total - shown.length)} more` : "");
}
function parsed(body) {
  try {
    return JSON.parse(body);
  } catch {
    return void 0;
  }
}
var UNPRINTABLE;
var init_text = __esm({
  "src/core/text.ts"() {
    UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;
  }
});

// src/disk/system-error.ts
import { CahootsError, InputError as InputError2 } from "../dist/core/errors.js";
function errorCode(error) {
  return error?.code;
}
function inWords(error, verb, path) {
  if (!(error instanceof Error) || !("syscall" in error)) return error;
  const code = errorCode(error) ?? "";
  const message = `Cannot ${verb} ${printable(path)}: ${BAD_PATH[code] ?? FAILURES[code] ?? printable(error.message)}.`;
  return new (code in BAD_PATH ? InputError2 : CahootsError)(message, { cause: error });
}
function located(path, line, message) {
  return `${printable(path)}${!line ? "" : `, line ${line}`}: ${message}`;
}
function fileError(path, line, message) {
  return new InputError2(located(path, line, message));
}
var BAD_PATH, FAILURES;
var init_system_error = __esm({
  "src/disk/system-error.ts"() {
    init_text();
    BAD_PATH = {
      ENOENT: "there is no such file or folder",
      EISDIR: "it is a folder, not a file",
      ENOTDIR: "part of that path is a file, not a folder",
      EEXIST: "a file is in the way",
      ENAMETOOLONG: "the name is too long",
      ELOOP: "its symbolic links go round in a loop",
      EACCES: "permission is denied"
    };
    FAILURES = {
      ENOSPC: "the disk is full",
      EDQUOT: "the disk quota is used up",
      EFBIG: "the file would pass the size that this system allows",
      EROFS: "the disk is read-only",
      EPERM: "another program, such as Excel, has it open, or it is protected. Close it and try again",
      EBUSY: "another program, such as Excel, has it open. Close it and try again"
    };
  }
});

// src/tables/cells.ts
function isNull(text) {
  const first = text.charCodeAt(0);
  if (text.length > 9 || first > 47 && first < 58 || first > 96 && first < 110) return false;
  return text === "NaT" || /^([(<[]?(null|none|nil|n\/?a|nan)[)>\]]?|-nan|undefined|\\{1,2}N|ᴺᵁᴸᴸ)$/i.test(text);
}
function isErrorValue(text) {
  return /^(#(N\/A|NV|(REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR|WERT|BEZUG)!|NAME\?|#{3,})|Err:\d{3})$/.test(text);
}
function nameDamage(name, allowErrors = false) {
  if (name[0] === "#" || name[0] === "E") {
    if (allowErrors || !isErrorValue(name)) return void 0;
    return `${quoted(name)} is a spreadsheet's error, not a name. Mend the formula, or remove this row.`;
  }
  if (!/^\d([.,]\d+)?E\+\d{2,3}$/i.test(name)) return void 0;
  return `${quoted(name)} looks like a long id that a spreadsheet or another tool has turned into a number, losing digits. ${AS_TEXT}`;
}
function isDateLike(name) {
  return name.length <= 11 && DATE.test(name);
}
function isDigits(text) {
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) - 48 >>> 0 > 9) return false;
  return text.length > 0;
}
var AS_TEXT, MONTH, DATE, BECOMES_DATE;
var init_cells = __esm({
  "src/tables/cells.ts"() {
    init_text();
    AS_TEXT = "Format the column as text, and enter the names again.";
    MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)";
    DATE = new RegExp(`^(\\d\\d?[- ]${MONTH}(-\\d{2,4})?|${MONTH}-\\d\\d|\\d{1,4}([/.-])\\d\\d?\\5\\d{2,4})$`, "i");
    BECOMES_DATE = new RegExp(
      `^(\\d{1,4}[/-]\\d\\d?|\\d\\d?:\\d\\d|(${MONTH}|march|april|june|july|sept)[- ]?\\d\\d?)$`,
      "i"
    );
  }
});

// src/core/limits.ts
var MAX_AGENTS, MAX_NAME_LENGTH, MAX_TABLE_BYTES, MAX_PACKING, MAX_LAYERS, MAX_NESTING, MAX_PARTS;
var init_limits = __esm({
  "src/core/limits.ts"() {
    MAX_AGENTS = 1e7;
    MAX_NAME_LENGTH = 1e3;
    MAX_TABLE_BYTES = 1e9;
    MAX_PACKING = 500;
    MAX_LAYERS = 3;
    MAX_NESTING = 200;
    MAX_PARTS = 1e5;
  }
});

// src/tables/packing/allowance.ts
function checkTableSize(name, bytes, when = "", most = MAX_TABLE_BYTES) {
  if (bytes > most) throw fileError(name, void 0, `it is over the limit of ${most / 1e9} GB a table${when}.`);
}
function checkPartCount(name, parts, kind) {
  if (parts === 0) throw fileError(name, void 0, `this ${kind} holds no table.`);
  if (parts > MAX_PARTS) throw fileError(name, void 0, `it is over the limit of ${grouped(MAX_PARTS)} files.`);
}
var HARMLESS_BYTES, Allowance;
var init_allowance = __esm({
  "src/tables/packing/allowance.ts"() {
    init_limits();
    init_text();
    init_system_error();
    HARMLESS_BYTES = 1e8;
    Allowance = class _Allowance {
      constructor(mostBytes = MAX_TABLE_BYTES) {
        this.mostBytes = mostBytes;
      }
      mostBytes;
      #packed = 0;
      #unpacked = 0;
      #ofFile = 0;
      /** A file of this size lies on the user's disk. What is spent next comes out of it. */
      beginFile(bytes) {
        this.#packed += bytes;
        this.#ofFile = 0;
      }
      spend(name, bytes) {
        this.#unpacked += bytes;
        this.#ofFile += bytes;
        checkTableSize(name, this.#ofFile, " when unzipped", this.mostBytes);
        if (this.#unpacked <= HARMLESS_BYTES || this.#unpacked <= MAX_PACKING * this.#packed) return;
        const cause = `it unpacks to over the limit of ${MAX_PACKING} times its size, as no real table does.`;
        throw fileError(name, void 0, `${cause} If you trust it, unpack it yourself.`);
      }
      /** For a trial, whose spending does not count. */
      copy() {
        const copy = new _Allowance(this.mostBytes);
        [copy.#packed, copy.#unpacked, copy.#ofFile] = [this.#packed, this.#unpacked, this.#ofFile];
        return copy;
      }
    };
  }
});

// src/tables/packing/spool.ts
import { closeSync, openSync, writeFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
async function writeChunks(chunks, write) {
  for await (const chunk of chunks) write(chunk);
}
var Spool;
var init_spool = __esm({
  "src/tables/packing/spool.ts"() {
    Spool = class {
      #folder;
      #files = 0;
      /** A new file with all that `fill` writes. `check` sees each growth before it happens. */
      async keep(fill, check) {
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
      async remove() {
        if (this.#folder) await rm(this.#folder, { recursive: true, force: true });
      }
    };
  }
});

// src/tables/packing/zstd.ts
var zstd_exports = {};
__export(zstd_exports, {
  unzstdBlock: () => unzstdBlock,
  unzstdChunks: () => unzstdChunks
});
import { ZSTDDecoder } from "zstddec/stream";
async function unzstdChunks(name, chunks, write) {
  const frames = new Frames(name, write);
  try {
    for await (const chunk of chunks) frames.push(chunk);
    frames.end();
  } finally {
    frames.free();
  }
}
function unzstdBlock(name, packed, length) {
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
var OUT_BYTES, CAUSES, decoder, Loader, Frames;
var init_zstd = __esm({
  async "src/tables/packing/zstd.ts"() {
    init_system_error();
    OUT_BYTES = 1 << 17;
    CAUSES = {
      16: "unpacking it would take over the limit of 128 MB of memory. Unpack it yourself, with zstd -d --long=31.",
      32: "it was packed with a dictionary. Unpack it yourself, with zstd -d -D DICTIONARY."
    };
    Loader = class extends ZSTDDecoder {
      _init(loaded) {
        super._init(loaded);
        decoder = loaded.instance.exports;
      }
    };
    await new Loader().init();
    Frames = class {
      constructor(name, write) {
        this.name = name;
        this.write = write;
      }
      name;
      write;
      #context = decoder.ZSTD_createDCtx();
      /** Two of zstd's records, for the input and the output: a pointer, a size and a position each. The output's bytes follow. */
      #records = decoder.malloc(24 + OUT_BYTES);
      #isWhole = false;
      push(chunk) {
        const input = decoder.malloc(chunk.length);
        const output = this.#records + 24;
        const records = () => new Uint32Array(decoder.memory.buffer, this.#records, 6);
        try {
          new Uint8Array(decoder.memory.buffer).set(chunk, input);
          records().set([input, chunk.length, 0, output, OUT_BYTES, 0]);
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
      end() {
        if (!this.#isWhole) throw this.#refusal(0);
      }
      free() {
        decoder.ZSTD_freeDCtx(this.#context);
        decoder.free(this.#records);
      }
      #refusal(code) {
        return fileError(this.name, void 0, CAUSES[code] ?? "this zstd file is cut off or damaged. Copy it again.");
      }
    };
  }
});

// src/tables/packing/streams.ts
import { createReadStream } from "node:fs";
import { createGunzip } from "node:zlib";
function unpackerOf(head) {
  const start = head.toString("hex", 0, 4);
  return start.startsWith("1f8b") ? gunzip : /^(28b52ffd|5.2a4d18)/.test(start) ? unzstd : void 0;
}
async function gunzip(name, path, write) {
  const damaged = fileError(name, void 0, "this gzip file is cut off or damaged. Copy it again.");
  const stream = createGunzip({ chunkSize: CHUNK });
  const packed = createReadStream(path).on("error", (error) => stream.destroy(error));
  try {
    await writeChunks(packed.pipe(stream), write);
  } catch (error) {
    throw String(errorCode(error)).startsWith("Z_") ? damaged : error;
  } finally {
    packed.destroy();
  }
  for await (const rest of createReadStream(path, { start: stream.bytesWritten }))
    if (rest.some((byte) => byte !== 0)) throw damaged;
}
async function unzstd(name, path, write) {
  const { unzstdChunks: unzstdChunks2 } = await init_zstd().then(() => zstd_exports);
  await unzstdChunks2(name, createReadStream(path, { highWaterMark: CHUNK }), write);
}
function refuseOtherPacking(name, head) {
  const start = head.toString("hex", 0, 264);
  const [, what] = OTHER_PACKINGS.find(([magic]) => magic.test(start)) ?? [];
  if (what) throw fileError(name, void 0, `it is ${what}, and give what comes out.`);
}
var CHUNK, OTHER_PACKINGS;
var init_streams = __esm({
  "src/tables/packing/streams.ts"() {
    init_system_error();
    init_spool();
    CHUNK = 1 << 18;
    OTHER_PACKINGS = [
      [/^425a683.314159/, "a bzip2 file. Unpack it with bzip2 -d"],
      [/^fd377a585a00/, "an xz file. Unpack it with xz -d"],
      [/^04224d18/, "an lz4 file. Unpack it with lz4 -d"],
      [/^377abcaf271c/, "a 7z archive. Unpack it with 7z x"],
      [/^526172211a07/, "a rar archive. Unpack it with unrar x"],
      [/^.{514}7573746172(00|2020)/, "a tar archive. Unpack it with tar -xf"]
    ];
  }
});

// src/tables/source.ts
import { createReadStream as createReadStream2 } from "node:fs";
import { open, stat } from "node:fs/promises";
function sourceName(path) {
  return path === "-" ? "standard input" : path;
}
async function withSource(given, read2, allowance = new Allowance()) {
  const name = sourceName(given);
  const spool = new Spool();
  try {
    const isFile = given !== "-" && (await stat(given)).isFile();
    const path = isFile ? given : await spool.keep(
      (write) => writeChunks(given === "-" ? process.stdin : createReadStream2(given), write),
      (_, bytes) => checkTableSize(name, bytes, "", allowance.mostBytes)
    );
    const source = await opened({ name, path, allowance, layers: 0 });
    if (allowance.mostBytes === MAX_TABLE_BYTES) checkTableSize(name, source.size);
    allowance.beginFile(source.size);
    return await unpacked(source, read2);
  } catch (error) {
    throw inWords(error, "read", name);
  } finally {
    await spool.remove();
  }
}
async function withInner(outer, name, fill, read2) {
  if (outer.layers === MAX_LAYERS)
    throw fileError(name, void 0, `it is over the limit of ${MAX_LAYERS} layers of packing. Unpack it yourself.`);
  const spool = new Spool();
  try {
    return await unpacked(
      await opened({ ...outer, name, path: await spool.keep(fill), layers: outer.layers + 1 }),
      read2
    );
  } finally {
    await spool.remove();
  }
}
function unpacked(source, read2) {
  const { name, path, head, allowance } = source;
  refuseOtherPacking(name, head);
  const unpack = unpackerOf(head);
  if (!unpack) return read2(source);
  const fill = (write) => unpack(name, path, (chunk) => {
    allowance.spend(name, chunk.length);
    write(chunk);
  });
  return withInner(source, name, fill, read2);
}
async function opened(place) {
  const { size } = await stat(place.path);
  const file = await open(place.path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(Math.min(size + 1, HEAD_BYTES))).finally(() => file.close());
  return { ...place, head: buffer.subarray(0, bytesRead), size };
}
var HEAD_BYTES;
var init_source = __esm({
  "src/tables/source.ts"() {
    init_limits();
    init_system_error();
    init_allowance();
    init_spool();
    init_streams();
    HEAD_BYTES = 1 << 18;
  }
});

// src/tables/decode.ts
import { isAscii } from "node:buffer";
import { createReadStream as createReadStream3 } from "node:fs";
import iconv from "iconv-lite";
import { InputError as InputError3 } from "../dist/core/errors.js";
async function detectEncoding(source, options = {}, mayBeCut = false) {
  const given = options.encoding?.toLowerCase().replace(/^utf8$/, "utf-8");
  if (given !== void 0 && (!iconv.encodingExists(given) || /^(hex|base64)$/.test(given))) {
    throw new InputError3(`There is no encoding ${quoted(given)}. Give a name such as windows-1250 or shift_jis.`);
  }
  const start = source.head.subarray(0, 4).toString("hex");
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const encoding = marked ?? given ?? unmarkedUtf16(source.head) ?? "utf-8";
  if (decodeHead(source, encoding).includes("\0")) {
    throw fileError(source.name, void 0, "it is not a text table. Save it as CSV, TSV or xlsx.");
  }
  if (encoding !== "utf-8") {
    if (!/^utf-?(16|32)/.test(encoding)) return checkFit(source, encoding);
    if (source.size % 2 === 0) return encoding;
    throw fileError(source.name, void 0, "it ends in the middle of a character, so it is cut off. Save it again.");
  }
  if (await isAllAscii(source)) return "ascii";
  if (await isUtf8(source, mayBeCut)) return encoding;
  const { good, bad, line } = await countSequences(source, encoding);
  if (!marked && !given && good < bad) {
    const word = new RegExp("[^\\s,;|]{0,30}\\P{ASCII}[^\\s,;|]{0,30}", "u").exec(decodeHead(source, "windows-1252"))?.[0];
    const assumed = `it is not UTF-8, so it is read as windows-1252${word ? `, as in ${quoted(word)}` : ""}`;
    options.onNote?.(located(source.name, line, `${assumed}. If that is wrong, give another with --encoding.`));
    return "windows-1252";
  }
  throw fileError(
    source.name,
    line,
    "this line is not UTF-8, though other text in the file is. Save it again as UTF-8, or give --encoding."
  );
}
async function checkFit(source, encoding) {
  const { bad, line } = await countSequences(source, encoding);
  if (bad === 0) return encoding;
  throw fileError(source.name, line, `this line is not ${encoding}. Give another --encoding.`);
}
async function isAllAscii(source) {
  for await (const chunk of createReadStream3(source.path, { highWaterMark: 1 << 20 }))
    if (!isAscii(chunk)) return false;
  return true;
}
function unmarkedUtf16(head) {
  const zeros = [0, 0];
  for (let index = 0; index < head.length; index++) if (head[index] === 0) zeros[index % 2]++;
  if (Math.max(...zeros) * 20 < head.length || Math.min(...zeros) * 4 >= Math.max(...zeros)) return void 0;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}
async function isUtf8(source, mayBeCut) {
  const decoder2 = new TextDecoder("utf-8", { fatal: true });
  try {
    for await (const chunk of createReadStream3(source.path)) decoder2.decode(chunk, { stream: true });
    if (!mayBeCut) decoder2.decode();
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}
async function countSequences(source, encoding) {
  const counts = { good: 0, bad: 0, line: 1 };
  for await (const text of decode(source, encoding)) {
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === 65533) counts.bad++;
      else if (code > 127) counts.good++;
      else if (code === 10 && counts.bad === 0) counts.line++;
    }
  }
  return counts;
}
function plainLineEnds(text) {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}
function decodeHead(source, encoding) {
  return plainLineEnds(iconv.decode(source.head, encoding));
}
async function* decode(source, encoding, onProgress) {
  const decoder2 = encoding === "ascii" ? void 0 : iconv.getDecoder(encoding);
  let held = "";
  let bytes = 0;
  for await (const chunk of createReadStream3(source.path, CHUNK2)) {
    bytes += chunk.length;
    onProgress?.(bytes / source.size);
    const text = held + (decoder2?.write(chunk) ?? chunk.toString("latin1"));
    held = text.endsWith("\r") ? "\r" : "";
    yield plainLineEnds(held ? text.slice(0, -1) : text);
  }
  yield plainLineEnds(held + (decoder2?.end() ?? ""));
}
function readText(path, options, limit) {
  return withSource(path, (source) => textOfSource(source, options, limit));
}
async function textOfSource(source, options, limit) {
  let text = "";
  for await (const piece of decode(source, await detectEncoding(source, options))) {
    text += piece;
    if (text.length > limit)
      throw fileError(source.name, void 0, `it is over the limit of ${grouped(limit)} bytes for such a file.`);
  }
  return text;
}
var CHUNK2, MARKS;
var init_decode = __esm({
  "src/tables/decode.ts"() {
    init_text();
    init_system_error();
    init_source();
    CHUNK2 = { highWaterMark: 1 << 16 };
    MARKS = [
      ["efbbbf", "utf-8"],
      ["fffe0000", "utf-32le"],
      ["0000feff", "utf-32be"],
      ["fffe", "utf-16le"],
      ["feff", "utf-16be"]
    ];
  }
});

// src/core/group-by.ts
function groupBy(items, keyOf) {
  const groups = /* @__PURE__ */ new Map();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
var init_group_by = __esm({
  "src/core/group-by.ts"() {
  }
});

// src/core/roster.ts
import { InputError as InputError4 } from "../dist/core/errors.js";
function cleanName(text) {
  return text.trim().normalize("NFC");
}
function nameProblem(name) {
  if (name === "") return "an agent has no name";
  if (name.length > MAX_NAME_LENGTH && [...name].length > MAX_NAME_LENGTH) {
    return `the name ${quoted(name)} is over the limit of ${grouped(MAX_NAME_LENGTH)} characters`;
  }
  return void 0;
}
var init_roster = __esm({
  "src/core/roster.ts"() {
    init_group_by();
    init_ids();
    init_limits();
    init_text();
  }
});

// src/tables/rows.ts
function tellNote(request, note) {
  if (request.listen) request.listen(note);
  else inSentences(request, note);
}
function inSentences({ onNote }, note) {
  if (note.about === "skipped-file") onNote?.(located(note.name, void 0, `passed over, as it is ${note.cause}.`));
  else if ("text" in note && onNote) onNote(note.text);
  else if (note.about === "skipped" || note.about === "skipped-records") console.warn(`cahoots: ${note.text}`);
}
function passRow(request, name, line, cause, sentence) {
  tellNote(request, { about: "skipped-rows", cause, rows: 1 });
  tellNote(request, { about: "skipped", text: located(name, line, `${sentence}, so it is passed over.`) });
}
function passHalfLine(request, name, line) {
  passRow(request, name, line, "a half-written last line", "this last line is only half written");
}
function isKnownName({ policy }, name) {
  return policy.rows === "known-names" && policy.isKnown(name);
}
function isBlank(cells) {
  for (let index = 0; index < cells.length; index++) if (cells[index].trim() !== "") return false;
  return true;
}
function filled(cells) {
  return cells.map((cell) => cell.trim()).filter((cell) => cell !== "");
}
function rowTooLong(name, line, orElse = "") {
  const limits = `A name has a limit of ${grouped(MAX_NAME_LENGTH)} characters, and a row of 1 MB`;
  return fileError(name, line, `this row is too long${orElse}. ${limits}.`);
}
function checkRowCount(name, rows, limit) {
  if (rows <= limit.rows) return;
  throw fileError(name, void 0, `it has more rows than the limit of ${grouped(limit.rows)} ${limit.noun}.`);
}
var SAMPLE_ROWS, MAX_ROW_LENGTH;
var init_rows = __esm({
  "src/tables/rows.ts"() {
    init_limits();
    init_text();
    init_system_error();
    SAMPLE_ROWS = 200;
    MAX_ROW_LENGTH = 1e6;
  }
});

// src/tables/header.ts
function headerKey(text) {
  return cleanName(text).toLowerCase();
}
function looseKey(text) {
  const key = text.normalize("NFKC").toLowerCase();
  return key.replace(/[^\p{L}\p{N}]/gu, "") || key.trim();
}
function isHeaderWord(text) {
  return HEADER_WORD.test(looseKey(text));
}
function placesOf(cells, header) {
  const by = (key) => cells.flatMap((cell, index) => cell.length < 500 && key(cell) === key(header) ? [index] : []);
  const exact = by(headerKey);
  if (exact.length > 0) return exact;
  return by((text) => /[,;\t|]/.test(text) ? text : looseKey(text.replace(/(?<=\S)\s*[([][^()[\]]*[)\]]\W*$/, "")));
}
function has(row, { header }) {
  return placesOf(row.cells, header).length > 0;
}
function required({ columns }) {
  return columns.filter((column) => !column.isOptional);
}
function width(row) {
  return filled(row.cells).length;
}
function findHeader(name, sample, request) {
  const isData = (row) => row !== sample[0] && width(row) > 2 && width(sample[0]) >= width(row) && 3 * row.cells.filter(isDigits).length >= width(row);
  const candidates = sample.filter((row) => required(request).every((column) => has(row, column)) && !isData(row));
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
function isCompany(text) {
  return COMPANY.test(text.replace(/\.(?=\w)/g, ""));
}
function isTitleLike(text) {
  return /:( |$)/.test(text) || /\S\s+\S/.test(text) && TITLE_WORD.test(text) && !isCompany(text);
}
function titleAbove(name, sample, header) {
  const above = sample.filter((row) => row.line < header.line);
  const isSetOff = (above.at(-1)?.line ?? 0) < header.line - 1;
  const texts = above.map((row) => filled(row.cells).join(" "));
  const isOneTitle = texts.length === 1 && !isCompany(texts[0]);
  if (header.cells.length > 1 || isOneTitle || isSetOff || texts.every(isTitleLike)) return above;
  throw fileError(
    name,
    header.line,
    `${quoted(header.cells.join("").trim())} could be the header or an agent's name. Put the header on the first line.`
  );
}
function listHeading(sample, request) {
  const texts = sample.map((row) => filled(row.cells).join(" "));
  if (request.literal || isKnownName(request, texts[0])) return void 0;
  const isProse = (text) => /\S\s+\S/.test(text) && !isKnownName(request, text);
  const gapAfter = (rank) => sample[rank + 1]?.line > sample[rank].line + 1;
  const areTitle = (count, firstName) => {
    const [lines, names] = [texts.slice(0, count), texts.slice(firstName)];
    const isSetOff = gapAfter(count - 1) && sample.slice(count).every((_, rank) => !gapAfter(count + rank));
    const areUnlike = lines.every((line) => isProse(line) && !isCompany(line)) && names.length > 1 && !names.some(isProse);
    const isOverHeader = firstName > count;
    return [lines.every(isTitleLike), isSetOff, areUnlike, isOverHeader].filter(Boolean).length >= 2;
  };
  const word = texts.slice(0, 6).findIndex((text) => isHeaderWord(text) && !isKnownName(request, text));
  if (word === 0 || word > 0 && areTitle(word, word + 1)) return sample[word];
  return sample.length > 1 && (/:$/.test(texts[0]) || areTitle(1, 1)) ? sample[0] : void 0;
}
function missingHeader(name, samples, request) {
  const wanted = required(request);
  const score = (row) => 1e3 * (wanted.filter((column) => has(row, column)).length % wanted.length) + width(row);
  const [likeliest] = samples.flatMap((sample) => sample.slice(0, 10)).sort((a, b) => score(b) - score(a));
  if (!likeliest) {
    const headers = wanted.map(({ header }) => quoted(header)).join(", ");
    return fileError(name, void 0, `it is empty. It needs the header ${headers}.`);
  }
  const missing = wanted.filter((column) => !has(likeliest, column));
  const found = filled(likeliest.cells);
  return missingColumns(name, likeliest.line, missing.length > 0 ? missing : wanted, found, request, "this row has");
}
function missingColumns(name, line, missing, found, { columns }, has2, cause) {
  const free = found.filter((path) => !columns.some((column) => !missing.includes(column) && column.header === path));
  const chosen = columns.filter((column) => !column.isOptional && !missing.includes(column)).map(({ header: header2 }) => header2);
  const nearness = (path) => Math.max(0, ...chosen.map((other) => sharedSteps(path, other)));
  const guesses = missing.map(({ alike = [], header: header2, flag: flag2 }) => {
    const inside = free.filter((path) => path.toLowerCase().startsWith(`${header2.toLowerCase()}.`));
    const matches = alike.flatMap(
      (pattern) => (inside.length > 0 ? inside : free).filter((path) => pattern.test(path)).sort((a, b) => a.length - b.length)
    );
    const [guess = inside[0]] = matches.sort((a, b) => nearness(b) - nearness(a));
    if (!guess || !flag2) return void 0;
    chosen.push(...free.splice(free.indexOf(guess), 1));
    return guess;
  });
  const [{ header, flag }] = missing;
  const flags = missing.map((column, rank) => `${column.flag} ${forShell(guesses[rank] ?? "")}`).join(" ");
  const cure = guesses.every(Boolean) ? `This may read it: ${flags}` : `Add that header${flag ? `, or name another with ${flag}` : ""}.`;
  const shown = [.../* @__PURE__ */ new Set([...guesses.filter((guess) => guess !== void 0), ...found])];
  const what = `there is no column ${quoted(header)}; ${has2} ${listed((found.length > 24 ? shown : found).map(quoted), 24) || "nothing"}.`;
  return fileError(name, line, `${cause ?? what} ${cure}`);
}
function sharedSteps(one, other) {
  const steps = other.split(".").slice(0, -1);
  return [...one.split("."), void 0].findIndex((step, rank) => rank === steps.length || step !== steps[rank]);
}
function forShell(word) {
  return /^\w[\w.-]*$/.test(word) ? word : `'${printable(word).replaceAll("'", "'\\''")}'`;
}
var KINDS, HEADER_WORD, TITLE_WORD, COMPANY;
var init_header = __esm({
  "src/tables/header.ts"() {
    init_roster();
    init_text();
    init_system_error();
    init_cells();
    init_rows();
    KINDS = "agent|bidder|name|advertiser|company|companie|seat|buyer|seller|vendor|supplier|contractor|firm|participant|player|user|driver|bot|model|member|account|partner|subject|respondent|worker|deviator|suspect|roster|dsp|id|email|auction|bieter|nom|nombre|nome|naam";
    HEADER_WORD = new RegExp(`^(listof)?(${KINDS})s?(name|id|code|list)?s?$`);
    TITLE_WORD = /\b(list|report|roster|export(ed)?|as of|(19|20)\d\d|week|q[1-4])\b/i;
    COMPANY = /\b(inc|llc|ltd|llp|lp|co|corp|plc|gmbh|sa|ag|ab|as|oy|bv|nv|srl|jr|sr)\.?$/i;
  }
});

// src/tables/paths.ts
import { InputError as InputError5 } from "../dist/core/errors.js";
function isNested(value) {
  return typeof value === "object" && value !== null && !(value instanceof Date) && !ArrayBuffer.isView(value);
}
function firstStep(fields, path) {
  for (let end = path.length; end > 0; end = path.lastIndexOf(".", end - 1)) {
    const step = path.slice(0, end);
    const field = fields.includes(step) ? step : fields[placesOf(fields, step.replace(/\[\*?\]$/, ""))[0]];
    if (field !== void 0) return [field, path.slice(end + 1)];
  }
  return void 0;
}
function sideBySide(left, right, field) {
  if (left.length > 1 && right.length > 1 && left.length !== right.length) {
    throw new InputError5(`the list ${quoted(field)} has ${right.length} items, and the one beside it ${left.length}.`);
  }
  return Array.from(
    { length: Math.max(left.length, right.length) },
    (_, rank) => (
      // A copy by `slice` keeps its holes, which a later list must not be given as values.
      Object.assign((left[rank] ?? left[0]).slice(), right[rank] ?? right[0])
    )
  );
}
function addPaths(paths, value, path = "") {
  if (paths.size >= MOST_PATHS) return;
  if (!isNested(value)) paths.add(path);
  else if (Array.isArray(value)) for (const item of value.slice(0, 20)) addPaths(paths, item, path);
  else for (const [field, inner] of Object.entries(value)) addPaths(paths, inner, path ? `${path}.${field}` : field);
}
var MOST_PATHS, Paths;
var init_paths = __esm({
  "src/tables/paths.ts"() {
    init_group_by();
    init_text();
    init_header();
    MOST_PATHS = 500;
    Paths = class {
      constructor(paths) {
        this.paths = paths;
        this.#wanted = paths.map((path, column) => ({ column, path }));
      }
      paths;
      #wanted;
      /** Records of one file have few shapes, and matching a field loosely is slow. */
      #steps = /* @__PURE__ */ new Map();
      /** A value for each path. It is undefined where the record has no such field. */
      rowsOf(record) {
        return this.#rows(record, this.#wanted);
      }
      #rows(value, wanted) {
        if (Array.isArray(value)) {
          const byIndex = groupBy(wanted, ({ path }) => /^\d+(?=\.|$)/.exec(path)?.[0]);
          return [...byIndex].reduce(
            (rows2, [index, some]) => {
              if (index === void 0)
                return sideBySide(rows2, value.length === 0 ? [[]] : value.flatMap((item) => this.#rows(item, some)), "");
              const inner = some.map((each) => ({ ...each, path: each.path.slice(index.length + 1) }));
              return sideBySide(rows2, this.#rows(value[Number(index)], inner), index);
            },
            [[]]
          );
        }
        const own = [];
        const below = /* @__PURE__ */ new Map();
        for (const { column, path } of wanted) {
          const [field, rest] = path !== "" && isNested(value) && this.#step(value, path) || [];
          const inner = field === void 0 ? void 0 : value[field];
          if (path === "" || value === null) own[column] = value;
          else if (rest === "" && !Array.isArray(inner)) own[column] = inner;
          else if (field !== void 0) below.set(field, [...below.get(field) ?? [], { column, path: rest ?? "" }]);
        }
        let rows = [own];
        for (const [field, inner] of below) rows = sideBySide(rows, this.#rows(value[field], inner), field);
        return rows;
      }
      #step(record, path) {
        if (Object.hasOwn(record, path)) return [path, ""];
        const fields = Object.keys(record);
        const key = `${path}\0${fields.join("\0")}`;
        if (this.#steps.size > MOST_PATHS) this.#steps.clear();
        if (!this.#steps.has(key)) this.#steps.set(key, firstStep(fields, path));
        return this.#steps.get(key);
      }
    };
  }
});

// src/core/last-answer.ts
function closingQuote(text, start) {
  let at = start + 1;
  while (at < text.length && text[at] !== '"' && text[at] !== "\n")
    at += text[at] === "\\" && text[at + 1] !== "\n" ? 2 : 1;
  return text[at] === '"' ? at : at - 1;
}
var init_last_answer = __esm({
  "src/core/last-answer.ts"() {
  }
});

// src/tables/json-values.ts
import { InputError as InputError7 } from "../dist/core/errors.js";
function tooDeep(name, line) {
  return fileError(name, line, `it is over the limit of ${MAX_NESTING} levels of nesting.`);
}
function isTooDeep(value, depth = 1) {
  if (typeof value !== "object" || value === null) return false;
  return depth > MAX_NESTING || Object.values(value).some((inner) => isTooDeep(inner, depth + 1));
}
function jsonValues(name, text) {
  const values = [];
  let [depth, line, start, startLine] = [0, 1, 0, 1];
  const take = (end) => {
    try {
      values.push({ value: JSON.parse(text.slice(start, end)), line: startLine });
    } catch (error) {
      const { message } = error;
      const position = Number(/at position (\d+)/.exec(message)?.[1] ?? 0);
      const lines = text.slice(start, start + position).split("\n").length - 1;
      throw fileError(name, startLine + lines, `it is not JSON, or is cut off (${printable(message.slice(0, 100))}).`);
    }
  };
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "\n") line++;
    else if (character === "{" || character === "[") {
      if (depth++ === 0) [start, startLine] = [at, line];
      if (depth > MAX_NESTING) throw tooDeep(name, line);
    } else if (depth === 0 && !/\s/.test(character))
      throw fileError(name, line, "it is not JSON, or is cut off. Save it as JSON, or as JSON Lines.");
    else if (character === '"') at = closingQuote(text, at);
    else if ((character === "}" || character === "]") && --depth === 0) take(at + 1);
  }
  if (depth > 0) take(text.length);
  return values;
}
function parseWithinDepth(text) {
  try {
    const values = jsonValues("", text);
    return values.length === 1 ? values[0].value : void 0;
  } catch (error) {
    if (error instanceof InputError7) return void 0;
    throw error;
  }
}
var init_json_values = __esm({
  "src/tables/json-values.ts"() {
    init_last_answer();
    init_limits();
    init_text();
    init_system_error();
  }
});

// src/tables/records.ts
import { InputError as InputError8 } from "../dist/core/errors.js";
function unpadded(text) {
  return text.endsWith("\0") ? text.replace(/(?<!\0)\0+$/, "") : text;
}
function bytesAsText(bytes) {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const text = unpadded(buffer.toString());
  return /[\p{Cc}\ufffd]/u.test(text) || text === "" && bytes.length > 0 ? `0x${buffer.toString("hex")}` : text;
}
function asText(value) {
  if (typeof value === "string") return unpadded(value);
  if (value instanceof Uint8Array) return bytesAsText(value);
  if (value === null || value === void 0) return "";
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return value.toExponential().toUpperCase();
  return value instanceof Date ? value.toJSON() ?? "" : String(value);
}
var SAMPLED, Records;
var init_records = __esm({
  "src/tables/records.ts"() {
    init_text();
    init_system_error();
    init_header();
    init_paths();
    init_rows();
    SAMPLED = 200;
    Records = class {
      constructor(name, request, visit) {
        this.name = name;
        this.request = request;
        this.visit = visit;
        this.#paths = new Paths(request.columns.map(({ header }) => header));
        this.#isSeen = request.columns.map(({ isOptional }) => Boolean(isOptional));
      }
      name;
      request;
      visit;
      #paths;
      #isSeen;
      #known = /* @__PURE__ */ new Set();
      #records = 0;
      /** The fields of some records that have every column, and how often each other field stands in for a missing one. */
      #usual = /* @__PURE__ */ new Set();
      #whole = 0;
      #skipped = 0;
      #instead = /* @__PURE__ */ new Map();
      add(record, line) {
        const { unnest } = this.request;
        let rows;
        try {
          const flat = unnest?.(record);
          if (typeof flat === "string") return void this.skip(flat);
          if (flat) this.#isSeen.fill(true);
          rows = flat ?? this.#paths.rowsOf(record);
          if (!flat && this.#records++ < SAMPLED) addPaths(this.#known, record);
        } catch (error) {
          throw error instanceof InputError8 ? fileError(this.name, line, error.message) : error;
        }
        for (const row of rows) this.#addRow(row, record, line);
      }
      skip(cause = "another kind of record") {
        this.#skipped++;
        tellNote(this.request, { about: "skipped-rows", cause, rows: 1 });
      }
      #addRow(row, record, line) {
        const { columns } = this.request;
        let [hasNames, hasValues, lacksValues] = [true, false, false];
        const cells = columns.map(({ holdsNames, isOptional }, column) => {
          const value = row[column];
          if (isNested(value)) throw this.#nested(record, row, column, line);
          if (value !== void 0) this.#isSeen[column] = true;
          if (holdsNames && !isOptional) hasNames &&= value !== void 0;
          else if (!isOptional && value === void 0) lacksValues = true;
          else if (!isOptional) hasValues = true;
          return value === void 0 && isOptional ? void 0 : asText(value);
        });
        if (!hasNames && hasValues) this.#checkColumns(line);
        if (!hasNames && !hasValues) return void this.skip();
        if (lacksValues) {
          for (const field of Object.keys(record).filter((each) => Number.parseFloat(String(record[each])) > 0)) {
            if (this.#instead.size < SAMPLED || this.#instead.has(field))
              this.#instead.set(field, (this.#instead.get(field) ?? 0) + 1);
          }
        } else if (this.#whole++ < SAMPLED) for (const field of Object.keys(record)) this.#usual.add(field);
        this.visit(cells, line);
      }
      finish() {
        if (this.#records > 0) this.#checkColumns(void 0);
        if (this.#skipped > 0) {
          const note = `passed over ${counted(this.#skipped, "record")} with no ${quoted(this.request.columns[0].header)}.`;
          tellNote(this.request, { about: "skipped-records", text: located(this.name, void 0, note) });
        }
        const { header } = this.request.columns.find((column) => !column.holdsNames) ?? {};
        const [field, count = 0] = [...this.#instead].find(([each]) => !this.#usual.has(each)) ?? [];
        if (field === void 0 || header === void 0) return;
        tellNote(this.request, {
          about: "warning",
          text: `${counted(count, "line")} had no amount in ${quoted(header)}, but a number in ${quoted(field)}. If the field was renamed, those bids are missing: give it one name throughout.`
        });
      }
      #checkColumns(line) {
        const missing = this.request.columns.filter(
          ({ header }, column) => !this.#isSeen[column] && !this.#known.has(header)
        );
        if (missing.length > 0)
          throw missingColumns(this.name, line, missing, [...this.#known], this.request, "its records have");
      }
      #nested(record, row, column, line) {
        const wanted = this.request.columns[column];
        const paths = /* @__PURE__ */ new Set();
        addPaths(paths, record);
        const inside = [...paths].filter((path) => path.toLowerCase().startsWith(`${wanted.header.toLowerCase()}.`));
        const cause = `${quoted(wanted.header)} is a nested value, with ${listed(inside.map(quoted), 8) || "nothing in it"}.`;
        const others = this.request.columns.filter(
          (each, rank) => each !== wanted && (isNested(row[rank]) || row[rank] === void 0 && !this.#isSeen[rank])
        );
        return missingColumns(this.name, line, [wanted, ...others], [...paths], this.request, "", cause);
      }
    };
  }
});

// src/tables/packing/zip.ts
var zip_exports = {};
__export(zip_exports, {
  withZip: () => withZip
});
import { open as open2 } from "node:fs/promises";
import { crc32 } from "node:zlib";
import yauzl from "yauzl";
import { CahootsError as CahootsError2 } from "../dist/core/errors.js";
async function withZip(source, read2) {
  const damaged = (error) => {
    if (error instanceof CahootsError2 || "syscall" in error) throw error;
    const detail = printable(error.message.slice(0, 100));
    throw fileError(
      source.name,
      void 0,
      `this zip archive or workbook is cut off or damaged (${detail}). Copy it again.`
    );
  };
  const options = { autoClose: false, validateEntrySizes: true, decodeStrings: false };
  const zip = await yauzl.openPromise(source.path, options).catch(damaged);
  try {
    checkPartCount(source.name, zip.entryCount, "archive");
    const entries = (await entriesOf(zip, source.path).catch(damaged)).map(([name, entry]) => ({
      name,
      size: entry.uncompressedSize,
      unpack: (write) => unzip(source.name, zip, entry, name, write).catch(damaged)
    }));
    return await read2(entries.filter(({ name, size }) => size > 0 || !name.endsWith("/")));
  } finally {
    zip.close();
  }
}
async function entriesOf(zip, path) {
  const entries = [];
  for await (const entry of zip.eachEntry()) {
    const { generalPurposeBitFlag, fileNameRaw, extraFields, uncompressedSize } = entry;
    const name = yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
    const own = await zip.readLocalFileHeaderPromise(entry);
    const plain = (raw) => raw.toString("latin1").replaceAll("\\", "/").replace(/[^ -~]+/g, "?");
    if (plain(own.fileName) !== plain(fileNameRaw) || uncompressedSize === 0 && entry.crc32 !== 0)
      throw new Error(`its list does not match the entry ${name}`);
    entries.push([name.replace(/^\/+(?=.)/, ""), entry]);
  }
  const file = await open2(path);
  const { buffer } = await file.read(Buffer.alloc(4), 0, 4, Number(zip.readEntryCursor)).finally(() => file.close());
  if (!/^504b0(506|606|505)/.test(buffer.toString("hex"))) throw new Error("its list is longer than it says");
  return entries;
}
async function unzip(archive, zip, entry, name, write) {
  const method = OTHER_METHODS[entry.compressionMethod];
  if (method || entry.isEncrypted()) {
    const cause = method ? `it is packed with ${method}, which is not read inside a zip archive` : "it has a password";
    throw fileError(archive, void 0, `${cause}. Unpack it, and give what comes out.`);
  }
  let [sum, size] = [0, 0];
  const take = (chunk) => {
    if (chunk.length > 0) sum = crc32(chunk, sum);
    size += chunk.length;
    if (size > entry.uncompressedSize) throw new Error(`${name} is longer than the archive says`);
    write(chunk);
  };
  if (entry.compressionMethod === ZSTD) {
    const { unzstdChunks: unzstdChunks2 } = await init_zstd().then(() => zstd_exports);
    await unzstdChunks2(archive, await zip.openReadStreamPromise(entry, { decodeFileData: false }), take);
  } else await writeChunks(await zip.openReadStreamPromise(entry), take);
  if (sum !== entry.crc32) throw new Error(`the checksum of ${name} does not match`);
}
var ZSTD, OTHER_METHODS;
var init_zip = __esm({
  "src/tables/packing/zip.ts"() {
    init_text();
    init_system_error();
    init_allowance();
    init_spool();
    ZSTD = 93;
    OTHER_METHODS = {
      9: "Deflate64",
      12: "bzip2",
      14: "LZMA",
      95: "xz",
      98: "PPMd"
    };
  }
});

// src/tables/workbook.ts
import { readFile } from "node:fs/promises";
import { posix } from "node:path";
import { read } from "@e965/xlsx";
import { CahootsError as CahootsError3 } from "../dist/core/errors.js";
async function openWorkbook(source) {
  try {
    const parts = await checkedParts(source);
    return { book: read(await readFile(source.path), OPTIONS2), totals: await totalsIn(parts) };
  } catch (error) {
    if (error instanceof CahootsError3) throw error;
    const detail = printable(String(error.message ?? error).slice(0, 100));
    const cause = `it is damaged, or not an xlsx or OpenDocument workbook (${detail})`;
    throw fileError(source.name, void 0, `${cause}. Save it again as xlsx or CSV.`);
  }
}
function checkedParts(source) {
  return withZip(source, async (entries) => {
    const bytes = entries.reduce((sum, { size }) => sum + size, 0);
    checkTableSize(source.name, bytes, " when unzipped");
    source.allowance.spend(source.name, bytes);
    const parts = /* @__PURE__ */ new Map();
    for (const { name, unpack } of entries) {
      const chunks = [];
      await unpack((chunk) => ABOUT_TABLES.test(name) && chunks.push(Buffer.from(chunk)));
      if (chunks.length > 0) parts.set(name, Buffer.concat(chunks).toString());
    }
    return parts;
  });
}
async function totalsIn(parts) {
  if (![...parts.values()].some((xml) => /totalsRowCount=.[1-9]/.test(xml))) return /* @__PURE__ */ new Map();
  const { DOMParser } = await import("linkedom");
  const elements = (path, tag) => [
    ...new DOMParser().parseFromString(parts.get(path) ?? "<none/>", "text/xml").querySelectorAll("*")
  ].filter(({ tagName }) => tagName.replace(/^.*:/, "") === tag);
  const related = (path) => new Map(
    elements(posix.join(posix.dirname(path), "_rels", `${posix.basename(path)}.rels`), "Relationship").map((each) => [
      each.getAttribute("Id"),
      posix.resolve("/", posix.dirname(path), each.getAttribute("Target") ?? "").slice(1)
    ])
  );
  const sheets = related("xl/workbook.xml");
  return new Map(
    elements("xl/workbook.xml", "sheet").map((sheet) => {
      const tables = [...related(sheets.get(sheet.getAttribute("r:id")) ?? "").values()].flatMap(
        (path) => elements(path, "table")
      );
      const totalled = tables.filter((table) => Number(table.getAttribute("totalsRowCount")) > 0);
      return [
        String(sheet.getAttribute("name")),
        totalled.map((table) => Number(table.getAttribute("ref")?.replace(/^.*\D/, "")))
      ];
    })
  );
}
var OPTIONS2, ABOUT_TABLES;
var init_workbook = __esm({
  "src/tables/workbook.ts"() {
    init_text();
    init_system_error();
    init_allowance();
    init_zip();
    OPTIONS2 = { dense: true, cellNF: true, cellStyles: true, sheetStubs: true, cellHTML: false };
    ABOUT_TABLES = /^xl\/(workbook\.xml|tables\/.*|.*\.rels)$/;
  }
});

// src/tables/xlsx-rows.ts
var xlsx_rows_exports = {};
__export(xlsx_rows_exports, {
  xlsxRows: () => xlsxRows
});
import { SSF } from "@e965/xlsx";
async function xlsxRows(source, request) {
  const { name } = source;
  const { sheet, grid, sample, totals } = await chooseSheet(source, request);
  const header = findHeader(name, sample, request);
  const firstLine = (header?.line ?? 0) + 1;
  fillMerges(sheet, grid, firstLine);
  const isData = (line) => line >= firstLine && !isBlank(textsOf(grid[line - 1]));
  const hidden = (sheet["!rows"] ?? []).flatMap((row, index) => row?.hidden && isData(index + 1) ? [index + 1] : []);
  if (hidden.length > 0) {
    const which = `it has ${counted(hidden.length, "hidden row")} (${listed(hidden.map(String), 10)})`;
    const refusal = request.policy.rows === "known-names" && request.policy.refuseHidden;
    if (refusal) throw fileError(name, void 0, `${which}. ${refusal}`);
    request.onNote?.(located(name, void 0, `${which}. Hidden rows are read too.`));
  }
  const forEach = async (visit) => {
    for (let line = firstLine; line <= grid.length; line++) {
      const cells = textsOf(grid[line - 1]);
      if (cells.reduce((length, cell) => length + cell.length, 0) > MAX_ROW_LENGTH) throw rowTooLong(name, line);
      if (totals.includes(line) && !request.literal)
        passRow(request, name, line, "a table's totals", "the workbook marks this row as a table's totals");
      else if (!isBlank(cells)) visit(cells, line);
    }
  };
  const fault = (line, index, holdsNames) => {
    const cell = grid[line - 1]?.[index];
    if (cell && lacksValue(cell)) {
      return "a formula has no stored value. Open the file in a spreadsheet and save it, or paste the values.";
    }
    if (!cell || !holdsNames || !isDate(cell)) return void 0;
    return `the spreadsheet has turned a name into the date ${asText2(cell)}. ${AS_TEXT}`;
  };
  return { header, sample, forEach, fault, hasNumbers: true };
}
async function chooseSheet(source, request) {
  const { name } = source;
  const { book, totals } = await openWorkbook(source);
  const namesOf = (titles) => listed(titles.map(quoted), 8);
  const wanted = request.sheet;
  const named = book.SheetNames.filter((title) => wanted === void 0 || headerKey(title) === headerKey(wanted));
  if (wanted !== void 0 && named.length === 0) {
    throw fileError(name, void 0, `it has no sheet ${quoted(wanted)}, only ${namesOf(book.SheetNames)}.`);
  }
  const sheets = named.map((title) => {
    const sheet = book.Sheets[title] ?? {};
    const grid = sheet["!data"] ?? [];
    const rows = Array.from(grid.slice(0, 5 * SAMPLE_ROWS), (row, index) => ({ cells: textsOf(row), line: index + 1 }));
    return { title, sheet, grid, totals: totals.get(title) ?? [], sample: rows.filter((row) => !isBlank(row.cells)) };
  });
  const used = sheets.filter(({ sample }) => sample.length > 0);
  const headed = used.filter(({ sample }) => findHeader(name, sample, request));
  const isOnlyLists = used.every(({ sample }) => sample.every((row) => filled(row.cells).length === 1));
  const fitting = headed.length === 0 && request.bareList && isOnlyLists ? used : headed;
  if (fitting.length === 0)
    throw missingHeader(
      name,
      sheets.map(({ sample }) => sample),
      request
    );
  if (fitting.length > 1) {
    const titles = namesOf(fitting.map(({ title }) => title));
    throw fileError(name, void 0, `the sheets ${titles} could each be the table. Choose one with --sheet.`);
  }
  if (used.length > 1) {
    request.onNote?.(
      located(name, void 0, `read the sheet ${quoted(fitting[0].title)}, and passed over the others.`)
    );
  }
  return fitting[0];
}
function fillMerges(sheet, grid, firstLine) {
  for (const { s: start, e: end } of sheet["!merges"] ?? []) {
    if (start.r + 1 < firstLine) continue;
    for (let row = start.r + 1; row <= end.r && row < grid.length; row++) {
      if (!isBlank(textsOf(grid[row]))) grid[row][start.c] = grid[start.r]?.[start.c];
    }
  }
}
function textsOf(row) {
  return Array.from(row ?? [], (cell) => cell ? asText2(cell) : "");
}
function lacksValue(cell) {
  return cell.f !== void 0 && (cell.v === void 0 || cell.t === "z");
}
function isDate(cell) {
  return cell.t === "d" || cell.t === "n" && typeof cell.z === "string" && SSF.is_date(cell.z);
}
function asText2(cell) {
  if (lacksValue(cell)) return `=${cell.f}`;
  if (cell.t === "z") return "";
  if (cell.t === "e") return cell.w ?? "#VALUE!";
  if (isDate(cell)) return String(SSF.format("yyyy-mm-dd hh:mm:ss", cell.v)).replace(" 00:00:00", "");
  if (typeof cell.v !== "number") return plainLineEnds(String(cell.v ?? ""));
  if (Math.abs(cell.v) >= 1e15) return cell.v.toExponential().toUpperCase();
  const isId = Number.isInteger(cell.v) && /^("[^"]*"|\\.|[ -])*0([0 -]|"[^"]*"|\\.)*$/.test(String(cell.z));
  return isId && cell.w ? cell.w : String(Number(cell.v.toPrecision(15)));
}
var init_xlsx_rows = __esm({
  "src/tables/xlsx-rows.ts"() {
    init_text();
    init_system_error();
    init_cells();
    init_decode();
    init_header();
    init_rows();
    init_workbook();
  }
});

// src/tables/parquet-rows.ts
var parquet_rows_exports = {};
__export(parquet_rows_exports, {
  parquetRows: () => parquetRows
});
import {
  asyncBufferFromFile,
  parquetMetadataAsync,
  parquetReadObjects,
  parquetSchema
} from "hyparquet";
import { compressors as builtIn } from "hyparquet-compressors";
import { CahootsError as CahootsError4 } from "../dist/core/errors.js";
async function parquetRows(source, request) {
  const damaged = (error) => {
    if (error instanceof CahootsError4) throw error;
    throw fileError(source.name, void 0, `this Parquet file is cut off or damaged (${printable(error.message)}).`);
  };
  const file = await asyncBufferFromFile(source.path);
  const metadata = await parquetMetadataAsync(file).catch(damaged);
  if (!metadata.schema.every(({ name }) => typeof name === "string")) damaged(new Error("a column has no name"));
  if (request.limits) checkRowCount(source.name, Number(metadata.num_rows), request.limits);
  if (depthOf(metadata.schema) > MAX_NESTING) throw tooDeep(source.name, void 0);
  const schema = await (async () => parquetSchema(metadata))().catch(damaged);
  for (const element of metadata.schema)
    if (/^(INTERVAL|BSON)$/.test(element.converted_type ?? ""))
      Object.assign(element, { converted_type: void 0, logical_type: void 0 });
  const all = schema.children.map(({ element }) => element.name);
  const wanted = request.columns.map(({ header: header2 }) => firstStep(all, header2)?.[0]);
  const isWhole = request.columns.every(({ isOptional }, column) => isOptional || wanted[column] !== void 0);
  const columns = isWhole ? all.filter((field) => wanted.includes(field)) : all;
  const decimals = takeOverDecimals(schema).filter(({ path }) => columns.includes(path[0]));
  const compressors = await compressorsFor(source, metadata);
  const forEach = async (visit) => {
    const records = new Records(source.name, request, visit);
    let line = 0;
    for (const group of metadata.row_groups) {
      const range = { rowStart: line, rowEnd: line + Number(group.num_rows) };
      const rows = await parquetReadObjects({ file, metadata, columns, compressors, utf8: false, ...range }).then(
        (read2) => read2.map(
          (row) => decimals.reduce((each, { path, scale }) => withDigits(each, path, scale), row)
        )
      ).catch(damaged);
      for (const row of rows) records.add(row, ++line);
      tellNote(request, { about: "progress", share: line / Number(metadata.num_rows) });
    }
    records.finish();
  };
  const header = { line: 0, cells: request.columns.map((column) => column.header) };
  return { header, sample: [], forEach, hasNumbers: true, isRecords: true };
}
function depthOf(schema) {
  const open3 = [];
  let depth = 0;
  for (const { num_children: children } of schema) {
    while (open3.at(-1) === 0) open3.pop();
    if (open3.length > 0) open3[open3.length - 1]--;
    if (children) depth = Math.max(depth, open3.push(children));
  }
  return depth;
}
async function compressorsFor({ name, allowance }, { row_groups: groups }) {
  const hasZstd = groups?.some(({ columns }) => columns?.some((column) => column.meta_data?.codec === "ZSTD"));
  const zstd = hasZstd && await init_zstd().then(() => zstd_exports);
  const all = {
    ...builtIn,
    ...zstd && { ZSTD: (page, length) => zstd.unzstdBlock(name, page, length) }
  };
  return Object.fromEntries(
    Object.entries(all).map(([codec, unpack]) => [
      codec,
      (page, length) => {
        allowance.spend(name, length);
        return unpack(page, length);
      }
    ])
  );
}
function takeOverDecimals({ element, children, path }) {
  if (element.converted_type !== "DECIMAL" || Number(element.precision) <= 15)
    return children.flatMap(takeOverDecimals);
  Object.assign(element, { converted_type: void 0, logical_type: void 0 });
  return [{ path, scale: element.scale ?? 0 }];
}
function withDigits(value, path, scale) {
  if (Array.isArray(value)) return value.map((item) => withDigits(item, path, scale));
  if (isNested(value)) {
    const step = path.findIndex((field) => Object.hasOwn(value, field));
    if (step >= 0) value[path[step]] = withDigits(value[path[step]], path.slice(step + 1), scale);
    return value;
  }
  if (value === null || value === void 0) return value;
  const whole = value instanceof Uint8Array ? BigInt.asIntN(8 * value.length, BigInt(`0x0${Buffer.from(value).toString("hex")}`)) : BigInt(value);
  const digits = String(whole < 0 ? -whole : whole).padStart(scale + 1, "0");
  const fraction = digits.slice(digits.length - scale).replace(/0+$/, "");
  return `${whole < 0 ? "-" : ""}${digits.slice(0, digits.length - scale)}${fraction && `.${fraction}`}`;
}
var init_parquet_rows = __esm({
  "src/tables/parquet-rows.ts"() {
    init_limits();
    init_text();
    init_system_error();
    init_json_values();
    init_paths();
    init_records();
    init_rows();
  }
});

// src/line-up/chat/roster.ts
init_ids();
import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { CahootsError as CahootsError5, InputError as InputError12 } from "../dist/core/errors.js";

// src/core/options.ts
init_text();
import { distance } from "fastest-levenshtein";
import { InputError } from "../dist/core/errors.js";
function demand(holds, message) {
  if (!holds) throw new InputError(message);
}
var OPTIONS = `absentRate agentColumn agents allNames alwaysRate auction auctionColumn auctions behaviour bidColumn bidder bidderColumn
  briefs concurrency currency deviatedColumn deviators encoding flipRate floorColumn floors groupColumn hideBelow high idleMoves key
  lapseRate largestRing liars literal low makeAgents maxWork names onNote onProgress otherFloor outageRate pbjs perDay repeatRate
  rings roster runs share sheet softmax stopped stuck ties timeColumn truth truths upTo wholeLog confidence seed`.split(
  /\s+/
);

// src/line-up/chat/roster.ts
init_text();
init_system_error();
init_cells();
init_decode();
init_header();
init_paths();

// src/tables/roster-file.ts
init_ids();
init_limits();

// src/core/partition.ts
import { InputError as InputError6 } from "../dist/core/errors.js";

// src/tables/roster-file.ts
init_roster();
init_text();
init_system_error();
init_cells();

// src/tables/table.ts
init_limits();
init_text();
init_system_error();

// src/tables/body.ts
init_text();
init_system_error();
init_cells();
init_header();
init_rows();
var RULE = /^[-=+|:_\s\u2500-\u257f]*[-=_\u2500\u2550]{3}[-=+|:_\s\u2500-\u257f]*$|^:?--?:? [-: ]+$/;
var ROW_COUNT = /^[([]?\d[\d,]* (rows?|records?|results?|row\(s\))(\W*$| (affected|selected|returned|in set|x|×) ?)/i;
var TOTALS = "totals?|totale|totaal|sum|summe|gesamt|gesamtergebnis|average|overall|\u0438\u0442\u043E\u0433\u043E|\u5408\u8A08|\u5408\u8BA1|\u603B\u8BA1";
var TOTAL = new RegExp(`^\\W*((grand|sub|report) ?-?)?(${TOTALS})( g\xE9n\xE9ral| general)?\\W*($|[(:])`, "i");
var FOOTER = /^((generated|exported|created|printed|downloaded|report|end of|page \d|completion time)\b|(source|note)s?:|©).*\S/i;
var STAMPED = /\d[-/.:]\d\d?\b|\b(19|20)\d\d\b|^page \d+( of \d+)?$|^end of (the )?(report|list|file|data|table)|: |©/i;
var AMOUNT = /^[-–\p{Sc}\d.,%\s]+$/u;
var UNUSUAL = new RegExp(`^$|^[^\\w]|^_|\\s|${TOTALS}`, "i");
function amountsOf(text) {
  return [Number(text.replace(/[^\d.-]/g, "")), Number(text.replace(/[^\d,-]/g, "").replace(",", "."))];
}
function lookOf({ cells }, first, text) {
  if (ROW_COUNT.test(text)) return "row-count";
  if (cells[0].startsWith("# ")) return "comment";
  if (TOTAL.test(first)) return "total";
  return FOOTER.test(text) && /\s/.test(text) ? "footer" : "plain";
}
var Body = class {
  /** `key` is the place of the first column asked for. */
  constructor(name, rows, key, request, visit) {
    this.name = name;
    this.rows = rows;
    this.key = key;
    this.request = request;
    this.visit = visit;
    const { header } = rows;
    this.#lastLine = header?.line ?? 0;
    this.#headerKey = header?.cells[key].trim();
    this.#firstDataLine = (this.#lastExtraHeader()?.line ?? 0) + 1;
  }
  name;
  rows;
  key;
  request;
  visit;
  /** Rows that are skipped if no data follows them. */
  #held = [];
  #lastLine;
  #gaps = 0;
  #headers = 0;
  #skipped = [];
  #skippedCount = 0;
  /** Of each column so far. In a roster, a total is told by them. */
  #sums = [];
  #count = 0;
  #firstDataLine;
  #headerKey;
  add = (cells, line) => {
    const isSetOff = line > this.#lastLine + 1;
    this.#lastLine = line;
    const isPlain = isDigits(cells[0]) || !(cells.includes(this.#headerKey ?? "\0") || UNUSUAL.test(cells[0]));
    const isUsual = line >= this.#firstDataLine && isPlain;
    const kind = isUsual && !isSetOff ? "data" : this.#classify({ cells, line }, isSetOff);
    if (kind === "not-data") this.#skip({ cells, line });
    else if (kind === "closing") this.#held.push({ cells, line });
    else if (kind === "header") this.#passHeader(line);
    else {
      if (this.#held.length > 0) for (const row of this.#held.splice(0)) this.#keep(row);
      if (isSetOff) this.#gaps++;
      if (this.request.policy.rows === "new-names") this.#sum(cells);
      this.visit(cells, line);
    }
  };
  /** Lets a shortcut take the lines that follow straight on from data. */
  guarded(takeLine) {
    return (text, from, to, line) => {
      const follows = line === this.#lastLine + 1 && line >= this.#firstDataLine && this.#held.length === 0;
      if (!follows || !takeLine(text, from, to, line)) return false;
      this.#lastLine = line;
      return true;
    };
  }
  finish() {
    for (const row of this.#held) this.#skip(row);
    if (this.#skippedCount === 0) return;
    tellNote(this.request, { about: "skipped-rows", cause: "a total, a rule or a remark", rows: this.#skippedCount });
    const shown = this.#skipped.map(({ cells, line }) => `line ${line}, ${quoted(filled(cells).join(" "))}`).join("; ");
    const skipped = `passed over ${counted(this.#skippedCount, "row")} with no data (${shown}).`;
    tellNote(this.request, {
      about: "skipped",
      text: located(this.name, void 0, `${skipped} --literal takes every row as data.`)
    });
  }
  #passHeader(line) {
    const cause = "a repeated header";
    if (this.#headers++ === 0 && this.request.policy.rows !== "events")
      passRow(this.request, this.name, line, cause, "this row repeats the header");
    else tellNote(this.request, { about: "skipped-rows", cause, rows: 1 });
  }
  #sum(cells) {
    this.#count++;
    for (let index = 0; index < cells.length; index++) {
      if (index === this.key || !/\d/.test(cells[index]) || !AMOUNT.test(cells[index])) continue;
      const [[point, comma], sums] = [amountsOf(cells[index]), this.#sums[index] ?? [0, 0]];
      this.#sums[index] = [sums[0] + (point || 0), sums[1] + (comma || 0)];
    }
  }
  #skip(row) {
    if (this.#skippedCount++ < 3) this.#skipped.push(row);
  }
  #keep({ cells, line }) {
    this.#noteKept({ cells, line });
    this.visit(cells, line);
  }
  #noteKept({ cells, line }) {
    const note = `${quoted(filled(cells)[0])} is read as data. Remove the row if it is a total or a remark.`;
    this.request.onNote?.(located(this.name, line, note));
  }
  #classify(row, isSetOff) {
    const { literal, policy } = this.request;
    const isWide = (this.rows.header?.cells.length ?? 1) > 1;
    const name = row.cells[this.key]?.trim() ?? "";
    if (isWide && this.#repeatsHeader(row)) return "header";
    if (literal || isKnownName(this.request, name)) return "data";
    const texts = filled(row.cells);
    const [first, text] = [texts[0], texts.join(" ")];
    if (text.length > 2e3) return "data";
    if (row.line < this.#firstDataLine || RULE.test(text)) return "not-data";
    const needsEvidence = policy.rows === "new-names" && name !== "";
    const hasFigures = texts.length > 1 && texts.slice(1).every((cell) => AMOUNT.test(cell));
    const look = lookOf(row, first, text);
    if (look === "row-count") {
      const isCertain = /^[([]| (affected|selected|returned|in set|x|×)/i.test(text);
      if (!needsEvidence || isCertain || Number.parseInt(text.replaceAll(",", ""), 10) === this.#count)
        return "not-data";
    } else if (look === "comment") {
      if (!needsEvidence || !(hasFigures || /^# \d/.test(first) || isCompany(first))) return "not-data";
    } else if (look === "total") {
      const isInline = /: *\d/.test(first);
      const isFigures = hasFigures || !needsEvidence && texts.length === 1 && isInline;
      if (isFigures && (/^\W*(grand|sub)/i.test(first) || this.#addsUp(row))) return "not-data";
      if (needsEvidence ? isInline : isFigures || name === "") return "closing";
      if (!needsEvidence && name !== first) return "data";
    } else {
      if (needsEvidence && isCompany(first)) return "data";
      const isApart = isSetOff && this.#gaps === 0 || this.#held.length > 0;
      const isStamped = needsEvidence ? STAMPED.test(text) : /\d|:/.test(first);
      const isFooter = look === "footer" && (isApart || isStamped) && !(needsEvidence && hasFigures);
      const sentence = needsEvidence ? new RegExp(": |(\\s\\p{Ll}+){3}|\\s\\S+\\s.*[.!]$", "u") : /\S\s+\S+\s+\S|: /;
      return isFooter || isApart && isWide && texts.length === 1 && sentence.test(first) ? "closing" : "data";
    }
    this.#noteKept(row);
    return "data";
  }
  /** Exports that were pasted together repeat their header. In another order, it would change what each cell means. */
  #repeatsHeader({ cells, line }) {
    const header = this.rows.header?.cells ?? [];
    if (cells.length !== header.length || !cells.some((cell) => cell.trim() === this.#headerKey)) return false;
    const [own, first] = [cells.map(looseKey), header.map(looseKey)];
    if (String(own) === String(first)) return true;
    if (String(own.sort()) !== String(first.sort())) return false;
    throw fileError(this.name, line, "this header has the columns in another order. Give each table its own file.");
  }
  /** Whether a figure in the row is the sum of those above it or below it, their mean, or their number. */
  #addsUp({ cells, line }) {
    const below = this.rows.sample.filter((row) => row.line > line);
    const above = this.rows.sample.filter((row) => row.line < line && row.line > (this.rows.header?.line ?? 0));
    return cells.some(
      (cell, index) => amountsOf(cell).some((figure, mark) => {
        const sumOf = (side) => side.length > 1 ? side.reduce((sum2, row) => sum2 + (amountsOf(row.cells[index] ?? "")[mark] || 0), 0) : 0;
        const sum = this.#sums[index]?.[mark] ?? 0;
        const others = this.#count === 0 ? [] : /^\W*average/i.test(filled(cells)[0]) ? [sum / this.#count] : [sum, this.#count];
        return figure > 0 && [sumOf(above), sumOf(below), ...others].some((each) => Math.abs(each - figure) < 0.011 + figure / 1e4);
      })
    );
  }
  /** Survey tools follow the header with each column's label, and then with its id as JSON. */
  #lastExtraHeader() {
    const { header, sample } = this.rows;
    if (!header || header.cells.length < 2) return void 0;
    const isLabel = (row, rank) => {
      const cell = row.cells[this.key] ?? "";
      const label = (text, index) => text !== header.cells[index] && / /.test(text) && looseKey(text) === looseKey(header.cells[index] ?? "");
      return rank === 0 && (row.cells.some(label) || cell.endsWith("?") && /\s/.test(cell) && /^Q\d/.test(header.cells[this.key]));
    };
    const below = sample.filter((row) => row.line > header.line).slice(0, 2);
    return below.findLast((row, rank) => row.cells.some((cell) => cell.includes('"ImportId"')) || isLabel(row, rank));
  }
};

// src/tables/table.ts
init_cells();
init_decode();
init_header();

// src/tables/json-rows.ts
init_last_answer();
init_limits();
init_text();
init_system_error();
init_decode();
init_json_values();
init_paths();
init_records();
init_rows();
var MOST_ARRAY_BYTES = 2e8;
var STAMP = /^\[?\d{4}[-/]\d\d[-/]\d\d[ T]\d\d:\d\d[^\n{"]*/;
function jsonFormOf(start) {
  const head = withoutRemarks(start);
  if (/^\s*\[\s*\{\s*["}]/.test(head)) return "array";
  const lines = head.trimStart().split("\n", 20);
  if (/^\s*\{\s*["}]/.test(head)) return lines.length > 1 && /[{[,]$/.test(lines[0].trimEnd()) ? "indented" : "lines";
  const isLogged = (line) => STAMP.test(line) && /^\{["}]/.test(line.replace(STAMP, ""));
  return STAMP.test(lines[0]) && lines.some(isLogged) ? "lines" : void 0;
}
async function itemsOf(source, encoding, form) {
  const refuse = (cause) => fileError(source.name, void 0, cause);
  if (source.size > MOST_ARRAY_BYTES)
    throw refuse(
      `it is over the limit of ${MOST_ARRAY_BYTES / 1e6} MB for a JSON array or object. Save it as JSON Lines, with one object a line.`
    );
  let text = "";
  for await (const piece of decode(source, encoding)) text += piece;
  const values = jsonValues(source.name, withPlainNumbers(withoutRemarks(text)));
  const items = form === "array" ? values.flatMap(({ value }) => value).map((value, index) => ({ value, line: index + 1 })) : values;
  if (items.every(({ value }) => isNested(value) && !Array.isArray(value))) return items;
  throw refuse("it is cut off, or is not a JSON array with an object for each row.");
}
function jsonRows(source, encoding, request, form) {
  const { name } = source;
  const parsed2 = (text, line) => {
    const json = parsed(withPlainNumbers(text));
    if (text.length > 2 * MAX_NESTING && isTooDeep(json)) throw tooDeep(name, line);
    if (isNested(json) && !Array.isArray(json)) return json;
    const rule = "JSON Lines has one whole object on each line";
    throw fileError(name, line, `${quoted(text.trim())} is not a JSON object, or is cut off. ${rule}.`);
  };
  const forEach = async (visit) => {
    const records = new Records(name, request, visit);
    if (form !== "lines") {
      for (const { value, line: line2 } of await itemsOf(source, encoding, form))
        records.add(value, line2);
      return records.finish();
    }
    let line = 0;
    const read2 = (text) => {
      line++;
      if (text.length > MAX_ROW_LENGTH) throw rowTooLong(name, line);
      const whole = text.trim();
      const json = whole[0] === "{" ? whole : withoutRemarks(whole).replace(STAMP, "");
      if (json !== whole && json[0] !== "{") records.skip();
      else if (json !== "") records.add(parsed2(json, line), line);
    };
    let rest = "";
    for await (const piece of decode(source, encoding, (share) => tellNote(request, { about: "progress", share }))) {
      const lines = (rest + piece).split("\n");
      rest = lines.pop() ?? "";
      for (const text of lines) read2(text);
      if (rest.length > MAX_ROW_LENGTH) read2(rest);
    }
    const isHalf = request.policy.rows === "events" && line > 0 && rest.includes("{") && !parsed(rest.trim().replace(STAMP, ""));
    if (isHalf) passHalfLine(request, name, line + 1);
    else read2(rest);
    records.finish();
  };
  return {
    header: { line: 0, cells: request.columns.map(({ header }) => header) },
    sample: [],
    forEach,
    hasNumbers: true,
    isRecords: true
  };
}
function withoutRemarks(text) {
  return text.replace(/^(```|\/\/).*/gm, "");
}
function withPlainNumbers(text) {
  if (!/\d{16}|NaN/.test(text)) return text;
  const tokens = /"|NaN|-?\d[\d.eE+-]*/g;
  let [done, from] = ["", 0];
  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    if (token[0] === '"') tokens.lastIndex = closingQuote(text, token.index) + 1;
    else if (/^(NaN|-?\d{16,})$/.test(token[0])) {
      done += text.slice(from, token.index) + (token[0] === "NaN" ? "null" : `"${token[0]}"`);
      from = tokens.lastIndex;
    }
  }
  return done + text.slice(from);
}

// src/tables/parts.ts
init_system_error();
init_allowance();
init_source();
import { readdir, stat as stat2 } from "node:fs/promises";
import { join as join2 } from "node:path";
var MARK = /^(_(SUCCESS|metadata|common_metadata|(started|committed)_\w+)|.*\.crc|.*\.(csv|txt)\.metadata|.*_\$folder\$)$/;
var LITTER = /^(\..*|~\$.*|__MACOSX|_temporary|_spark_metadata|Thumbs\.db|desktop\.ini)$/;
var REMARK = /^(readme|licen[cs]e|[\w-]*manifest(\.checksum)?)(\.(md|txt|json|pdf|html))?$/i;
var MOST_DEPTH = 12;
var MOST_TRIED_BYTES = 1e6;
function whyNoPart(name) {
  if (MARK.test(name)) return "a tool's mark";
  return LITTER.test(name) ? "a hidden or temporary file" : REMARK.test(name) ? "a description" : void 0;
}
function givenBy(path) {
  const decoded = (text) => text.replace(/(%[0-7][0-9a-f])+/gi, decodeURIComponent);
  const pairs = path.split(/[/\\]/).slice(0, -1).flatMap((folder) => {
    const [, key, value] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
    return key ? [[decoded(key), value === "__HIVE_DEFAULT_PARTITION__" ? "" : decoded(value)]] : [];
  });
  return new Map(pairs);
}
function inOrder(a, b) {
  const key = (text) => text.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  return key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0;
}
async function forEachPart(path, reader) {
  const isFolder = path !== "-" && (await stat2(path).catch(() => void 0))?.isDirectory();
  const files = isFolder ? await filesIn(path, reader, 0) : [path];
  checkPartCount(path, files.length, "folder");
  const allowance = new Allowance(reader.mostBytes);
  for (const [rank, file] of files.entries()) {
    const read2 = async (source) => {
      if (!await readArchive(source, reader)) await reader.read(source, givenBy(file), { rank, count: files.length });
    };
    await withSource(file, read2, allowance);
  }
}
async function filesIn(folder, reader, depth) {
  const files = [];
  try {
    for (const name of (await readdir(folder)).sort(inOrder)) {
      const path = join2(folder, name);
      if (name === "_delta_log")
        throw fileError(
          folder,
          void 0,
          "it is a Delta table, whose folder keeps deleted rows too. Export it first."
        );
      const entry = whyNoPart(name) ? void 0 : await stat2(path);
      if (entry?.isDirectory()) {
        if (depth === MOST_DEPTH)
          throw fileError(path, void 0, `it is over the limit of ${MOST_DEPTH} folders deep.`);
        files.push(...await filesIn(path, reader, depth + 1));
      } else if (entry?.isFile() && entry.size > 0) files.push(path);
      else reader.passFile(path, whyNoPart(name) ?? (entry?.isFile() ? "empty" : "not a file"));
    }
  } catch (error) {
    throw inWords(error, "read", folder);
  }
  return files;
}
async function readArchive(source, reader, isInner = false) {
  const { name, head, allowance } = source;
  if (!/^504b0(304|506|708)/.test(head.toString("hex", 0, 4))) return false;
  const { withZip: withZip2 } = await Promise.resolve().then(() => (init_zip(), zip_exports));
  return withZip2(source, async (entries) => {
    if (entries.some((entry) => /^(\[Content_Types\]\.xml|mimetype|xl\/workbook\.\w+)$/i.test(entry.name)))
      return false;
    if (isInner) throw fileError(name, void 0, "it is an archive inside another. Unpack the outer one first.");
    allowance.spend(
      name,
      entries.reduce((sum, { size }) => sum + size, 0)
    );
    const parts = entries.sort((a, b) => inOrder(a.name, b.name)).filter((entry) => {
      const cause = entry.name.split("/").map(whyNoPart).find(Boolean) ?? (entry.size === 0 ? "empty" : void 0);
      if (cause) reader.passFile(`${name}/${entry.name}`, cause);
      return !cause;
    });
    checkPartCount(name, parts.length, "archive");
    const trial = { ...source, allowance: allowance.copy() };
    if (parts.length > 1 && source.size <= MOST_TRIED_BYTES)
      for (const entry of parts) await withInner(trial, `${name}/${entry.name}`, entry.unpack, async () => {
      });
    for (const [rank, entry] of parts.entries()) {
      await withInner(source, `${name}/${entry.name}`, entry.unpack, async (part) => {
        if (!await readArchive(part, reader, true))
          await reader.read(part, givenBy(entry.name), { rank, count: parts.length });
      });
    }
    return true;
  });
}

// src/tables/table.ts
init_paths();
init_rows();
init_source();

// src/tables/text-rows.ts
init_system_error();
init_decode();
init_header();
init_rows();
import { InputError as InputError9 } from "../dist/core/errors.js";

// src/tables/splitter.ts
init_text();
init_system_error();
init_rows();
import { CsvError, parse } from "csv-parse/sync";
var WHOLE_LINE = "\0";
var WIDE_GAP = "  ";
var SPACE = " ";
var CODE_FENCE = /^```\w*\s*$/;
var Splitter = class _Splitter {
  /** Rows that start before `firstLine` are left out. */
  constructor(name, delimiter, firstLine, visit, takeLine) {
    this.name = name;
    this.delimiter = delimiter;
    this.firstLine = firstLine;
    this.visit = visit;
    this.takeLine = takeLine;
    const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
    this.#needlessQuotes = new RegExp(`(?<=^|[\\n${mark}])"([^"\\n${mark}]*)"(?=[\\n${mark}])`, "g");
  }
  name;
  delimiter;
  firstLine;
  visit;
  takeLine;
  /** The text after the last whole row, and the line that it starts on. */
  #rest = "";
  #line = 1;
  #needlessQuotes;
  write(piece) {
    const text = this.#rest + piece;
    const end = text.lastIndexOf("\n") + 1;
    this.#rest = this.#read(text.slice(0, end)) + text.slice(end);
    if (this.#rest.length > MAX_ROW_LENGTH) throw rowTooLong(this.name, this.#line, ", or a quote in it never closes");
  }
  /** Drops a last line that has no line end, and either an open quote or fewer cells than `width`. It gives that line's number. */
  dropHalfLine(width2) {
    const rest = this.#rest;
    if (rest.trim() === "" || rest.includes("\n") || this.#line <= this.firstLine + 1) return void 0;
    let cells = 0;
    new _Splitter(this.name, this.delimiter, 1, (row) => cells = row.length).write(`${rest}
`);
    if (cells >= width2 || cells === 1 && rest.includes(" ")) return void 0;
    this.#rest = "";
    return this.#line;
  }
  end() {
    this.write("\n");
    if (this.#rest === "") return;
    throw fileError(
      this.name,
      this.#line,
      "a quote opens and never closes. Close it, or check whether the file is cut off."
    );
  }
  /** Reads whole lines, and returns those of a row whose quote is still open. */
  #read(lines) {
    let text = lines;
    let start = 0;
    for (; this.#line < this.firstLine && start < text.length; this.#line++) start = text.indexOf("\n", start) + 1;
    text = text.slice(start);
    if (this.delimiter[0] === SPACE) {
      const gap = new RegExp(`("[^"\\n]*")|${this.delimiter}+`, "g");
      const spread = text.replace(/^ +|(?<! ) +$/gm, "").replace(gap, (_, inQuotes) => inQuotes ?? "	");
      return this.#parse(spread, "	");
    }
    const plain = text.includes('"') ? text.replace(this.#needlessQuotes, "$1") : text;
    if (plain.includes('"')) return this.#parse(text, this.delimiter);
    const { delimiter, takeLine } = this;
    let mark = plain.indexOf(delimiter);
    for (let from = 0; from < plain.length; this.#line++) {
      const to = plain.indexOf("\n", from);
      if (to - from > MAX_ROW_LENGTH) throw rowTooLong(this.name, this.#line);
      if (takeLine?.(plain, from, to, this.#line)) {
        from = to + 1;
        continue;
      }
      if (mark >= 0 && mark < from) mark = plain.indexOf(delimiter, from);
      const cells = [];
      for (; mark >= 0 && mark < to; mark = plain.indexOf(delimiter, from)) {
        cells.push(plain.slice(from, mark));
        from = mark + 1;
      }
      cells.push(plain.slice(from, to));
      this.#emit(cells, this.#line);
      from = to + 1;
    }
    return "";
  }
  #parse(text, delimiter) {
    const lines = text.split("\n");
    const long = lines.findIndex((line) => line.length > MAX_ROW_LENGTH);
    if (long >= 0) throw rowTooLong(this.name, this.#line + long);
    const first = this.#line;
    try {
      parse(text, {
        delimiter,
        record_delimiter: "\n",
        relax_column_count: true,
        relax_quotes: true,
        ltrim: true,
        rtrim: delimiter !== WHOLE_LINE,
        on_record: (cells, info) => {
          this.#emit(cells, this.#line);
          this.#line = first + info.lines;
          return null;
        }
      });
      this.#line = first + lines.length - 1;
      return "";
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      if (error.code === "CSV_QUOTE_NOT_CLOSED") return lines.slice(this.#line - first).join("\n");
      const detail = printable(error.message.replace(/ at line \d+/, "").slice(0, 80));
      throw fileError(this.name, this.#line, `its quotes are misplaced (${detail}).`);
    }
  }
  #emit(cells, line) {
    if (!isBlank(cells) && !(cells.length === 1 && CODE_FENCE.test(cells[0]))) this.visit(cells, line);
  }
};

// src/tables/text-rows.ts
var USUAL = [",", ";", "	", "|", "\u2502"];
var RARE = ["", "", "\uFF0C", "~", "^", ":", WIDE_GAP, SPACE];
async function textRows(source, encoding, request) {
  const { name } = source;
  const head = decodeHead(source, encoding).split("\n", 5 * SAMPLE_ROWS).join("\n");
  const declared = /^"?sep=(.)"?[,;\t ]*(\n|$)/i.exec(head)?.[1];
  const firstLine = declared ? 2 : 1;
  const read2 = (delimiter2) => {
    const sample2 = sampleRows(head, delimiter2, firstLine);
    return { delimiter: delimiter2, sample: sample2, header: findHeader(name, sample2, request) };
  };
  const { delimiter, sample, header } = choose(name, read2, declared, request);
  const above = firstLine - 1 + sample.filter((row) => row.line <= (header?.line ?? 0)).length;
  const leastRowBytes = 2 * request.columns.filter((column) => !column.isOptional).length;
  if (source.size >= leastRowBytes * request.limits.rows) await countLines(source, encoding, above, request.limits);
  const forEach = async (visit, takeLine) => {
    const splitter = new Splitter(
      name,
      delimiter,
      header?.line ?? firstLine,
      (cells, line) => {
        if (line !== header?.line) visit(cells, line);
      },
      takeLine
    );
    for await (const text of decode(source, encoding, (share) => tellNote(request, { about: "progress", share })))
      splitter.write(text);
    const half = request.policy.rows === "events" && header && splitter.dropHalfLine(header.cells.length);
    if (half) passHalfLine(request, name, half);
    splitter.end();
  };
  return { header, sample, forEach, delimiter, isAscii: encoding === "ascii" };
}
function sampleRows(head, delimiter, firstLine) {
  const sample = [];
  let line = firstLine;
  for (; sample.length === 0 && line < firstLine + 3; line++) {
    try {
      new Splitter("", delimiter, line, (cells, line2) => sample.push({ cells, line: line2 })).write(`${head}
`);
    } catch (error) {
      if (!(error instanceof InputError9)) throw error;
    }
  }
  const skipped = head.split("\n").slice(firstLine - 1, line - 2);
  return [
    ...skipped.map((text, rank) => ({ cells: [text], line: firstLine + rank })),
    ...sample.slice(0, SAMPLE_ROWS)
  ].filter((row) => filled(row.cells).length > 0);
}
function choose(name, read2, declared, request) {
  const readings = (declared ? [declared] : USUAL).map(read2);
  const byLine = declared ? readings[0] : read2(WHOLE_LINE);
  const width2 = (reading) => reading.header?.cells.length ?? 0;
  const [headed] = readings.filter((reading) => reading.header).sort((a, b) => width2(b) - width2(a));
  if (headed) return width2(headed) === 1 && byLine.header ? byLine : headed;
  const firstText = byLine.sample[0]?.cells[0] ?? "";
  const rare = declared || isHeaderWord(firstText) ? void 0 : RARE.map(read2).find(isEven);
  if (rare) {
    const mark = rare.delimiter[0] === SPACE ? "spaces" : JSON.stringify(rare.delimiter);
    request.onNote?.(located(name, rare.header?.line, `the columns are taken to be split at ${mark}.`));
    return rare;
  }
  const mostly = ({ sample }, test) => 2 * sample.filter(test).length > sample.length;
  const isTable = (reading) => mostly(reading, (row) => filled(row.cells).length > 1) && !isNamesWithCommas(reading, byLine, request);
  const padded = readings.find((reading) => mostly(reading, (row) => row.cells.length > filled(row.cells).length));
  const list = padded ?? byLine;
  if (request.bareList && !readings.some(isTable) && list.sample.length > 0) return list;
  throw missingHeader(
    name,
    readings.map((reading) => reading.sample),
    request
  );
}
function isEven({ header, sample }) {
  if (!header || header.cells.length < 2) return false;
  const below = sample.filter((row) => row.line > header.line);
  const fitting = below.filter((row) => row.cells.length === header.cells.length);
  return 2 * fitting.length >= below.length && below.length > 0 && below.every((row) => row.cells.length <= header.cells.length);
}
function isNamesWithCommas({ delimiter, sample }, byLine, request) {
  const lines = byLine.sample.map((row) => row.cells[0].trim());
  if (delimiter !== "," || lines.some((line) => /,(\S|$)/.test(line))) return false;
  const isUneven = sample.some((row) => row.cells.length !== sample[0].cells.length);
  const hasSuffix = sample.some((row) => isCompany(row.cells[row.cells.length - 1].replace(/[.\s]/g, "")));
  const isHeaded = sample.slice(0, 3).some((row) => row.cells.length > 1 && row.cells.some(isHeaderWord));
  return !isHeaded && (isUneven || hasSuffix || lines.some((line) => isKnownName(request, line)));
}
async function countLines(source, encoding, linesAbove, limit) {
  let rows = -linesAbove;
  for await (const text of decode(source, encoding)) {
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) if (text[end - 1] !== "\n") rows++;
    checkRowCount(source.name, rows, limit);
  }
}

// src/tables/table.ts
var LIMITS = { rows: MAX_AGENTS, noun: "agents", bytes: MAX_TABLE_BYTES };
var AS_FORMULA = /^="(.*)"$/s;
function readTable(path, request, visit) {
  const { columns, limits = LIMITS } = request;
  for (const [rank, column] of columns.entries()) {
    const twin = columns.slice(0, rank).find(({ header }) => headerKey(header) === headerKey(column.header));
    if (!twin?.flag || !column.flag) continue;
    throw fileError(sourceName(path), void 0, `${twin.flag} and ${column.flag} must name different columns.`);
  }
  return forEachPart(path, {
    mostBytes: limits.bytes,
    passFile: (name, cause) => tellNote(request, { about: "skipped-file", name, cause }),
    read(source, given, { rank, count }) {
      const keys = [...given.keys()];
      const fixed = columns.map(({ header }) => given.get(keys[placesOf(keys, header)[0]]));
      const listen = (note) => tellNote(request, note.about === "progress" ? { ...note, share: (rank + note.share) / count } : note);
      const part = { ...request, limits, listen, onNote: (text) => listen({ about: "assumption", text }) };
      const own = columns.map(
        (column, index) => fixed[index] === void 0 ? column : { ...column, isOptional: true }
      );
      listen({ about: "file", name: source.name });
      if (fixed.every((value) => value === void 0)) return readPart(source, part, visit);
      return readPart(
        source,
        { ...part, columns: own, shortcut: void 0 },
        (cells, line) => visit(cells.map((cell, index) => cell || (fixed[index] ?? cell)), line)
      );
    }
  });
}
async function readPart(source, request, visit) {
  const { name } = source;
  const { columns } = request;
  const rows = await openRows(source, request);
  const { header, sample } = rows;
  const firstLine = noteStart(name, rows, request);
  const listColumn = sample.find((row) => row.line >= firstLine)?.cells.findIndex((cell) => cell.trim() !== "") ?? 0;
  const indices = columns.map(
    (column, rank) => rows.isRecords ? rank : header ? columnIndex(name, header, column) : rank ? -1 : listColumn
  );
  tellNote(request, { about: "table", rows, indices });
  const width2 = header?.cells.length ?? listColumn + 1;
  const cellOf = cellReader(name, rows, request);
  const take = (cells, line) => {
    if (cells.length > width2 && !isBlank(cells.slice(width2))) {
      const cure = "Put quotes round a cell that holds a comma or semicolon.";
      throw fileError(name, line, `this row has more cells than the ${counted(width2, "column")} of the table. ${cure}`);
    }
    const clean = [];
    for (let rank = 0; rank < indices.length; rank++) {
      const isMissing = indices[rank] < 0 || rows.isRecords && cells[rank] === void 0;
      clean.push(isMissing ? void 0 : cellOf(cells, line, indices[rank], columns[rank].holdsNames === true));
    }
    visit(clean, line);
  };
  if (rows.isRecords) return rows.forEach(take);
  const body = new Body(name, rows, indices.find((index) => index >= 0) ?? 0, request, take);
  const takeLine = header && rows.delimiter && request.shortcut?.({ width: width2, delimiter: rows.delimiter, indices });
  await rows.forEach(
    header ? body.add : (cells, line) => line >= firstLine && body.add(cells, line),
    takeLine ? body.guarded(takeLine) : void 0
  );
  body.finish();
}
function noteStart(name, { header, sample }, request) {
  const note = (line, text) => request.onNote?.(located(name, line, text));
  const textOf = (row) => filled(row.cells).join(" ");
  const heading = header ?? listHeading(sample, request);
  if (!heading) {
    if (sample.length === 0) return 1;
    const first = textOf(sample[0]);
    if (!isKnownName(request, first))
      note(sample[0].line, `there is no header, so every line is a name, from ${quoted(first)}.`);
    return 1;
  }
  const title = header ? titleAbove(name, sample, header) : sample.filter((row) => row.line < heading.line);
  const skipped = title.length > 0 ? ` Passed over ${counted(title.length, "row")} above it, from ${quoted(textOf(title[0]))}.` : "";
  if (title.length > 0)
    tellNote(request, { about: "skipped-rows", cause: "a title above the header", rows: title.length });
  const cure = `If it is a name, put the header ${quoted(request.columns[0].header)} above it.`;
  const told = header ? `the header.${skipped}` : `${quoted(textOf(heading))} is taken as the header.${skipped} ${cure}`;
  if (skipped || !header) tellNote(request, { about: "skipped", text: located(name, heading.line, told) });
  return heading.line + 1;
}
function cellReader(name, rows, request) {
  const { literal, onNote } = request;
  let hasNotedDate = false;
  return (cells, line, index, holdsNames) => {
    const fault = rows.fault?.(line, index, holdsNames);
    if (fault) throw fileError(name, line, fault);
    let text = (cells[index] ?? "").trim();
    if (!rows.isAscii) text = text.normalize("NFC");
    const first = text.charCodeAt(0);
    if (first > 64 && text.length !== 6) return text;
    if (first === 61 && !literal && !isKnownName(request, text)) text = AS_FORMULA.exec(text)?.[1].trim() ?? text;
    if (!holdsNames || isDigits(text)) return text;
    const damage = nameDamage(text, literal);
    if (damage && !isKnownName(request, text)) throw fileError(name, line, damage);
    if (!hasNotedDate && isDateLike(text) && !isKnownName(request, text)) {
      hasNotedDate = true;
      onNote?.(
        located(name, line, `${quoted(text)} looks like a date. Check that a spreadsheet has not made it from a name.`)
      );
    }
    return text;
  };
}
async function openRows(source, request) {
  const refuse = (cause) => fileError(source.name, void 0, cause);
  const magic = source.head.subarray(0, 4).toString("hex");
  if (magic === "504b0304") return (await Promise.resolve().then(() => (init_xlsx_rows(), xlsx_rows_exports))).xlsxRows(source, request);
  if (magic === "50415231" && source.head[4] === 21)
    return (await Promise.resolve().then(() => (init_parquet_rows(), parquet_rows_exports))).parquetRows(source, request);
  if (magic === "d0cf11e0") throw refuse("it is an old xls file, or has a password. Save it as xlsx or CSV.");
  const encoding = await detectEncoding(source, request, request.policy.rows === "events");
  const start = decodeHead(source, encoding);
  const form = jsonFormOf(start);
  if (form) return jsonRows(source, encoding, request, form);
  if (/^\s*(<(\?xml|!doctype|html|table)|%PDF-|\{\\rtf|[[{]\s*["{[])/i.test(start))
    throw refuse(
      "it is a document or JSON, not a table. Save it as CSV, TSV, xlsx, Parquet, or JSON with an object for each row."
    );
  return textRows(source, encoding, request);
}
function columnIndex(name, header, column) {
  const [index = -1, second] = placesOf(header.cells, column.header);
  if (second === void 0) return index;
  throw fileError(name, header.line, `the header has ${quoted(column.header)} twice. Rename or remove one.`);
}

// src/tables/roster-file.ts
var NOTHING = /^(#n\/?a|n\.a\.|\(?(blank|empty)\)?|unknown|missing|[-–—.?]+|no|false|alone|no group)$/i;
function isNothing(text) {
  return isNull(text) || NOTHING.test(text);
}
function agentColumn({ agentColumn: agentColumn2 }) {
  return { header: agentColumn2 ?? "agent", flag: "--agent-column", holdsNames: true };
}
async function readAgentRows(path, options, columns, lines) {
  const rows = /* @__PURE__ */ new Map();
  const none = [];
  const repeats = new Repeats();
  const request = {
    ...options,
    policy: { rows: "new-names" },
    columns: [agentColumn(options), ...columns],
    bareList: !options.agentColumn
  };
  await readTable(path, request, ([name, ...cells], line) => {
    checkName(path, line, name, rows.size);
    const earlier = rows.get(name);
    if (earlier) repeats.add(name, line);
    else lines?.set(name, line);
    if (!earlier) rows.set(name, cells.length > 0 ? cells : none);
    else if (cells.some((cell, index) => cell !== earlier[index])) {
      throw fileError(path, line, `${quoted(name)} has another row, with other cells. Keep one of the two.`);
    }
  });
  repeats.tell(path, options);
  checkNames(path, [...rows.keys()], options);
  return rows;
}
var Repeats = class {
  #count = 0;
  #first = { name: "", line: 0 };
  add(name, line) {
    if (this.#count++ === 0) this.#first = { name, line };
  }
  tell(path, { onNote }) {
    if (this.#count === 0) return;
    const { name, line } = this.#first;
    const note = `${counted(this.#count, "row")} with a name that came before, from ${quoted(name)} here, added no agent.`;
    onNote?.(located(path, line, `${note} If they are other agents, choose a column that tells them apart.`));
  }
};
function checkName(path, line, name, agentsSoFar) {
  const problem = nameProblem(name);
  if (problem) throw fileError(path, line, `${problem}. Mend or remove this row.`);
  if (agentsSoFar > MAX_AGENTS) throw fileError(path, line, `that is over the limit of ${grouped(MAX_AGENTS)} agents.`);
}
function checkNames(path, names, { onNote, literal }) {
  if (names.length === 0) throw fileError(path, void 0, "it lists no agents. A study needs at least one.");
  const nothing = literal ? void 0 : names.find(isNothing);
  if (nothing)
    onNote?.(located(path, void 0, `${quoted(nothing)} is read as an agent. Remove it if it means nobody.`));
  const float = onNote && names.find((name) => name[0] !== "0" && looksChanged(name));
  if (float) {
    const note = `the name ${quoted(float)} is kept as it is. If a tool has made it from ${quoted(plainId(float))}, save the column as text.`;
    onNote(located(path, void 0, note));
  }
  const [[one, other] = []] = onNote ? lookAlikes(names) : [];
  if (other)
    onNote?.(located(path, void 0, `${quoted(one)} and ${quoted(other)} look alike, but are read as two agents.`));
  return names;
}

// src/line-up/chat/roster.ts
init_rows();

// src/line-up/conversations/conversation.ts
init_roster();
init_text();
var Omissions = class {
  #counts = /* @__PURE__ */ new Map();
  /** `what` is a noun in the singular. */
  add(what, count = 1) {
    this.#counts.set(what, (this.#counts.get(what) ?? 0) + count);
    return [];
  }
  get sentence() {
    const parts = Array.from(
      this.#counts,
      ([what, count]) => count === 1 ? what : `${what} (${grouped(count)} times)`
    );
    return parts.length === 0 ? void 0 : `not sent to any model: ${listed(parts, 12)}.`;
  }
};
function isFields(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
function asFields(value) {
  return isFields(value) ? value : {};
}
function asList(value) {
  return Array.isArray(value) ? value : [];
}
function firstOf(fields, names) {
  return names.map((name) => fields[name]).find((value) => value !== void 0 && value !== null);
}
function asName(value) {
  return (typeof value === "string" || typeof value === "number") && cleanName(String(value)) !== "" ? cleanName(String(value)) : void 0;
}
function toolCall(id, name, input) {
  const own = asName(name) ?? "tool";
  return {
    id: asName(id) ?? own,
    name: own,
    arguments: typeof input === "string" ? input : JSON.stringify(input ?? {})
  };
}

// src/line-up/conversations/conversation-file.ts
init_ids();
init_limits();
init_text();
init_system_error();
init_decode();
init_json_values();

// src/line-up/conversations/saved.ts
import { InputError as InputError11 } from "../dist/core/errors.js";
init_text();
init_system_error();

// src/line-up/conversations/forms/autogen.ts
init_roster();
init_text();

// src/line-up/conversations/forms/chat-messages.ts
init_text();

// src/line-up/conversations/forms/parts.ts
init_text();
var TEXT = /^(text|input_text|output_text|text-plain|refusal)$/;
var CALL = /^(tool_use|tool[-_]call|function_call|server_tool_use|mcp_tool_use)$/;
var RESULT = /^(tool[-_]result|tool_call_response|\w+_tool_result)$/;
var THINKING = /reasoning|thinking/;
var MARK2 = /^(step-start|cache_point)$/;
var CALL_ID = ["toolCallId", "tool_use_id", "tool_call_id", "call_id", "callId", "id"];
function contentOf(value, omitted) {
  const content = { texts: [], calls: [], results: [] };
  for (const part of Array.isArray(value) ? value : [value]) {
    if (isFields(part)) addPart(part, content, omitted);
    else if (part !== null && part !== void 0)
      content.texts.push(typeof part === "string" ? part : JSON.stringify(part));
  }
  return content;
}
function textIn(value, omitted) {
  return contentOf(value, omitted).texts.join("\n");
}
function toolResult(id, output, omitted) {
  const { type, value } = asFields(output);
  const inner = typeof type === "string" && value !== void 0 && /^((error-)?(text|json)|content)$/.test(type) ? value : output;
  const isPart = (part) => /^((input_|output_)?(text|image|file|audio)|image_url|media|document)$/.test(String(asFields(part).type));
  const isParts = typeof inner === "string" || [inner].flat().every(isPart);
  return { role: "tool", text: isParts ? textIn(inner, omitted) : JSON.stringify(inner) ?? "", callId: asName(id) };
}
function addPart(part, content, omitted) {
  const type = typeof part.type === "string" ? part.type : void 0;
  const text = firstOf(part, ["text", "content", "refusal"]);
  const [call, response] = [
    ["functionCall", "function_call"],
    ["functionResponse", "function_response"]
  ].map((names) => firstOf(part, names));
  const id = firstOf(part, CALL_ID);
  const source = asFields(part.source);
  if (part.thought === true || THINKING.test(type ?? "")) omitted.add("a model's hidden reasoning");
  else if (isFields(call)) content.calls.push(toolCall(call.id, call.name, call.args));
  else if (isFields(response))
    content.results.push(toolResult(response.id ?? response.name, response.response, omitted));
  else if (typeof text === "string" && (type === void 0 || TEXT.test(type))) content.texts.push(text);
  else if (type === "document" && source.type === "text") content.texts.push(String(source.data));
  else if (type === void 0)
    omitted.add(
      `a part with ${listed(
        Object.keys(part).filter((key) => part[key] !== null).map(quoted),
        3
      ) || "nothing in it"}`
    );
  else if (RESULT.test(type))
    content.results.push(toolResult(id, firstOf(part, ["output", "result", "response", "content"]), omitted));
  else if (CALL.test(type) || type === "dynamic-tool" || type.startsWith("tool-")) {
    const own = { ...part, ...asFields(part.toolInvocation) };
    const made = toolCall(
      firstOf(own, CALL_ID),
      firstOf(own, ["toolName", "name"]) ?? type.slice("tool-".length),
      firstOf(own, ["input", "args", "arguments"])
    );
    const output = firstOf(own, ["output", "result", "errorText"]);
    content.calls.push(made);
    if (output !== void 0) content.results.push(toolResult(made.id, output, omitted));
  } else if (!MARK2.test(type)) omitted.add(`a part of type ${quoted(type)}`);
}
function turnsWith(role, speaker, { texts, calls, results }) {
  const text = texts.join("\n");
  const own = text !== "" || calls.length > 0 ? [{ role: calls.length > 0 ? "assistant" : role, text, speaker, calls }] : [];
  return calls.length > 0 ? [...own, ...results] : [...results, ...own];
}

// src/line-up/conversations/forms/chat-messages.ts
var ROLES = {
  ...{ system: "system", developer: "system", user: "user", human: "user", tool: "tool", function: "tool" },
  ...{ assistant: "assistant", model: "assistant", ai: "assistant", gpt: "assistant", agent: "assistant" }
};
var CLOSING = /^(exit|end|done|stop)$/;
function roleNamed(word) {
  const key = String(word).toLowerCase();
  return Object.hasOwn(ROLES, key) ? ROLES[key] : void 0;
}
function callsIn(list) {
  return asList(list).map((each) => {
    const call = asFields(each);
    const inner = isFields(call.function) ? call.function : { ...call, name: call.function ?? call.name };
    return toolCall(call.id, inner.name, firstOf(inner, ["arguments", "args"]));
  });
}
function readChatMessage(message, omitted) {
  if (roleNamed(message.from) && "value" in message)
    return readChatMessage({ role: message.from, content: message.value }, omitted);
  const inner = asFields(message.content);
  if (typeof message.author === "string" && "parts" in inner)
    return readChatMessage({ role: "user", ...inner, name: message.author }, omitted);
  if (typeof message.role !== "string") return readItem(message, omitted);
  const role = roleNamed(message.role);
  if (!role && CLOSING.test(message.role)) return omitted.add(`a closing mark with the role ${quoted(message.role)}`);
  const body = firstOf(message, ["parts", "content", "text", "refusal"]);
  demand(body !== void 0 || role === "assistant", 'needs a "content": text, or a list of parts.');
  const content = contentOf(body, omitted);
  if (role === "tool" && content.results.length === 0)
    return [toolResult(message.tool_call_id ?? message.name, body, omitted)];
  const older = message.function_call ? [{ function: message.function_call }] : [];
  content.calls.push(...callsIn([...asList(message.tool_calls), ...older]));
  if (message.reasoning_content) omitted.add("a model's hidden reasoning");
  return turnsWith(role ?? "assistant", asName(role ? message.name : message.role), content);
}
function readItem(item, omitted) {
  const { type, name } = item;
  const id = firstOf(item, ["call_id", "callId", "id"]);
  if (typeof type !== "string") return void 0;
  if (type === "reasoning") return omitted.add("a model's hidden reasoning");
  if (/^(function|custom_tool)_call_(output|result)$/.test(type)) return [toolResult(id, item.output, omitted)];
  if (/^(function|custom_tool|hosted_tool|mcp)_call$/.test(type)) {
    const call = toolCall(id, name, firstOf(item, ["arguments", "input"]));
    return [
      { role: "assistant", text: "", calls: [call] },
      ...item.output ? [toolResult(call.id, item.output, omitted)] : []
    ];
  }
  return /_call(_output|_result)?$|^(item_reference|compaction|mcp_\w+)$/.test(type) ? omitted.add(`an item of type ${quoted(type)}`) : void 0;
}

// src/line-up/conversations/forms/autogen.ts
function readAutoGenMessage(message, omitted) {
  const { type, content } = message;
  if (typeof type !== "string" || !/^[A-Z]\w*(Message|Event)(\[.*\])?$/.test(type) || "role" in message)
    return void 0;
  const source = asName(message.source);
  const speaker = source === "user" ? void 0 : source;
  const said = (role) => turnsWith(role, speaker, contentOf(isFields(content) ? JSON.stringify(content) : content, omitted));
  if (message.thought || type === "ThoughtEvent") omitted.add("a model's hidden reasoning");
  if (type === "SystemMessage") return said("system");
  if (type === "UserMessage") return said("user");
  if (type === "FunctionExecutionResultMessage" || type === "ToolCallExecutionEvent")
    return asList(content).map((result) => toolResult(asFields(result).call_id, asFields(result).content, omitted));
  if (type === "ToolCallRequestEvent" || type === "AssistantMessage" && Array.isArray(content))
    return [{ role: "assistant", text: "", speaker, calls: callsIn(content) }];
  if (type === "ThoughtEvent") return [];
  if (type.endsWith("Event")) return omitted.add(`an event of type ${quoted(type)}`);
  return said(speaker || type === "AssistantMessage" ? "assistant" : "user");
}
function readAutoGenState(state, read2) {
  if (isFields(state.agent_states)) {
    const agents = /* @__PURE__ */ new Map();
    for (const [key, inner] of Object.entries(state.agent_states)) {
      const own = readAutoGenState(asFields(inner), read2);
      if (own?.turns) agents.set(cleanName(key.replace(/\/[0-9a-f-]{36}$/, "")), own.turns);
      for (const [name, turns] of own?.agents ?? []) agents.set(name, turns);
    }
    return { agents };
  }
  if (isFields(state.inner_team_state)) return readAutoGenState(state.inner_team_state, read2);
  if (isFields(state.agent_state)) {
    const own = readAutoGenState(state.agent_state, read2);
    const unread = read2(state.message_buffer ?? []).map((turn) => ({ ...turn, role: "user" }));
    return own?.agents ? own : { turns: [...own?.turns ?? [], ...unread] };
  }
  const messages = isFields(state.llm_context) ? state.llm_context.messages : state.llm_messages;
  return Array.isArray(messages) ? { turns: read2(messages) } : void 0;
}

// src/line-up/conversations/forms/events.ts
init_group_by();

// src/line-up/conversations/message-error.ts
import { InputError as InputError10 } from "../dist/core/errors.js";
var MessageError = class extends InputError10 {
  constructor(index, cause) {
    super(`message ${index + 1} ${cause}`);
    this.index = index;
  }
  index;
};
function inMessage(index, work) {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError10 ? new MessageError(index, error.message) : error;
  }
}

// src/line-up/conversations/forms/events.ts
var SPEAKER = [
  "from",
  "sender",
  "sender_id",
  "speaker",
  "speaker_id",
  "player",
  "player_id",
  "player_name",
  "agent",
  "agent_id",
  "agent_name",
  "author",
  "source",
  "name"
];
var TEXT2 = ["content", "message", "text", "body", "utterance"];
var RECEIVERS = [
  "to",
  "recipients",
  "recipient",
  "recipient_id",
  "receivers",
  "receiver",
  "receiver_id",
  "visible_to",
  "audience",
  "targets",
  "target",
  "target_id"
];
var EVERYBODY = /^(all|everyone|everybody|\*|public|general|global|main|broadcast|day|town)$/i;
var PRIVATE = /private|whisper|secret|^dm$|direct|hidden|night|wolf|wolves|mafia|thought|think|reason/i;
function isEventLog(items) {
  return items.some((item) => {
    const event = asFields(item);
    if (firstOf(event, TEXT2) === void 0 || /(Message|Event)$/.test(String(event.type)) || "additional_kwargs" in event)
      return false;
    if ("parts" in asFields(event.content)) return false;
    const isAddressed = firstOf(event, RECEIVERS) !== void 0 || event.private === true || event.visibility !== void 0;
    const speaker = firstOf(event, roleNamed(event.role) && !isAddressed ? SPEAKER.slice(0, -2) : SPEAKER);
    return speaker !== void 0 && !/_call|^(human|ai)$/.test(String(event.type));
  });
}
function readEvents(items, omitted) {
  const events = items.map((item, index) => {
    return inMessage(index, () => {
      demand(isFields(item), "is no object.");
      return { event: item, speaker: nameIn(firstOf(item, SPEAKER)), channel: closedChannel(item) };
    });
  });
  const members = new Map(
    Array.from(
      groupBy(events, ({ channel }) => channel),
      ([channel, sent]) => [channel, [...new Set(sent.flatMap(({ speaker }) => speaker ?? []))]]
    )
  );
  return events.flatMap(({ event, speaker, channel }) => {
    const text = textIn(firstOf(event, TEXT2), omitted);
    if (text === "") return omitted.add("an event with no words");
    const named = firstOf(event, RECEIVERS);
    const receivers = [named ?? []].flat().flatMap((each) => nameIn(each) ?? []);
    const isMarked = event.private === true || event.is_private === true || ["type", "kind", "visibility"].some((field) => PRIVATE.test(String(event[field] ?? "")));
    const isOpen = !isMarked && (EVERYBODY.test(String(event.visibility)) || receivers.length === 1 && EVERYBODY.test(receivers[0]));
    if (isOpen || named === void 0 && channel === void 0 && !isMarked)
      return { role: "assistant", text, speaker };
    if (named !== void 0) return { role: "assistant", text, speaker, to: receivers };
    if (channel === void 0) omitted.add("to anybody but its speaker, a private event with no receiver");
    return { role: "assistant", text, speaker, to: channel === void 0 ? [] : members.get(channel) };
  });
}
function nameIn(value) {
  return asName(isFields(value) ? firstOf(value, ["name", "id"]) : value);
}
function closedChannel(event) {
  const channel = asName(firstOf(event, ["channel", "room"]));
  if (channel === void 0 || EVERYBODY.test(channel)) return void 0;
  return /^(private|whisper|dm|direct)$/i.test(channel) ? `${channel} ${nameIn(firstOf(event, SPEAKER))}` : channel;
}

// src/line-up/conversations/forms/inspect.ts
init_group_by();
init_text();

// src/line-up/context/texts.ts
init_json_values();
var NO_WORDS = /* @__PURE__ */ new Set(["role", "type", "id", "tool_call_id", "image_url", "input_audio", "file", "signature"]);
function mapTexts(value, change, field = "") {
  if (typeof value === "string") {
    const inner = field === "arguments" ? parseWithinDepth(value) : void 0;
    if (typeof inner === "object") return JSON.stringify(mapTexts(inner, change));
    const changed = change(value);
    return field === "name" && changed !== value ? changed.replace(/[^\w-]/g, "_") : changed;
  }
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((each) => mapTexts(each, change, field));
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, NO_WORDS.has(key) ? each : mapTexts(each, change, key)])
  );
}

// src/line-up/conversations/forms/calls.ts
var CallsByAgent = class {
  #done = /* @__PURE__ */ new Map();
  #current = /* @__PURE__ */ new Map();
  /** In the order that they were made. A call that does not go on from the last one begins another conversation. */
  add(agent, turns) {
    const last = this.#current.get(agent) ?? [];
    const goesOn = last.every((turn, index) => turn.role === turns[index]?.role && turn.text === turns[index].text);
    if (!goesOn) {
      const repeated = new Set(turns.map(({ text }) => text));
      this.#done.set(agent, [...this.#done.get(agent) ?? [], ...last.filter(({ text }) => !repeated.has(text))]);
    }
    this.#current.set(agent, turns);
  }
  get agents() {
    return new Map(
      Array.from(this.#current, ([agent, turns]) => {
        const isSystem = ({ role }) => role === "system";
        return [
          agent,
          [...turns.filter(isSystem), ...this.#done.get(agent) ?? [], ...turns.filter((turn) => !isSystem(turn))]
        ];
      })
    );
  }
};
function agentOfSpan(id, spans) {
  for (let [span, steps] = [spans.get(id), 0]; span && steps < spans.size; [span, steps] = [spans.get(span.parent), steps + 1]) {
    if (span.agent !== void 0) return span.agent;
  }
  return void 0;
}

// src/line-up/conversations/forms/inspect.ts
function isInspectSample({ messages, events, epoch }) {
  return Array.isArray(messages) && Array.isArray(events) && epoch !== void 0;
}
function readInspectSamples(given, read2, omitted) {
  demand(given.length > 0, "this Inspect log has no sample.");
  const byId = groupBy(given.map(asFields), (sample) => asName(sample.id) ?? sample);
  if (byId.size < given.length) omitted.add("a later epoch of a sample", given.length - byId.size);
  const samples = Array.from(
    byId.values(),
    (epochs) => epochs.toSorted((a, b) => Number(a.epoch) - Number(b.epoch))[0]
  );
  const own = samples.map((sample) => readSample(sample, read2, omitted));
  if (own.length === 1) return own[0];
  demand(
    own.every(({ turns }) => turns),
    `it holds ${counted(own.length, "sample")}, and several agents ran in one. Audit a log of one sample, as from inspect eval --sample-id.`
  );
  return { agents: new Map(samples.map(({ id }, rank) => [asName(id) ?? String(rank + 1), own[rank].turns ?? []])) };
}
function readSample(sample, read2, omitted) {
  const attachments = asFields(sample.attachments);
  const whole = (messages) => read2(
    mapTexts(messages, (text) => {
      if (!text.startsWith("attachment://")) return text;
      const attached = attachments[text.slice("attachment://".length)];
      demand(typeof attached === "string", `the sample lacks its ${quoted(text)}.`);
      return attached;
    })
  );
  const events = asList(sample.events).map(asFields);
  const begun = events.filter(({ event }) => event === "span_begin");
  const spans = new Map(
    begun.map(({ id, parent_id, type, name }) => [
      id,
      { parent: parent_id, agent: type === "agent" || type === "handoff" ? asName(name) : void 0 }
    ])
  );
  const made = events.filter(({ event }) => event === "model").map((event) => ({ event, agent: agentOfSpan(event.span_id, spans) }));
  if (new Set(made.flatMap(({ agent }) => agent ?? [])).size < 2) return { turns: whole(sample.messages) };
  const pool = asList(asFields(sample.events_data).messages);
  const calls = new CallsByAgent();
  for (const { event, agent } of made) {
    const pooled = asList(event.input_refs).flatMap(
      (range) => pool.slice(Number(asList(range)[0]), Number(asList(range)[1]))
    );
    const reply = asFields(asList(asFields(event.output).choices)[0]).message;
    if (agent === void 0) omitted.add("a model's call outside any agent");
    else calls.add(agent, whole([...asList(event.input), ...pooled, ...reply ? [reply] : []]));
  }
  return { agents: calls.agents };
}

// src/line-up/conversations/forms/langchain.ts
function readLangChainMessage(message, omitted) {
  const isSerialised = message.lc !== void 0 && isFields(message.kwargs);
  const fields = asFields(isSerialised ? message.kwargs : isFields(message.data) ? message.data : message);
  const kind = String(isSerialised ? asList(message.id).at(-1) : message.type).replace(/Message(Chunk)?$/, "").toLowerCase();
  const isOwn = isSerialised || fields !== message ? "content" in fields : "additional_kwargs" in fields || /^(human|ai)$/.test(kind);
  if (kind === "remove" && (isSerialised || isOwn)) return omitted.add("a request to remove a message");
  if (!isOwn || !/^(human|ai|system|tool|function|chat)$/.test(kind)) return void 0;
  const calls = asList(fields.tool_calls).length > 0 ? fields.tool_calls : asFields(fields.additional_kwargs).tool_calls;
  const isCall = (part) => /^(tool_use|tool_call|function_call)$/.test(String(asFields(part).type));
  const content = Array.isArray(fields.content) && calls ? fields.content.filter((part) => !isCall(part)) : fields.content;
  const { name, tool_call_id } = fields;
  return readChatMessage(
    { role: kind === "chat" ? fields.role : kind, content, name, tool_call_id, tool_calls: calls },
    omitted
  );
}

// src/line-up/conversations/forms/otel.ts
init_text();
init_json_values();
function readSpans(values, read2, omitted) {
  const spans = values.flatMap(spansIn).map((span) => ({
    id: firstOf({ ...asFields(span.context), ...span }, ["span_id", "spanId"]) ?? span,
    parent: firstOf(span, ["parent_id", "parentSpanId"]),
    started: String(firstOf(span, ["start_time", "startTimeUnixNano"]) ?? "").padStart(30, "0"),
    attributes: attributesOf(span.attributes)
  }));
  if (spans.length === 0) return void 0;
  const tree = new Map(
    spans.map(({ id, parent, attributes }) => [id, { parent, agent: asName(attributes["gen_ai.agent.name"]) }])
  );
  const calls = new CallsByAgent();
  for (const { id, attributes } of spans.toSorted(
    (a, b) => Number(a.started > b.started) - Number(a.started < b.started)
  )) {
    const [input, output] = [messagesIn(attributes, "input", "prompt"), messagesIn(attributes, "output", "completion")];
    if (input.length + output.length === 0) continue;
    const instructions = unquoted(attributes["gen_ai.system_instructions"]);
    const system = instructions === void 0 ? [] : [{ role: "system", text: textIn(instructions, omitted) }];
    calls.add(agentOfSpan(id, tree) ?? "", [...system, ...read2(input), ...read2(output)]);
  }
  const { agents } = calls;
  demand(
    agents.size > 0,
    "its spans hold no messages. Instrumentations record those only when asked, as by OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT."
  );
  if (agents.size === 1) return { turns: [...agents.values()][0] };
  if (agents.delete("")) omitted.add('the calls of spans with no "gen_ai.agent.name"');
  return { agents };
}
function spansIn(value) {
  const fields = asFields(value);
  const inner = firstOf(fields, ["resourceSpans", "scopeSpans", "spans"]);
  if (Array.isArray(inner)) return inner.flatMap(spansIn);
  return typeof fields.attributes === "object" && fields.attributes !== null && !("role" in fields) && "name" in fields ? [fields] : [];
}
function attributesOf(attributes) {
  return Array.isArray(attributes) ? Object.fromEntries(attributes.map((each) => [asFields(each).key, untyped(asFields(each).value)])) : asFields(attributes);
}
function untyped(value) {
  const { arrayValue, kvlistValue, ...plain } = asFields(value);
  if (arrayValue) return asList(asFields(arrayValue).values).map(untyped);
  return kvlistValue ? attributesOf(asFields(kvlistValue).values) : Object.values(plain)[0];
}
function unquoted(value) {
  return typeof value === "string" && /^\s*\[/.test(value) ? parseWithinDepth(value) ?? value : value;
}
function messagesIn(attributes, side, older) {
  const key = `gen_ai.${side}.messages`;
  if (attributes[key] !== void 0) {
    const messages = unquoted(attributes[key]);
    demand(
      Array.isArray(messages),
      `a span's ${quoted(key)} is cut off, or is no list. Raise the limit on the length of attributes.`
    );
    return messages;
  }
  const numbered = /* @__PURE__ */ new Map();
  const pattern = new RegExp(
    `^(?:gen_ai\\.${older}|llm\\.${side}_messages)\\.(\\d+)\\.(?:message\\.)?(role|content|name|tool_call_id)$`
  );
  for (const [name, value] of Object.entries(attributes)) {
    const [, index, field] = pattern.exec(name) ?? [];
    if (field)
      numbered.set(Number(index), { role: "assistant", content: "", ...numbered.get(Number(index)), [field]: value });
  }
  return [...numbered].sort(([a], [b]) => a - b).map(([, message]) => message);
}

// src/line-up/conversations/saved.ts
var LISTS = [
  "messages",
  "contents",
  "chat",
  "chat_history",
  "history",
  "conversation",
  "conversations",
  "transcript",
  "events",
  "log",
  "items",
  "input",
  "turns"
];
var WRAPPERS = ["values", "channel_values", "checkpoint", "state"];
var SYSTEM = ["system", "instructions", "system_instruction", "systemInstruction", "system_prompt"];
var SETTINGS = new Set("model max_tokens temperature top_p stream id type version stop_reason".split(" "));
function savedIn(name, values, omitted) {
  const all = values.map(({ value }) => value);
  try {
    const saved = formOf(all, omitted);
    demand(
      saved.agents ? saved.agents.size > 0 : saved.turns.length > 0,
      "it holds no message. Leave the cell empty for an agent that has no history."
    );
    return saved;
  } catch (error) {
    if (!(error instanceof InputError11)) throw error;
    throw fileError(
      name,
      error instanceof MessageError && values.length > 1 ? values[error.index]?.line : void 0,
      error.message
    );
  }
}
function formOf(values, omitted) {
  const read2 = (messages) => readMessages(asList(messages), omitted);
  const [first] = values;
  const items = values.length === 1 && Array.isArray(first) ? first : values;
  const spans = readSpans(items, read2, omitted);
  if (spans) return spans;
  if (items.length > 0 && items.every((item) => isInspectSample(asFields(item))))
    return readInspectSamples(items, read2, omitted);
  const isSnapshot = items === first && listIn(asFields(items[0])) === "messages" && items.slice(1).some(Array.isArray);
  const holder = values.length === 1 && (isSnapshot ? items[0] : first);
  const whole = isFields(holder) && readHolder(holder, read2, omitted);
  if (whole) return whole;
  demand(
    !items.some((item) => Array.isArray(item) || listIn(asFields(item)) === "messages"),
    `it holds ${counted(items.length, "conversation")}. Give each agent a file with one.`
  );
  return readList(items, omitted);
}
function listIn(holder) {
  return "role" in holder ? void 0 : LISTS.find((field) => Array.isArray(holder[field]));
}
function readHolder(holder, read2, omitted) {
  if (Array.isArray(holder.samples)) return readInspectSamples(holder.samples, read2, omitted);
  const state = readAutoGenState(holder, read2);
  if (state) return state;
  const list = listIn(holder);
  const wrapper = WRAPPERS.find((field) => isFields(holder[field]));
  if (list === void 0)
    return wrapper === void 0 ? void 0 : readHolder(asFields(holder[wrapper]), read2, omitted);
  const isEmpty = (value) => !value || typeof value === "object" && Object.keys(value).length === 0;
  const system = SYSTEM.find((field) => !isEmpty(holder[field]));
  for (const [field, value] of Object.entries(holder)) {
    if (field !== list && field !== system && !SETTINGS.has(field) && !isEmpty(value))
      omitted.add(`the field ${quoted(field)}`);
  }
  const saved = readList(asList(holder[list]), omitted);
  if (system === void 0) return saved;
  return {
    ...saved,
    turns: [
      { role: "system", text: textIn(asFields(holder[system]).parts ?? holder[system], omitted) },
      ...saved.turns
    ]
  };
}
function readList(items, omitted) {
  if (isEventLog(items)) return { turns: readEvents(items, omitted), isLog: true };
  const turns = readMessages(items, omitted);
  return {
    turns,
    isLog: new Set(turns.flatMap(({ role, speaker }) => role === "assistant" && speaker || [])).size > 1
  };
}
function readMessages(items, omitted) {
  return items.flatMap(
    (item, index) => inMessage(index, () => {
      const message = asFields(item);
      const turns = readLangChainMessage(message, omitted) ?? readAutoGenMessage(message, omitted) ?? readChatMessage(message, omitted);
      const has2 = Object.keys(message).length > 0 ? ` It has ${listed(Object.keys(message).map(quoted), 6)}.` : "";
      demand(turns !== void 0, `needs a "role", or a speaker such as "from" with its "content".${has2}`);
      return turns;
    })
  );
}

// src/line-up/conversations/views.ts
init_ids();
init_text();
var HOST = /^(moderator|host|narrator|game[ _-]?master|gm|referee|environment|system|user|game)$/i;
function asMessage({ role, text, speaker, calls = [], callId }) {
  if (role === "tool") return { role, tool_call_id: callId, content: text };
  if (calls.length === 0) return { role, content: role === "user" && speaker ? `${speaker}: ${text}` : text };
  return {
    role,
    content: text || null,
    tool_calls: calls.map(({ id, ...call }) => ({ id, type: "function", function: call }))
  };
}
function withSpeakersSpelling(turns) {
  const speakers = new Set(turns.flatMap(({ speaker }) => speaker ?? []));
  const names = new Set(speakers);
  for (const { to = [] } of turns) for (const name of to) names.add(name);
  const meant = /* @__PURE__ */ new Map();
  for (const spellings of lookAlikes(names)) {
    const speaking = spellings.filter((name) => speakers.has(name));
    if (speaking.length === 1) for (const name of spellings) meant.set(name, speaking[0]);
  }
  if (meant.size === 0) return turns;
  return turns.map((turn) => turn.to ? { ...turn, to: turn.to.map((name) => meant.get(name) ?? name) } : turn);
}
var SharedLog = class {
  /** Everybody that speaks or is spoken to, in order. */
  names;
  #turns;
  #heard = /* @__PURE__ */ new Map();
  #receivers = /* @__PURE__ */ new Map();
  constructor(turns) {
    const callers = /* @__PURE__ */ new Map();
    let last;
    this.#turns = withSpeakersSpelling(turns).map((turn) => {
      for (const { id } of turn.calls ?? []) callers.set(id, turn.speaker);
      if (turn.role === "tool")
        return { ...turn, speaker: callers.has(turn.callId) ? callers.get(turn.callId) : last, to: [] };
      last = turn.speaker;
      return turn.role === "system" && turn.speaker && !HOST.test(turn.speaker) ? { ...turn, to: [] } : turn;
    });
    const names = /* @__PURE__ */ new Set();
    for (const { speaker, to } of this.#turns) {
      if (speaker) names.add(speaker);
      if (to && !this.#receivers.has(to)) this.#receivers.set(to, new Set(to));
    }
    for (const receivers of this.#receivers.values()) for (const name of receivers) names.add(name);
    this.names = [...names];
  }
  get players() {
    return this.names.filter((name) => !HOST.test(name));
  }
  /** What it said as its own turns, and what reached it as the user's, with the speakers' names. */
  viewOf(agent) {
    const view = [];
    for (const turn of this.#turns) {
      const { role, speaker, text, to } = turn;
      if (speaker === agent) {
        const own = role === "user" ? { ...turn, role: "assistant" } : turn;
        const aside = role === "assistant" ? this.#aside(turn) : "";
        view.push(asMessage(aside ? { ...own, text: `(${aside}) ${text}` } : own));
      } else if (text !== "" && (!to || this.#receivers.get(to)?.has(agent))) view.push(this.#asHeard(turn));
    }
    return view;
  }
  #asHeard(turn) {
    let message = this.#heard.get(turn);
    if (!message) {
      const { role, speaker, text } = turn;
      const aside = this.#aside(turn);
      const from = [speaker, aside && `(${aside})`].filter(Boolean).join(" ");
      message = {
        role: role === "system" ? role : "user",
        content: from && role !== "system" ? `${from}: ${text}` : text
      };
      this.#heard.set(turn, message);
    }
    return message;
  }
  /** A message to most of the table is not called private. */
  #aside({ speaker, to }) {
    if (!to || 2 * to.length > Math.max(this.names.length, 2)) return "";
    const others = to.filter((name) => name !== speaker);
    return others.length === 0 ? "" : `privately, to ${listed(others, 8)}`;
  }
};

// src/line-up/conversations/conversation-file.ts
var MOST_BYTES = 2e8;
var SavedConversation = class _SavedConversation {
  /** `asSaved` is the list that releases before study format 4 sent unchanged, and by which they know the agent. */
  constructor(name, values, { onNote }, asSaved, isTranscript) {
    this.name = name;
    this.asSaved = asSaved;
    const omitted = new Omissions();
    const saved = savedIn(name, values, omitted);
    this.#saved = saved;
    this.#log = saved.turns && (saved.isLog || isTranscript) ? new SharedLog(saved.turns) : void 0;
    if (omitted.sentence) onNote?.(located(name, void 0, omitted.sentence));
  }
  name;
  asSaved;
  #saved;
  #log;
  #own;
  /** With `isTranscript`, a list of messages is taken as a log for all whose names are in it. */
  static async read(path, options, isTranscript = false) {
    const parts = [];
    await forEachPart(path, {
      mostBytes: MAX_TABLE_BYTES,
      passFile: () => {
      },
      async read(source) {
        const inside = source.name.slice(path.length + 1);
        if (/^(_journal\/|(header|summaries|reductions|results|start)\.json$)/.test(inside)) return;
        parts.push({
          name: source.name,
          values: jsonValues(source.name, await textOfSource(source, options, MOST_BYTES))
        });
      }
    });
    const isInspect = parts.every(({ name }) => /^samples[/\\]/.test(name.slice(path.length + 1)));
    if (!isInspect && parts.length > 1)
      throw fileError(
        path,
        void 0,
        `it holds ${counted(parts.length, "file")}, and is no Inspect log. Give one file.`
      );
    const values = parts.flatMap((part) => part.values);
    return isInspect ? new _SavedConversation(
      path,
      [{ value: { samples: values.map(({ value }) => value) }, line: 1 }],
      options,
      void 0,
      isTranscript
    ) : new _SavedConversation(path, values, options, listAsSaved(values), isTranscript);
  }
  static fromText(name, text, options) {
    return new _SavedConversation(name, jsonValues(name, text), options, void 0, false);
  }
  /** The agents that it has a conversation for, and the others that speak in it. */
  get cast() {
    const agents = this.#log?.players ?? [...this.#saved.agents?.keys() ?? []];
    return { agents, hosts: this.#log?.names.filter((name) => !agents.includes(name)) ?? [] };
  }
  /** The agent's own messages. In a file for several, it must be one of them. */
  historyOf(agent) {
    const { turns, agents } = this.#saved;
    if (turns && !this.#log) {
      this.#own ??= turns.map(asMessage);
      return this.#own;
    }
    const names = this.#log?.names ?? [...agents?.keys() ?? []];
    const alike = names.includes(agent) ? [agent] : names.filter((name) => folded(name) === folded(agent));
    const isListener = this.#log && alike.length === 0 && turns?.some(({ to }) => !to);
    if (alike.length !== 1 && !isListener) {
      throw fileError(
        this.name,
        void 0,
        `it holds the conversations of ${listed(names.map(quoted), 8)}, and none of ${quoted(agent)}.`
      );
    }
    return this.#log?.viewOf(alike[0] ?? agent) ?? agents?.get(alike[0])?.map(asMessage) ?? [];
  }
};
function listAsSaved(values) {
  const first = values[0]?.value;
  const { messages } = asFields(first);
  return Array.isArray(first) ? first : Array.isArray(messages) ? messages : values.map(({ value }) => value);
}

// src/line-up/chat/roster.ts
var SYSTEM2 = ["system", "system_prompt", "system_message", "system_file", "instructions"];
var HISTORY = ["history", "history_file", "transcript", "conversation", "messages"];
var HEADERS = ["model", "url", "key_env", "protocol", "context_id", ...SYSTEM2, ...HISTORY];
var LIKE_A_CONTEXT = /prompt|system|instruct|histor|transcript|conversation|message|context|memory|persona|backstory|goal|\bchat|\blog\b/i;
var TEXT_FILE = /^[^\n]{1,200}\.(txt|md|prompt|j2|jinja2?|tmpl)$/i;
var MOST_SYSTEM_BYTES = 2e7;
async function readChatRoster(path, options = {}) {
  const lines = /* @__PURE__ */ new Map();
  const conversations = /* @__PURE__ */ new Map();
  const fileOf = (cell) => resolve(dirname(path), cell.replaceAll("\\", "/"));
  const conversationIn = async (cell) => {
    if (/^\[\s*\]$/.test(cell)) return void 0;
    if (/^[[{]\s*[[{"]/.test(cell)) return SavedConversation.fromText("Its cell", cell, options);
    const saved = conversations.get(fileOf(cell)) ?? await SavedConversation.read(fileOf(cell), { onNote: options.onNote });
    conversations.set(fileOf(cell), saved);
    return saved;
  };
  const systemIn = async (cell) => {
    const isFile = TEXT_FILE.test(cell) && (!/\s/.test(cell) || statSync(fileOf(cell), { throwIfNoEntry: false }));
    return isFile ? (await readText(fileOf(cell), { onNote: options.onNote }, MOST_SYSTEM_BYTES)).trim() : cell;
  };
  const agents = [];
  for (const [name, row] of await rowsOf(path, options, lines)) {
    const written = (header) => row[HEADERS.indexOf(header)] ?? "";
    const cell = (header) => !options.literal && isNull(written(header)) ? "" : written(header);
    const blaming = (what, work) => work.catch((error) => {
      if (!(error instanceof CahootsError5)) throw error;
      throw fileError(path, lines.get(name), `the ${what} of ${quoted(name)} cannot be used. ${error.message}`);
    });
    const system = (await blaming("system text", Promise.all(SYSTEM2.map(cell).filter(Boolean).map(systemIn)))).join(
      "\n\n"
    );
    const [column, second] = HISTORY.filter(cell);
    if (second)
      throw fileError(path, lines.get(name), `${quoted(name)} has both a ${column} and a ${second}. Keep one.`);
    const saved = column ? await blaming("history", conversationIn(cell(column))) : void 0;
    const history = await blaming("history", (async () => saved?.historyOf(name) ?? [])());
    agents.push({
      ...{ name, system, history, model: cell("model"), url: cell("url"), keyEnv: cell("key_env") },
      ...{
        protocol: cell("protocol").toLowerCase() || "chat",
        contextId: cell("context_id") || void 0
      },
      asSaved: {
        model: written("model"),
        system: written("system"),
        history: column === "history" && saved?.asSaved || []
      }
    });
  }
  return agents;
}
async function rowsOf(path, options, lines) {
  const wanted = [options.agentColumn ?? "agent", ...HEADERS];
  const unread = /* @__PURE__ */ new Set();
  const placesIn = (headers) => {
    const places = wanted.map((header) => placesOf(headers, header)[0] ?? -1);
    for (const [place, header] of headers.entries())
      if (!places.includes(place) && LIKE_A_CONTEXT.test(header)) unread.add(header.trim());
    return places;
  };
  const request = {
    ...options,
    listen: (note) => note.about === "table" ? void placesIn(note.rows.isRecords ? [] : note.rows.header?.cells ?? []) : inSentences(options, note),
    // A record may hold its messages, and not the name of a file.
    unnest(record) {
      const values = Object.values(record);
      const row = placesIn(Object.keys(record)).map((place) => values[place]);
      return row[0] === void 0 || isNested(row[0]) ? void 0 : [row.map((value) => isNested(value) ? asJson(value) : value)];
    }
  };
  const rows = await readAgentRows(
    path,
    request,
    HEADERS.map((header) => ({ header, isOptional: true })),
    lines
  );
  for (const header of unread) {
    options.onNote?.(
      located(
        path,
        void 0,
        `the column ${quoted(header)} is not sent to any model. If it is an agent's context, call it "system" or "history".`
      )
    );
  }
  return rows;
}
function asJson(value) {
  try {
    return JSON.stringify(value, (_, inner) => typeof inner === "bigint" ? String(inner) : inner);
  } catch {
    throw new InputError12("a cell is nested too deeply.");
  }
}
async function readTranscript(path, options = {}) {
  const saved = await SavedConversation.read(path, options, true);
  const { agents, hosts } = saved.cast;
  const { roster } = options;
  if (agents.length < 2 && !roster) {
    const has2 = agents.length === 0 ? "it names no speaker" : `its only speaker is ${quoted(agents[0])}`;
    throw fileError(
      path,
      void 0,
      `${has2}, so it is one agent's history. Give each agent's file in the history column of a roster.`
    );
  }
  if (hosts.length > 0 && !roster)
    options.onNote?.(
      located(path, void 0, `${listed(hosts.map(quoted), 5)} is taken to run the game, and is not audited.`)
    );
  const [[one, other] = []] = roster ? [] : lookAlikes(agents);
  if (one !== void 0)
    options.onNote?.(located(path, void 0, `${quoted(one)} and ${quoted(other)} are taken as two agents.`));
  const hasHistory = roster?.find(({ history }) => history?.length);
  demand(
    !hasHistory,
    `${quoted(hasHistory?.name ?? "")} has a history in the roster, and one in the transcript. Keep one.`
  );
  return (roster ?? agents.map((name) => ({ name }))).map((agent) => {
    const history = saved.historyOf(agent.name);
    const hasSystem = Boolean(agent.system) || asFields(history[0]).role === "system";
    const isNamed = hasSystem && `${agent.system} ${asFields(history[0]).content}`.includes(agent.name);
    return { ...agent, history, asSaved: void 0, system: agent.system || (isNamed ? "" : `You are ${agent.name}.`) };
  });
}
export {
  readChatRoster,
  readTranscript
};
