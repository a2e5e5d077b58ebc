import { Contradiction, type Outcome, type Question, type Rounds, refuse } from "../learners/learner.js";
import { audit, type PlayedRound, replay } from "../learners/replay.js";
import { membership, select } from "../model/agent-lists.js";
import { InconsistentAnswersError, InputError, MissingAnswersError } from "../model/errors.js";
import { ABSENT, DEVIATED, type Observation } from "../model/observation.js";
import { counted, listed, quoted } from "../model/text.js";
import { Transcript } from "../model/transcript.js";
import type { Plan } from "./plan.js";

/** The one loop that drives a learner. Answers that are refused leave it as it was. */
export class Run {
  readonly transcript: Transcript;
  /** Of a finished run with no error rate: how many answers were read, all of which fit its partition. */
  auditedAnswers = 0;
  /** Undefined when the learner has to be brought back from the transcript. */
  #state: { rounds: Rounds<Outcome>; step: IteratorResult<Question, Outcome> } | undefined;

  constructor(readonly plan: Plan) {
    this.transcript = new Transcript(plan.setting.agents);
  }

  get rounds(): number {
    return this.transcript.length;
  }

  /** The round to play next, unless the learner has finished. */
  get question(): Question | undefined {
    const { step } = this.#current();
    return step.done ? undefined : step.value;
  }

  get outcome(): Outcome | undefined {
    const { step } = this.#current();
    return step.done ? step.value : undefined;
  }

  /** The most rounds that can remain; null while that depends on the noise. */
  get remaining(): number | null {
    return this.question ? this.question.remaining : 0;
  }

  played(): Generator<PlayedRound> {
    return replay(this.plan.learner, this.plan.setting, this.transcript);
  }

  /** A round that has been played, or the one to play next. */
  questionOf(round: number): Question {
    if (round === this.rounds + 1 && this.question) return this.question;
    const last = this.rounds + (this.question ? 1 : 0);
    if (round <= last) for (const played of this.played()) if (played.round === round) return played.question;
    throw new InputError(
      `There is no round ${round}. The study has ${counted(last, "round")}${this.question ? " so far" : ""}.`,
    );
  }

  record(observation: Observation): void {
    const { rounds, step } = this.#current();
    if (step.done) throw new InputError(`The study finished after ${counted(this.rounds, "round")}.`);
    const { learner, setting } = this.plan;
    if (!setting.noise) this.#demandAnswers(step.value, observation);
    this.transcript.push(observation);
    try {
      if (!setting.noise) refuseUnasked(step.value, observation);
      const next = rounds.next(observation);
      if (next.done && !setting.noise)
        this.auditedAnswers = audit(learner, setting, this.transcript, next.value.partition);
      this.#state = { rounds, step: next };
    } catch (error) {
      this.undo();
      throw error instanceof Contradiction ? this.#inWords(error) : error;
    }
  }

  checkUndo(): void {
    if (this.rounds === 0) throw new InputError("No round has been recorded, so there is nothing to undo.");
  }

  undo(): void {
    this.checkUndo();
    this.transcript.pop();
    this.#state = undefined;
  }

  #current(): { rounds: Rounds<Outcome>; step: IteratorResult<Question, Outcome> } {
    if (!this.#state) {
      const rounds = this.plan.learner(this.plan.setting);
      let step = rounds.next();
      for (let round = 1; round <= this.rounds; round++) step = rounds.next(this.transcript.at(round));
      this.#state = { rounds, step };
    }
    return this.#state;
  }

  #demandAnswers(question: Question, observation: Observation): void {
    if (!observation.includes(ABSENT)) return;
    const missing = select(question.reads, (agent) => observation[agent] === ABSENT).sort();
    if (missing.length === 0) return;
    const round = this.rounds + 1;
    const names = this.plan.roster.namesOf(missing);
    throw new MissingAnswersError(
      `Round ${round} has no answer from ${counted(names.length, "agent")} that it needs: ` +
        `${listed(names.slice(0, 20).map(quoted), 20, names.length)}. ` +
        "Get those answers, or use a study with --error-rate, which asks absent agents again.",
      round,
      names,
    );
  }

  #inWords(contradiction: Contradiction): InconsistentAnswersError {
    const round = contradiction.round ?? this.rounds + 1;
    const name = this.plan.roster.name(contradiction.agents[0]);
    return new InconsistentAnswersError(
      `No partition explains these answers. In round ${round}, agent ${quoted(name)} ${contradiction.message}. ` +
        "The wrong answer may be another agent's, or in an earlier round. If answers can be wrong, use --error-rate.",
      round,
      name,
    );
  }
}

/** In these gadgets an agent that is not read has nothing to gain, whatever its coalition. */
function refuseUnasked({ gadget, reads }: Question, observation: Observation): void {
  if (gadget !== "offer" && gadget !== "resale") return;
  const isAsked = membership(reads, observation.length);
  for (let agent = 0; agent < observation.length; agent++) {
    if (observation[agent] === DEVIATED && isAsked[agent] === 0) {
      refuse([agent], gadget === "offer" ? "deviated, though it had no offer" : "deviated, though no bid could pay");
    }
  }
}
