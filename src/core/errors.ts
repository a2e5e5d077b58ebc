/** A problem that cahoots can put in words. Any other error is a bug, or comes from the caller's own code. */
export class CahootsError extends Error {
  override name = "CahootsError";
}

/** A bad option, file or answer. Nothing has changed, so the call can be corrected and made again. */
export class InputError extends CahootsError {
  override name = "InputError";
}

/** @internal A file names an agent that the study does not have. */
export class UnknownAgentError extends InputError {}

/** The learner needs answers that are absent, and the study has no error rate under which to ask again. */
export class MissingAnswersError extends InputError {
  override name = "MissingAnswersError";

  constructor(
    message: string,
    readonly round: number,
    readonly agents: readonly string[],
  ) {
    super(message);
  }
}

/** No partition explains the answers. `round` and `agent` say where that shows, which may not be where it began. */
export class InconsistentAnswersError extends CahootsError {
  override name = "InconsistentAnswersError";

  constructor(
    message: string,
    readonly round: number,
    readonly agent: string,
  ) {
    super(message);
  }
}

/** Whether the study cannot go on with these answers, though they are well formed. */
export function isStuck(error: unknown): error is MissingAnswersError | InconsistentAnswersError {
  return error instanceof MissingAnswersError || error instanceof InconsistentAnswersError;
}

export function demand(holds: boolean, message: string): asserts holds {
  if (!holds) throw new InputError(message);
}

/** A value that the code around it has made sure of. If it is missing all the same, that is a bug, and it shows here. */
export function required<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error("A value that must be there is missing.");
  return value;
}
