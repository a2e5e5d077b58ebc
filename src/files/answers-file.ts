/** A round's answers, from a table, a list of deviators or a wire reply. */

import { fileError } from "../disk/system-error.js";
import { InputError } from "../model/errors.js";
import { maxReplyBytes } from "../model/limits.js";
import { ABSENT, DEVIATED, type Observation, STAYED, toAnswers } from "../model/observation.js";
import type { Roster } from "../model/roster.js";
import { grouped, quoted } from "../model/text.js";
import type { StudyView } from "../study/study.js";
import { decode, detectEncoding } from "../tables/decode.js";
import { withSource } from "../tables/source.js";
import { readTable, type TableOptions } from "../tables/table.js";
import { AnswerRows } from "./answer-rows.js";
import { parseReply } from "./reply.js";
import { isSheetMark, sheetMark } from "./sheet-mark.js";

export interface AnswersOptions extends TableOptions {
  /** The header over the answers. Default `deviated`. */
  readonly deviatedColumn?: string;
  /** The file lists only who deviated, and everyone else stayed. */
  readonly deviators?: boolean;
}

const WORDS = new Map<string, number>([
  ["", ABSENT],
  ...["yes", "y", "true", "1"].map((word) => [word, DEVIATED] as const),
  ...["no", "n", "false", "0"].map((word) => [word, STAYED] as const),
]);

/** Reads the answers to one round of a study. It records nothing. */
export async function readAnswers(
  path: string,
  study: StudyView,
  round: number,
  options: AnswersOptions = {},
): Promise<{ deviated: number[]; absent: number[] }> {
  const { roster } = study.run.plan;
  if (/\.json$/i.test(path)) return toAnswers(await readReply(path, roster, round));
  return toAnswers(await readAnswerTable(path, roster, sheetMark(round, study.run.questionOf(round).game), options));
}

async function readAnswerTable(
  path: string,
  roster: Roster,
  mark: string,
  options: AnswersOptions,
): Promise<Observation> {
  const { deviators = false, deviatedColumn: column = "deviated" } = options;
  const rows = new AnswerRows(path, roster, deviators ? STAYED : ABSENT);
  const columns = deviators
    ? { optional: [column, "sheet"] }
    : {
        second: { column, flag: "--deviated-column (or list only who deviated, with --deviators)" },
        optional: ["sheet"],
      };
  await readTable(path, { ...options, ...columns }, ([name, word = "yes", sheet], line) => {
    if (sheet && sheet !== mark && isSheetMark(sheet)) {
      const cause = "It is for another round, another study, or answers that were since undone.";
      throw fileError(path, line, `this is the sheet ${quoted(sheet)}, but this round's is ${quoted(mark)}. ${cause}`);
    }
    const answer = WORDS.get(word.toLowerCase());
    if (answer === undefined) {
      const cure = "Write yes or no, or leave the cell empty if it did not play.";
      throw fileError(path, line, `${quoted(name)} answered ${quoted(word)}. ${cure}`);
    }
    if (deviators && answer !== DEVIATED) {
      throw fileError(
        path,
        line,
        `${quoted(name)} is not marked as deviating, so this is no list of deviators. Leave out --deviators.`,
      );
    }
    rows.add(name, answer, line);
  });
  return rows.finish();
}

function readReply(path: string, roster: Roster, round: number): Promise<Observation> {
  return withSource(path, async (source) => {
    const limit = maxReplyBytes(roster.size);
    let text = "";
    for await (const piece of decode(source, await detectEncoding(source))) {
      text += piece;
      if (text.length > limit)
        throw fileError(path, undefined, `it is over the limit of ${grouped(limit)} bytes for a reply.`);
    }
    try {
      return parseReply(text, roster.size, round);
    } catch (error) {
      throw error instanceof InputError ? fileError(path, undefined, error.message) : error;
    }
  });
}
