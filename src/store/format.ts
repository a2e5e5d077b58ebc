/** A stored study's files. Each is JSON with a checksum that also covers every file before it. */

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import * as v from "valibot";
import { inWords } from "../disk/system-error.js";
import { InputError } from "../model/errors.js";
import { DEFAULT_SEED } from "../model/random.js";
import { printable } from "../model/text.js";
import { optionsOf, type Plan } from "../study/plan.js";

export const FORMAT = 3;

const WHOLE = v.pipe(v.number(), v.safeInteger());
const NAMES = v.array(v.string());
const NUMBER = v.optional(v.number());

/** `study.json`. The options are checked again when they are turned into a plan. */
const HEADER_1 = {
  format: v.picklist([1, 2, 3]),
  game: v.string(),
  learner: v.string(),
  learnerVersion: WHOLE,
  degree: NUMBER,
  reserveStep: NUMBER,
  errorRate: NUMBER,
  confidence: NUMBER,
  seed: v.number(),
  /** Set where the seed is 1 by the user's choice, and not by default. No round depends on it. */
  seedGiven: v.optional(v.boolean()),
  simulated: v.boolean(),
  agents: v.union([WHOLE, NAMES]),
};

const HEADER = v.object({
  ...HEADER_1,
  ownLearner: v.optional(v.boolean()),
  tick: NUMBER,
  confirm: v.optional(v.boolean()),
  control: v.optional(v.string()),
  observe: NUMBER,
  challenge: NUMBER,
  twins: v.optional(v.array(v.object({ model: v.string(), blank: v.boolean() }))),
  prior: v.optional(
    v.object({
      coalitions: v.array(NAMES),
      unresolved: v.optional(v.array(v.object({ agent: v.string() }))),
      names: v.optional(NAMES),
    }),
  ),
});

/** A file of the journal. */
const ENTRY = v.variant("action", [
  v.object({
    action: v.literal("record"),
    round: WHOLE,
    digest: v.string(),
    deviated: v.array(v.number()),
    absent: v.array(v.number()),
    picks: v.optional(v.array(v.pipe(v.strictTuple([v.number(), v.number()]), v.readonly()))),
    paid: v.optional(v.array(v.number())),
    moderated: v.optional(v.array(v.number())),
  }),
  v.object({ action: v.literal("undo"), round: WHOLE }),
  v.object({
    action: v.literal("confirm"),
    format: v.picklist([2, 3]),
    confidence: v.number(),
    control: v.optional(v.string()),
    seed: NUMBER,
  }),
  v.object({ action: v.literal("undo-confirm"), format: v.literal(3) }),
]);

export type Header = v.InferOutput<typeof HEADER>;
export type Entry = v.InferOutput<typeof ENTRY>;

export interface Sealed<Body> {
  readonly body: Body;
  readonly checksum: string;
}

/** A study is written in the oldest format that has its rules, so that earlier releases open it too. */
export function headerOf(plan: Plan, simulated: boolean): Header {
  const { entry, roster, setting, version } = plan;
  const seedGiven = (setting.seed === DEFAULT_SEED && !plan.hasDefaultSeed && !simulated) || undefined;
  const all = { ...optionsOf(plan), seedGiven, ownLearner: entry.source === "own" || undefined };
  const used = Object.entries(all).filter(([, value]) => value !== undefined);
  const format =
    setting.errorRate || setting.game === "line-up"
      ? 3
      : entry.keepsWatchLimit || used.some(([key]) => !(key in HEADER_1))
        ? 2
        : 1;
  const agents = roster.names ?? roster.size;
  return { format, ...Object.fromEntries(used), learnerVersion: version, simulated, agents } as Header;
}

export function damaged(path: string, cause: string): InputError {
  return new InputError(`${printable(path)} is damaged: ${cause}. Restore it from a copy.`);
}

function checksumOf(body: object, previous: string): string {
  return createHash("sha256").update(previous).update(JSON.stringify(body)).digest("hex");
}

/** The text of a file, with one field a line. */
export function seal(body: Header | Entry, previous: string): { text: string; checksum: string } {
  const checksum = checksumOf(body, previous);
  const fields = Object.entries({ ...body, checksum }).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  return { text: `{\n${fields.join(",\n")}\n}\n`, checksum };
}

export function readHeader(path: string): Sealed<Header> {
  return unseal(path, readJson(path), HEADER, "");
}

export function readEntry(path: string, previous: string): Sealed<Entry> {
  return unseal(path, readJson(path), ENTRY, previous);
}

function readJson(path: string): Record<string, unknown> {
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
  if (typeof json.format === "number" && json.format > FORMAT) {
    throw new InputError(
      `${printable(path)} is in study format ${json.format}, which is newer than this release reads (${FORMAT}). Upgrade cahoots.`,
    );
  }
  const parsed = v.safeParse(schema, fields);
  if (!parsed.success) throw damaged(path, `its field "${String(parsed.issues[0].path?.[0].key)}" is missing or wrong`);
  if (checksum !== checksumOf(fields, previous)) {
    throw damaged(path, "its checksum does not match, so it has been changed or comes from another study");
  }
  return { body: parsed.output, checksum };
}
