import type { AnswerCodes } from "../../core/observation.js";
import { ABSENT } from "../../core/observation.js";

/** A round's answers as a learner gets them. */
export interface Heard extends AnswerCodes {
  /** 1 for each agent that was not there. Only a question that `allowsAway` gets it. */
  readonly away?: Uint8Array;
  /** Whom each agent paid, where the platform says. */
  readonly picks?: ReadonlyMap<number, readonly number[]>;
  /** Set once the study has waited long enough for those that are missing. */
  readonly endsWait?: boolean;
}

/** Whether to give an agent up as absent. */
export function isGone(heard: Heard, agent: number): boolean {
  return heard.endsWait === true && heard[agent] === ABSENT;
}
