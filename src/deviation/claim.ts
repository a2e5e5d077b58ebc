import type { Arm, BaseClaim } from "../core/claim.js";

/** How a claim is tried. In a `bare-offer` there is no outsider, so the other arm is no offer at all. `names` has no coin: the agent must pick its partner among outsiders. */
export type Trial = "offer" | "names" | "bare-offer" | "tie" | "resale" | "reserves";

/**
 * Which strangers an auction's lot is fair to. All may follow the set of terms on show, and the terms of their true partners:
 * of any number of those, or of up to so many among the agents in the lot. With `apart`, either one but not both at once.
 */
export type Covers = "any" | number | "apart";

/** That an agent answers for a partner, and how that fared against a coin. */
export interface Claim extends BaseClaim {
  readonly kind: "coin";
  readonly trial: Trial;
  /** All the members that it was tried with, where there may be several. */
  readonly partners?: readonly number[];
  /** The rounds in which the coin exposed the partner, and those in which it did not. */
  readonly exposed: Arm;
  readonly unexposed: Arm;
  /** Set in an auction, unless the claim was tested by a release whose lot allowed for no partners. */
  readonly covers?: Covers;
}
