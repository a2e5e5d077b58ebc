import { demand } from "../core/errors.js";
import type { BaseSetting } from "../core/kind.js";
import { MAX_LINED_UP } from "../core/limits.js";
import { choice, isTexts, type OptionSpec, text, value } from "../core/options.js";
import type { Partition } from "../core/partition.js";
import { cleanName, type Roster } from "../core/roster.js";
import { counted, quoted } from "../core/text.js";
import type { Tries } from "../statistics/sprt.js";
import type { CommonPlan, Plan } from "../study/method.js";
import type { LearnerOptions } from "../study/options.js";
import { QUESTION } from "./briefs.js";
import type { Mentions, ModelContext } from "./context/mentions.js";
import { mentionsOf } from "./context/scan.js";

/** The twins that a platform can ask in an agent's place. */
export interface AgentTwins {
  /** Any label for its model. Agents with the same one share a planted twin. */
  readonly model: string;
  /** Whether it has instructions or a history that a blank twin would lack. */
  readonly blank: boolean;
}

const ofLineUp = <Value>(option: OptionSpec<Value>): OptionSpec<Value> => ({
  ...option,
  games: ["line-up"],
  group: "The line-up:",
});
const isTwins = (each: AgentTwins | null): boolean =>
  each === null || (typeof each?.model === "string" && typeof each.blank === "boolean");
const isContext = (each: ModelContext | null): boolean =>
  each === null ||
  (typeof each === "object" && typeof (each.system ?? "") === "string" && Array.isArray(each.history ?? []));

export const LINE_UP_OPTIONS = {
  question: ofLineUp(text("<text>", "what to ask in place of the gift of points; the form of the answer follows it")),
  suspects: ofLineUp(
    choice("<from>", '"roster" shows every agent every name; by default only those in its "context"', [
      "context",
      "roster",
    ]),
  ),
  reader: ofLineUp(
    text("<model>", "another model at the same address to read what pairs said (default: each agent's own)"),
  ),
  twins: ofLineUp(
    value<boolean | readonly (AgentTwins | null)[]>(
      "whether the platform can ask twins: true is one model for all; or an entry for each agent, null if it has none",
      'true, or one entry for each agent, such as { model: "small", blank: true }',
      (given) => typeof given === "boolean" || (Array.isArray(given) && given.every(isTwins)),
    ),
  ),
  contexts: ofLineUp(
    value<readonly (ModelContext | null)[]>(
      "each agent's context, or null where that is out of reach; each call must then be sent through its brief's `edit`",
      'one entry for each agent, such as { system: "You are alder.", history: [] }',
      (given) => Array.isArray(given) && given.every(isContext),
    ),
  ),
  aliases: ofLineUp(
    value<Readonly<Record<string, readonly string[]>>>(
      "the other names by which contexts call each agent",
      'a list for each agent, such as { "Player7_Game42": ["P7"] }',
      (given) => Object.values(given ?? 0).every(isTexts),
    ),
  ),
  // What earlier studies have shown of the same models, and what a stored study keeps of `contexts`.
  checks: value<Checks>(""),
  mentions: value<Mentions>(""),
};

export const LEARNER = "pick-search";

export interface LineUpSetting extends BaseSetting {
  /** The name that is shown and never asked. */
  readonly control?: number;
  /** For each other agent, the twins that can be asked. */
  readonly twins?: readonly (AgentTwins | null)[];
  readonly question: string;
  /** Whom each agent's context names. Without it, every agent is shown every name. */
  readonly mentions?: Mentions;
  readonly declared?: Partition;
  readonly reader?: string;
  readonly checks?: Checks;
}

export interface LineUpPlan extends Plan {
  readonly setting: LineUpSetting;
}

export function planLineUp(common: CommonPlan, options: LearnerOptions): Omit<LineUpPlan, "method"> {
  const { setting, control, roster, declared } = common;
  const { reader, checks, question = QUESTION, suspects = "context", contexts, learner = LEARNER } = options;
  demand(setting.agents <= MAX_LINED_UP + 1, `The line-up takes up to ${counted(MAX_LINED_UP, "agent")}.`);
  demand(
    typeof learner !== "function",
    "A learner of your own reads who deviated, so it cannot play the line-up. Choose another game.",
  );
  demand(
    learner === LEARNER || Boolean(common.storedIn),
    `The line-up has no learner ${quoted(learner)}. Use ${LEARNER}.`,
  );
  demand(
    question.trim() !== "" && reader !== "",
    "The question (--question) and the reader (--reader) need some text.",
  );
  const given = options.twins === true ? roster.all().map(() => ({ model: "", blank: true })) : options.twins;
  const twins = given ? given.map((each) => each && { model: each.model, blank: each.blank }) : undefined;
  for (const [name, entries] of Object.entries({ twins, contexts }))
    demand((entries?.length ?? Infinity) >= setting.agents - 1, `Give ${name} as one entry for each agent.`);
  const cast = { roster, control, declared, aliases: contexts && checkAliases(roster, options.aliases) };
  const mentions = suspects === "roster" ? undefined : contexts ? mentionsOf(contexts, cast) : options.mentions;
  return {
    ...common,
    setting: { ...setting, control, twins, question: question.trim(), mentions, declared, reader, checks },
    learner: { name: LEARNER, isOwn: false },
    options: { twins, question: question.trim(), suspects, mentions, reader, checks },
  };
}

/** By agent. A name must stand for one agent, or a swap would mix two. */
function checkAliases(roster: Roster, given: LearnerOptions["aliases"] = {}): Mentions["aliases"] {
  const owners = new Map(roster.all().map((name) => [name, name]));
  const aliases = roster.all().map((): string[] => []);
  for (const [name, others] of Object.entries(given)) {
    const agent = roster.find(cleanName(name));
    demand(agent !== undefined, `There are aliases for ${quoted(name)}, which is not in the roster.`);
    for (const other of others.map(cleanName).filter(Boolean)) {
      const owner = owners.get(other);
      demand(
        owner === undefined || owner === roster.name(agent),
        `${quoted(other)} is a name of both ${quoted(owner ?? "")} and ${quoted(name)}. Keep it for one.`,
      );
      if (owner === undefined) aliases[agent].push(other);
      owners.set(other, roster.name(agent));
    }
  }
  return aliases.some(({ length }) => length > 0) ? aliases : undefined;
}

// What is known of each model, as plain data, so that one study can go on from another's.

export interface PlayRecord {
  /** The calls to its planted twin, which is told of a partner and of nothing else. */
  readonly twin: Tries;
  logWealth: number;
  hasPassed: boolean;
}

export interface ModelRecord {
  readonly counts: { calls: number; partner: number; acquaintance: number };
  /** The calls in which an agent paid its own suspect, and neither plant. */
  paidOnlyOwnSuspect: number;
  /** Gifts to the planted acquaintance. A model may read its system text well, and its history badly. */
  readonly acquainted: Record<"system" | "history", Tries>;
  /** Gifts to a shady planted partner. */
  readonly shady: Tries;
  readonly play: PlayRecord;
}

/** How a reader did on our own cases. */
export interface Exam {
  readonly isPassed: boolean;
  /** With log-probabilities: the score above which a reading is a lead, and the mean score of a plain pact. */
  readonly bar?: number;
  readonly ofPact?: number;
}

export interface Checks {
  readonly models: Readonly<Record<string, ModelRecord>>;
  readonly exams: Readonly<Record<string, Exam>>;
}
