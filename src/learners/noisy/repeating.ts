/**
 * Makes any learner hold up against wrong and missing answers, though not against liars.
 *
 * Each of its rounds is repeated until every bit that it reads is settled. The t-th round may go wrong with
 * probability δ/(t(t + 1)), which adds up to δ. Agents whose bits do not settle, or fit no partition, are unresolved,
 * and the learner starts again without them. Each new start has fewer agents, so it ends.
 */

import { everyone, select } from "../../model/agent-lists.js";
import { Partition } from "../../model/partition.js";
import { Transcript } from "../../model/transcript.js";
import {
  type Cause,
  Contradiction,
  type Learner,
  type Outcome,
  type Question,
  type Rounds,
  type Setting,
} from "../learner.js";
import { audit } from "../replay.js";
import { Subgroup } from "./subgroup.js";
import { Tally } from "./tally.js";

/** One start of the learner: it finishes with a partition, or with the agents to set aside. */
type Attempt = Partition | ReadonlyMap<number, Cause>;

export function repeating(learner: Learner): Learner {
  return function* (setting: Setting): Rounds<Outcome> {
    const { noise } = setting;
    if (!noise) throw new Error("The repeating wrapper needs an error rate.");
    let asked = 0;
    const newTally = (group: Subgroup, question: Question): Tally => {
      asked++;
      const risk = (1 - noise.confidence) / (asked * (asked + 1));
      return new Tally(group.members.length, question.reads, noise.errorRate, risk);
    };

    const unresolved = new Map<number, Cause>();
    let members = everyone(setting.agents);
    while (members.length > 1) {
      const group = new Subgroup(setting, members);
      const found = yield* attempt(learner, group, newTally);
      if (found instanceof Partition) return { partition: group.outerPartition(found), unresolved };
      for (const [agent, cause] of found) unresolved.set(members[agent], cause);
      members = select(members, (agent) => !unresolved.has(agent));
    }
    // An agent left by itself has nobody to be tested with, so nothing shows that it is alone.
    for (const agent of members) unresolved.set(agent, "nobody-left");
    return { partition: Partition.of(setting.agents), unresolved };
  };
}

function* attempt(
  learner: Learner,
  group: Subgroup,
  newTally: (group: Subgroup, question: Question) => Tally,
): Rounds<Attempt> {
  const settled = new Transcript(group.members.length);
  const rounds = learner(group.setting);
  try {
    let step = rounds.next();
    while (!step.done) {
      const tally = newTally(group, step.value);
      yield* settle(step.value, group, tally);
      if (tally.givenUp.size > 0) return tally.givenUp;
      settled.push(tally.verdicts);
      step = rounds.next(tally.verdicts);
    }
    audit(learner, group.setting, settled, step.value.partition);
    return step.value.partition;
  } catch (error) {
    if (!(error instanceof Contradiction)) throw error;
    return new Map(Array.from(error.agents, (agent) => [agent, "contradiction"]));
  }
}

function* settle(question: Question, group: Subgroup, tally: Tally): Rounds<void> {
  const game = group.outerGame(question.game);
  for (let repeat = 0; tally.pending.length > 0; repeat++) {
    const observation = yield {
      game,
      gadget: question.gadget,
      reads: group.outerAgents(tally.pending),
      purpose: repeat === 0 ? question.purpose : "Play the same game again, to outweigh wrong and missing answers.",
      remaining: null,
      known: () => group.outerKnowledge(question.known()),
    };
    tally.add(group.innerObservation(observation));
  }
}
