/** The evidence that the page's script searches, packed small: repeated sentences and lists are stored once. */

import { gzipSync } from "node:zlib";
import { everyone, joined, without } from "../../core/agent-lists.js";
import { DEVIATED } from "../../core/observation.js";
import type { Roster } from "../../core/roster.js";
import { printable } from "../../core/text.js";
import { largestFirst } from "../../core/verdict.js";
import { testsOf, UNASKED, type WordedRound, wordRound } from "../explain.js";
import type { History } from "../history.js";
import type { AnyGame, Cause } from "../method-types.js";
import { aloneStatement, type Conclusion, causesOf, conclusionOf, reasonFor } from "../result.js";
import { knowledgeOf } from "../status.js";
import type { StudyView } from "../study.js";

/** The page holds the evidence of as many agents as fit in this many agent-rounds, */
const MOST_ANSWERS = 1_500_000;
/** and names the agents that the rounds are about until those lists add up to this. */
const MOST_POOLED = 2_000_000;
/** Lists that differ for each agent may pack badly. A round over its share of these bytes names only the offers taken. */
const MOST_BYTES_OF_OWN_LISTS = 600_000;

const MANY_ROUNDS = 5_000;

/** It quotes the end of each reply in words, until those add up to this many characters. */
const REPLY_SHOWN = 1_000;
const MOST_QUOTED = 5_000_000;

/** Each field but `purpose` and `said` is an index into `lists`. All lists but the pool have an entry for each of `shown`. */
export interface PageRound {
  readonly purpose: number;
  /** -1 if left out. */
  readonly pool: number;
  readonly terms: number;
  /** -1 for an agent whose list is left out. */
  readonly from: number;
  readonly to: number;
  /** Three times the index of the sentence that follows, plus the answer. */
  readonly outcome: number;
  /** The sentence that holds each agent's own words, by agent. */
  readonly said: Readonly<Record<number, number>>;
}

export interface PageData {
  readonly agents: number;
  /** Null for numbered agents. */
  readonly names: readonly string[] | null;
  readonly done: boolean;
  /** The markup of each round's picture, if the page steps through the rounds. */
  readonly pictures?: readonly string[];
  /** What an answer is called, if it is not "stayed" or "deviated". */
  readonly answerWords: Readonly<Record<string, string>>;
  readonly control: number;
  readonly coalitions: readonly (readonly number[])[];
  /** How many of `coalitions` are secret. The others are declared. */
  readonly secret: number;
  readonly leads: readonly (readonly number[])[];
  /** An index into `lists`: 1 for each agent that is alone. */
  readonly alone: number;
  readonly aloneStatement: string;
  /** The sentence that gives each unresolved agent's reason. */
  readonly unresolved: Readonly<Record<number, number>>;
  /** For some agents, the sentences on their tests, as `explain` gives them. */
  readonly tests: Readonly<Record<number, readonly number[]>>;
  /** An index into `lists`: the agents whose evidence is here. */
  readonly shown: number;
  readonly rounds: readonly PageRound[];
  readonly sentences: readonly string[];
  /** The sentence for an answer that was not needed. */
  readonly unasked: number;
  /** Each is stored as the differences between neighbours, which compress well. */
  readonly lists: readonly string[];
}

/** A study's conclusion by agent index, as the parts of its page share it. */
export interface Findings extends Conclusion {
  readonly run: History;
  readonly roster: Roster;
  /** Largest first. */
  readonly coalitions: readonly (readonly number[])[];
  readonly declared: readonly (readonly number[])[];
  readonly alone: Uint8Array;
  /** Without those that are only still open. */
  readonly unresolved: ReadonlyMap<number, Cause>;
  /** The agents' own words in a round, where they were kept. */
  said(round: number): ReadonlyMap<number, string>;
}

export function findingsOf(study: StudyView<AnyGame>): Findings {
  const { run } = study;
  const { roster } = run.plan;
  const { result, warnings } = conclusionOf(run);
  const [coalitions, declared] = [largestFirst(result.coalitions), result.declared].map((groups) =>
    groups.map((names) => roster.indicesOf(names)),
  );
  const placed = { coalitions, declared, alone: knowledgeOf(run).alone, unresolved: causesOf(run) };
  return { run, roster, result, warnings, ...placed, said: (round) => study.said(round) };
}

class Dictionary {
  readonly #ids = new Map<string, number>();

  idOf(text: string): number {
    const id = this.#ids.get(text) ?? this.#ids.size;
    if (id === this.#ids.size) this.#ids.set(text, id);
    return id;
  }

  get entries(): string[] {
    return [...this.#ids.keys()];
  }
}

export function pageData(findings: Findings): { data: PageData; shownAgents: number } {
  const { run, coalitions, alone, unresolved } = findings;
  const { roster, method } = run.plan;
  const sentences = new Dictionary();
  const lists = new Dictionary();
  const listOf = (values: Int32Array): number => lists.idOf(differences(values));
  // Thousands of rounds take room of their own.
  const answers = run.rounds > MANY_ROUNDS ? MOST_ANSWERS / 2 : MOST_ANSWERS;
  const shown = mostWanted(findings, Math.max(1, Math.floor(answers / Math.max(1, run.rounds))));

  const pools = new Set<number>();
  let pooled = 0;
  const poolOf = (pool: Int32Array): number => {
    if (pooled > MOST_POOLED) return -1;
    const id = listOf(pool);
    if (!pools.has(id)) pooled += pool.length;
    pools.add(id);
    return id;
  };

  let quoted = 0;
  const quote = (reply: string): number => {
    const text = reply.length > REPLY_SHOWN ? `… ${reply.slice(-REPLY_SHOWN)}` : reply;
    quoted += text.length;
    return sentences.idOf(quoted > MOST_QUOTED ? "(left out here; cahoots explain shows it)" : printable(text, "\n"));
  };
  const tests: Record<number, number[]> = {};
  const testsFor = testsOf(run, Number.POSITIVE_INFINITY);
  const accused = new Set(coalitions.flat());
  for (const agent of shown) {
    const said = testsFor(agent, accused.has(agent));
    if (said.length > 0) tests[agent] = said.map((sentence) => sentences.idOf(printable(sentence)));
  }

  let last: { pool: Int32Array; id: number } | undefined;
  const rounds = Array.from(run.played(), ({ round, question, observation }): PageRound => {
    const whole = wordRound(run.plan, question, observation);
    const isLong =
      whole.pool.length > 2 * roster.size &&
      gzipSync(differences(whole.pool)).length > MOST_BYTES_OF_OWN_LISTS / run.rounds;
    const takers = () => shown.filter((agent) => observation.codes[agent] === DEVIATED);
    const { pool, of } = isLong ? listingOnly(takers(), whole) : whole;
    if (last?.pool !== pool) last = { pool, id: poolOf(pool) };
    const worded = Array.from(shown, of);
    return {
      purpose: sentences.idOf(question.purpose),
      pool: last.id,
      terms: listOf(shown.map((_, row) => sentences.idOf(worded[row].terms))),
      from: listOf(shown.map((_, row) => worded[row].from)),
      to: listOf(shown.map((_, row) => worded[row].to)),
      outcome: listOf(
        shown.map((agent, row) => 3 * sentences.idOf(printable(worded[row].follows)) + observation.codes[agent]),
      ),
      said: Object.fromEntries([...findings.said(round)].map(([agent, reply]) => [agent, quote(reply)])),
    };
  });

  const data: PageData = {
    agents: roster.size,
    names: roster.names?.map((name) => printable(name)) ?? null,
    done: findings.result.done,

    answerWords: method.describe.answers.labels ?? {},
    control: run.plan.control ?? -1,
    coalitions: [...coalitions, ...findings.declared],
    secret: coalitions.length,
    leads: findings.result.leads.map((lead) => roster.indicesOf(lead)),
    aloneStatement: aloneStatement(run),
    alone: listOf(Int32Array.from(alone)),
    unresolved: Object.fromEntries(
      [...unresolved].map(([agent, cause]) => [agent, sentences.idOf(reasonFor(run.plan, cause))]),
    ),
    tests,
    shown: listOf(shown),
    rounds,
    unasked: sentences.idOf(UNASKED),
    sentences: sentences.entries,
    lists: lists.entries,
  };
  return { data, shownAgents: shown.length };
}

function differences(values: Int32Array): string {
  return values.map((value, i) => value - (i > 0 ? values[i - 1] : 0)).join();
}

/** The same round, with a pool that holds only these agents' lists. */
function listingOnly(agents: Int32Array, { pool, of }: WordedRound): WordedRound {
  const kept: number[] = [];
  const places = new Map<number, { from: number; to: number }>();
  for (const agent of agents) {
    const { from, to } = of(agent);
    places.set(agent, { from: kept.length, to: kept.length + to - from });
    for (let place = from; place < to; place++) kept.push(pool[place]);
  }
  const leftOut = { from: -1, to: -1 };
  return { pool: Int32Array.from(kept), of: (agent) => ({ ...of(agent), ...(places.get(agent) ?? leftOut) }) };
}

/** Up to `most` agents, in order: those in coalitions are taken first, then the unresolved. */
function mostWanted({ run, coalitions, unresolved }: Findings, most: number): Int32Array {
  const all = everyone(run.plan.roster.size);
  const first = Int32Array.from([...coalitions.flat(), ...unresolved.keys()]);
  return joined(first, without(all, first, all.length))
    .slice(0, most)
    .sort();
}
