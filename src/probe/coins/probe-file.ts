/** A probe's file: one JSON object that holds the secret key. Format 2 has floors that follow the auction's own, so that an older release refuses it. */

import { readFileSync } from "node:fs";
import { legacyHookDecode } from "@exodus/bytes/encoding-lite.js";
import * as v from "valibot";
import { InputError } from "../../core/errors.js";
import { createFile } from "../../disk/atomic.js";
import { fileError, inWords } from "../../disk/system-error.js";
import { NATIVE } from "./native-primitives.js";
import type { AnyProbeOptions } from "./probe.js";
import { Probe } from "./probe.js";

const formatOf = ({ times }: Probe): number => (times === undefined ? 1 : 2);
const KIND = "cahoots-probe";

const FILE = v.object({
  scheme: v.pipe(v.number(), v.safeInteger()),
  key: v.string(),
  low: v.number(),
  high: v.number(),
  share: v.number(),
  largestRing: v.number(),
  confidence: v.number(),
  floors: v.optional(v.boolean()),
});
const FILES = { 1: FILE, 2: v.object({ ...FILE.entries, times: v.number(), upTo: v.optional(v.number()) }) };

/** Writes a new probe for its owner alone. It never overwrites a file, since a lost key makes its logs useless. */
export function initProbe(path: string, options: AnyProbeOptions): Probe {
  const probe = new Probe(options, NATIVE);
  const text = `${JSON.stringify({ kind: KIND, format: formatOf(probe), ...probe.secretOptions() }, null, 2)}\n`;
  if (createFile(path, [text])) return probe;
  throw fileError(path, undefined, "it exists already, and is left as it is. Choose another name.");
}

/** Opens a probe's file. */
export function readProbe(path: string): Probe {
  const json = readJson(path);
  if (json?.kind !== KIND)
    throw fileError(path, undefined, "it is not a probe's file, or is cut off. Make one with probe init.");
  if (json.format !== 1 && json.format !== 2) {
    throw fileError(path, undefined, `it is not in probe format 1 or 2, which this release reads. Upgrade cahoots.`);
  }
  const parsed = v.safeParse(FILES[json.format], json);
  if (!parsed.success)
    throw fileError(path, undefined, `its field "${String(parsed.issues[0].path?.[0].key)}" is missing or wrong.`);
  try {
    return new Probe(parsed.output, NATIVE);
  } catch (error) {
    throw error instanceof InputError ? fileError(path, undefined, error.message) : error;
  }
}

/** The parser's own message would quote the text, and so the key. */
function readJson(path: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(legacyHookDecode(readFileSync(path), "utf-8"));
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw inWords(error, "read", path);
  }
}
