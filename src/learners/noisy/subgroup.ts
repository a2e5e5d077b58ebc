import type { Game } from "../../games/game.js";
import { kindOf } from "../../games/kinds.js";
import type { Agents } from "../../model/agent-lists.js";
import type { Observation } from "../../model/observation.js";
import type { Partition } from "../../model/partition.js";
import { highestReserve } from "../auction-gadgets.js";
import { Knowledge, linkedBy } from "../knowledge.js";
import type { Setting } from "../learner.js";

/**
 * Some of the agents, numbered afresh so that a learner can run on them alone. The others get no offer, or the highest
 * reserve with no value and no bid, which leaves their partners' best responses as they would be without them.
 */
export class Subgroup {
  constructor(
    readonly whole: Setting,
    readonly members: Agents,
  ) {}

  get setting(): Setting {
    return { ...this.whole, agents: this.members.length };
  }

  outerAgents(inner: Agents): Agents {
    return this.members.length === this.whole.agents ? inner : inner.map((agent) => this.members[agent]);
  }

  outerGame(game: Game): Game {
    const { whole, members } = this;
    return kindOf(game).widen(game, { agents: whole.agents, members, highestReserve: highestReserve(whole) });
  }

  innerObservation(outer: Observation): Observation {
    return Uint8Array.from(this.members, (agent) => outer[agent]);
  }

  outerKnowledge(inner: Knowledge): Knowledge {
    const outer = new Knowledge(this.whole.agents);
    this.#scatter(inner.options, outer.options);
    this.#scatter(inner.alone, outer.alone);
    return outer.link(this.#outerPartners(inner.partner));
  }

  outerPartition(inner: Partition): Partition {
    return linkedBy(this.#outerPartners(inner.smallest));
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
