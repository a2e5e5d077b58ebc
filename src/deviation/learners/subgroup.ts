import type { Agents } from "../../core/agent-lists.js";
import { Partition } from "../../core/partition.js";
import { Contradiction, Knowledge, linkedBy } from "../../core/rounds.js";
import { type Game, kindOf } from "../games/kinds.js";
import type { Setting } from "../games/setting.js";
import { highestReserve } from "./auction-gadgets.js";
import { type Draft, type Heard, type Learner, type Question, type Rounds, relayed } from "./learner.js";

/**
 * Some of the agents, in their order, numbered afresh so that a learner can run on them alone. The others get no offer,
 * or the highest reserve with no value and no bid, which leaves their partners' best responses as they would be
 * without them.
 */
export class Subgroup {
  /** A repeated round keeps its game. */
  #last: { inner: Game; outer: Game } | undefined;

  constructor(
    readonly whole: Setting,
    readonly members: Agents,
  ) {}

  *run(search: Learner, risk: number, prior?: Partition): Rounds<Draft> {
    const { whole, members } = this;
    if (members.length < 2) return { partition: Partition.of(whole.agents) };
    if (members.length === whole.agents) return yield* search(whole, risk, prior);
    const rounds = search({ ...whole, agents: members.length }, risk, prior && this.#inner(prior));
    const hear = (outer: Heard): Heard =>
      Object.assign(
        Uint8Array.from(members, (agent) => outer[agent]),
        { endsWait: outer.endsWait },
      );
    const ask = (question: Question): Question => this.#outerQuestion(question);
    try {
      return this.#outerDraft(yield* relayed(rounds, ask, hear));
    } catch (error) {
      if (!(error instanceof Contradiction)) throw error;
      throw new Contradiction(
        Array.from(error.agents, (agent) => members[agent]),
        error.message,
        error.roundsAgo,
      );
    }
  }

  #inner({ smallest }: Partition): Partition {
    const first = new Int32Array(smallest.length).fill(-1);
    return new Partition(
      this.members.map((agent, rank) => {
        if (first[smallest[agent]] < 0) first[smallest[agent]] = rank;
        return first[smallest[agent]];
      }),
    );
  }

  #outerQuestion(question: Question): Question {
    const { whole, members } = this;
    const inner = question.game;
    if (this.#last?.inner !== inner) {
      const widening = { agents: whole.agents, members, highestReserve: highestReserve(whole) };
      this.#last = { inner, outer: kindOf(inner).widen(inner, widening) };
    }
    const known = (): Knowledge => {
      const { options, alone, partner } = question.known();
      const outer = new Knowledge(whole.agents);
      this.#scatter(options, outer.options);
      this.#scatter(alone, outer.alone);
      return outer.link(this.#outerPartners(partner));
    };
    return { ...question, game: this.#last.outer, reads: question.reads.map((agent) => members[agent]), known };
  }

  /** A draft of the members, among all the agents. */
  #outerDraft({ partition, unresolved = new Map() }: Draft): Draft {
    return {
      partition: linkedBy(this.#outerPartners(partition.smallest)),
      unresolved: new Map([...unresolved].map(([agent, cause]) => [this.members[agent], cause])),
    };
  }

  #outerPartners(inner: Int32Array): Int32Array {
    const partners = inner.map((partner) => (partner < 0 ? -1 : this.members[partner]));
    return this.#scatter(partners, new Int32Array(this.whole.agents).fill(-1));
  }

  #scatter<List extends Int32Array | Uint8Array | Float64Array>(inner: List, outer: List): List {
    for (let agent = 0; agent < inner.length; agent++) outer[this.members[agent]] = inner[agent];
    return outer;
  }
}
