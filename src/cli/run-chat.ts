/** `run --chat`: agents that are language models. */

import { Chat, OutOfCallsError } from "../connect/chat.js";
import { CHAT_COLUMNS, type Endpoint, type EndpointDefaults, endpointFor } from "../connect/endpoints.js";
import { readAgentRows } from "../files/roster-file.js";
import { toObservation } from "../model/observation.js";
import { checkCount } from "../model/options.js";
import { Roster } from "../model/roster.js";
import { counted, grouped } from "../model/text.js";
import { StoredStudy } from "../store/stored-study.js";
import { askInWords, DEFAULT_CONCURRENCY } from "../study/in-words.js";
import type { LearnerOptions } from "../study/options.js";
import { type RosterFlags, rosterFrom } from "./inputs.js";
import { tell } from "./output.js";
import type { Platform } from "./run-child.js";

const ERROR_RATE = 0.1;

export interface ChatFlags extends EndpointDefaults {
  readonly concurrency?: number;
  readonly maxCalls?: number;
}

/** The roster is needed again to go on with a study, since it says which model each agent is. */
export async function chatPlatform(flags: ChatFlags & RosterFlags & { timeout: number }): Promise<Platform> {
  const concurrency = checkCount("concurrency", flags.concurrency ?? DEFAULT_CONCURRENCY);
  const columns = CHAT_COLUMNS.map((header) => ({ header, isOptional: true }));
  const rows =
    flags.roster === undefined ? undefined : await readAgentRows(flags.roster, { ...flags, onNote: tell }, columns);
  const roster = rows ? new Roster([...rows.keys()]) : await rosterFrom(flags);
  const endpoints = new Map(roster.all().map((agent) => [agent, endpointFor(agent, rows?.get(agent) ?? [], flags)]));
  const chat = new Chat({ timeoutSeconds: flags.timeout, maxCalls: flags.maxCalls });
  const { usage } = chat;
  const spent = (): string =>
    `${counted(usage.calls, "call")}, ${counted(usage.promptTokens + usage.completionTokens, "token")}`;
  return {
    roster,
    withDefaults: (options) => withDefaults(options, roster),
    async start() {
      const keys = [...endpoints.values()].flatMap(({ keyEnv, url }) =>
        keyEnv ? `The key in ${keyEnv} goes to ${url}.` : [],
      );
      tell(...new Set(keys));
      await fillInModels(endpoints, chat);
    },
    async play(study, round, progress) {
      const replies = study instanceof StoredStudy ? study.nextReplies : undefined;
      const ask = async (agent: string, brief: string): Promise<string | undefined> => {
        const endpoint = endpoints.get(agent) as Endpoint;
        const { model, system } = endpoint;
        const index = Number(study.run.plan.roster.find(agent));
        const kept = replies?.of(index);
        if (kept?.brief === brief && kept.model === model && kept.system === system) return kept.reply;
        const reply = await chat.ask(agent, endpoint, brief);
        if (reply !== undefined) replies?.keep(index, { round, agent, model, system, brief, reply });
        progress.showRounds(study.run, ` | ${spent()}`);
        return reply;
      };
      const { game } = study.round(round);
      try {
        return toObservation(await askInWords(ask, { concurrency })(game, round, study), game.agents);
      } catch (error) {
        const wayOn = replies
          ? "Every reply is kept, so the same command goes on from here."
          : "With --study, a run can go on from where it stopped.";
        if (error instanceof OutOfCallsError)
          error.message += ` The study is not finished, after ${counted(round - 1, "round")}. ${wayOn}`;
        throw error;
      }
    },
    stop: () => tell(`Used ${spent()} (${grouped(usage.promptTokens)} in, ${grouped(usage.completionTokens)} out).`),
    extras: () => ({ usage }),
  };
}

/** The control is named like the others, as far as that can be done, so that no model treats it differently. */
function withDefaults(options: LearnerOptions, roster: Roster): LearnerOptions {
  const { errorRate = ERROR_RATE, confirm = true } = options;
  const [, stem = "juniper", digits] = /^(.*?)(\d+)$/s.exec(roster.name(roster.size - 1)) ?? [];
  const nameAt = (step: number): string =>
    stem + (digits ? String(Number(digits) + 1 + step).padStart(digits.length, "0") : step || "");
  let step = 0;
  while (step <= roster.size && roster.find(nameAt(step)) !== undefined) step++;
  const control = options.control ?? (confirm ? nameAt(step) : undefined);
  if (control !== options.control)
    tell(`Added "${control}" as a control. It is offered to the others, and is never asked.`);
  return { ...options, errorRate, confirm, control };
}

async function fillInModels(endpoints: Map<string, Endpoint>, chat: Chat): Promise<void> {
  const models = new Map<string, string>();
  for (const [agent, endpoint] of endpoints) {
    if (endpoint.model !== "") continue;
    const model = models.get(endpoint.url) ?? (await chat.onlyModel(endpoint));
    if (!models.has(endpoint.url)) tell(`Asking ${model}, the only model at ${endpoint.url}.`);
    models.set(endpoint.url, model);
    endpoints.set(agent, { ...endpoint, model });
  }
}
