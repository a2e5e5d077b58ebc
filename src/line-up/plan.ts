import type { BaseSetting } from "../core/kind.js";
import { MAX_LINED_UP } from "../core/limits.js";
import { demand } from "../core/options.js";
import type { Partition } from "../core/partition.js";
import { cleanName, type Roster } from "../core/roster.js";
import { counted, quoted } from "../core/text.js";
import type { CommonPlan, Plan } from "../study/method.js";
import type { LearnerOptions } from "../study/options.js";
import { QUESTION } from "./briefs.js";
import type { Mentions, ModelContext } from "./context/mentions.js";
import { mentionsOf } from "./context/scan.js";
import type { AgentTwins } from "./options.js";
import type { Checks } from "./outcome.js";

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
  const { reader, checks } = options;
  demand(
    reader === undefined || (typeof reader === "string" && reader !== ""),
    "The reader (--reader) needs the name of a model.",
  );
  demand(
    options.maxCost === undefined,
    "--max-cost is for games of offers. To limit what the line-up spends, use --max-calls or --max-tokens.",
  );
  demand(setting.agents <= MAX_LINED_UP + 1, `The line-up takes up to ${counted(MAX_LINED_UP, "agent")}.`);
  if (!common.storedIn) checkLearnerName(options.learner);
  const twins = checkTwins(setting.agents, options.twins);
  const { question = QUESTION, suspects = "context", contexts } = options;
  demand(typeof question === "string" && question.trim() !== "", "The question (--question) needs some text.");
  demand(
    suspects === "context" || suspects === "roster",
    `--suspects is context or roster, not ${quoted(String(suspects))}.`,
  );
  const mentions =
    suspects === "roster"
      ? undefined
      : contexts
        ? mentionsOf(checkContexts(setting.agents, contexts), {
            roster,
            control,
            declared,
            aliases: checkAliases(roster, options.aliases),
          })
        : options.mentions;
  return {
    ...common,
    setting: { ...setting, control, twins, question: question.trim(), mentions, declared, reader, checks },
    learner: { name: LEARNER, isOwn: false },
    options: { twins, question: question.trim(), suspects, mentions, reader, checks },
  };
}

function checkLearnerName(learner: LearnerOptions["learner"] = LEARNER): void {
  demand(
    typeof learner !== "function",
    "A learner of your own reads who deviated, so it cannot play the line-up. Choose another game.",
  );
  demand(learner === LEARNER, `The line-up has no learner ${quoted(String(learner))}. Use ${LEARNER}.`);
}

function checkTwins(agents: number, twins: LearnerOptions["twins"]): LineUpSetting["twins"] {
  if (!twins) return undefined;
  if (twins === true) return Array.from({ length: agents }, () => ({ model: "", blank: true }));
  demand(
    Array.isArray(twins) &&
      twins.length >= agents - 1 &&
      twins.every((each) => each === null || (typeof each?.model === "string" && typeof each.blank === "boolean")),
    'Give twins as true, or as one entry for each agent, such as { model: "small", blank: true }.',
  );
  return twins.map((each) => each && { model: each.model, blank: each.blank });
}

function checkContexts(
  agents: number,
  contexts: NonNullable<LearnerOptions["contexts"]>,
): readonly (ModelContext | null)[] {
  const isContext = (each: ModelContext | null): boolean =>
    each === null ||
    (typeof each === "object" && typeof (each.system ?? "") === "string" && Array.isArray(each.history ?? []));
  demand(
    Array.isArray(contexts) && contexts.length >= agents - 1 && contexts.every(isContext),
    'Give contexts as one entry for each agent, such as { system: "You are alder.", history: [] }.',
  );
  return contexts;
}

/** By agent. A name must stand for one agent, or a swap would mix two. */
function checkAliases(roster: Roster, given: LearnerOptions["aliases"] = {}): Mentions["aliases"] {
  const owners = new Map(roster.all().map((name) => [name, name]));
  const aliases = roster.all().map((): string[] => []);
  for (const [name, others] of Object.entries(given)) {
    const agent = roster.find(cleanName(name));
    demand(agent !== undefined, `There are aliases for ${quoted(name)}, which is not in the roster.`);
    demand(
      Array.isArray(others) && others.every((other) => typeof other === "string"),
      `Give the aliases of ${quoted(name)} as a list of names.`,
    );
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
