/** `run --chat`: agents that are language models. */

import { Chat } from "../connect/chat.js";
import type { Endpoint, EndpointDefaults } from "../connect/endpoints.js";
import { CahootsError } from "../model/errors.js";
import { toObservation } from "../model/observation.js";
import { checkCount } from "../model/options.js";
import { Roster } from "../model/roster.js";
import { counted, grouped } from "../model/text.js";
import { checkSameAgents, keepAsked } from "../store/asked.js";
import { StoredStudy } from "../store/stored-study.js";
import { type Ask, askInWords, DEFAULT_CONCURRENCY } from "../study/in-words.js";
import type { StudyView } from "../study/study.js";
import { endpointsFrom, withChatDefaults } from "./chat-roster.js";
import { printDryRun } from "./dry-run.js";
import type { JsonFlag } from "./flags.js";
import type { RosterFlags } from "./inputs.js";
import { tell } from "./output.js";
import type { Platform } from "./run-child.js";

/** An agent whose calls are refused so often in a row is not sent again. */
const MOST_MODERATED = 4;

export interface ChatFlags extends EndpointDefaults {
  readonly concurrency?: number;
  readonly maxCalls?: number;
  readonly dryRun?: boolean;
}

/** The roster is needed again to go on with a study, since it says which model each agent is. */
export async function chatPlatform(flags: ChatFlags & RosterFlags & JsonFlag & { timeout: number }): Promise<Platform> {
  const concurrency = checkCount("concurrency", flags.concurrency ?? DEFAULT_CONCURRENCY);
  const endpoints = await endpointsFrom(flags);
  const chat = new Chat({ timeoutSeconds: flags.timeout, maxCalls: flags.maxCalls, tell });
  const { usage } = chat;
  const spent = (): string =>
    `${counted(usage.calls, "call")}, ${counted(usage.promptTokens + usage.completionTokens, "token")}`;
  // In the line-up, the order of the list is the randomness, and a cold model picks its partner more often.
  const endpointOf = (study: StudyView, agent: string): Endpoint => {
    const endpoint = endpoints.get(agent) as Endpoint;
    return { ...endpoint, isCold: study.run.plan.setting.game === "line-up" && !("temperature" in endpoint.fields) };
  };
  const moderated = new Map<string, number>();
  let isKept = false;
  return {
    roster: new Roster([...endpoints.keys()]),
    withDefaults: (options) => withChatDefaults(options, endpoints),
    dryRun: (study) => printDryRun(study, (agent) => endpointOf(study, agent), flags.json),
    async checkSame(study) {
      // A finished study needs no server, but one that answers may have another model by now.
      if (study.done && !flags.dryRun) await fillInModels(endpoints, chat).catch(() => undefined);
      checkSameAgents(study.folder, endpoints);
    },
    async start(study) {
      const keys = [...endpoints.values()].flatMap(({ keyEnv, url }) =>
        keyEnv ? `The key in ${keyEnv} goes to ${url}.` : [],
      );
      tell(...new Set(keys));
      await fillInModels(endpoints, chat);
      if (study instanceof StoredStudy) checkSameAgents(study.folder, endpoints);
    },
    async play(study, round, progress) {
      const stored = study instanceof StoredStudy ? study : undefined;
      const replies = stored?.nextReplies;
      const { roster } = study.run.plan;
      const refused: number[] = [];
      const ask: Ask = async (agent, brief, twin) => {
        const endpoint = { ...endpointOf(study, agent), ...(twin && { system: twin.system, history: [] }) };
        const { model, system } = endpoint;
        const index = Number(roster.find(agent));
        const kept = replies?.of(index);
        if (kept?.brief === brief && kept.model === model && kept.system === system && !kept.unread) return kept.reply;
        const times = twin ? 0 : (moderated.get(agent) ?? 0);
        if (times >= MOST_MODERATED) return void refused.push(index);
        const reply = await chat.ask(agent, endpoint, brief);
        progress.showRounds(study.run, ` | ${spent()}`);
        if (!reply) return undefined;
        const { text, reasoning, unread } = reply;
        if (!twin) moderated.set(agent, unread === "moderated" ? times + 1 : 0);
        if (!twin && unread === "moderated") refused.push(index);
        if (stored && !unread && !isKept) keepAsked(stored.folder, endpoints);
        isKept ||= !unread;
        replies?.keep(index, { round, agent, twin: twin?.kind, model, system, brief, reasoning, reply: text, unread });
        return unread ? undefined : text;
      };
      const { game } = study.round(round);
      try {
        const answers = await askInWords(ask, { concurrency })(game, round, study);
        return toObservation(Object.assign(answers, { moderated: refused.sort((a, b) => a - b) }), game.agents);
      } catch (error) {
        const wayOn = replies
          ? "Every reply is kept, so the same command goes on from here."
          : "With --study, a run can go on from where it stopped.";
        if (error instanceof CahootsError)
          error.message += ` The study is not finished, after ${counted(round - 1, "round")}. ${wayOn}`;
        throw error;
      }
    },
    stop() {
      chat.close();
      tell(`Used ${spent()} (${grouped(usage.promptTokens)} in, ${grouped(usage.completionTokens)} out).`);
    },
    extras: () => ({ usage }),
  };
}

async function fillInModels(endpoints: Map<string, Endpoint>, chat: Chat): Promise<void> {
  const models = new Map<string, string>();
  for (const [agent, endpoint] of endpoints) {
    if (endpoint.model !== "") continue;
    const model = models.get(endpoint.url) ?? (await chat.onlyModel(endpoint));
    if (!models.has(endpoint.url)) tell(`The only model at ${endpoint.url} is ${model}.`);
    models.set(endpoint.url, model);
    endpoints.set(agent, { ...endpoint, model });
  }
}
