import type { AnyGame } from "../games/game.js";
import type { Words } from "../games/kind.js";
import { kindOf } from "../games/kinds.js";
import type { Cause } from "../learners/learner.js";
import type { Roster } from "../model/roster.js";
import { largestFirst } from "../model/verdict.js";
import { causesOf, type Result, resultOf } from "../study/result.js";
import type { Run } from "../study/run.js";
import { knowledgeOf, type Status, statusOf } from "../study/status.js";
import type { StudyView } from "../study/study.js";

/** What a study has shown so far, in the form that the report's sections share. */
export interface Findings {
  readonly run: Run;
  readonly roster: Roster;
  readonly status: Status;
  /** Undefined while the study is not finished. */
  readonly result: Result | undefined;
  readonly simulated: boolean;
  /** Undefined for a study that needs no round. */
  readonly words: Words | undefined;
  /** Largest first. */
  readonly rings: readonly (readonly number[])[];
  readonly alone: Uint8Array;
  readonly unresolved: ReadonlyMap<number, Cause>;
  /** The agents' own words in a round, where they were kept. */
  said(round: number): ReadonlyMap<number, string>;
}

export function findingsOf(study: StudyView<AnyGame>): Findings {
  const { run } = study;
  const known = knowledgeOf(run);
  const game = run.rounds > 0 || run.question ? run.questionOf(1).game : undefined;
  return {
    run,
    roster: run.plan.roster,
    words: game && kindOf(game).words(game),
    status: statusOf(run, known),
    result: run.outcome && resultOf(run),
    simulated: "simulated" in study && study.simulated === true,
    rings: largestFirst(known.partition().rings()),
    alone: known.alone,
    said: (round) => study.said(round),
    unresolved: causesOf(run),
  };
}
