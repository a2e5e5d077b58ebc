import { COMMON_REASONS } from "../core/verdict.js";

/** Why the paper's games may leave an agent unresolved. */
export const DEVIATION_REASONS = {
  ...COMMON_REASONS,
  undecided: "Its answers kept going both ways, and did not settle.",
  contradiction: "Its settled answers, taken with the others, fit no partition.",
  "no-partner": "It acts as if it had a partner, but none was found among the agents that answer.",
  unconfirmed: "It points to a partner, but the other agents' own answers do not confirm it.",
  "never-met":
    "It was never there at the same time as some others, or has no neighbour, so a partner is not ruled out.",
  left: "It left the roster before it was placed.",
  "stuck-feed": "Hardly anybody said yes, not even to terms that anybody would act on. Check the feed of answers.",
  "too-many":
    "It says yes too often to be cleared, and the search has more suspects than it can keep. Give --neighbours.",
  "nobody-left": "Every other agent is unresolved, so nobody was left to test it with.",
  "always-deviates": "It deviated even when it was offered nobody. The feed of answers may be stuck.",
  "too-noisy": "So many answers fit no partition that the search was stopped before it was placed.",
  "took-challenge": "It took the challenge, but no partner was found for it.",
};

export type DeviationCause = keyof typeof DEVIATION_REASONS;
