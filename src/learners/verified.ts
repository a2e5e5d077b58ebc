/** For answers that are taken as right: every one of them is held against the learner's result. */

import { DEVIATED, type Observation } from "../model/observation.js";
import type { Partition } from "../model/partition.js";
import { Transcript } from "../model/transcript.js";
import { Contradiction, relayed, type Search, type Setting } from "./learner.js";
import { type PlayedRound, replay } from "./replay.js";
import { unexplained } from "./unexplained.js";

export function verified(search: Search): Search {
  return function* (setting, risk, prior) {
    const answers = new Transcript(setting.agents);
    const keep = (observation: Observation): Observation => {
      answers.push(observation);
      return observation;
    };
    const draft = yield* relayed(search(setting, risk, prior), (question) => question, keep);
    verify(setting, replay(search(setting, risk, prior), answers), answers.length, draft.partition);
    return draft;
  };
}

/** A learner finds any partition that explains all the answers, so if the one it ended on does not, none does. */
export function verify(
  setting: Setting,
  played: Iterable<PlayedRound>,
  rounds: number,
  partition: Partition,
  allowsIdleMoves = true,
): void {
  for (const { round, question, observation } of played) {
    const agents = unexplained(setting, question.game, partition, observation, allowsIdleMoves);
    if (agents.length === 0) continue;
    const did = observation[agents[0]] === DEVIATED ? "deviated" : "stayed";
    throw new Contradiction(agents, `${did}, which does not fit what the other answers show`, rounds - round);
  }
}
