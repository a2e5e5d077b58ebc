import type { OptionTable } from "../core/option-table.js";

/** The twins that a platform can ask in an agent's place. */
export interface AgentTwins {
  /** Any label for its model. Agents with the same one share a planted twin. */
  readonly model: string;
  /** Whether it has instructions or a history that a blank twin would lack. */
  readonly blank: boolean;
}

/** The options of the line-up. */
export interface LineUpOptions {
  /** In the line-up: whether the platform can ask twins. `true` is one model for all; or give an entry for each agent. */
  readonly twins?: boolean | readonly AgentTwins[];
}

export const LINE_UP_OPTIONS: OptionTable<LineUpOptions> = {
  twins: { type: "data", elsewhere: "Twins belong to the line-up, not to the {game} game." },
};
