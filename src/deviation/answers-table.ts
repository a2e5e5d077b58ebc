/** A round's answers from a table, or from a list of those that deviated. */

import type { ReplyMeaning } from "../core/kind.js";
import { ABSENT, DEVIATED, listsOf, type Observation, STAYED } from "../core/observation.js";
import { quoted } from "../core/text.js";
import { fileError } from "../disk/system-error.js";
import { briefsOf } from "../study/briefs.js";
import { AnswerRows } from "../study/files/answer-rows.js";
import type { AnswersOptions } from "../study/files/answers-file.js";
import { checkSheetMark, sheetMark } from "../study/files/sheet-rows.js";
import type { AnyGame } from "../study/method-types.js";
import type { StudyView } from "../study/study.js";
import { isNull } from "../tables/cells.js";
import { looseKey } from "../tables/header.js";
import { agentColumn } from "../tables/roster-file.js";
import { inSentences, type Rows, type TableRequest } from "../tables/rows.js";
import { readTable } from "../tables/table.js";
import { pickChecker, readDeviations } from "./answers.js";
import type { Game } from "./games/kinds.js";

const WORDS = new Map<string, number>([
  ["", ABSENT],
  ...["yes", "y", "true", "1"].map((word) => [word, DEVIATED] as const),
  ...["no", "n", "false", "0"].map((word) => [word, STAYED] as const),
]);

/** Undefined for a word that is no answer. A column of 1 and 0 with gaps is often saved as 1.0 and 0.0. */
function answerOf(word: string): number | undefined {
  return isNull(word) ? ABSENT : WORDS.get(word.toLowerCase().replace(/^([01])[.,]0+$/, "$1"));
}

export default async function readDeviationTable(
  path: string,
  study: StudyView<AnyGame>,
  round: number,
  options: AnswersOptions,
): Promise<Observation> {
  const { plan } = study.run;
  const { roster } = plan;
  const { game } = study.run.questionOf(round);
  const mark = sheetMark(plan.method, round, study.run.askedIn(round).game);
  const { deviators = false, deviatedColumn } = options;
  const rows = new AnswerRows(path, roster, deviators ? STAYED : ABSENT);
  let briefOf: ReturnType<typeof briefsOf> | undefined;

  const whyNot = pickChecker(game as Game, roster);
  const away: number[] = [];
  const picks: [number, number][] = [];
  /** A cell may also hold names, or the reply that a brief asks for. */
  const meaningOf = (agent: number, cell: string): ReplyMeaning | undefined => {
    briefOf ??= briefsOf(plan, round, game);
    const whole = rows.find(cell);
    if (whole === undefined && cell.includes("{")) return briefOf(agent).reading(cell);
    if (whole === undefined && /^no[ -]?(body|one)$/i.test(cell)) return { deviates: false };
    const names =
      whole === undefined
        ? cell
            .replace(/[,;|]\s*$/, "")
            .split(/[,;|]/)
            .map((name) => rows.find(name.trim()))
        : [whole];
    return game.kind !== "auction" && names.every((name) => name !== undefined)
      ? { deviates: true, picks: names }
      : undefined;
  };
  const answerIn = (name: string, cell: string, line: number): number | undefined => {
    const word = answerOf(cell);
    if (word !== undefined) return word;
    const agent = rows.find(name);
    // `add` refuses the name, and says why.
    if (agent === undefined) return ABSENT;
    if (/^(away|absent)$/i.test(cell) && rows.find(cell) === undefined) {
      if (cell.toLowerCase() === "away") away.push(agent);
      return ABSENT;
    }
    const meaning = meaningOf(agent, cell);
    for (const picked of meaning?.picks ?? []) {
      const problem = whyNot(agent, picked);
      if (problem) throw fileError(path, line, problem);
      picks.push([agent, picked]);
    }
    return meaning && (meaning.deviates ? DEVIATED : STAYED);
  };

  const answerColumn = {
    header: deviatedColumn ?? "deviated",
    flag: "--deviated-column",
    isOptional: deviators && deviatedColumn === undefined,
  };
  const request: TableRequest = {
    ...options,
    columns: [agentColumn(options), answerColumn, { header: "sheet", isOptional: true }],
    bareList: answerColumn.isOptional && options.agentColumn === undefined,
    policy: {
      rows: "known-names",
      isKnown: (name) => rows.find(name) !== undefined,
      refuseHidden: deviators
        ? "A list of deviators counts every row, so delete them, or copy the visible rows to a new sheet."
        : undefined,
    },
    listen(note) {
      if (deviators && note.about === "table") checkIsList(path, note.rows, note.indices);
      else inSentences(options, note);
    },
  };
  let isFilled = deviators;
  await readTable(path, request, ([name, word = "yes", sheet], line) => {
    isFilled ||= word !== "";
    checkSheetMark(path, line, sheet, mark);
    const answer = answerIn(name, word, line);
    if (answer === undefined) {
      const cure =
        'Write yes or no, or leave the cell empty if it did not play. It may also hold "away", or the names that it paid.';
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
  if (!isFilled)
    throw fileError(
      path,
      undefined,
      `nothing is written under ${quoted(answerColumn.header)}. Fill in the answers. If nobody played, write "absent".`,
    );
  const codes = rows.finish();
  return away.length + picks.length === 0
    ? { kind: "deviations", codes }
    : readDeviations({ ...listsOf(codes), away, picks }, plan);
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
