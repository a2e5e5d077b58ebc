/** A round's answers, from a table, a list of deviators or a wire reply. */

import { fileError } from "../disk/system-error.js";
import type { AnyGame } from "../games/game.js";
import type { Setting } from "../learners/learner.js";
import { InputError } from "../model/errors.js";
import { maxReplyBytes } from "../model/limits.js";
import { ABSENT, DEVIATED, type Observation, type Recorded, STAYED, toAnswers } from "../model/observation.js";
import { quoted } from "../model/text.js";
import { briefsOf } from "../study/briefs.js";
import type { StudyView } from "../study/study.js";
import { isNull } from "../tables/cells.js";
import { readText } from "../tables/decode.js";
import { looseKey } from "../tables/header.js";
import type { Rows } from "../tables/rows.js";
import { readTable } from "../tables/table.js";
import { AnswerRows } from "./answer-rows.js";
import { readPicks } from "./picks-file.js";
import { parseReply } from "./reply.js";
import { agentColumn, type TableOptions } from "./roster-file.js";
import { checkSheetMark, sheetMark } from "./sheet-mark.js";

/** How a file of answers is read. */
export interface AnswersOptions extends TableOptions {
  /** The header over the answers. Default `deviated`, or `picked` in the line-up. */
  readonly deviatedColumn?: string;
  /** The file lists only who deviated, and everyone else stayed. */
  readonly deviators?: boolean;
}

const WORDS = new Map<string, number>([
  ["", ABSENT],
  ...["yes", "y", "true", "1"].map((word) => [word, DEVIATED] as const),
  ...["no", "n", "false", "0"].map((word) => [word, STAYED] as const),
]);

/** Undefined for a word that is no answer. A column of 1 and 0 with gaps is often saved as 1.0 and 0.0. */
function answerOf(word: string): number | undefined {
  return isNull(word) ? ABSENT : WORDS.get(word.toLowerCase().replace(/^([01])[.,]0+$/, "$1"));
}

/** Reads the answers to one round of a study. It records nothing. */
export async function readAnswers(
  path: string,
  study: StudyView<AnyGame>,
  round: number,
  options: AnswersOptions = {},
): Promise<Recorded> {
  const { setting } = study.run.plan;
  if (/\.json$/i.test(path)) return toAnswers(await readReply(path, setting, round, options));
  return toAnswers(await (setting.game === "line-up" ? readPicks : readAnswerTable)(path, study, round, options));
}

async function readAnswerTable(
  path: string,
  study: StudyView<AnyGame>,
  round: number,
  options: AnswersOptions,
): Promise<Observation> {
  const { plan } = study.run;
  const { roster } = plan;
  const { game } = study.run.questionOf(round);
  const mark = sheetMark(round, game);
  const { deviators = false, deviatedColumn } = options;
  const rows = new AnswerRows(path, roster, deviators ? STAYED : ABSENT);
  let briefOf: ReturnType<typeof briefsOf> | undefined;

  /** A cell may also hold the reply that a brief asks for. */
  const replied = (name: string, reply: string): number | undefined => {
    const agent = rows.find(name);
    if (agent === undefined) return undefined;
    briefOf ??= briefsOf(plan, round, game);
    return { stayed: STAYED, deviated: DEVIATED, absent: undefined }[briefOf(agent).read(reply)];
  };

  const answerColumn = {
    header: deviatedColumn ?? "deviated",
    flag: "--deviated-column",
    isOptional: deviators && deviatedColumn === undefined,
  };
  const request = {
    ...options,
    columns: [agentColumn(options), answerColumn, { header: "sheet", isOptional: true }],
    bareList: answerColumn.isOptional && options.agentColumn === undefined,
    isKnown: (name: string): boolean => rows.find(name) !== undefined,
    ...(deviators && {
      refuseHidden: "A list of deviators counts every row, so delete them, or copy the visible rows to a new sheet.",
      onTable: (table: Rows, indices: readonly number[]): void => checkIsList(path, table, indices),
    }),
  };
  await readTable(path, request, ([name, word = "yes", sheet], line) => {
    checkSheetMark(path, line, sheet, mark);
    const answer = answerOf(word) ?? (word.includes("{") ? replied(name, word) : undefined);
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

/** Refuses, as a list of deviators, a table in which another column says what each agent did. */
function checkIsList(path: string, { header, sample }: Rows, [agents, answers]: readonly number[]): void {
  if (!header || answers >= 0) return;
  const below = sample.filter((row) => row.line > header.line);
  for (const [index, title] of header.cells.entries()) {
    if (index === agents) continue;
    const cells = below.map((row) => row.cells[index]?.trim() ?? "");
    const isNo = (cell: string): boolean => answerOf(cell) === STAYED || /^(stayed|nein|non|falsch|faux)$/i.test(cell);
    const isYes = (cell: string): boolean =>
      answerOf(cell) === DEVIATED || /^(deviated|x|✓|ja|oui|wahr|vrai)$/i.test(cell);
    const fitting = cells.filter((cell) => cell === "" || isNo(cell) || isYes(cell));
    const isMixed = cells.some(isNo) || (cells.some(isYes) && cells.includes("") && !cells.includes("1"));
    const isBids = /^(bid|price|cpm|amount)|(bid|price|cpm|amount)s?$/.test(looseKey(title));
    const hasNoBid = cells.some((cell) => !/[1-9]/.test(cell));
    if ((isMixed && 2 * fitting.length > cells.length) || (isBids && hasNoBid)) {
      const cure = isBids
        ? "List only the agents that deviated. For a log of ordinary auctions, see cahoots probe."
        : `Leave out --deviators, and give --deviated-column ${quoted(title.trim())}.`;
      const cause = `the column ${quoted(title.trim())} shows that not every row deviated, so this is no list of deviators.`;
      throw fileError(path, header.line, `${cause} ${cure}`);
    }
  }
}

async function readReply(path: string, setting: Setting, round: number, options: TableOptions): Promise<Observation> {
  const text = await readText(path, options, maxReplyBytes(setting.agents));
  try {
    return parseReply(text, setting, round);
  } catch (error) {
    throw error instanceof InputError ? fileError(path, undefined, error.message) : error;
  }
}
