import type { OptionTable } from "../core/option-table.js";
import type { Mentions, ModelContext } from "./context/mentions.js";
import type { Checks } from "./outcome.js";

/** The twins that a platform can ask in an agent's place. */
export interface AgentTwins {
  /** Any label for its model. Agents with the same one share a planted twin. */
  readonly model: string;
  /** Whether it has instructions or a history that a blank twin would lack. */
  readonly blank: boolean;
}

/** The options of the line-up. */
export interface LineUpOptions {
  /** In the line-up: whether the platform can ask twins. `true` is one model for all; or give an entry for each agent, null if it has none. */
  readonly twins?: boolean | readonly (AgentTwins | null)[];
  /** In the line-up: each agent's context, or null where that is out of reach. Each call must then be sent through its brief's `edit`. */
  readonly contexts?: readonly (ModelContext | null)[];
  /** In the line-up: what the agents are asked, in place of the gift of points. It is followed by the form of the answer. */
  readonly question?: string;
  /** In the line-up: `roster` shows every agent every name, for teams that know each other by a rule. Default `context`. */
  readonly suspects?: "context" | "roster";
  /** In the line-up: the other names by which contexts call each agent, such as `{ "Player7_Game42": ["P7"] }`. */
  readonly aliases?: Readonly<Record<string, readonly string[]>>;
  /** In the line-up: the model that reads what pairs said, or `own` for each agent's own. Without it, an agent's own model reads only the pairs whose gifts pass. */
  readonly reader?: string;
  /** @internal What earlier studies have shown of the same models. */
  readonly checks?: Checks;
  /** @internal What a stored study keeps of `contexts`. */
  readonly mentions?: Mentions;
}

const elsewhere = (what: string): string => `${what} to the line-up, not to the {game} game.`;

export const LINE_UP_OPTIONS: OptionTable<LineUpOptions> = {
  twins: { type: "data", elsewhere: elsewhere("Twins belong") },
  contexts: { type: "data", elsewhere: elsewhere("Contexts belong") },
  mentions: { type: "data" },
  aliases: { type: "data", elsewhere: elsewhere("Aliases belong") },
  checks: { type: "data" },
  reader: {
    type: "text",
    value: "model",
    help: "in the line-up, another model at the --chat address to read what pairs said (default: each agent's own)",
    elsewhere: elsewhere("--reader belongs"),
  },
  question: {
    type: "text",
    value: "text",
    help: "in the line-up, what to ask in place of the gift of points",
    elsewhere: elsewhere("A question (--question) belongs"),
  },
  suspects: {
    type: "text",
    value: "from",
    help: 'in the line-up, "roster" shows every agent every name; by default only those in its "context"',
    elsewhere: elsewhere("--suspects belongs"),
  },
};
