/** The agents of `run --chat`: who answers for each, and the game and twins that suit them. */

import { dirname, resolve } from "node:path";
import { CHAT_COLUMNS, type Endpoint, type EndpointDefaults, endpointFor, labelOf } from "../connect/endpoints.js";
import { fileError } from "../disk/system-error.js";
import { readHistory } from "../files/history-file.js";
import { readAgentRows } from "../files/roster-file.js";
import type { AgentTwins } from "../learners/learner.js";
import { CahootsError } from "../model/errors.js";
import { groupBy } from "../model/group-by.js";
import { Roster } from "../model/roster.js";
import { quoted } from "../model/text.js";
import type { LearnerOptions } from "../study/options.js";
import { controlFor } from "../study/plan.js";
import { type RosterFlags, rosterFrom } from "./inputs.js";
import { tell } from "./output.js";

const ERROR_RATE = 0.1;

export async function endpointsFrom(flags: EndpointDefaults & RosterFlags): Promise<Map<string, Endpoint>> {
  const { roster: path } = flags;
  if (path === undefined) {
    return new Map((await rosterFrom(flags)).all().map((agent) => [agent, endpointFor(agent, [], [], flags)]));
  }
  const columns = CHAT_COLUMNS.map((header) => ({ header, isOptional: true }));
  const lines = new Map<string, number>();
  const endpoints = new Map<string, Endpoint>();
  for (const [agent, cells] of await readAgentRows(path, { ...flags, onNote: tell }, columns, lines)) {
    // A roster that was made on Windows names the same file anywhere.
    const file = cells[CHAT_COLUMNS.indexOf("history")]?.replaceAll("\\", "/");
    const history = !file
      ? []
      : await readHistory(resolve(dirname(path), file)).catch((error) => {
          if (!(error instanceof CahootsError)) throw error;
          throw fileError(path, lines.get(agent), `the history of ${quoted(agent)} cannot be used. ${error.message}`);
        });
    endpoints.set(agent, endpointFor(agent, cells, history, flags));
  }
  return endpoints;
}

/** The line-up, unless an option belongs to the paper's games. Those get an error rate. Either gets a control. */
export function withChatDefaults(options: LearnerOptions, endpoints: ReadonlyMap<string, Endpoint>): LearnerOptions {
  const { learner, degree, reserveStep, tick, observe, challenge, prior, confirm = true } = options;
  const isOfPaper =
    (learner !== undefined && learner !== "pick-search") ||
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
