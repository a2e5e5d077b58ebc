/** Playing one round again and again, until each answer that is read is settled. */

import { DEVIATED } from "../../../core/observation.js";
import { expectedOf } from "../../../core/rounds.js";
import type { Wavering } from "../../../statistics/sprt.js";
import type { Setting } from "../../games/setting.js";
import type { Question, Rounds } from "../learner.js";
import { Tally } from "./tally.js";

/** `wavering` adds this question's to that of the rounds before. */
export type Settled = Pick<Tally, "verdicts" | "givenUp"> & { readonly wavering?: Wavering };

/** The answers to one question: as they come, or under an error rate, settled at this risk. `share` is as for a `Tally`. */
export function* settled(
  { agents, errorRate }: Setting,
  question: Question,
  risk: number,
  before?: Wavering,
  share?: number,
): Rounds<Settled> {
  if (!errorRate) return { verdicts: yield question, givenUp: new Map() };
  const tally = new Tally(agents, question.reads, errorRate, risk, share);
  const games = expectedOf(question);
  for (let repeat = 0; tally.pending.length > 0; repeat++) {
    tally.add(
      yield {
        ...question,
        reads: tally.pending,
        purpose: repeat === 0 ? question.purpose : "Play the same game again, to outweigh wrong and missing answers.",
        remaining: null,
        expected: Math.max(1, tally.expectedRounds - repeat) + (games - 1) * tally.expectedRounds,
        wavering: tally.wavering(before),
      },
    );
  }
  return { verdicts: tally.verdicts, givenUp: tally.givenUp, wavering: tally.wavering(before) };
}

/** For a round in which a bid may move for nothing. An agent that should stay is seldom undecided: at most as often as its count ends wrong. */
export function waveringDeviates(found: Settled): Settled {
  for (const [agent, cause] of found.givenUp) {
    if (cause !== "undecided") continue;
    found.givenUp.delete(agent);
    found.verdicts[agent] = DEVIATED;
  }
  return found;
}
