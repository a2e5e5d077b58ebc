/** All that a study knows of a method. A method declares its traits here once, and nothing else asks for it by name. */

import type { Agents } from "../core/agent-lists.js";
import { demand } from "../core/errors.js";
import type { BaseGame, BaseSetting, Kind, ReplyMeaning } from "../core/kind.js";
import type { AnswerLists, Observation } from "../core/observation.js";
import type { OptionTable } from "../core/options.js";
import type { Partition } from "../core/partition.js";
import type { Roster } from "../core/roster.js";
import type { BaseQuestion, Outcome } from "../core/rounds.js";
import type { AgentOptions } from "../core/simulation/agents.js";
import type { Warning } from "../core/verdict.js";
import type { Wavering } from "../statistics/sprt.js";
import type { MethodFields } from "./method-types.js";
import type { LearnerOptions } from "./options.js";
import type { MatchedPrior } from "./prior.js";
import type { AnswerWords, Assumptions, ClaimEvidence, Result, ResultSummary } from "./result-record.js";

/** Where a study stands between two rounds. */
export type Step<Question = BaseQuestion, Found = Outcome> = {
  /** From the longest run of repeated questions so far. */
  readonly wavering?: Wavering;
  /** The answers that were asked for, with those of the round to play. */
  readonly answersRead: number;
  /** What the offers that were taken have cost the platform so far. */
  readonly cost?: number;
  /** A finished study's result in words, as it was stored. */
  readonly told?: () => object;
} & (
  | { readonly question: Question; readonly outcome?: undefined }
  | { readonly question?: undefined; readonly outcome: Found }
);

export interface PlayedRound<Question = BaseQuestion, Seen = Observation> {
  readonly round: number;
  /** Its `known` may no longer be called. */
  readonly question: Question;
  readonly observation: Seen;
}

/** Simulated agents, as a function that plays a round. */
export type Respond<Game = BaseGame, Seen = Observation> = { play(game: Game, round: number): Seen }["play"];

export interface Method<
  Own extends Plan = Plan,
  Question extends BaseQuestion = BaseQuestion,
  Seen extends Observation = Observation,
  Found extends Outcome = Outcome,
> {
  /** The values of the option `game` that choose it. */
  readonly games: readonly string[];
  readonly learners: readonly string[];
  /** The `kind` of each game that its rounds may have. */
  readonly kinds: Readonly<Record<string, Kind>>;
  /** The options that are its own. */
  readonly options: OptionTable;
  /** Whether it adds a control where the user gives none. */
  readonly needsControl: boolean;
  /** Whether a study with these options names only what passes a controlled test, even if that is not asked for. */
  confirms(options: LearnerOptions): boolean;

  /** Whether it asks, within a declared group, about deals beyond that group. What it finds there is then no less secret. */
  readonly looksWithinDeclared?: boolean;
  /** Checks the options, and completes the plan. */
  plan(common: CommonPlan, options: LearnerOptions): Omit<Own, "method">;
  /** Checks a round's answers, which may come from anywhere. */
  readAnswers(answers: object, plan: Own): Seen;
  /** Where an answer is more than its code: the first agent whose answers differ in the rest. */
  firstDifference?(one: Seen, other: Seen): number | undefined;
  /** A round's answers, from what each agent's reply in words says. */
  gather(readings: readonly (readonly [agent: number, reading: ReplyMeaning | undefined])[]): AnswerLists;
  /** The whole study. With `found`, only a confirmation of that. */
  play(plan: Own, found?: Found): Generator<Question, Found, Seen>;
  /** Whether the plan's learner keeps its state as data. It is then played by `live`, and not by `play`. */
  isLive?(plan: Own): boolean;
  live?(plan: Own, saved: unknown, earlier?: Iterable<PlayedRound<Question, Seen>>): Live<Own, Question, Seen, Found>;
  /** What a round's answers cost the platform. */
  costOf?(game: Question["game"], observation: Seen): number;
  /** A game that was played before a control joined, among all the agents. Only a method that can confirm later has it. */
  widen?(plan: Own, game: Question["game"]): Question["game"];

  readonly simulation: {
    agents(truth: Partition, options: AgentOptions): Respond<Question["game"], Seen>;
    /** The options of a simulated study, where they differ from a real one's. Agents of the user's own have no `population`. */
    studyOptions(
      options: LearnerOptions & AgentOptions,
      population?: { readonly roster: Roster; readonly truth: Partition },
    ): LearnerOptions;
    /** How agents behave in this study, unless they are told otherwise. */
    agentOptions(plan: Own, options: AgentOptions & Pick<LearnerOptions, "errorRate">): AgentOptions;
  };
  readonly describe: Describer<Own, Question, Seen, Found>;
}

/** A learner whose state is plain data. So it can be saved, its agents can change, and a round can be planned anew. */
export interface Live<Own = Plan, Question = BaseQuestion, Seen = Observation, Found = Outcome> {
  readonly state: unknown;
  /** The rounds from its present state on. With `present`, the first is planned for those agents. */
  rounds(present?: Agents): Generator<Question, Found, Seen>;
  setRoster(plan: Own): void;
}

/** How a method's studies are put in words. None of it runs a learner. */
export interface Describer<
  Own extends Plan,
  Question extends BaseQuestion,
  Seen extends Observation,
  Found extends Outcome,
> {
  /** The sentence for each cause of an unresolved agent. */
  readonly reasons: Readonly<Record<string, string>>;
  readonly answers: AnswerWords;
  /** What a user should know before the first round. */
  notes(plan: Own, given: LearnerOptions): string[];
  assumptions(plan: Own): Assumptions;
  expectedCalls(history: Past<Own, Question, Seen, Found>): { calls: number; sentence: string };
  /** What any learner needs on the worst partition. */
  lowerBound(plan: Own): number;
  /** The most rounds that this one takes on this partition, if it has such a bound. */
  roundBound(plan: Own, partition: Partition): number | null;
  /** What each answer of a round shows. `pool` is for a round whose sentences are about other agents than its terms are. */
  meaning(plan: Own, question: Question, observation?: Seen): { pool?: Agents; of(agent: number): string };
  /** What can be said of an agent that no partner was found for. */
  alone(plan: Own, outcome: Found | undefined): string;
  /** Whether the coalitions are confirmed, and the sentence that says how, or why not. */
  confirmation(
    plan: Own,
    outcome: Found | undefined,
  ): { confirmed: boolean; statement: string; cure?: string; limit?: string };
  /** A claim's evidence. `subject` stands for the agent, where the sentence starts with it. */
  claim(claim: NonNullable<Found["claims"]>[number], roster: Roster, subject: string): ClaimEvidence;
  /** What `explain` adds to that, once the result is known. */
  remark?(claim: NonNullable<Found["claims"]>[number], outcome: Found): string;
  /** Further sentences on each agent, once the result is known. */
  about?(history: Past<Own, Question, Seen, Found>, outcome: Found): (agent: number) => string[];
  disagreement(history: Past<Own, Question, Seen, Found>, outcome: Found): Wavering;
  /** The signs that the assumptions do not hold: so far, or with `ended`, in all. */
  warnings(history: Past<Own, Question, Seen, Found>, ended?: { outcome: Found; disagreement: Wavering }): Warning[];
  /** The fields that only its results fill in. */
  fields(history: Past<Own, Question, Seen, Found>, outcome: Found): Partial<MethodFields>;
  summary(result: Result): ResultSummary;
  /** Where contexts can be read as well as judged: whether every agent had one or the other. */
  hasExaminedAll?(result: Result): boolean;
}

/** The code for one of a method's games. */
export function kindIn({ kinds }: Pick<Method, "kinds">, { kind }: Pick<BaseGame, "kind">): Kind {
  demand(
    Object.hasOwn(kinds, kind),
    `That is not a game of this study: kind must be ${Object.keys(kinds).join(" or ")}.`,
  );
  return kinds[kind];
}

/** The part of a plan that no method decides. */
export interface CommonPlan {
  /** With the control, if there is one. */
  readonly roster: Roster;
  readonly setting: BaseSetting;
  /** Of the search, and of the confirmation if there is one. */
  readonly confidence: number;
  readonly confirmsAt: number | undefined;
  /** The platform's own agent. It is alone, and is never asked. */
  readonly control: number | undefined;
  readonly prior: MatchedPrior | undefined;
  readonly maxRounds: number | undefined;
  readonly maxCost: number | undefined;
  /** Set where the options are a stored study's record, in this format. What a learner needs is then not checked. */
  readonly storedIn?: number;
  /** The agents that have left the roster. */
  readonly gone?: Agents;
  /** The groups that are no secret, as they were given. Their agents may join later. */
  readonly declaredNames: LearnerOptions["declared"];
  /** The groups that are no secret. */
  readonly declared: Partition | undefined;
  /** Whether the user gave no seed, and got the one that everybody knows. */
  readonly hasDefaultSeed: boolean;
}

export interface Plan extends CommonPlan {
  readonly method: Method;
  readonly learner: { readonly name: string; readonly isOwn: boolean; readonly isGone?: boolean };
  /** The options that the method keeps, with every default spelled out. */
  readonly options: LearnerOptions;
  /** The plan of the finished study that this one adds a confirmation to. */
  readonly before?: Plan;
}

/** What a method reads of a study's history. */
export interface Past<Own, Question, Seen, Found> {
  readonly plan: Own;
  readonly rounds: number;
  readonly step: Step<Question, Found>;
  readonly outcome: Found | undefined;
  /** About how many rounds remain, if that can be told. */
  readonly expected: number | null;
  /** The rounds after which a changed learner began again. */
  readonly restarts: readonly number[];
  observationOf(round: number): Seen;
  played(): Iterable<PlayedRound<Question, Seen>>;
}
