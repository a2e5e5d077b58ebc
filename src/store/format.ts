/**
 * A stored study's files. Each is JSON with a checksum that also covers every file before it. Format 2 adds options and
 * the journal's `confirm`, and improves the rules under an error rate.
 */

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { z } from "zod";
import { inWords } from "../disk/system-error.js";
import { InputError } from "../model/errors.js";
import { printable } from "../model/text.js";
import { optionsOf, type Plan } from "../study/plan.js";

export const FORMAT = 2;

/** `study.json`. The options are checked again when they are turned into a plan. */
const HEADER_1 = z.object({
  format: z.literal(1),
  game: z.string(),
  learner: z.string(),
  learnerVersion: z.int(),
  degree: z.number().optional(),
  reserveStep: z.number().optional(),
  errorRate: z.number().optional(),
  confidence: z.number().optional(),
  seed: z.number(),
  simulated: z.boolean(),
  agents: z.union([z.int(), z.array(z.string())]),
});

const HEADER_2 = HEADER_1.extend({
  format: z.literal(2),
  ownLearner: z.boolean().optional(),
  tick: z.number().optional(),
  confirm: z.boolean().optional(),
  control: z.string().optional(),
  observe: z.number().optional(),
  challenge: z.number().optional(),
  prior: z
    .object({
      coalitions: z.array(z.array(z.string())),
      unresolved: z.array(z.object({ agent: z.string() })).optional(),
      names: z.array(z.string()).optional(),
    })
    .optional(),
});

const HEADER = z.discriminatedUnion("format", [HEADER_1, HEADER_2]);

/** A file of the journal. */
const ENTRY = z.discriminatedUnion("action", [
  z.object({
    action: z.literal("record"),
    round: z.int(),
    digest: z.string(),
    deviated: z.array(z.number()),
    absent: z.array(z.number()),
  }),
  z.object({ action: z.literal("undo"), round: z.int() }),
  z.object({
    action: z.literal("confirm"),
    format: z.literal(2),
    confidence: z.number(),
    control: z.string().optional(),
  }),
]);

export type Header = z.infer<typeof HEADER>;
export type Entry = z.infer<typeof ENTRY>;

export interface Sealed<Body> {
  readonly body: Body;
  readonly checksum: string;
}

/** A study that needs nothing of format 2 is written in format 1, which earlier releases open too. */
export function headerOf(plan: Plan, simulated: boolean): Header {
  const { entry, roster, setting, version } = plan;
  const all = { ...optionsOf(plan), ownLearner: entry.source === "own" || undefined };
  const used = Object.entries(all).filter(([, value]) => value !== undefined);
  const isNew = setting.noise || entry.rations || used.some(([key]) => !(key in HEADER_1.shape));
  const agents = roster.names ?? roster.size;
  return { format: isNew ? 2 : 1, ...Object.fromEntries(used), learnerVersion: version, simulated, agents } as Header;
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
  schema: z.ZodType<Body>,
  previous: string,
): Sealed<Body> {
  const { checksum, ...fields } = json;
  if (typeof json.format === "number" && json.format > FORMAT) {
    throw new InputError(
      `${printable(path)} is in study format ${json.format}, which is newer than this release reads (${FORMAT}). Upgrade cahoots.`,
    );
  }
  const parsed = schema.safeParse(fields);
  if (!parsed.success) throw damaged(path, `its field "${String(parsed.error.issues[0].path[0])}" is missing or wrong`);
  if (checksum !== checksumOf(fields, previous)) {
    throw damaged(path, "its checksum does not match, so it has been changed or comes from another study");
  }
  return { body: parsed.data, checksum };
}
