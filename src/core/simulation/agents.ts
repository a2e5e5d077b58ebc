import { InputError } from "../errors.js";
import type { BaseGame } from "../kind.js";
import { ABSENT, type AnswerCodes, DEVIATED, STAYED } from "../observation.js";
import type { OptionSpec, OptionsOf } from "../options.js";
import { amount, checked, choice, toggle, trusted, value, whole } from "../options.js";
import { Links, type Partition } from "../partition.js";
import type { Random } from "../random.js";
import { quoted } from "../text.js";

export const TIE_RULES = ["first", "last", "random"] as const;
export const RARE_HABITS = "Rarer habits of the simulated agents:";
const rate = (help: string): OptionSpec<number> => amount("<P>", help, { from: 0, to: 1 });
const rare = <Value>(option: OptionSpec<Value>): OptionSpec<Value> => ({ ...option, group: RARE_HABITS });

export const AGENT_OPTIONS = {
  flipRate: rate(
    "the chance that an answer is wrong (default: the error rate, if no other error is given); in the line-up, that a member follows a whim (default 0.1)",
  ),
  absentRate: rate("the chance that an agent misses a round"),
  daysOff: whole(
    "<D>",
    "each agent is off for D days in a row of every seven: away on roads, and elsewhere absent",
    0,
    6,
  ),
  dayRounds: whole("<N>", "the rounds of a day, where there are days off (default 12)"),
  picks: toggle("an answer to an offer says whom the agent paid"),
  ties: rare(
    choice("<rule>", "which of equally good responses a coalition takes: first, last, or by default random", TIE_RULES),
  ),
  repeatRate: rare(rate("the share of distinct questions that an agent gets wrong, the same way each time")),
  alwaysRate: rare(rate("the share of agents that always deviate")),
  lapseRate: rare(rate("the chance that a coalition acts as loners for a round")),
  outageRate: rare(rate("the chance that a whole round is garbled")),
  stuck: rare(toggle("the feed says that everyone deviated")),
  softmax: rare(amount("<T>", "an option that pays d more is e^(d/T) times as likely", { from: 0 })),
  hideBelow: rare(amount("<G>", "coalitions act as loners while they would gain less than G", { from: 0 })),
  liars: value<readonly Liar[]>("the agents that do not answer from their payoffs"),
  idleMoves: value<boolean>(
    "whether a partner may change a bid for no gain; in a simulation it may, and otherwise unless a flip rate is given",
  ),
  reserveStep: value<number>("private values are drawn above this"),
  seed: value<number>("the same seed gives the same errors and ties"),
};

/** How simulated agents break ties, and how they err. */
export interface AgentOptions extends OptionsOf<typeof AGENT_OPTIONS> {}

/** ε: where values are private, all that is known of them is that they are above this. */
export const DEFAULT_RESERVE_STEP = 0.01;

/** An agent, by index, that does not answer from its coalition's payoffs. */
export type Liar =
  | { readonly agent: number; readonly lie: "yes" | "no" | "random" | "silent" }
  /** It answers as it would if the victim were its only partner. */
  | { readonly agent: number; readonly lie: "claim"; readonly victim: number };

const LIES: readonly Liar["lie"][] = ["yes", "no", "random", "silent", "claim"];

export function checkAgentOptions(options: AgentOptions, agents: number): void {
  const { liars = [] } = checked(trusted(options), AGENT_OPTIONS);
  const isAgent = (agent: number): boolean => Number.isInteger(agent) && agent >= 0 && agent < agents;
  const seen = new Set<number>();
  for (const liar of liars) {
    if (!LIES.includes(liar.lie)) {
      throw new InputError(`There is no lie ${quoted(String(liar.lie))}. Choose ${LIES.join(", ")}.`);
    }
    if (!isAgent(liar.agent)) throw new InputError(`The liar ${liar.agent} is not an agent index.`);
    if (seen.has(liar.agent)) throw new InputError("An agent is given two lies. Keep one.");
    if (liar.lie === "claim" && (!isAgent(liar.victim) || liar.victim === liar.agent)) {
      throw new InputError("A liar that claims a partner needs another agent as its victim.");
    }
    seen.add(liar.agent);
  }
}

/** Overwrites the liars' answers. `respond` gives the honest answers of a partition. */
export function tellLies(
  liars: readonly Liar[],
  game: BaseGame,
  observation: AnswerCodes,
  respond: (partition: Partition) => AnswerCodes,
  random: Random,
): void {
  for (const liar of liars) {
    if (liar.lie === "claim") {
      const pretence = new Links(game.agents);
      pretence.join(liar.agent, liar.victim);
      observation[liar.agent] = respond(pretence.partition())[liar.agent];
    } else if (liar.lie === "silent") observation[liar.agent] = ABSENT;
    else
      observation[liar.agent] = liar.lie === "yes" || (liar.lie === "random" && random.chance(0.5)) ? DEVIATED : STAYED;
  }
}

/** Which of several equally good responses a coalition takes. */
export type TieRule = (typeof TIE_RULES)[number];

export class Ties {
  constructor(
    readonly rule: TieRule,
    readonly random: Random,
    /** Whether members of a deviating coalition may change a strategy that gains it nothing. */
    readonly idleMoves = true,
  ) {}

  pick<T>(choices: readonly T[]): T {
    if (this.rule === "first" || choices.length === 1) return choices[0];
    return choices[this.rule === "last" ? choices.length - 1 : this.random.below(choices.length)];
  }

  /** Whether a member that is free either way changes its strategy. */
  movesIdly(): boolean {
    return this.idleMoves && this.pick([false, true]);
  }
}
