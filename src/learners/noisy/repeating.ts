/**
 * Makes any learner hold up against wrong and missing answers, though not against liars.
 *
 * Each of its rounds is repeated until every bit that it reads is settled. The t-th round may go wrong with
 * probability δ/(t(t + 1)), which adds up to δ. Agents whose bits do not settle, or fit no partition, are unresolved,
 * and the learner starts again without them. Each new start has fewer agents, so it ends.
 */

import { everyone, select } from "../../model/agent-lists.js";
import { isClearlyAbove, type Wavering } from "../../model/error-rate.js";
import { Partition } from "../../model/partition.js";
import { Transcript } from "../../model/transcript.js";
import {
  type Cause,
  Contradiction,
  type Learner,
  type Noise,
  type Outcome,
  type Rounds,
  type Setting,
} from "../learner.js";
import { audit } from "../stages/audited.js";
import { Subgroup } from "../subgroup.js";
import { settle } from "./settling.js";
import { Tally } from "./tally.js";

/** Errors within the allowed rate seldom cause even one new start. After this many, more would only cost rounds. */
const MOST_ERRATIC_STARTS = 6;

/** What all the starts share. */
interface Ledger {
  readonly noise: Noise;
  asked: number;
  wavering: Wavering;
  isFinished: boolean;
}

export function repeating(learner: Learner): Learner {
  return function* (setting: Setting): Rounds<Outcome> {
    const { noise } = setting;
    if (!noise) throw new Error("The repeating wrapper needs an error rate.");
    const ledger: Ledger = { noise, asked: 0, wavering: { answers: 0, disagreed: 0 }, isFinished: false };
    const unresolved = new Map<number, Cause>();
    let members = everyone(setting.agents);
    let erraticStarts = 0;
    let isHopeless = false;
    while (members.length > 1 && !isHopeless) {
      const found = yield* new Subgroup(setting, members).run((inner) => start(learner, inner, ledger));
      for (const [agent, cause] of found.unresolved ?? []) unresolved.set(agent, cause);
      if (ledger.isFinished) return { partition: found.partition, unresolved };
      members = select(members, (agent) => !unresolved.has(agent));
      if (setting.format > 1 && [...(found.unresolved?.values() ?? [])].some((cause) => cause !== "absent")) {
        isHopeless = ++erraticStarts === MOST_ERRATIC_STARTS || isClearlyAbove(ledger.wavering, 2 * noise.errorRate);
      }
    }
    // An agent left by itself has nobody to be tested with, so nothing shows that it is alone.
    for (const agent of members) unresolved.set(agent, members.length > 1 ? "too-noisy" : "nobody-left");
    return { partition: Partition.of(setting.agents), unresolved };
  };
}

/** One start of the learner. It finishes, or stops with the agents to set aside. */
function* start(learner: Learner, setting: Setting, ledger: Ledger): Rounds<Outcome> {
  const { errorRate, confidence } = ledger.noise;
  const answers = new Transcript(setting.agents);
  const rounds = learner(setting);
  let partition = Partition.of(setting.agents);
  try {
    let step = rounds.next();
    while (!step.done) {
      const risk = (1 - confidence) / (++ledger.asked * (ledger.asked + 1));
      const tally = new Tally(setting.agents, step.value.reads, errorRate, risk);
      yield* settle(step.value, tally, ledger.wavering);
      ledger.wavering = tally.wavering(ledger.wavering);
      if (tally.givenUp.size > 0) return { partition, unresolved: tally.givenUp };
      answers.push(tally.verdicts);
      step = rounds.next(tally.verdicts);
    }
    // Where a check follows, a partition that some answers do not fit still serves as its draft.
    ledger.isFinished = setting.checkRisk !== undefined;
    if (ledger.isFinished) partition = step.value.partition;
    audit(learner, setting, answers, step.value.partition);
    ledger.isFinished = true;
    return { partition: step.value.partition };
  } catch (error) {
    if (!(error instanceof Contradiction)) throw error;
    const blamed = Array.from(error.agents).filter((agent) => partition.ringOf[agent] < 0);
    return { partition, unresolved: new Map(blamed.map((agent) => [agent, "contradiction"])) };
  }
}
