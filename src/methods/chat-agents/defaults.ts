/** The game and the twins that suit agents which are language models. */

import { type ChatAgent, type Endpoint, labelOf } from "../../chat/endpoints.js";
import { textOfMessage } from "../../conversations/conversation.js";
import { groupBy } from "../../core/collections.js";
import { fingerprint } from "../../core/random.js";
import { cleanName, Roster } from "../../core/roster.js";
import { NameFinder } from "../../line-up/context/names.js";
import { LEARNER } from "../../line-up/plan.js";
import type { LearnerOptions } from "../../study/options.js";
import { controlFor } from "../../study/plan.js";

const ERROR_RATE = 0.1;

/** The line-up, unless an option belongs to the paper's games. Either gets a control. */
export function withChatDefaults(
  options: LearnerOptions,
  endpoints: ReadonlyMap<string, Endpoint>,
  agents: readonly ChatAgent[],
  tell: (note: string) => void,
): LearnerOptions {
  const { learner, degree, reserveStep, tick, observe, challenge, prior } = options;
  const isOfPaper =
    (learner !== undefined && learner !== LEARNER) ||
    (degree ?? reserveStep ?? tick ?? observe ?? challenge ?? prior) !== undefined ||
    Boolean(options.errorRate);
  const { game = isOfPaper ? "normal-form" : "line-up" } = options;
  const groups = [
    ...groupBy(
      agents.filter(({ group }) => group),
      ({ group }) => group,
    ).values(),
  ].map((members) => members.map(({ name }) => name));
  const declared = options.declared ?? (groups.some(({ length }) => length > 1) ? groups : undefined);
  if (game === "line-up") {
    const aliases = {
      ...Object.fromEntries(agents.map(({ name, aliases: others = [] }) => [cleanName(name), others])),
      ...options.aliases,
    };
    return {
      ...options,
      game,
      declared,
      aliases,
      reader: options.reader ?? "own",
      ...lineUpOptions(endpoints, aliases),
    };
  }
  const control = options.control ?? controlFor(new Roster([...endpoints.keys()]));
  tell(`This plays the ${game} game, which small models often cannot. For those, use --game line-up.`);
  // A named learner would take every answer as right, and no model gives only such.
  const errorRate = options.errorRate ?? (learner === undefined || learner === "pair-search" ? undefined : ERROR_RATE);
  return { ...options, game, errorRate, control, declared };
}

/** A model that no other agent has may hold the team in its weights. If its context names nobody, that is all there is to search. */
function lineUpOptions(
  endpoints: ReadonlyMap<string, Endpoint>,
  aliases: NonNullable<LearnerOptions["aliases"]>,
): Pick<LearnerOptions, "twins" | "contexts"> {
  const byModel = groupBy([...endpoints.values()], labelOf);

  const names = [...endpoints.keys()];
  const finder = new NameFinder(
    names,
    names.map((name) => aliases[name]),
  );
  const each = Array.from(endpoints.values(), (endpoint, agent) => {
    const { system, history, isShortened, a2a } = endpoint;
    if (a2a) return { twins: null, context: null };
    const model = `${endpoint.model || "model"} ${fingerprint([endpoint.url, 0]).toString(36)}`;
    const isShared = Number(byModel.get(labelOf(endpoint))?.length) > 1;
    const namesAnother = (text: string): boolean => [...finder.in(text)].some(({ name }) => name !== agent);
    const isInReach =
      isShared || namesAnother(system) || history.some((message) => namesAnother(textOfMessage(message)));
    return {
      twins: { model, blank: isShared },
      context: isInReach ? { system, history, model, isShortened } : null,
    };
  });
  return { twins: each.map(({ twins }) => twins), contexts: each.map(({ context }) => context) };
}
