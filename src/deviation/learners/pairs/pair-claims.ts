/** The claims of `pair-search`: enough for passed ones to lead from every member of a draft to every other. */

import type { Agents } from "../../../core/agent-lists.js";
import { joined, select } from "../../../core/agent-lists.js";
import type { Arrow } from "../../../core/components.js";
import { stillNeeded, stronglyConnected } from "../../../core/components.js";
import { required } from "../../../core/errors.js";
import { groupBy } from "../../../core/group-by.js";
import type { Partition } from "../../../core/partition.js";
import { nthClaimShare } from "../../../core/pick-bet.js";
import { Random } from "../../../core/random.js";
import type { Bet, Toss } from "../../confirm/bet.js";
import type { Claim } from "../../confirm/claim.js";
import { Claims } from "../../confirm/claims.js";
import type { Confirmer } from "../../confirm/confirmer.js";
import type { Heard } from "../../confirm/heard.js";
import { NameClaim } from "../../confirm/name-claim.js";
import { FEWEST_OUTSIDERS, offerTrials } from "../../confirm/offer-trials.js";
import type { Offers } from "../../games/offers.js";
import { joinedOffers } from "../../games/offers.js";
import type { PairEvidence } from "./pair-evidence.js";
import { offersOf } from "./pair-offers.js";

/** A member may be tried with those that its answers point to, and with so many on each side of it in its draft. */
const NEAR = 2;
/** The risk is shared out as if there were a claim for one agent in this many, and this many besides. */
const USUAL_CLAIMS = 8;
const MOST_NAMES = 31;
/** Among fewer outsiders, a name tells hardly more than a coin does. */
const FEWEST_NAMES = 5;

type Tried = Bet | NameClaim;

export interface Searched {
  readonly draft: Partition;
  readonly wasAway: Uint8Array | undefined;
  /** Whether an agent has nothing more pressing to answer. */
  isFree(agent: number): boolean;
  /** Whether its answers have been names. */
  givesNames(agent: number): boolean;
}

export class PairClaims {
  readonly #all: Tried[] = [];
  readonly #coins: Claims<Offers>;
  readonly #random: Random;
  readonly #named = new Map<NameClaim, Agents>();
  #round: { searched: Searched; busy: Set<number>; load: Int32Array } | undefined;

  constructor(
    readonly evidence: PairEvidence,
    readonly confirmer: Confirmer,
  ) {
    this.#random = new Random(evidence.setting.seed, "confirm", 6);
    this.#coins = new Claims(evidence.setting, (open) => this.#toss(open));
  }

  get open(): Tried[] {
    return this.#all.filter(({ state }) => state === "open");
  }

  get decided(): Claim[] {
    return this.#all.filter(({ state }) => state !== "open").map(({ claim }) => claim);
  }

  get expectedRounds(): number {
    return this.#coins.expectedRounds();
  }

  /** Gives up the open claims whose two agents are no longer drafted together, and makes those that are missing. */
  renew(searched: Searched): void {
    const { draft } = searched;
    for (const claim of this.open) if (!draft.together(claim.agent, claim.partner)) claim.state = "failed";
    const standing = groupBy(
      this.#all.filter(
        ({ state, agent, partner }) => (state === "open" || state === "passed") && draft.together(agent, partner),
      ),
      ({ agent }) => draft.coalitionIndex[agent],
    );
    const busy = new Set(this.open.map(({ agent }) => agent));
    // On shifts, the rounds in which two members are both there are scarce, so their claims come before the search.
    const mayClaim = (agent: number): boolean =>
      !busy.has(agent) && (searched.wasAway !== undefined || searched.isFree(agent));

    for (const [rank, ring] of draft.rings().entries()) {
      const made = standing.get(rank) ?? [];
      const components = stronglyConnected(made);
      if (ring.every((agent) => components.has(agent) && components.get(agent) === components.get(ring[0]))) continue;
      if (!ring.some(mayClaim)) continue;
      for (const { agent, partner } of stillNeeded<Arrow>(made, this.#candidates(ring, searched, busy))) {
        if (!mayClaim(agent)) continue;
        busy.add(agent);
        this.#make(agent, partner, searched);
      }
    }
  }

  /** This round's offers. Which agents they keep `busy`, and the `load` on each one's degree, do not depend on the coins. */
  next(searched: Searched): { offers: Offers; busy: ReadonlySet<number>; load: Int32Array } {
    const { agents } = this.evidence.setting;
    const round = { searched, busy: new Set<number>(), load: new Int32Array(agents) };
    this.#round = round;
    this.#named.clear();
    for (const claim of this.open) {
      if (!(claim instanceof NameClaim) || !this.#isDue(claim, searched)) continue;
      const outsiders = this.#outsiders(claim.agent, searched);
      const drawn = this.#random.sample(outsiders, Math.min(MOST_NAMES, outsiders.length));
      this.#named.set(claim, this.#random.sample(joined(drawn, Int32Array.of(claim.partner))));
      round.busy.add(claim.agent);
    }
    const byName = offersOf(agents, new Map(Array.from(this.#named, ([{ agent }, offered]) => [agent, offered])));
    return { offers: joinedOffers(byName, this.#coins.next().terms), busy: round.busy, load: round.load };
  }

  isStalled(heard: Heard): boolean {
    return this.#coins.isStalled(heard) && ![...this.#named.keys()].some((claim) => claim.isHeard(heard));
  }

  /** Gives the claims that this round has lost. */
  update(heard: Heard): Tried[] {
    for (const [claim, offered] of this.#named) claim.add(offered, heard);
    return [
      ...this.#coins.update(heard),
      ...[...this.#named.keys()].filter(({ state }) => state === "failed" || state === "absent"),
    ];
  }

  /** While the partner is away, the agent's round goes to the search, if that has a use for it. */
  #isDue({ agent, partner }: Tried, { wasAway, isFree }: Searched): boolean {
    return !wasAway?.[partner] || isFree(agent);
  }

  #toss(open: readonly Bet[]): { terms: Offers; tosses: Toss[] } {
    const round = required(this.#round);
    const due = open.filter((bet) => this.#isDue(bet, round.searched));
    const claiming = new Set(this.open.map(({ agent }) => agent));
    const all = new Map(
      due.map(({ agent, trial }) => [
        agent,
        trial === "offer" ? this.#outsiders(agent, round.searched) : new Int32Array(),
      ]),
    );
    const idle = new Map(Array.from(all, ([agent, list]) => [agent, select(list, (other) => !claiming.has(other))]));
    const areFree = [...idle.values()].every(({ length }) => length >= FEWEST_OUTSIDERS);
    const outsidersOf = (agent: number): Agents => required((areFree ? idle : all).get(agent));

    const { terms, tosses, load } = offerTrials(this.evidence.setting, due, outsidersOf, this.#random, areFree);
    const partnerOf = new Map(tosses.map(({ bet }) => [bet.agent, bet.partner]));
    for (const { bet, standIn } of tosses) {
      round.busy.add(bet.agent);
      if (standIn !== undefined && partnerOf.get(bet.partner) === bet.agent) round.busy.add(standIn);
    }
    round.load = load;
    return { terms, tosses };
  }

  /** Those that the agent has ruled out, or else any outside its draft. Those who were there in the last round are preferred. */
  #outsiders(agent: number, { draft, wasAway }: Searched): Agents {
    const { table } = this.evidence;
    const outside = select(table.arrowsOf(agent), (arrow) => !draft.together(agent, table.other[arrow]));
    const ruledOut = select(outside, (arrow) => this.evidence.isRuledOut(arrow));
    const known = (ruledOut.length > 0 ? ruledOut : outside).map((arrow) => table.other[arrow]);
    const present = select(known, (other) => !wasAway?.[other]);
    return present.length > 0 ? present : known;
  }

  /** Cheapest first. */
  #candidates(ring: readonly number[], { draft, wasAway, isFree }: Searched, busy: ReadonlySet<number>): Arrow[] {
    const { evidence } = this;
    const { table } = evidence;
    const priced = ring.flatMap((agent, rank) => {
      const near = Array.from({ length: 2 * NEAR + 1 }, (_, step) =>
        required(ring.at((rank + step - NEAR) % ring.length)),
      );
      const pointed = select(
        evidence.open[agent],
        (arrow) => draft.together(agent, table.other[arrow]) && evidence.isMutual(arrow) && evidence.belief(arrow) > 0,
      );
      const partners = new Set([...pointed.map((arrow) => table.other[arrow]), ...near]);
      return [...partners]
        .filter((partner) => table.arrow(agent, partner) >= 0)
        .map((partner) => {
          const delay =
            Number(busy.has(agent)) + Number(!isFree(agent)) + (wasAway?.[agent] ?? 0) + (wasAway?.[partner] ?? 0);
          return { agent, partner, cost: delay + Number(evidence.lean(table.arrow(agent, partner)) <= 0) };
        });
    });
    return priced.sort((a, b) => a.cost - b.cost);
  }

  #make(agent: number, partner: number, searched: Searched): void {
    const { agents, degree } = this.evidence.setting;
    const risk = this.confirmer.each(1) * nthClaimShare(this.#all.length + 1, USUAL_CLAIMS + agents / USUAL_CLAIMS);
    const outsiders = this.#outsiders(agent, searched).length;
    // One that has paid strangers might pick any name that it likes, so only a coin can test it.
    const isByName =
      searched.givesNames(agent) && !this.evidence.isOneSided[agent] && outsiders >= FEWEST_NAMES && degree >= agents;
    this.#all.push(
      isByName
        ? new NameClaim(agent, partner, risk)
        : this.#coins.add(agent, partner, outsiders > 0 ? "offer" : "bare-offer", risk),
    );
  }
}
