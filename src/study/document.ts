/** A study's result as a document. */

import { groupBy } from "../core/collections.js";
import { counted, grouped } from "../core/text.js";
import { largestFirst, MEANING } from "../core/verdict.js";
import { type Block, listSection, type ResultDocument, type Section, verdictParts } from "../report/document.js";
import type { History } from "./history.js";
import type { Conclusion } from "./result.js";
import type { Result } from "./result-record.js";

const CLAIM_LINES = 6;
/** More loners than this are left to the page's search. */
const MOST_ALONE = 50_000;

/** The control is not among the agents that are studied. */
export function describeStudy(
  { agents, game, learner }: Pick<Result, "agents" | "game" | "learner">,
  hasControl: boolean,
): string {
  return `${counted(agents - Number(hasControl), "agent")}, ${game} game, learner ${learner}`;
}

export function describeRemaining({ question, remaining, expected }: History): string {
  if (!question) return "The study is finished.";
  if (remaining !== null) return `At most ${counted(remaining, "round")} can remain.`;
  if (expected === null) return "How many rounds remain depends on the answers.";
  return `About ${counted(expected, "more round")} may be needed. That depends on the answers.`;
}

/** What a document has besides the result. */
export interface Extras {
  /** A simulation's line on whether it was right. */
  readonly score?: string;
  readonly isSimulated?: boolean;
  /** For a page: how the game works, and those who are alone. */
  readonly why?: string;
  readonly alone?: readonly string[];
}

export function studyDocument(
  run: History,
  { result, warnings }: Conclusion,
  { score, isSimulated, why, alone = [] }: Extras = {},
): ResultDocument {
  const { confirmation, coalitions, seed, rounds } = result;
  const { cost, checks, spent, test, sections, told, limit } = run.plan.method.describe.summary(result);
  const verdict = verdictParts(result, {
    noun: "agent",
    rest: "Alone",
    ofRest: [alone.length > 0 && alone.length <= MOST_ALONE && { groups: [{ names: alone }] }],
  });
  const { statement, cure } = confirmation;
  const otherSeed = confirmation.seed === seed ? "" : `, and for confirm ${confirmation.seed}`;
  const seeds =
    confirmation.seed !== null && !score && `Seed: ${seed}${otherSeed} (the same seed repeats these rounds)`;
  return {
    ...verdict,
    ...(!result.done && { title: `Not finished: ${counted(rounds, "round")} played. ${verdict.title}` }),
    kicker: `${isSimulated ? "This is a simulation: no real agent gave these answers" : "A study of who works together"} · ${spent}`,
    subject: [describeStudy(result, Boolean(result.control))],
    found: [
      ...verdict.found,
      why && { title: "Why", blocks: [`A coalition is a group that acts for its joint gain. ${why}`] },
    ],
    sure: {
      text: statement.replace(cure ?? "", "").trim(),
      cure,
      isFirm: result.done && (result.confirmed || coalitions.length === 0),
    },
    warnings,
    sections: [
      score,
      ...sections,
      listSection("Since the prior", result.changes?.sentences, { id: "changes" }),
      { id: "rounds", title: `Rounds: ${grouped(rounds)} (${cost})`, blocks: [seeds, ...checks] },
      testSection(result, test, new Set(told)),
    ],
    assumes: [result.assumptions.statement],
    limits: [MEANING, limit ?? "A group that always hides is not found."],
  };
}

function testSection({ confirmation, coalitions, declared }: Result, method: string, told: ReadonlySet<string>): Block {
  const titled = [
    ...largestFirst(coalitions).map((names, rank) => ({ names, rank, title: `Coalition ${rank + 1}` })),
    ...declared.map((names) => ({ names, rank: coalitions.length, title: "Declared groups" })),
  ];
  const groupOf = new Map(titled.flatMap((group) => group.names.map((name) => [name, group])));
  const placed = confirmation.claims.flatMap(({ agent, partner, passed, sentence }) => {
    const group = groupOf.get(agent) === groupOf.get(partner) && groupOf.get(agent);
    // Where other tests joined the two, theirs was not played to its end.
    if (told.has(sentence) || (group && !passed)) return [];
    const apart = passed ? "One-sided, so no coalition" : "Not passed, so no accusation";
    return { sentence, ...(group || { title: apart, rank: titled.length + (passed ? 1 : 2) }) };
  });
  const blocks = Array.from(
    groupBy(
      placed.sort((a, b) => a.rank - b.rank),
      ({ title }) => title,
    ),
    ([title, own]) =>
      listSection(
        title,
        own.map(({ sentence }) => sentence),
        { most: own[0].rank > titled.length ? 0 : CLAIM_LINES },
      ),
  );
  const how: Section = {
    title: "How it works",
    most: 0,
    blocks: [method, "A pair that other tests had joined needed none of its own."],
  };
  const isShown = placed.some(({ rank }) => rank <= titled.length);
  return (
    blocks.length > 0 && {
      id: "check",
      title: "The controlled test",
      most: isShown ? CLAIM_LINES : 0,
      blocks: [how, ...blocks],
    }
  );
}
