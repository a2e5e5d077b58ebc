/**
 * Clearing by a bet. Two agents are ruled out as partners once they have turned each other down more often than partners would.
 * Each no to a list wins the bet against every pair on it, and each yes loses some of it.
 */

import { placeIn } from "../../core/agent-lists.js";
import { refusalFactor } from "../../statistics/martingale.js";
import type { Field } from "./field.js";
import type { Habit } from "./habits.js";
import type { Row } from "./row.js";
import type { State } from "./state.js";

/** With no error rate, a partner is taken to use half of its chances, and is ruled out in under 1 of 100 cases. */
const UNSTATED = { takes: 0.5, risk: 1 / 100 };
/** An error rate of 0 is bet on as this one. */
const LEAST_RATE = 0.01;
/** How often an agent of a crowd is expected to say yes. */
const CROWD_SLIP = 0.07;

export class Clearing {
  /** The share of its chances that a partner takes, at least. */
  readonly takes: number;
  /** The logarithm of the wealth that rules a pair out. With an error rate it pays for one pair of every agent. */
  readonly needed: number;

  constructor(
    readonly state: State,
    readonly field: Field,
  ) {
    const { errorRate, agents } = field.setting;
    this.takes = errorRate === undefined ? UNSTATED.takes : 1 - Math.max(errorRate, LEAST_RATE);
    this.needed = errorRate === undefined ? -Math.log(UNSTATED.risk) : Math.log(agents / field.parts.risk);
  }

  /** `columns` are those that were on the agent's list, and `expected` the chance that it says yes to that. */
  settle(agent: number, row: Row, columns: Int32Array, isYes: boolean, expected: number): void {
    const factor = refusalFactor(isYes, this.takes, expected);
    const own = placeIn(row.others, agent);
    for (let rank = 0; rank < columns.length; rank++) {
      const column = columns[rank];
      if (column < 0 || row.against[column] === Infinity) continue;
      const wealth = row.against[column] + factor;
      row.against[column] = wealth >= this.needed ? Infinity : wealth;
      const theirs = this.state.rows.get(row.others[column]);
      const back = theirs?.others === row.others ? own : theirs ? placeIn(theirs.others, agent) : -1;
      if (theirs && back >= 0) theirs.against[back] = row.against[column];
    }
  }

  /** For an agent of a crowd that was offered everybody. `mostAway` is the most rounds that any agent has been away. */
  settleAll(agent: number, isYes: boolean, mostAway: number): void {
    const { againstAll } = this.state;
    const expected = Math.min(CROWD_SLIP, 1 - this.takes);
    againstAll[agent] += refusalFactor(isYes, this.takes, expected);
    // Each round that its partner was away may have won it a no that shows nothing.
    if (againstAll[agent] - mostAway * refusalFactor(false, this.takes, expected) >= this.needed)
      againstAll[agent] = Infinity;
  }

  /** What the bet against a pair gains on average by one answer of an agent with this habit. */
  paceOf({ slip }: Habit): number {
    return slip * refusalFactor(true, this.takes, slip) + (1 - slip) * refusalFactor(false, this.takes, slip);
  }
}
