/**
 * A search for real populations: under a degree limit, on shifts, among neighbours, or with answers that are names.
 * It keeps the evidence for each pair, and spends each round on the pairs most in doubt. A pair is drafted when both
 * agents speak for it. A coalition is reported where passed claims lead from every member to every other.
 */

import { everyone, firstAtLeast, select } from "../../../core/agent-lists.js";
import { coalitionsOf } from "../../../core/components.js";
import type { Wavering } from "../../../core/error-rate.js";
import { bitsPerAnswer } from "../../../core/error-rate.js";
import { Knowledge } from "../../../core/knowledge.js";
import { leadsFrom } from "../../../core/leads.js";
import { ABSENT, DEVIATED, STAYED } from "../../../core/observation.js";
import { Links, Partition } from "../../../core/partition.js";
import { Random } from "../../../core/random.js";
import type { DeviationCause } from "../../causes.js";
import { answersToGain } from "../../confirm/bet.js";
import type { Heard } from "../../confirm/heard.js";
import type { Offers } from "../../games/offers.js";
import { eachOffer, joinedOffers } from "../../games/offers.js";
import type { Setting } from "../../games/setting.js";
import type { Draft, RoundNotes, Rounds } from "../learner.js";
import { offering } from "../learner.js";
import { PATIENCE } from "../noisy/tally.js";
import type { Risk } from "../risk.js";
import type { Searched } from "./pair-claims.js";
import { PairClaims } from "./pair-claims.js";
import { PairEvidence } from "./pair-evidence.js";
import { freeOffers, offersWithin } from "./pair-offers.js";
import { PairTable } from "./pair-table.js";

const MOST_FAILED_CLAIMS = 3;

export interface EarlierRound {
  readonly offers: Offers;
  readonly heard: Heard;
}

export function pairSearch(setting: Setting, risk: Risk, prior?: Partition): Rounds<Draft> {
  return new PairSearch(setting, risk, prior).run();
}

export class PairSearch implements Searched {
  draft: Partition;
  wasAway: Uint8Array | undefined;
  readonly #evidence: PairEvidence;
  readonly #claims: PairClaims | undefined;
  readonly #random: Random;
  readonly #givenUp = new Map<number, DeviationCause>();
  readonly #failures: Uint8Array;
  readonly #givesNames = new Set<number>();
  /** By agent: the arrows that it should still be asked about. */
  #wanted: Int32Array[] = [];
  /** By agent: the last round in which it was there, or 0. */
  readonly #lastSeen: Int32Array;
  #rounds = 0;
  #lastProgress = 0;
  /** Under a degree limit: the answers, and the yeses that nobody returned. */
  #wavering: Wavering = { answers: 0, disagreed: 0 };

  constructor(
    readonly setting: Setting,
    risk: Risk,
    prior?: Partition,
  ) {
    const { confirmer } = risk;
    this.#evidence = new PairEvidence(setting, new PairTable(setting), risk.search, {
      isConfirmed: Boolean(confirmer),
      prior,
    });
    this.#claims = confirmer && new PairClaims(this.#evidence, confirmer);
    this.#random = new Random(setting.seed, "learner", 3);
    this.#failures = new Uint8Array(setting.agents);
    this.#lastSeen = new Int32Array(setting.agents);
    this.draft = Partition.of(setting.agents);
  }

  isFree = (agent: number): boolean =>
    this.#wanted[agent].every((arrow) => this.wasAway?.[this.#evidence.table.other[arrow]]);
  givesNames = (agent: number): boolean => this.#givesNames.has(agent) && this.#failures[agent] === 0;

  /** `earlier` are the rounds of a search that has handed over. With `mayDefer`, a draft of everybody is left to a confirmation that has the control. */
  *run(earlier: readonly EarlierRound[] = [], mayDefer = true): Rounds<Draft> {
    const { setting } = this;
    const claims = this.#claims;
    for (const { offers, heard } of earlier) this.#hear(offers, heard, () => true);

    for (;;) {
      this.#redraft();
      const isSearched = this.#wanted.every(({ length }) => length === 0);
      const isEverybody =
        mayDefer &&
        !setting.neighbours &&
        this.draft.shape().largest === setting.agents &&
        !claims?.open.length &&
        !claims?.decided.length;
      if (isSearched && isEverybody) return { partition: this.draft };
      claims?.renew(this);
      if (isSearched && !claims?.open.length) return this.#conclude();

      const tried = claims?.next(this);
      const searching = this.#searchOffers(tried?.busy, tried?.load);
      const isStalled = (heard: Heard): boolean =>
        (claims?.isStalled(heard) ?? true) && !this.#bearsOnAny(searching, heard);
      const heard = yield {
        ...offering(setting, tried ? joinedOffers(searching, tried.offers) : searching, this.#notes()),
        allowsAway: true,
        isStalled,
      };

      if (!isStalled(heard)) this.#lastProgress = this.#rounds + 1;
      this.#hear(searching, heard, (agent) => !this.#givenUp.has(agent));
      if (heard.endsWait) return this.#conclude(true);
      for (const claim of claims?.update(heard) ?? []) this.#lose(claim);
    }
  }

  #searchOffers(busy: ReadonlySet<number> = new Set(), load: Int32Array = new Int32Array(this.setting.agents)): Offers {
    const { degree, agents } = this.setting;
    const none = new Int32Array();
    const wanted = {
      evidence: this.#evidence,
      arrows: this.#wanted.map((arrows, agent) => (busy.has(agent) ? none : arrows)),
      wasAway: this.wasAway,
      random: this.#random,
    };
    if (degree >= agents - 1) return freeOffers(wanted);
    const isWanted = (arrow: number): boolean => {
      const arrows = this.#wanted[this.#evidence.table.agentOf(arrow)];
      return arrows[firstAtLeast(arrows, arrow)] === arrow;
    };
    return offersWithin(degree, load, wanted, isWanted);
  }

  #bearsOnAny({ agent: holders }: Offers, heard: Heard): boolean {
    const { other } = this.#evidence.table;
    return holders.some(
      (agent) => heard[agent] !== ABSENT && this.#wanted[agent].some((arrow) => !heard.away?.[other[arrow]]),
    );
  }

  #hear(offers: Offers, heard: Heard, counts: (agent: number) => boolean): void {
    const evidence = this.#evidence;
    this.#rounds++;
    this.wasAway = heard.away;
    for (const agent of heard.picks?.keys() ?? []) this.#givesNames.add(agent);
    for (const agent of heard.keys()) if (heard[agent] !== ABSENT) this.#lastSeen[agent] = this.#rounds;
    if (this.setting.degree < this.setting.agents - 1) this.#countUnreturned(offers, heard);

    evidence.hear(offers, heard, counts);
    evidence.close(
      (agent) => this.#givenUp.has(agent) || (evidence.isOneSided[agent] === 1 && this.draft.coalitionIndex[agent] < 0),
    );
    for (const agent of offers.agent)
      if (evidence.answers[agent] > PATIENCE * this.#usualAnswers(agent)) this.#giveUp(agent, "undecided");
  }

  /** A yes is an error of somebody's if all those offered were offered the agent in return, and all said no. */
  #countUnreturned(offers: Offers, heard: Heard): void {
    const offered = new Map(Array.from(eachOffer(offers), ({ agent, others }) => [agent, others]));
    const checked = [...offered].filter(
      ([agent, others]) => heard[agent] !== ABSENT && others.every((other) => offered.get(other)?.includes(agent)),
    );
    const isUnreturned = (others: number[]): boolean => others.every((other) => heard[other] === STAYED);
    const telling = checked.filter(([agent, others]) => heard[agent] === DEVIATED || isUnreturned(others));
    const wrong = telling.filter(([agent, others]) => heard[agent] === DEVIATED && isUnreturned(others));
    this.#wavering = {
      answers: this.#wavering.answers + telling.length,
      disagreed: this.#wavering.disagreed + wrong.length,
    };
  }

  /** To rule out all its pairs, and to find a partner. */
  #usualAnswers(agent: number): number {
    const { degree, errorRate = 0 } = this.setting;
    const { table, line, step } = this.#evidence;
    const pairs = table.start[agent + 1] - table.start[agent];
    return (
      (Math.max(1, pairs / degree / 2) * Math.ceil(line / step)) / (1 - 2 * errorRate) +
      (Math.log2(pairs + 1) + 4) / bitsPerAnswer(errorRate)
    );
  }

  #giveUp(agent: number, cause: DeviationCause): void {
    if (!this.#givenUp.has(agent)) this.#givenUp.set(agent, cause);
  }

  /** Any of the agent's links may be the wrong one, so all are searched again. If it fails again, the wrong one may be between two others of its draft. */
  #lose({ agent, cause }: { agent: number; cause: DeviationCause }): void {
    const failures = ++this.#failures[agent];
    if (failures === MOST_FAILED_CLAIMS || cause !== "failed-check") this.#giveUp(agent, cause);
    else {
      const doubted =
        failures === 1 ? [agent] : select(everyone(this.setting.agents), (other) => this.draft.together(agent, other));
      for (const member of doubted) for (const arrow of this.#evidence.open[member]) this.#evidence.doubt(arrow);
    }
  }

  #redraft(): void {
    const evidence = this.#evidence;
    const { other } = evidence.table;
    const links = new Links(this.setting.agents);
    for (const [agent, arrows] of evidence.open.entries()) {
      if (this.#givenUp.has(agent)) continue;
      for (const arrow of arrows)
        if (evidence.isMutual(arrow) && evidence.isBelieved(arrow) && !this.#givenUp.has(other[arrow]))
          links.join(agent, other[arrow]);
    }
    this.draft = links.partition();

    const isInDoubt = (agent: number, arrow: number): boolean =>
      !this.draft.together(agent, other[arrow]) && (!evidence.isBelieved(arrow) || evidence.isDenied(arrow));
    this.#wanted = evidence.open.map((arrows, agent) =>
      select(arrows, (arrow) => !this.#givenUp.has(agent) && isInDoubt(agent, arrow)),
    );
  }

  #named(): Partition {
    return this.#claims ? coalitionsOf(this.setting.agents, this.#claims.decided) : this.draft;
  }

  #isAlone(agent: number): boolean {
    const { open, isOneSided, answers } = this.#evidence;
    return open[agent].length === 0 && answers[agent] > 0 && !isOneSided[agent] && !this.#givenUp.has(agent);
  }

  /** The pairs that are more likely than not, where the other agent's own answers do not speak against it. */
  #leads(): number[][] {
    const evidence = this.#evidence;
    const { other, back } = evidence.table;
    const isHeeded = (agent: number): boolean =>
      !this.#givenUp.has(agent) && (!evidence.isOneSided[agent] || this.draft.coalitionIndex[agent] >= 0);
    const hints = evidence.open.flatMap((arrows, agent) =>
      Array.from(
        select(
          arrows,
          (arrow) =>
            evidence.lean(arrow) > 0 &&
            evidence.lean(back[arrow]) >= 0 &&
            evidence.belief(arrow) > 1 &&
            isHeeded(agent) &&
            isHeeded(other[arrow]),
        ),
        (arrow) => ({ agent, partner: other[arrow], strength: evidence.belief(arrow) }),
      ),
    );
    return leadsFrom(this.setting.agents, hints);
  }

  #notes(): RoundNotes {
    const { agents, degree } = this.setting;
    const { open, answers, yeses } = this.#evidence;
    const all = everyone(agents);
    const alone = select(all, (agent) => this.#isAlone(agent));
    const sum = (counts: Int32Array): number => alone.reduce((total, agent) => total + counts[agent], 0);
    const searching = all.reduce(
      (most, agent) =>
        this.#wanted[agent].length > 0 ? Math.max(most, 1, this.#usualAnswers(agent) - answers[agent]) : most,
      0,
    );
    const hasClaims = Boolean(this.#claims?.open.length);
    const confirming =
      hasClaims || !this.#claims
        ? (this.#claims?.expectedRounds ?? 0)
        : answersToGain(this.setting, agents / this.#claims.confirmer.each(4));

    return {
      purpose: `Ask about the pairs most in doubt${hasClaims ? ", and test each drafted partner against outsiders" : ""}.`,
      remaining: null,
      expected: hasClaims ? Math.max(searching, 0.7 * confirming) : searching + 0.7 * confirming,
      wavering: degree < agents - 1 ? this.#wavering : { answers: sum(answers), disagreed: sum(yeses) },
      known: () => {
        const known = new Knowledge(agents).link(this.#named().smallest).markAlone(alone);
        known.open(all, (agent) => (open[agent].length > 0 ? this.#wanted[agent].length + 1 : 1));
        return Object.assign(known, { leads: this.#leads(), claims: this.#claims?.decided ?? [] });
      },
    };
  }

  #conclude(hasWaited = false): Draft {
    const { table, open, isOneSided } = this.#evidence;
    const partition = this.#named();
    const isMissing = (agent: number): boolean => hasWaited && this.#lastSeen[agent] <= this.#lastProgress;
    /** An agent is called alone beside one that was never there, or that left while the answers spoke against the two. */
    const isExcused = (arrow: number): boolean => {
      const other = table.other[arrow];
      const lean = this.#evidence.lean(arrow);
      return lean <= 0 && isMissing(other) && (lean < 0 || this.#lastSeen[other] === 0);
    };
    const causeOf = (agent: number): DeviationCause | undefined => {
      if (this.#isAlone(agent)) return undefined;
      if (isMissing(agent)) return "absent";
      if (isOneSided[agent] || open[agent].some((arrow) => this.#evidence.isBelieved(arrow))) return "unconfirmed";
      return this.#evidence.answers[agent] > 0 && open[agent].every(isExcused) ? undefined : "never-met";
    };

    const unresolved = new Map<number, DeviationCause>();
    for (const agent of everyone(this.setting.agents)) {
      const cause = partition.coalitionIndex[agent] < 0 && (this.#givenUp.get(agent) ?? causeOf(agent));
      if (cause) unresolved.set(agent, cause);
    }
    return {
      partition,
      unresolved,
      claims: this.#claims?.decided,
      leads: this.#leads(),
      isFinal: this.#claims !== undefined,
    };
  }
}
