import { Contradiction, expectedOf, type Question, type Rounds, refuse } from "../learners/learner.js";
import { type PlayedRound, replay } from "../learners/replay.js";
import { membership, select } from "../model/agent-lists.js";
import type { Wavering } from "../model/error-rate.js";
import { InconsistentAnswersError, InputError, MissingAnswersError } from "../model/errors.js";
import { ABSENT, DEVIATED, type Observation, withDetails } from "../model/observation.js";
import { demand } from "../model/options.js";
import { counted, listed, quoted } from "../model/text.js";
import { Transcript } from "../model/transcript.js";
import { type Outcome, roundsOf } from "./pipeline.js";
import type { Plan } from "./plan.js";

interface State {
  readonly rounds: Rounds<Outcome>;
  readonly step: IteratorResult<Question, Outcome>;
  /** From the longest run of repeated questions so far. */
  readonly wavering?: Wavering;
  /** The answers that were asked for, with those of the round to play. */
  readonly read?: number;
}

function advanced({ rounds, wavering, read = 0 }: Omit<State, "step">, observation: Observation): State {
  const step = rounds.next(observation);
  const now = step.done ? undefined : step.value.wavering;
  const longest = now && now.answers >= (wavering?.answers ?? 0) ? now : wavering;
  return { rounds, step, wavering: longest, read: read + (step.done ? 0 : step.value.reads.length) };
}

/** The one loop that drives a learner. Answers that are refused leave it as it was. */
export class Run {
  readonly transcript: Transcript;

  /** Undefined when the learner has to be brought back from the transcript. */
  #state: State | undefined;
  /** Warnings about where the study is kept. */
  notices: readonly string[] = [];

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

  /** About how many rounds remain. */
  get expected(): number {
    const { question } = this;
    if (!question) return 0;
    return Math.max(1, Math.round(Math.min(expectedOf(question), question.remaining ?? Number.POSITIVE_INFINITY)));
  }

  get wavering(): Wavering | undefined {
    return this.#current().wavering;
  }

  get answersRead(): number {
    return this.#current().read ?? 0;
  }

  played(): Generator<PlayedRound> {
    return replay(roundsOf(this.plan), this.transcript);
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
    const state = this.#current();
    const { step } = state;
    if (step.done) throw new InputError(`The study finished after ${counted(this.rounds, "round")}.`);
    const { gadget } = step.value;
    demand(
      (gadget === "line-up") === (observation.details?.picks !== undefined),
      gadget === "line-up"
        ? 'A line-up is answered with picks, such as {"picks": [[0, 3]]}: an agent, and the one that it picked.'
        : 'Only a line-up is answered with picks. This game needs "deviated".',
    );
    const isStrict = !this.plan.setting.errorRate && gadget !== "confirm" && gadget !== "line-up";
    if (isStrict) this.#demandAnswers(step.value, observation);
    this.transcript.push(observation);
    try {
      if (isStrict) refuseUnasked(step.value, observation);
      this.#state = advanced(state, observation);
    } catch (error) {
      this.undo();
      throw error instanceof Contradiction ? this.#inWords(error) : error;
    }
  }

  /** The same rounds under a plan that adds a confirmation, or takes one back. Its control took no part in them. */
  continuedBy(plan: Plan): Run {
    const run = new Run(plan);
    for (let round = 1; round <= this.rounds; round++) {
      const observation = new Uint8Array(plan.roster.size);
      const earlier = this.transcript.at(round);
      observation.set(earlier.subarray(0, observation.length));
      run.transcript.push(withDetails(observation, earlier.details));
    }
    run.notices = this.notices;
    return run;
  }

  checkUndo(): void {
    if (this.rounds === 0) throw new InputError("No round has been recorded, so there is nothing to undo.");
  }

  undo(): void {
    this.checkUndo();
    this.transcript.pop();
    this.#state = undefined;
  }

  #current(): State {
    if (!this.#state) {
      let state = advanced({ rounds: roundsOf(this.plan) }, new Uint8Array());
      for (let round = 1; round <= this.rounds; round++) state = advanced(state, this.transcript.at(round));
      this.#state = state;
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
        "Get those answers, or go on in a new study, with --error-rate or without those agents.",
      round,
      names,
    );
  }

  #inWords(contradiction: Contradiction): InconsistentAnswersError {
    const round = this.rounds + 1 - contradiction.roundsAgo;
    const name = this.plan.roster.name(contradiction.agents[0]);
    const { source, name: learner } = this.plan.entry;
    const blamed =
      source === "own"
        ? `The result of the learner ${quoted(learner)} does not explain these answers, so it or an answer is wrong.`
        : "No partition explains these answers.";
    return new InconsistentAnswersError(
      `${blamed} In round ${round}, agent ${quoted(name)} ${contradiction.message}. ` +
        "The wrong answer may be another agent's, or in an earlier round. If answers can be wrong, a new study needs --error-rate.",
      round,
      name,
    );
  }
}

/** In these gadgets an agent that is not read has nothing to gain, whatever its coalition. */
function refuseUnasked({ gadget, reads }: Question, observation: Observation): void {
  if (gadget !== "offer" && gadget !== "challenge" && gadget !== "resale") return;
  const isAsked = membership(reads, observation.length);
  for (let agent = 0; agent < observation.length; agent++) {
    if (observation[agent] === DEVIATED && isAsked[agent] === 0) {
      refuse([agent], gadget === "resale" ? "deviated, though no bid could pay" : "deviated, though it had no offer");
    }
  }
}
