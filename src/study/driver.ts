import { type Agents, everyone, select } from "../core/agent-lists.js";
import { InconsistentAnswersError, MissingAnswersError, required } from "../core/errors.js";
import type { Observation } from "../core/observation.js";
import { type BaseQuestion, Contradiction, linkedBy, type Outcome, Unanswered } from "../core/rounds.js";
import { counted, listed, quoted } from "../core/text.js";
import type { Live, Plan, PlayedRound, Step } from "./method.js";
import { withSeed } from "./plan.js";

/** Where a learner starts: at the first round, at a confirmation that was added, or again after it has changed. */
export interface Start {
  readonly plan: Plan;
  /** The rounds before it. */
  readonly after: number;
  /** What those had found, if this is a confirmation of that. */
  readonly found?: Outcome;
  readonly carried?: Pick<Step, "wavering" | "answersRead" | "cost">;
  /** The rounds before a restart, which may feed the learner's guesses. */
  readonly earlier?: Iterable<PlayedRound>;
  /** To go on from a learner's own state: that state, and those for whom the round was planned. */
  readonly saved?: unknown;
  readonly present?: Agents;
}

type Rounds = Generator<BaseQuestion, Outcome, Observation>;

/** The one loop that drives a learner. Once `tell` has thrown, the driver is spent. */
export class Driver {
  step: Step;
  #plan: Plan;
  #rounds: Rounds;
  #round: number;
  readonly #live: Live | undefined;

  constructor({ plan, after, found, carried = { answersRead: 0, cost: 0 }, earlier, saved, present }: Start) {
    this.#plan = plan;
    this.#round = after;
    this.#live = plan.method.isLive?.(plan) ? plan.method.live?.(plan, saved, earlier) : undefined;
    this.#rounds = this.#live?.rounds(present) ?? plan.method.play(plan, found);
    this.step = this.#stepAfter(carried, this.#rounds.next());
    // A saved state's round has been counted already.
    if (saved) this.step = { ...this.step, answersRead: carried.answersRead };
  }

  /** The learner's state as plain data, if it keeps it so. */
  get state(): unknown {
    return this.#live?.state;
  }

  tell(observation: Observation): void {
    this.#round++;
    const { question, cost } = this.step;
    const paid = question && this.#plan.method.costOf?.(question.game, observation);
    try {
      const next = this.#rounds.next(observation);
      this.step = this.#stepAfter({ ...this.step, cost: cost === undefined ? cost : cost + (paid ?? 0) }, next);
    } catch (error) {
      if (error instanceof Unanswered) throw this.#missing(error.agents);
      throw error instanceof Contradiction ? this.#inconsistent(error) : error;
    }
  }

  setRoster(plan: Plan): void {
    this.#plan = withSeed(plan, this.#plan.setting.seed);
    required(this.#live).setRoster(this.#plan);
    this.planFor(undefined);
  }

  /** Drops the round that was to be played, and plans another. */
  planFor(present: Agents | undefined): void {
    const answersRead = this.step.answersRead - (this.step.question?.reads.length ?? 0);
    this.#rounds = required(this.#live).rounds(present);
    this.step = this.#stepAfter({ ...this.step, answersRead }, this.#rounds.next());
  }

  #stepAfter(
    { wavering, answersRead, cost }: NonNullable<Start["carried"]>,
    next: IteratorResult<BaseQuestion, Outcome>,
  ): Step {
    if (next.done) return { outcome: next.value, wavering, answersRead, cost };
    const question = next.value;
    const { maxRounds = Infinity, maxCost = Infinity, control } = this.#plan;
    const spent = this.#round >= maxRounds ? "out-of-rounds" : (cost ?? 0) >= maxCost ? "out-of-money" : undefined;
    if (spent) return { outcome: outcomeSoFar(question, control, spent), wavering, answersRead, cost };
    const isLonger = question.wavering && question.wavering.answers >= (wavering?.answers ?? 0);
    return {
      question,
      wavering: isLonger ? question.wavering : wavering,
      answersRead: answersRead + question.reads.length,
      cost,
    };
  }

  #missing(agents: Agents): MissingAnswersError {
    const names = this.#plan.roster.namesOf(agents);
    return new MissingAnswersError(
      `Round ${this.#round} has no answer from ${counted(names.length, "agent")} that it needs: ` +
        `${listed(names.slice(0, 20).map(quoted), 20, names.length)}. ` +
        "This study takes every answer as right. Get those answers, or go on in a new study that does not.",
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
        "The wrong answer may be another agent's, or in an earlier round. If answers can be wrong, go on in a new study that does not take them as right.",
      round,
      name,
    );
  }
}

/** What is known while a question waits, as an outcome. Whoever is still open is unresolved for this cause. */
export function outcomeSoFar(question: BaseQuestion, control: number | undefined, cause: string): Outcome {
  const { partner, alone, leads, leadsHoldMembers, claims, causes } = question.known();
  const partition = linkedBy(partner);
  const open = select(
    everyone(partner.length),
    (agent) => agent !== control && !alone[agent] && partition.coalitionIndex[agent] < 0,
  );
  const unresolved = new Map(Array.from(open, (agent) => [agent, causes?.get(agent) ?? cause]));
  const own = leadsHoldMembers && { leadsHoldMembers, disagreement: question.wavering };
  return { partition, unresolved, claims, leads, isCutShort: true, ...own };
}
