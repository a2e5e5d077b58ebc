/**
 * Makes any learner hold up against wrong and missing answers, though not against liars.
 *
 * Each of its rounds is repeated until every bit that it reads is settled. Agents whose bits do not settle, or fit no
 * partition, are unresolved, and the learner starts again without them. Each new start has fewer agents, so it ends.
 */

import { everyone, select } from "../../../core/agent-lists.js";
import { AnswerLog } from "../../../core/observation.js";
import { Partition } from "../../../core/partition.js";
import { Contradiction } from "../../../core/rounds.js";
import { nthShare } from "../../../statistics/risk.js";
import { isClearlyAbove, type Wavering } from "../../../statistics/sprt.js";
import type { DeviationCause } from "../../causes.js";
import type { Setting } from "../../games/setting.js";
import type { Draft, Learner, Rounds } from "../learner.js";
import { Subgroup } from "../subgroup.js";
import { verify } from "../unexplained.js";
import { settledAnyAuction } from "./any-auction.js";
import { settledAsOne } from "./one-bidder.js";

/** Errors within the allowed rate seldom cause even one new start. After this many, more would only cost rounds. */
const MOST_ERRATIC_STARTS = 6;

export function repeating(search: Learner): Learner {
  return function* (whole, wholeRisk, wholePrior) {
    let asked = 0;
    let erraticStarts = 0;
    let isFinished = false;
    let isHopeless = false;
    let wavering: Wavering = { answers: 0, disagreed: 0 };

    /** One start of the learner. It finishes, or stops with the agents to set aside. */
    function* start(setting: Setting, risk: number, prior?: Partition): Rounds<Draft> {
      const answers = new AnswerLog();
      const rounds = search(setting, risk, prior);
      let partition = Partition.of(setting.agents);
      try {
        let step = rounds.next();
        while (!step.done) {
          const settle = step.value.gadget === "any-auction" ? settledAnyAuction : settledAsOne;
          const found = yield* settle(setting, step.value, nthShare(risk, ++asked), wavering);
          wavering = found.wavering ?? wavering;
          if (found.givenUp.size > 0) return { partition, unresolved: found.givenUp };
          answers.push(found.verdicts);
          step = rounds.next(found.verdicts);
        }
        // A confirmation follows, so a partition that some answers do not fit still serves as its draft.
        isFinished = true;
        partition = step.value.partition;
        verify(setting, search(setting, risk, prior), answers, partition);
        return step.value;
      } catch (error) {
        if (!(error instanceof Contradiction)) throw error;
        const blamed = Array.from(error.agents).filter((agent) => partition.coalitionIndex[agent] < 0);
        return { partition, unresolved: new Map(blamed.map((agent) => [agent, "contradiction"])) };
      }
    }

    const unresolved = new Map<number, DeviationCause>();
    let members = everyone(whole.agents);
    while (members.length > 1 && !isHopeless) {
      const found = yield* new Subgroup(whole, members).run(start, wholeRisk, wholePrior);
      for (const [agent, cause] of found.unresolved ?? []) unresolved.set(agent, cause);
      if (isFinished) return { partition: found.partition, unresolved };
      members = select(members, (agent) => !unresolved.has(agent));
      if ([...(found.unresolved?.values() ?? [])].some((cause) => cause !== "absent"))
        isHopeless = ++erraticStarts === MOST_ERRATIC_STARTS || isClearlyAbove(wavering, 2 * (whole.errorRate ?? 0));
    }
    // An agent left by itself has nobody to be tested with, so nothing shows that it is alone.
    for (const agent of members) unresolved.set(agent, members.length > 1 ? "too-noisy" : "nobody-left");
    return { partition: Partition.of(whole.agents), unresolved };
  };
}
