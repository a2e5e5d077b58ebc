/** That an agent answers for a partner. Each method has its own `kind`, with the counts of its own test. */
export interface BaseClaim {
  readonly kind: string;
  readonly agent: number;
  readonly partner: number;
  readonly passed: boolean;
}

/** Of so many rounds of one sort, in how many the agent did what the test looks for. */
export interface Arm {
  readonly rounds: number;
  readonly deviated: number;
}
