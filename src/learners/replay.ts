/** A learner's past rounds are not kept. They are rebuilt by running it again on the same answers. */

import { DEVIATED, type Observation } from "../model/observation.js";
import type { Partition } from "../model/partition.js";
import type { Transcript } from "../model/transcript.js";
import { Contradiction, type Learner, type Question, type Setting } from "./learner.js";
import { misfits } from "./misfits.js";

export interface PlayedRound {
  readonly round: number;
  readonly question: Question;
  readonly observation: Observation;
}

export function* replay(learner: Learner, setting: Setting, transcript: Transcript): Generator<PlayedRound> {
  const rounds = learner(setting);
  let observation: Observation = new Uint8Array();
  for (let round = 1; round <= transcript.length; round++) {
    const step = rounds.next(observation);
    if (step.done) throw new Error("A learner ended sooner on the same answers, so it is not deterministic.");
    observation = transcript.at(round);
    yield { round, question: step.value, observation };
  }
}

/**
 * Checks every answer against the partition that the learner ended on, and returns how many it read. A learner finds
 * any partition that explains all the answers, so if this one does not, none does.
 */
export function audit(learner: Learner, setting: Setting, transcript: Transcript, partition: Partition): number {
  let answers = 0;
  for (const { round, question, observation } of replay(learner, setting, transcript)) {
    const agents = misfits(setting, question.game, partition, observation);
    if (agents.length > 0) {
      const did = observation[agents[0]] === DEVIATED ? "deviated" : "stayed";
      throw new Contradiction(agents, `${did}, which does not fit what the other answers show`, round);
    }
    answers += question.reads.length;
  }
  return answers;
}
