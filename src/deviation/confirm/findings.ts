import { type Agents, everyone, firstAtLeast, joined, select } from "../../core/agent-lists.js";
import type { BaseClaim } from "../../core/claim.js";
import { coalitionsOf } from "../../core/components.js";
import type { Knowledge } from "../../core/knowledge.js";
import { linkedBy } from "../../core/knowledge.js";
import { Links, type Partition } from "../../core/partition.js";
import { Random } from "../../core/random.js";
import { expectedOf } from "../../core/rounds.js";
import type { DeviationCause } from "../causes.js";
import { isAuction } from "../families.js";
import type { Setting } from "../games/setting.js";
import type { Draft, Question } from "../learners/learner.js";
import type { Bet } from "./bet.js";
import type { Claim } from "./claim.js";

const WORTH_AN_ATTEMPT: readonly DeviationCause[] = ["failed-check", "unconfirmed", "contradiction"];

/** These take part in an attempt that is made for others. */
const ALSO_RETRIED: readonly DeviationCause[] = ["no-partner"];

/** What the attempts so far have confirmed, and whom they leave unresolved. */
export class Confirmed {
  readonly links: Links;
  readonly unresolved = new Map<number, DeviationCause>();
  readonly claims: Claim[] = [];
  /** Unresolved agents that a further attempt could not help. */
  readonly #beyondHelp = new Set<number>();

  readonly #hasBidders: boolean;

  constructor(readonly setting: Setting) {
    this.#hasBidders = isAuction(setting.game);
    this.links = new Links(setting.agents);
  }

  /** A draft accuses nobody, so only confirmed partners are shown as known. */
  shown(question: Question, roundsAfter: number): Question {
    const known = (): Knowledge => {
      const state = question.known();
      state.leads = [...state.leads, ...(state.leads.length > 0 ? [] : linkedBy(state.partner).rings())];
      const { smallest, coalitionIndex } = this.#withPassed(state.claims);
      state.claims = [...this.claims, ...state.claims];
      state.partner.set(smallest);
      for (const agent of coalitionIndex.keys())
        if (coalitionIndex[agent] >= 0 || this.unresolved.has(agent)) state.alone[agent] = 0;
      return state;
    };
    return { ...question, remaining: null, expected: expectedOf(question) + roundsAfter, known };
  }

  /** A draft decides anew on the `open` agents. The others only keep them company. Returns its coalitions that are not confirmed yet. */
  take({ partition, unresolved, claims = [] }: Draft, open: Agents, mayClear: boolean): number[][] {
    for (const agent of open) {
      const cause = unresolved?.get(agent);
      if (this.#hasBidders && cause === "no-partner" && cause === this.unresolved.get(agent))
        this.#beyondHelp.add(agent);
      if (cause) this.unresolved.set(agent, cause);
      else if (mayClear || partition.coalitionIndex[agent] >= 0) this.unresolved.delete(agent);
      else this.#beyondHelp.add(agent);
    }
    for (const claim of claims) this.claims.push(claim);
    // In an auction, a head has no claim of its own.
    const backed = ({ agent, partner }: Claim): number[] => (this.#hasBidders ? [agent, partner] : [agent]);
    const passed = new Set(claims.filter((claim) => claim.passed).flatMap(backed));
    return partition.rings().filter((members) => {
      if (!members.every((member) => passed.has(member))) return true;
      for (const member of members) this.links.join(members[0], member);
      return false;
    });
  }

  /** In games of offers, claims must lead from every member to every other. A head in an auction has no claim of its own. */
  #withPassed(claims: readonly BaseClaim[]): Partition {
    const pairs = claims.filter(({ passed }) => passed).map(({ agent, partner }) => [agent, partner]);
    return this.with(this.#hasBidders ? pairs : coalitionsOf(this.setting.agents, claims).rings()).partition;
  }

  /** The confirmed coalitions joined with these, and the agents that are not unresolved. */
  with(coalitions: readonly number[][]): { partition: Partition; resolved: Agents } {
    const { agents } = this.setting;
    const links = new Links(agents);
    for (const members of [...this.links.partition().rings(), ...coalitions])
      for (const member of members) links.join(members[0], member);
    return { partition: links.partition(), resolved: select(everyone(agents), (agent) => !this.unresolved.has(agent)) };
  }

  /**
   * A member joins its head if its own claim passed, and those round the head's loop, where the head has a claim. A test with no outsider
   * confirms all or nobody, since a part of that coalition would have outsiders, and can be tested against them.
   */
  judge(bets: readonly Bet[], open: Agents): void {
    const head = this.#hasBidders ? bets[0].partner : bets[bets.length - 1].agent;
    const loop = this.#hasBidders ? [] : [head, bets[0].agent, bets[0].partner];
    const isHeadSound = bets.every(
      (bet) => bet.state === "passed" || (!loop.includes(bet.agent) && bet.trial !== "bare-offer"),
    );
    const kept = bets.filter((bet) => isHeadSound && bet.state === "passed" && bet.agent !== head);
    const fail = (agent: number, cause: DeviationCause): void => {
      if (open[firstAtLeast(open, agent)] === agent) this.unresolved.set(agent, cause);
    };
    if (kept.length === 0) fail(head, "failed-check");
    for (const bet of bets) {
      this.claims.push(bet.claim);
      if (bet.state !== "passed" || !isHeadSound) fail(bet.agent, bet.cause);
    }
    for (const { agent } of kept) this.links.join(agent, head);
  }

  retried(): Agents {
    const having = (causes: readonly DeviationCause[]): number[] =>
      [...this.unresolved].flatMap(([agent, cause]) =>
        causes.includes(cause) && !this.#beyondHelp.has(agent) ? agent : [],
      );
    // In an auction, two erratic heads in one coalition hide it. One more attempt, among few heads, finds it without them.
    const isWorth = this.#hasBidders || having(WORTH_AN_ATTEMPT).length > 0;
    return Int32Array.from(isWorth ? having([...WORTH_AN_ATTEMPT, ...ALSO_RETRIED]) : []).sort();
  }

  /** One member of each confirmed coalition, whose own answers passed, and up to so many loners. */
  company(seed: number, control: number | undefined, added: number): Agents {
    const random = new Random(seed, "confirm", 2);
    const { partition, resolved } = this.with([]);
    const loners = select(resolved, (agent) => partition.coalitionIndex[agent] < 0 && agent !== control);
    const passed = new Set(this.claims.filter((claim) => claim.passed).map((claim) => claim.agent));
    const sound = partition.rings().map((members) => members.filter((member) => passed.has(member)));
    const members = Int32Array.from(sound, (each) => each[random.below(each.length)]);

    return joined(members, random.sample(loners, Math.min(added, loners.length)));
  }
}
