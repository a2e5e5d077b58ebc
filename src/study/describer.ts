import type { TestedClaim } from "./result-record.js";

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

/** A method's own parts of a result in words. */
export interface ResultSummary {
  /** What follows the number of rounds. */
  readonly cost: string;
  /** The figure that a report leads with. */
  readonly spent: readonly [count: number, unit: string];
  readonly sections: readonly (readonly [title: string, sentences: readonly string[]])[];
  /** What the answers say of the assumptions. */
  readonly checks: readonly string[];
  /** What follows the evidence. */
  readonly closing: readonly string[];
}
