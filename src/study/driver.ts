import type { Agents } from "../core/agent-lists.js";
import { everyone, select } from "../core/agent-lists.js";
import { InconsistentAnswersError, MissingAnswersError } from "../core/errors.js";
import { linkedBy } from "../core/knowledge.js";
import type { Observation } from "../core/observation.js";
import { type BaseQuestion, Contradiction, type Outcome, Unanswered } from "../core/rounds.js";
import { counted, listed, quoted } from "../core/text.js";
import type { Plan } from "./method.js";
import type { Step } from "./step.js";

/** Where a learner starts: at the first round, at a confirmation that was added, or again after it has changed. */
export interface Start {
  readonly plan: Plan;
  /** The rounds before it. */
  readonly after: number;
  /** What those had found, if this is a confirmation of that. */
  readonly found?: Outcome;
  readonly carried?: Pick<Step, "wavering" | "answersRead">;
}

/** The one loop that drives a learner. Once `tell` has thrown, the driver is spent. */
export class Driver {
  step: Step;
  readonly #plan: Plan;
  readonly #rounds: Generator<BaseQuestion, Outcome, Observation>;
  #round: number;

  constructor({ plan, after, found, carried = { answersRead: 0 } }: Start) {
    this.#plan = plan;
    this.#round = after;
    this.#rounds = plan.method.play(plan, found);
    this.step = stepAfter(carried, this.#withinBudget(this.#rounds.next()));
  }

  tell(observation: Observation): void {
    this.#round++;
    try {
      this.step = stepAfter(this.step, this.#withinBudget(this.#rounds.next(observation)));
    } catch (error) {
      if (error instanceof Unanswered) throw this.#missing(error.agents);
      throw error instanceof Contradiction ? this.#inconsistent(error) : error;
    }
  }

  #withinBudget(next: IteratorResult<BaseQuestion, Outcome>): IteratorResult<BaseQuestion, Outcome> {
    const { maxRounds = Number.POSITIVE_INFINITY, control } = this.#plan;
    if (next.done || this.#round < maxRounds) return next;

    const { partner, alone, leads, claims } = next.value.known();
    const partition = linkedBy(partner);
    const open = select(
      everyone(partner.length),
      (agent) => agent !== control && !alone[agent] && partition.coalitionIndex[agent] < 0,
    );
    const unresolved = new Map(Array.from(open, (agent) => [agent, "out-of-rounds"]));
    return { done: true, value: { partition, unresolved, claims, leads, isCutShort: true } };
  }

  #missing(agents: Agents): MissingAnswersError {
    const names = this.#plan.roster.namesOf(agents);
    return new MissingAnswersError(
      `Round ${this.#round} has no answer from ${counted(names.length, "agent")} that it needs: ` +
        `${listed(names.slice(0, 20).map(quoted), 20, names.length)}. ` +
        "Get those answers, or go on in a new study, with --error-rate or without those agents.",
      this.#round,
      names,
    );
  }

  #inconsistent(contradiction: Contradiction): InconsistentAnswersError {
    const round = this.#round - contradiction.roundsAgo;
    const { roster, learner } = this.#plan;
    const name = roster.name(contradiction.agents[0]);
    const blamed = learner.isOwn
      ? `The result of the learner ${quoted(learner.name)} does not explain these answers, so it or an answer is wrong.`
      : "No partition explains these answers.";
    return new InconsistentAnswersError(
      `${blamed} In round ${round}, agent ${quoted(name)} ${contradiction.message}. ` +
        "The wrong answer may be another agent's, or in an earlier round. If answers can be wrong, a new study needs --error-rate.",
      round,
      name,
    );
  }
}

function stepAfter(
  { wavering, answersRead }: NonNullable<Start["carried"]>,
  next: IteratorResult<BaseQuestion, Outcome>,
): Step {
  if (next.done) return { outcome: next.value, wavering, answersRead };
  const question = next.value;
  const isLonger = question.wavering && question.wavering.answers >= (wavering?.answers ?? 0);
  return {
    question,
    wavering: isLonger ? question.wavering : wavering,
    answersRead: answersRead + question.reads.length,
  };
}
