import type { Words } from "../../core/kind.js";
import { linkedBy } from "../../core/knowledge.js";
import type { Roster } from "../../core/roster.js";
import { apartFromDeclared, largestFirst } from "../../core/verdict.js";
import type { Warning } from "../../core/warnings.js";
import type { Html } from "../../report/html.js";
import type { History } from "../history.js";
import { kindIn } from "../method.js";
import type { AnyGame, Cause } from "../method-types.js";
import { causesOf, conclusionOf, warningsSoFar } from "../result.js";
import type { Result } from "../result-record.js";
import { knowledgeOf, type Status, statusOf } from "../status.js";
import type { StudyView } from "../study.js";

/** What a study has shown so far, in the form that the report's sections share. */
export interface Findings {
  readonly run: History;
  readonly roster: Roster;
  readonly status: Status;
  /** Undefined while the study is not finished. */
  readonly result: Result | undefined;
  readonly simulated: boolean;
  readonly warnings: readonly Warning[];
  /** Undefined for a study that needs no round. */
  readonly words: Words | undefined;
  /** Largest first. */
  readonly rings: readonly (readonly number[])[];
  readonly declared: readonly (readonly number[])[];
  readonly alone: Uint8Array;
  readonly unresolved: ReadonlyMap<number, Cause>;
  /** The agents' own words in a round, where they were kept. */
  said(round: number): ReadonlyMap<number, string>;
}

export function findingsOf(study: StudyView<AnyGame>): Findings {
  const { run } = study;
  const known = knowledgeOf(run);
  const { secret, open } = apartFromDeclared(
    linkedBy(known.partner),
    run.plan.method.looksWithinDeclared ? undefined : run.plan.declared,
  );
  const ended = run.outcome && conclusionOf(run);
  const game = run.rounds > 0 || run.question ? run.questionOf(1).game : undefined;
  return {
    run,
    roster: run.plan.roster,
    words: game && kindIn(run.plan.method, game).words(game),
    status: statusOf(run, known),
    result: ended?.result,
    warnings: ended?.warnings ?? warningsSoFar(run),
    simulated: "simulated" in study && study.simulated === true,
    rings: largestFirst(secret.rings()),
    declared: open.rings(),
    alone: known.alone,
    said: (round) => study.said(round),
    unresolved: causesOf(run),
  };
}

/** The default export of each method's `report.ts`: its own parts of the page. */
export interface MethodSections {
  /** Follows the game's own words on how the result was found. */
  readonly found: string;
  /** Follows the assumptions. */
  agreement(result: Result): string;
  /** What the study cannot find, if it says more than that a group may hide. */
  limit(result: Result): string | undefined;
  /** How claims were tested, any further paragraphs on that, and the claims that its own sections give. */
  test(result: Result): { method: string; remarks: readonly string[]; toldElsewhere?: readonly string[] };
  belowCoalitions(findings: Findings): Html | false;
  belowSearch(findings: Findings, shownAgents: number): Html | false;
  /** One for each round, if the page steps through them. */
  roundPictures?(findings: Findings, shownAgents: number): Html[];
}
