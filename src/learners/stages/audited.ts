/** For answers that are taken as right: the check of every one of them against the learner's result. */

import { DEVIATED } from "../../model/observation.js";
import type { Partition } from "../../model/partition.js";
import { Transcript } from "../../model/transcript.js";
import { Contradiction, type Learner, type Outcome, type Rounds, relayed, type Setting } from "../learner.js";
import { misfits } from "../misfits.js";
import { replay } from "../replay.js";

export function audited(learner: Learner): Learner {
  return function* (setting: Setting): Rounds<Outcome> {
    const transcript = new Transcript(setting.agents);
    const outcome = yield* relayed(
      learner(setting),
      (question) => question,
      (observation) => {
        transcript.push(observation);
        return observation;
      },
    );
    return { ...outcome, audited: audit(learner, setting, transcript, outcome.partition) };
  };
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
      throw new Contradiction(
        agents,
        `${did}, which does not fit what the other answers show`,
        transcript.length - round,
      );
    }
    answers += question.reads.length;
  }
  return answers;
}
