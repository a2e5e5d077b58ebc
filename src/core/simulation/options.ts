import { InputError } from "../errors.js";
import type { Known } from "../options.js";
import { checkCount, demand } from "../options.js";
import { checkHabits, type Habits } from "./habits.js";
import { checkLiars, type Liar } from "./liars.js";
import type { TieRule } from "./ties.js";

/** How simulated agents break ties, and how they err. */
export interface AgentOptions extends Habits {
  /** Default `random`. */
  readonly ties?: TieRule;
  /** The chance that an answer is the opposite of the right one. In the line-up, that a member follows a whim: by default 0.1. */
  readonly flipRate?: number;
  /** The chance that an agent misses a round. */
  readonly absentRate?: number;
  /** Each agent is off for so many days in a row of every seven. On roads it is then away, and elsewhere absent. */
  readonly daysOff?: number;
  /** The rounds of a day, with `daysOff`. Default 12. */
  readonly dayRounds?: number;
  /** Whether an answer to an offer says whom the agent paid. */
  readonly picks?: boolean;
  readonly liars?: readonly Liar[];
  /** Whether a partner may change a bid for no gain. In `simulate` it may. By itself, `SimulatedAgents` lets it unless `flipRate` is given. */
  readonly idleMoves?: boolean;
  /** Private values are drawn above this. */
  readonly reserveStep?: number;
  readonly seed?: number;
}

export const AGENT_OPTIONS: Known<AgentOptions> = {
  ties: 1,
  flipRate: 1,
  absentRate: 1,
  daysOff: 1,
  dayRounds: 1,
  picks: 1,
  liars: 1,
  idleMoves: 1,
  reserveStep: 1,
  seed: 1,
  repeatRate: 1,
  alwaysRate: 1,
  lapseRate: 1,
  outageRate: 1,
  stuck: 1,
  softmax: 1,
  hideBelow: 1,
};

export function checkAgentOptions(options: AgentOptions, agents: number): void {
  for (const [name, rate = 0] of [
    ["flip rate", options.flipRate],
    ["absent rate", options.absentRate],
    ["repeat rate", options.repeatRate],
    ["always rate", options.alwaysRate],
    ["lapse rate", options.lapseRate],
    ["outage rate", options.outageRate],
  ] as const) {
    if (!(rate >= 0 && rate <= 1)) throw new InputError(`The ${name} must be from 0 to 1, not ${rate}.`);
  }
  checkHabits(options);
  const { daysOff = 0, dayRounds = 1 } = options;
  demand(Number.isInteger(daysOff) && daysOff >= 0 && daysOff < 7, `The days off must be from 0 to 6, not ${daysOff}.`);
  checkCount("number of rounds in a day", dayRounds);
  checkLiars(options.liars ?? [], agents);
}

/** ε: where values are private, all that is known of them is that they are above this. */
export const DEFAULT_RESERVE_STEP = 0.01;
