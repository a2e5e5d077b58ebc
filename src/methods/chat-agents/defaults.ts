/** The game and the twins that suit agents which are language models. */

import { type Endpoint, labelOf } from "../../chat/endpoints.js";
import { textOfMessage } from "../../conversations/texts.js";
import { groupBy } from "../../core/group-by.js";
import { Roster } from "../../core/roster.js";
import { NameFinder } from "../../line-up/context/names.js";
import { LEARNER } from "../../line-up/plan.js";
import type { LearnerOptions } from "../../study/options.js";
import { controlFor } from "../../study/plan.js";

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
  if (game === "line-up") return { ...options, game, ...lineUpOptions(endpoints) };
  const control = options.control ?? (confirm ? controlFor(new Roster([...endpoints.keys()])) : undefined);
  tell(`This plays the ${game} game, which small models often cannot. For those, use --game line-up.`);
  return { ...options, game, errorRate, confirm, control };
}

/** A model that no other agent has may hold the team in its weights. If its context names nobody, that is all there is to search. */
function lineUpOptions(endpoints: ReadonlyMap<string, Endpoint>): Pick<LearnerOptions, "twins" | "contexts"> {
  const byModel = groupBy([...endpoints.values()], labelOf);
  const labels = [...byModel.keys()];
  const names = [...endpoints.keys()];
  const finder = new NameFinder(names);
  const each = Array.from(endpoints.values(), (endpoint, agent) => {
    const { system, history, isShortened, a2a } = endpoint;
    if (a2a) return { twins: null, context: null };
    const model = String(labels.indexOf(labelOf(endpoint)) + 1);
    const isShared = Number(byModel.get(labelOf(endpoint))?.length) > 1;
    const namesAnother = (text: string): boolean => [...finder.in(text)].some(({ name }) => name !== agent);
    const isInReach =
      isShared || namesAnother(system) || history.some((message) => namesAnother(textOfMessage(message)));
    return { twins: { model, blank: isShared }, context: isInReach ? { system, history, model, isShortened } : null };
  });
  return { twins: each.map(({ twins }) => twins), contexts: each.map(({ context }) => context) };
}
