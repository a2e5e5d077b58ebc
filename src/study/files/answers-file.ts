/** A round's answers, from a table, a list of deviators or a wire reply. */

import { InputError } from "../../core/errors.js";
import { MAX_TABLE_BYTES, maxReplyBytes } from "../../core/limits.js";
import { type Observation, toAnswers } from "../../core/observation.js";
import { fileError } from "../../disk/system-error.js";
import { readText } from "../../tables/decode.js";
import { agentColumn, type TableOptions } from "../../tables/roster-file.js";
import { isJsonTable } from "../../tables/table.js";
import type { Plan } from "../method.js";
import type { AnyGame, Recorded } from "../method-types.js";
import type { StudyView } from "../study.js";
import { parseReply } from "./reply.js";

/** How a file of answers is read. */
export interface AnswersOptions extends TableOptions {
  /** The header over the answers. Default `deviated`, or `picked` in the line-up. */
  readonly deviatedColumn?: string;
  /** The file lists only who deviated, and everyone else stayed. */
  readonly deviators?: boolean;
}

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
