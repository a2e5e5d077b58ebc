import type { Cause } from "../learners/learner.js";
import { largestFirst, type Result, resultOf } from "../study/result.js";
import type { Run } from "../study/run.js";
import { knowledgeOf, type Status, statusOf } from "../study/status.js";

/** What a study has shown so far, in the form that the report's sections share. */
export interface Findings {
  readonly run: Run;
  readonly status: Status;
  /** Undefined while the study is not finished. */
  readonly result: Result | undefined;
  /** Largest first. */
  readonly rings: readonly (readonly number[])[];
  readonly alone: Uint8Array;
  readonly unresolved: ReadonlyMap<number, Cause>;
}

export function findingsOf(run: Run): Findings {
  const known = knowledgeOf(run);
  return {
    run,
    status: statusOf(run, known),
    result: run.outcome && resultOf(run),
    rings: largestFirst(known.partition().rings()),
    alone: known.alone,
    unresolved: run.outcome?.unresolved ?? new Map(),
  };
}
