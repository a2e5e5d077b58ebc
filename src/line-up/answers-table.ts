/** A line-up's answers, from a table: under `picked`, names, "nobody", or the reply that the brief asks for. */

import { demand, required } from "../core/errors.js";
import { ABSENT, DEVIATED, listsOf, type Observation } from "../core/observation.js";
import { quoted } from "../core/text.js";
import { fileError, located } from "../disk/system-error.js";
import { briefsOf } from "../study/briefs.js";
import { AnswerRows } from "../study/files/answer-rows.js";
import type { AnswersOptions } from "../study/files/answers-file.js";
import { checkSheetMark, sheetMark } from "../study/files/sheet-rows.js";
import type { AnyGame } from "../study/method-types.js";
import type { StudyView } from "../study/study.js";
import { isNull } from "../tables/cells.js";
import { agentColumn } from "../tables/roster-file.js";
import { inSentences, type TableNote } from "../tables/rows.js";
import { readTable } from "../tables/table.js";
import type { PickReading } from "./game.js";
import { readPicks } from "./game.js";

export default async function readPickTable(
  path: string,
  { run }: StudyView<AnyGame>,
  round: number,
  options: AnswersOptions,
): Promise<Observation> {
  demand(!options.deviators, "In the line-up an answer is a name, so a list of deviators cannot hold it.");
  const { roster } = run.plan;
  const { game } = run.questionOf(round);
  const mark = sheetMark(run.plan.method, round, game);
  const briefOf = briefsOf(run.plan, round, game);
  const rows = new AnswerRows(path, roster, ABSENT);
  const picked = new Map<number, { names: number[]; line: number; file: string }>();
  const columns = [
    agentColumn(options),
    { header: options.deviatedColumn ?? "picked", flag: "--deviated-column" },
    { header: "sheet", isOptional: true },
  ];
  const isKnown = (name: string): boolean => rows.find(name) !== undefined;
  const namesIn = (cell: string, agent: number): number[] | undefined => {
    const reading: PickReading | undefined = briefOf(agent).reading(cell);
    if (reading) return reading.namesItself ? [agent] : reading.picks;
    const names = cell.split(/[,;|]/).map((name) => rows.find(name.trim()));
    return names.every((name) => name !== undefined) ? names : undefined;
  };

  let isFilled = false;
  let file = path;
  const listen = (note: TableNote): void => {
    if (note.about === "file") file = note.name;
    inSentences(options, note);
  };
  await readTable(
    path,
    { ...options, columns, listen, policy: { rows: "known-names", isKnown } },
    ([name, written = "", sheet], line) => {
      // A form's ticked boxes are saved with a semicolon after each.
      const cell = isKnown(written) ? written : written.replace(/(?<=.);$/, "");
      checkSheetMark(path, line, sheet, mark);
      const declines = cell !== "" && !isKnown(cell) && /^no[ -]?(body|one)$/i.test(cell);
      const isEmpty = cell === "" || (isNull(cell) && !isKnown(cell));
      rows.add(name, isEmpty ? ABSENT : DEVIATED, line);
      isFilled ||= cell !== "";
      if (isEmpty) return;
      const agent = required(rows.find(name));

      const one = rows.find(cell) ?? rows.find(cell.replace(/^"(.*)"$/s, "$1"));
      const names = declines ? [] : one === undefined ? namesIn(cell, agent) : [one];
      if (!names) {
        const cure = "Write its partners' names, or nobody, or leave the cell empty if it did not play.";
        throw fileError(path, line, `${quoted(name)} picked ${quoted(cell)}, which is no agent. ${cure}`);
      }
      if (names.includes(agent))
        options.onNote?.(located(path, line, `${quoted(name)} picked itself, which counts as no pick.`));
      const earlier = picked.get(agent);
      // A list in JSON gives a row for each of its names.
      if (earlier?.line === line && earlier.file === file) return void earlier.names.push(...names);
      const conflict = earlier && String(earlier.names) !== String(names) && `has another pick on line ${earlier.line}`;
      if (conflict) throw fileError(path, line, `${quoted(name)} ${conflict}. Keep one of the two rows.`);
      picked.set(agent, { names: [...names], line, file });
    },
  );
  const cure = "Fill in the sheet. If nobody played, write NA in one row.";
  if (!isFilled) throw fileError(path, undefined, `nothing is written under ${quoted(columns[1].header)}. ${cure}`);
  const picks = [...picked].flatMap(([agent, { names }]) => names.map((name) => [agent, name]));
  return readPicks({ picks, absent: listsOf(rows.finish()).absent }, roster.size);
}
