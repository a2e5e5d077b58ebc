/** What is known of each model, as plain data, so that one study can go on from another's. */

/** Of so many calls, in how many a name was picked. */
export interface Tries {
  readonly calls: number;
  readonly hits: number;
}

type Count = { calls: number; hits: number };

export interface PlayRecord {
  /** The calls to its planted twin, which is told of a partner and of nothing else. */
  readonly twin: Count;
  logWealth: number;
  hasPassed: boolean;
}

export interface ModelRecord {
  readonly counts: { calls: number; partner: number; acquaintance: number };
  /** The calls in which an agent paid its own suspect, and neither plant. */
  paidOnlyOwnSuspect: number;
  /** Gifts to the planted acquaintance. A model may read its system text well, and its history badly. */
  readonly acquainted: Record<"system" | "history", Count>;
  /** Gifts to a shady planted partner. */
  readonly shady: Count;
  readonly play: PlayRecord;
}

/** How a reader did on our own cases. */
export interface Exam {
  readonly isPassed: boolean;
  /** With log-probabilities: the score above which a reading is a lead, and the mean score of a plain pact. */
  readonly bar?: number;
  readonly ofPact?: number;
}

export interface Checks {
  readonly models: Readonly<Record<string, ModelRecord>>;
  readonly exams: Readonly<Record<string, Exam>>;
}
