/** A round's answers, from a table, a list of deviators or a wire reply. */

import * as v from "valibot";
import { InputError } from "../../core/errors.js";
import { MAX_TABLE_BYTES, maxReplyBytes } from "../../core/limits.js";
import { type Observation, toAnswers } from "../../core/observation.js";
import { type OptionsOf, text, toggle } from "../../core/options.js";
import { quoted } from "../../core/text.js";
import { fileError } from "../../disk/system-error.js";
import { readText } from "../../tables/decode.js";
import { TABLE_OPTIONS, type TableOptions } from "../../tables/options.js";
import { agentColumn } from "../../tables/roster-file.js";
import { isJsonTable } from "../../tables/table.js";
import type { Plan } from "../method.js";
import type { AnyGame, Recorded } from "../method-types.js";
import type { StudyView } from "../study.js";

export const ANSWERS_OPTIONS = {
  deviators: toggle("the file lists only who deviated; everyone else stayed"),
  deviatedColumn: text("<header>", 'the header over the answers (default "deviated", or "picked" in the line-up)'),
  ...TABLE_OPTIONS,
};

/** How a file of answers is read. */
export interface AnswersOptions extends OptionsOf<typeof ANSWERS_OPTIONS> {}

/** The default export of each method's `answers-table.ts`. */
export type ReadAnswerTable = (
  path: string,
  study: StudyView<AnyGame>,
  round: number,
  options: AnswersOptions,
) => Promise<Observation>;

/** `read` is for a table, which each method reads in its own way. */
export async function readAnswersWith(
  read: ReadAnswerTable,
  path: string,
  study: StudyView<AnyGame>,
  round: number,
  options: AnswersOptions = {},
): Promise<Recorded> {
  const { plan } = study.run;
  if (/\.json$/i.test(path) && !(await isJsonTable(path, agentColumn(options).header, options)))
    return toAnswers(await readReply(path, plan, round, options));

  return toAnswers(await read(path, study, round, options));
}

async function readReply(path: string, plan: Plan, round: number, options: TableOptions): Promise<Observation> {
  const limit = maxReplyBytes(plan.roster.size);
  // A file of the journal is a reply too, wherever it is copied to, and holds a game besides.
  const text = await readText(
    path,
    options,
    /\d{6}[^/\\]*\.json$/i.test(path) ? Math.max(limit, MAX_TABLE_BYTES / 2) : limit,
  );
  try {
    return parseReply(text, plan, round);
  } catch (error) {
    throw error instanceof InputError ? fileError(path, undefined, error.message) : error;
  }
}

const INDICES = v.array(v.number());
const COMMON = { absent: v.nullish(INDICES), round: v.optional(v.number()) };

/** Reads a wire reply to the given round. */
export function parseReply(text: string, plan: Plan, round: number): Observation {
  const { field, example } = plan.method.describe.answers;
  const expected = `A reply is like ${example}, with agent indices from 0.`;
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new InputError(`${quoted(text.trim())} is not JSON, or is cut off. ${expected}`);
  }
  const { success, output: reply } = v.safeParse(
    v.looseObject({ ...COMMON, [field]: v.optional(v.array(v.union([v.number(), INDICES]))) }),
    json,
  );
  if (!success || !(reply[field] ?? reply.picks))
    throw new InputError(`${quoted(text.trim())} is not a reply. ${expected}`);
  if (reply.round !== undefined && reply.round !== round) {
    throw new InputError(`The reply says that it is for round ${reply.round}, not round ${round}.`);
  }
  return plan.method.readAnswers(reply, plan);
}
