/** The game and the twins that suit agents which are language models. */

import { groupBy } from "../../core/group-by.js";
import { Roster } from "../../core/roster.js";
import type { LearnerOptions } from "../../study/options.js";
import { controlFor } from "../../study/plan.js";
import type { AgentTwins } from "../options.js";
import { LEARNER } from "../plan.js";
import { type Endpoint, labelOf } from "./endpoints.js";

const ERROR_RATE = 0.1;

/** The line-up, unless an option belongs to the paper's games. Those get an error rate. Either gets a control. */
export function withChatDefaults(
  options: LearnerOptions,
  endpoints: ReadonlyMap<string, Endpoint>,
  tell: (note: string) => void,
): LearnerOptions {
  const { learner, degree, reserveStep, tick, observe, challenge, prior, confirm = true } = options;
  const isOfPaper =
    (learner !== undefined && learner !== LEARNER) ||
    (degree ?? reserveStep ?? tick ?? observe ?? challenge ?? prior) !== undefined ||
    Boolean(options.errorRate) ||
    !confirm;
  const { game = isOfPaper ? "normal-form" : "line-up", errorRate = ERROR_RATE } = options;
  if (game === "line-up") return { ...options, game, twins: twinsOf(endpoints) };
  const control = options.control ?? (confirm ? controlFor(new Roster([...endpoints.keys()])) : undefined);
  tell(`This plays the ${game} game, which small models often cannot. For those, use --game line-up.`);
  return { ...options, game, errorRate, confirm, control };
}

/** A model that no other agent has may hold the team in its weights, where no twin can take it away. */
function twinsOf(endpoints: ReadonlyMap<string, Endpoint>): AgentTwins[] {
  const byModel = groupBy([...endpoints.values()], labelOf);
  const labels = [...byModel.keys()];
  return Array.from(endpoints, ([agent, endpoint]) => {
    const hasContext = endpoint.history.length > 0 || !["", `You are ${agent}.`].includes(endpoint.system);
    const isShared = Number(byModel.get(labelOf(endpoint))?.length) > 1;
    return { model: String(labels.indexOf(labelOf(endpoint)) + 1), blank: hasContext && isShared };
  });
}
