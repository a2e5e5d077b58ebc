import type { Arm } from "../core/rounds.js";
import type { VerdictWord } from "../core/verdict.js";
import type { Block } from "../report/document.js";
import type { Changes } from "./changes.js";
import type { AnyLearnerName, Cause, GameFamily, MethodFields } from "./method-types.js";

/** An agent that is neither accused nor cleared. */
export interface Unresolved {
  readonly agent: string;
  readonly cause: Cause;
  readonly reason: string;
  /** With the cause `refused`: the start of its last reply. */
  readonly reply?: string;
}

/** What a result takes for granted about the answers. */
export interface Assumptions {
  /** The error rate that was stated, if any. The confidence is null when every answer is taken as right. */
  readonly errorRate: number | null;
  readonly confidence: number | null;
  readonly statement: string;
}

/** How the answers that the learner read compare with the final partition. Unresolved agents' are left out. */
export interface Disagreement {
  readonly answers: number;
  readonly disagreed: number;
  readonly rate: number;
}

/** What a study has found. It is frozen, and is what `--json` prints. */
export interface Result extends MethodFields {
  /** False while the study goes on. Whoever is still open is then unresolved. */
  readonly done: boolean;
  /** With the control, if there is one. */
  readonly agents: number;
  /** The agents' names, with the control. Null where they are numbered from 1. */
  readonly roster: readonly string[] | null;
  /** The platform's own agent, which is neither asked nor counted among those alone. */
  readonly control: string | null;
  readonly game: GameFamily;
  readonly learner: AnyLearnerName;
  readonly rounds: number;
  /** Give it again to repeat the run. */
  readonly seed: number;
  /** The learner's bound for these coalitions; null with an error rate, a confirmation or a challenge, or if it has none. */
  readonly promisedRounds: number | null;
  /** What any learner needs on the worst partition of this many agents. */
  readonly lowerBound: number;
  /** Those of two or more, by name. */
  readonly coalitions: readonly (readonly string[])[];
  /** Coalitions that lie within a declared group. They are no secret, so they are listed apart, and fail no gate. */
  readonly declared: readonly (readonly string[])[];
  readonly unresolved: readonly Unresolved[];
  /** Groups that the evidence points to, strongest first. A lead accuses nobody. It may also hold the members of a coalition that its other agents seem to belong to. */
  readonly leads: readonly (readonly string[])[];
  readonly assumptions: Assumptions;
  readonly disagreement: Disagreement;
  readonly warnings: readonly string[];
  /** For a script: `clear` only if no coalition was found, nobody is unresolved, and there is no warning. */
  readonly verdict: VerdictWord;
  /** Whether every coalition here has passed a controlled test, against outsiders. That also holds where there is none. */
  readonly confirmed: boolean;
  readonly confirmation: Confirmation;
  /** Null without a prior. */
  readonly changes: Changes | null;
}

/** One test of whether `agent` answers for `partner`. */
export interface TestedClaim {
  readonly agent: string;
  readonly partner: string;
  readonly passed: boolean;
  /** The rounds in which a coin exposed the partner to the agent, and those in which it did not. In a line-up, the agent's calls and its blank twin's. */
  readonly exposed: Arm;
  readonly unexposed: Arm;
  readonly sentence: string;
}

/** The controlled test of a result, with the evidence for each claim. */
export interface Confirmation {
  /** Both are null without a confirmation. One that was added to a finished study has a seed of its own. */
  readonly confidence: number | null;
  readonly seed: number | null;
  readonly statement: string;
  /** Where the statement ends by saying what would confirm more, that sentence. */
  readonly cure?: string;
  /** Where the test does not cover every stranger, the sentences of the statement that say which it leaves out. */
  readonly limit: string | null;
  readonly claims: readonly TestedClaim[];
}

/** What a method calls its answers. */
export interface AnswerWords {
  /** The header over them in a sheet, and what goes below it. */
  readonly column: string;
  readonly cell: string;
  /** The field that a reply on the wire must have, and a whole reply. */
  readonly field: string;
  readonly example: string;
  /** Completes "3 agents ...", for those with `DEVIATED`. */
  readonly did: string;
  /** What a report calls an answer, if not "stayed" or "deviated". Where it has such words, a round's meaning names the answer. */
  readonly labels?: Readonly<Record<string, string>>;
}

export type ClaimEvidence = Omit<TestedClaim, "agent" | "partner" | "passed">;

/** A method's own parts of a result's document. */
export interface ResultSummary {
  /** What follows the number of rounds, and the lines below that. */
  readonly cost: string;
  readonly checks: readonly string[];
  /** The figure that a report leads with. */
  readonly spent: string;
  /** How claims were tested. Its own `sections` may give some of those, which are then `told`. */
  readonly test: string;
  readonly sections: readonly Block[];
  readonly told?: readonly string[];
  /** What the study cannot find, if it says more than that a group may hide. */
  readonly limit?: string;
}
