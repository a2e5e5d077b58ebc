import type { Agents } from "./agent-lists.js";
import type { BaseClaim } from "./claim.js";
import type { Leads } from "./leads.js";
import { Links, type Partition } from "./partition.js";

/** What a study knows between two rounds. Progress is reported from it. */
export type Known = Pick<Knowledge, "partner" | "alone" | "openQuestions"> &
  Partial<Pick<Knowledge, "leads" | "leadsHoldMembers" | "claims" | "causes">>;

/** A learner's state between rounds, in a form common to all learners. */
export class Knowledge {
  /** For each agent, a partner that it is known to have, or -1. */
  readonly partner: Int32Array;
  /** For each agent, how many possibilities the learner has yet to choose between; 1 when it has no more to ask. */
  readonly options: Float64Array;
  /** 1 for an agent known to be alone. */
  readonly alone: Uint8Array;

  leads: Leads = [];
  leadsHoldMembers = false;
  /** Why an agent is open, where that is more than that the study goes on. */
  causes: ReadonlyMap<number, string> = new Map();
  /** The claims that have been tried. */
  claims: readonly BaseClaim[] = [];

  constructor(agents: number) {
    this.partner = new Int32Array(agents).fill(-1);
    this.options = new Float64Array(agents).fill(1);
    this.alone = new Uint8Array(agents);
  }

  open(agents: Agents, options: (agent: number) => number): this {
    for (const agent of agents) this.options[agent] = Math.max(1, options(agent));
    return this;
  }

  markAlone(agents: Agents): this {
    for (const agent of agents) this.alone[agent] = 1;
    return this;
  }

  /** Takes in each agent's partner, where that is not -1. */
  link(partner: Int32Array): this {
    for (let agent = 0; agent < partner.length; agent++) if (partner[agent] >= 0) this.partner[agent] = partner[agent];
    return this;
  }

  /** Takes in slices that are each known to hold a partner of their agent. */
  narrowTo({ pool, agent, from, to }: Readonly<Record<"pool" | "agent" | "from" | "to", Int32Array>>): this {
    for (let search = 0; search < agent.length; search++) {
      this.options[agent[search]] = to[search] - from[search];
      if (to[search] - from[search] === 1) this.partner[agent[search]] = pool[from[search]];
    }
    return this;
  }

  /** The yes-or-no questions that would settle every open choice: the sum of log2 of the options. */
  openQuestions(): number {
    let sum = 0;
    for (let agent = 0; agent < this.options.length; agent++)
      if (this.options[agent] > 1) sum += Math.log2(this.options[agent]);
    return sum;
  }
}

/** The partition that joins each agent to its entry in `partner`, where that is not -1. */
export function linkedBy(partner: Int32Array): Partition {
  const links = new Links(partner.length);
  for (let agent = 0; agent < partner.length; agent++) if (partner[agent] >= 0) links.join(agent, partner[agent]);
  return links.partition();
}
