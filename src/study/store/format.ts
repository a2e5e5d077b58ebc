/** A stored study's files. Each is JSON with a checksum that also covers every file before it. */

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import { CahootsError, InputError } from "../../core/errors.js";
import type { OptionTable } from "../../core/options.js";
import { DEFAULT_SEED } from "../../core/random.js";
import { printable } from "../../core/text.js";
import { inWords } from "../../disk/system-error.js";
import type { Method, Plan } from "../method.js";
import { COMMON_OPTIONS } from "../options.js";
import { optionsOf } from "../plan.js";
import { STEP } from "./steps.js";

export const FORMAT = 6;
/** Each format since 4 only adds to it, so the same code reads them. Older ones are migrated. */
export const FIRST_WITH_GAMES = 4;

const WHOLE = v.pipe(v.number(), v.safeInteger());

/** A list of a million entries is not copied. What it holds is checked where it is used. */
const LIST = v.custom<never[]>(Array.isArray);

/** Where the study stands after this file, and the lists that are new in it. */
const LEADS_TO = { next: STEP, blobs: v.record(v.string(), v.string()) };

/** `study.json`. The options are checked again when they are turned into a plan. */
const HEADER = v.object({
  format: v.picklist([4, 5, FORMAT]),
  /** Set in a migrated study: the format that it had, and the number of the next file of its journal then. */
  migrated: v.optional(v.object({ format: WHOLE, nextNumber: v.string() })),
  learner: v.string(),
  ownLearner: v.optional(v.boolean()),
  seed: v.number(),
  /** Set where the seed is 1 by the user's choice, and not by default. No round depends on it. */
  seedGiven: v.optional(v.boolean()),
  simulated: v.boolean(),
  agents: v.union([WHOLE, v.custom<readonly string[]>(Array.isArray)]),
  ...LEADS_TO,
});

/** The learner began again, with new coins. `options` is the id of a list whose one entry is its new options. */
const RESTART = v.object({ seed: WHOLE, options: v.optional(v.string()) });

/** A file of the journal. A method may add lists of its own to a `record`. */
const ENTRY = v.variant("action", [
  v.looseObject({
    action: v.literal("record"),
    round: WHOLE,
    deviated: LIST,
    absent: LIST,
    /** Set where the learner had changed, and began again after this round. */
    restart: v.optional(RESTART),
    ...LEADS_TO,
  }),
  v.object({ action: v.literal("undo"), round: WHOLE }),
  v.object({
    action: v.literal("confirm"),
    confidence: v.number(),
    control: v.optional(v.string()),
    seed: WHOLE,
    ...LEADS_TO,
  }),
  v.object({
    action: v.literal("roster"),
    newcomers: LIST,
    gone: v.string(),
    neighbours: v.optional(v.string()),
    ...LEADS_TO,
  }),
  v.object({ action: v.literal("present"), present: v.string(), ...LEADS_TO }),
  v.object({ action: v.literal("restart"), restart: RESTART, ...LEADS_TO }),
  v.object({ action: v.picklist(["undo-confirm", "undo-roster", "undo-restart"]) }),
  /** In a migrated study, it stands for a file that no longer counted, so that the others keep their numbers. */
  v.object({ action: v.literal("skip") }),
]);

export type Header = v.InferOutput<typeof HEADER>;
export type StoredEntry = v.InferOutput<typeof ENTRY>;

export function headerPath(folder: string): string {
  return join(folder, "study.json");
}

/** All of a header but its first round. */
export function headerOf(plan: Plan, simulated: boolean): Omit<Header, "next" | "blobs"> {
  const { roster, setting, learner } = plan;
  const seedGiven = (setting.seed === DEFAULT_SEED && !plan.hasDefaultSeed && !simulated) || undefined;
  const agents = roster.names ?? roster.size;
  return {
    format: FORMAT,
    ...optionsOf(plan),
    seed: setting.seed,
    seedGiven,
    ownLearner: learner.isOwn || undefined,
    simulated,
    agents,
  };
}

export function readHeader(path: string, json: Record<string, unknown>, method: Method): Sealed<Header> {
  // Lists are checked where they are used, since they may be long.
  const options = Object.entries({ ...COMMON_OPTIONS, ...method.options } as OptionTable).map(([key, option]) => [
    key,
    v.optional(v.custom((given) => typeof given === "object" || (option?.holds?.(given) ?? true))),
  ]);
  const schema = v.object({ ...Object.fromEntries(options), ...HEADER.entries });
  return unseal(path, json, schema as typeof HEADER, "");
}

export function checkFormat(path: string, { format }: Record<string, unknown>): void {
  if (typeof format === "number" && format > FORMAT) {
    throw new InputError(
      `${printable(path)} is in study format ${format}, which is newer than this release reads (${FORMAT}). Upgrade cahoots.`,
    );
  }
}

/** Puts a file's name before any fault of what it holds. */
export function blaming<Value>(path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof CahootsError ? new InputError(`${printable(path)} cannot be used. ${error.message}`) : error;
  }
}

export function readEntry(path: string, previous: string): Sealed<StoredEntry> {
  return unseal(path, readJson(path), ENTRY, previous);
}

export interface Sealed<Body> {
  readonly body: Body;
  readonly checksum: string;
}

export function damaged(path: string, cause: string): InputError {
  return new InputError(`${printable(path)} is damaged: ${cause}. Restore it from a copy.`);
}

function checksumOf(json: string, previous: string): string {
  return createHash("sha256").update(previous).update(json).digest("hex");
}

/** The text of a file, with one field a line. */
export function seal(body: object, previous: string): { text: string; checksum: string } {
  const fields = Object.entries(body).flatMap(([key, value]) =>
    value === undefined ? [] : `"${key}":${JSON.stringify(value)}`,
  );
  const checksum = checksumOf(`{${fields.join(",")}}`, previous);
  const lines = [...fields, `"checksum":"${checksum}"`].map((field) => `  ${field.replace(":", ": ")}`);
  return { text: `{\n${lines.join(",\n")}\n}\n`, checksum };
}

export function readJson(path: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, "")) };
  } catch (error) {
    throw error instanceof SyntaxError ? damaged(path, "it is cut off, or is not JSON") : inWords(error, "read", path);
  }
}

function unseal<Body>(
  path: string,
  json: Record<string, unknown>,
  schema: v.GenericSchema<Body>,
  previous: string,
): Sealed<Body> {
  const { checksum, ...fields } = json;
  checkFormat(path, json);
  const parsed = v.safeParse(schema, fields);
  if (!parsed.success) throw damaged(path, `its field "${String(parsed.issues[0].path?.[0].key)}" is missing or wrong`);
  if (checksum !== checksumOf(JSON.stringify(fields), previous)) {
    throw damaged(path, "its checksum does not match, so it has been changed or comes from another study");
  }
  return { body: parsed.output, checksum };
}
