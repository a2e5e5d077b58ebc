/** Where answers are names, a claim needs no coin: the agent must pick its partner among outsiders, by the line-up's bet for a roster. */

import type { Agents } from "../../core/agent-lists.js";
import { select } from "../../core/agent-lists.js";
import { ABSENT } from "../../core/observation.js";
import { expectedRate, PickBet, stakeAt } from "../../core/pick-bet.js";
import type { Bet } from "./bet.js";
import type { Claim } from "./claim.js";
import type { Heard } from "./heard.js";

const MOST_ANSWERS = 30;
const RUIN = 1 / 256;

export class NameClaim {
  state: Bet["state"] = "open";
  readonly cause = "failed-check";
  readonly wager: PickBet;
  readonly #partner = { rounds: 0, deviated: 0 };
  #outsiderPicks = 0;

  constructor(
    readonly agent: number,
    readonly partner: number,
    risk: number,
  ) {
    this.wager = new PickBet(risk);
  }

  /** Whether the round counts. */
  isHeard(heard: Heard): boolean {
    return heard[this.agent] !== ABSENT && !heard.away?.[this.partner];
  }

  /** `offered` has the partner and the outsiders. */
  add(offered: Agents, heard: Heard): void {
    if (!this.isHeard(heard)) {
      if (heard.endsWait) this.state = "absent";
      return;
    }
    const present = select(offered, (other) => !heard.away?.[other]);
    const picks = (heard.picks?.get(this.agent) ?? []).filter((other) => present.includes(other));
    const isHit = picks.includes(this.partner);
    const rate = expectedRate(this.#partner.deviated, this.#partner.rounds);
    this.wager.add(stakeAt(rate, 1 / present.length), isHit, picks.length / present.length);

    this.#partner.rounds++;
    this.#partner.deviated += Number(isHit);
    this.#outsiderPicks += Number(picks.length > Number(isHit));
    if (this.wager.isWon) this.state = "passed";
    else if (this.wager.wealth <= RUIN || this.#partner.rounds >= MOST_ANSWERS) this.state = "failed";
  }

  get claim(): Claim {
    const { agent, partner } = this;
    const unexposed = { rounds: this.#partner.rounds, deviated: this.#outsiderPicks };
    return {
      kind: "coin",
      agent,
      partner,
      trial: "names",
      passed: this.state === "passed",
      exposed: this.#partner,
      unexposed,
    };
  }
}
