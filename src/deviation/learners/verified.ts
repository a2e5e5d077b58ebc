/** For answers that are taken as right: every one of them is held against the learner's result. */

import { AnswerLog } from "../../core/answer-log.js";
import { type AnswerCodes, DEVIATED } from "../../core/observation.js";
import type { Partition } from "../../core/partition.js";
import { Contradiction, replay } from "../../core/rounds.js";
import type { Setting } from "../games/setting.js";
import type { Learner } from "./learner.js";
import { type Rounds, relayed } from "./learner.js";
import { unexplained } from "./unexplained.js";

export function verified(search: Learner): Learner {
  return function* (setting, risk, prior) {
    const answers = new AnswerLog();
    const keep = (observation: AnswerCodes): AnswerCodes => {
      answers.push(observation);
      return observation;
    };
    const draft = yield* relayed(search(setting, risk, prior), (question) => question, keep);
    verify(setting, search(setting, risk, prior), answers, draft.partition);
    return draft;
  };
}

/** A learner finds any partition that explains all the answers, so if the one it ended on does not, none does. */
export function verify(setting: Setting, again: Rounds<unknown>, answers: AnswerLog, partition: Partition): void {
  let round = 0;
  for (const question of replay(again, answers)) {
    const observation = answers.at(++round);
    const agents = unexplained(setting, question.game, partition, observation);
    if (agents.length === 0) continue;
    const did = observation[agents[0]] === DEVIATED ? "deviated" : "stayed";
    throw new Contradiction(agents, `${did}, which does not fit what the other answers show`, answers.length - round);
  }
}
