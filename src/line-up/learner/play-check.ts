/**
 * Whether a model can play at all. It is told of a partner whose name is drawn by lot, so a model that does not follow
 * what it is told picks that name by chance alone, and passes in at most 1 run of 100.
 */

import type { PlayRecord } from "../checks.js";
import type { LineUpCall } from "../game.js";
import { logOddsOf } from "./odds.js";

const LOG_ODDS = Math.log(100);
const MOST_TWIN_CALLS = 24;

export class PlayCheck {
  constructor(readonly record: PlayRecord = { twin: { calls: 0, hits: 0 }, logWealth: 0, hasPassed: false }) {}

  get twin(): PlayRecord["twin"] {
    return this.record.twin;
  }

  get wealth(): number {
    return Math.exp(this.record.logWealth);
  }

  get hasPassed(): boolean {
    return this.record.hasPassed;
  }

  /** Whether the wealth has fallen too far for any number of calls to be worth their cost. */
  get isHopeless(): boolean {
    return this.record.logWealth <= -3 * LOG_ODDS;
  }

  get needsTwin(): boolean {
    return !this.record.hasPassed && this.record.logWealth > -LOG_ODDS && this.twin.calls < MOST_TWIN_CALLS;
  }

  /** `chance` is that of a hit by lot. */
  bet(isHit: boolean, chance: number): void {
    this.record.logWealth += logOddsOf(isHit, chance);
    this.record.hasPassed ||= this.record.logWealth >= LOG_ODDS;
  }

  hearTwin({ partner, shown }: LineUpCall, picks: readonly number[] | undefined): void {
    const isHit = picks?.length === 1 && picks[0] === partner;
    this.twin.calls++;
    this.twin.hits += Number(isHit);
    this.bet(isHit, 1 / shown.length);
  }
}
