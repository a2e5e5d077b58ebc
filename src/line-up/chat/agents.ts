/** Language models as the agents of any study. */

import { CahootsError } from "../../core/errors.js";
import { checkCount, demand } from "../../core/options.js";
import { Roster } from "../../core/roster.js";
import { counted, quoted } from "../../core/text.js";
import type { AnyGame, Recorded } from "../../methods.js";
import type { Brief } from "../../study/briefs.js";
import { type Ask, type AskOptions, askInWords, DEFAULT_CONCURRENCY } from "../../study/in-words.js";
import type { LearnerOptions, StudyOptions } from "../../study/options.js";
import { StoredStudy } from "../../study/store/stored-study.js";
import type { StudyView } from "../../study/study.js";
import { LINE_UP_METHOD } from "../method.js";
import { checkSameAgents, keepAsked } from "./asked.js";
import { Chat, type Sleep } from "./chat.js";
import { withChatDefaults } from "./defaults.js";
import { type ChatAgent, type ChatService, type Endpoint, endpointFor } from "./endpoints.js";
import { type ChatPreview, previewOf } from "./preview.js";

/** An agent whose calls are refused so often in a row is not sent again. */
const MOST_MODERATED = 4;

/** Who the models are, and how they are called. */
export interface ChatOptions extends ChatService, AskOptions {
  readonly agents: readonly ChatAgent[];
  /** Seconds to wait for each reply. Default 300. */
  readonly timeout?: number;
  /** Stop after this many requests, retries included. */
  readonly maxCalls?: number;
  /** Told where keys go, and of waits. */
  readonly onNote?: (note: string) => void;
  /** Told after each call. */
  readonly onCall?: () => void;
  /** @internal */
  readonly sleep?: Sleep;
}

/** What has been spent. */
export interface ChatUsage {
  readonly calls: number;
  readonly promptTokens: number;
  readonly completionTokens: number;
}

/** Language models that play a study's rounds. In a stored study every reply is kept as it arrives, and is never paid for again. */
export interface ChatAgents {
  readonly usage: ChatUsage;
  /** The options of a new study of these agents: the line-up, unless one of the given options belongs to the paper's games. */
  studyOptions(options?: LearnerOptions): StudyOptions;
  /** Plays one round, for `playStudy` or `learn`. */
  play(game: AnyGame, round: number, study: StudyView<AnyGame>): Promise<Recorded>;
  /** Refuses a stored study that asked other agents than these. `isOffline` asks no server for its model's name. */
  check(study: StudyView<AnyGame>, options?: { readonly isOffline?: boolean }): Promise<void>;
  /** What the study would send next, with no key in it, and the calls to expect. It asks nothing. */
  preview(study: StudyView<AnyGame>): ChatPreview;
  /** Ends the connections. */
  close(): void;
}

/** Agents that answer through OpenAI-compatible APIs. */
export function chatAgents(options: ChatOptions): ChatAgents {
  const players = new ChatPlayers(options);
  return {
    usage: players.chat.usage,
    studyOptions: (given = {}) => ({
      ...withChatDefaults(given, players.endpoints, players.tell),
      agents: [...players.endpoints.keys()],
    }),
    play: (game, round, study) => players.play(game, round, study),
    check: (study, { isOffline = false } = {}) => players.check(study, isOffline),
    preview: (study) => previewOf(study, (brief) => players.endpointIn(study, brief)),
    close: () => players.chat.close(),
  };
}

class ChatPlayers {
  readonly endpoints: Map<string, Endpoint>;
  readonly chat: Chat;
  readonly tell: (note: string) => void;
  readonly #concurrency: number;
  /** For each agent, how many of its calls in a row the service has refused. */
  readonly #moderated = new Map<string, number>();
  readonly #begun = new WeakSet<object>();
  readonly #kept = new WeakSet<object>();

  constructor(readonly options: ChatOptions) {
    const { agents, timeout = 300, maxCalls, sleep, onNote = () => {} } = options;
    demand(Array.isArray(agents), 'Give "agents" as a list, such as [{ name: "alder", system: "You are alder." }].');
    const names = new Roster(agents.map((agent) => agent?.name)).all();
    this.#concurrency = checkCount("concurrency", options.concurrency ?? DEFAULT_CONCURRENCY);
    this.endpoints = new Map(agents.map((agent, index) => [names[index], endpointFor(agent, options)]));
    this.tell = onNote;
    this.chat = new Chat({ timeoutSeconds: timeout, maxCalls, tell: onNote, sleep });
  }

  /** In the line-up the order of the list is the randomness, and at temperature 0 a model picks its partner more often. */
  endpointIn(study: StudyView<AnyGame>, { agent, twin, edit }: Pick<Brief, "agent" | "twin" | "edit">): Endpoint {
    const endpoint = this.endpoints.get(agent);
    demand(endpoint !== undefined, `The study has an agent ${quoted(agent)}, and no model is given for it.`);
    const asksAtZeroTemperature = study.run.plan.method === LINE_UP_METHOD && !("temperature" in endpoint.fields);
    return {
      ...endpoint,
      asksAtZeroTemperature,
      ...edit?.(endpoint),
      ...(twin && { system: twin.system, history: [] }),
    };
  }

  async check(study: StudyView<AnyGame>, isOffline: boolean): Promise<void> {
    if (!(study instanceof StoredStudy)) return;
    // A finished study needs no server, but one that answers may have another model by now.
    if (study.done && !isOffline) await this.#fillInModels().catch(() => undefined);
    checkSameAgents(study.folder, this.endpoints);
  }

  async play(game: AnyGame, round: number, study: StudyView<AnyGame>): Promise<Recorded> {
    if (!this.#begun.has(study)) await this.#begin(study);
    const refused: number[] = [];
    const ask: Ask = (agent, text, twin, edit) => this.#ask(study, round, { agent, text, twin, edit }, refused);
    this.chat.resume();
    try {
      const answers = await askInWords(ask, { concurrency: this.#concurrency })(game, round, study);
      return { ...answers, moderated: refused.sort((a, b) => a - b) };
    } catch (error) {
      const wayOn =
        study instanceof StoredStudy
          ? "Every reply is kept, so the same command goes on from here."
          : "With --study, a run can go on from where it stopped.";
      if (error instanceof CahootsError)
        error.message += ` The study is not finished, after ${counted(round - 1, "round")}. ${wayOn}`;
      throw error;
    }
  }

  async #begin(study: StudyView<AnyGame>): Promise<void> {
    const keys = [...this.endpoints.values()].flatMap(({ keyEnv, url }) =>
      keyEnv ? `The key in ${keyEnv} goes to ${url}.` : [],
    );
    for (const note of new Set(keys)) this.tell(note);
    await this.#fillInModels();
    await this.check(study, true);
    this.#begun.add(study);
  }

  async #ask(
    study: StudyView<AnyGame>,
    round: number,
    asked: Pick<Brief, "agent" | "text" | "twin" | "edit">,
    refused: number[],
  ): Promise<string | undefined> {
    const { agent, text: brief, twin } = asked;
    const stored = study instanceof StoredStudy ? study : undefined;
    const replies = stored?.nextReplies;
    const endpoint = this.endpointIn(study, asked);
    const { model, system } = endpoint;
    const index = Number(study.run.plan.roster.find(agent));
    const kept = replies?.of(index);
    if (kept?.brief === brief && kept.model === model && kept.system === system && !kept.unread) return kept.reply;
    const times = twin ? 0 : (this.#moderated.get(agent) ?? 0);
    if (times >= MOST_MODERATED) return void refused.push(index);

    const reply = await this.chat.ask(agent, endpoint, brief);
    this.options.onCall?.();
    if (!reply) return undefined;
    const { text, reasoning, unread } = reply;
    if (!twin) this.#moderated.set(agent, unread === "moderated" ? times + 1 : 0);
    if (!twin && unread === "moderated") refused.push(index);
    if (stored && !unread && !this.#kept.has(stored)) {
      keepAsked(stored.folder, this.endpoints);
      this.#kept.add(stored);
    }
    replies?.keep(index, { round, agent, twin: twin?.kind, model, system, brief, reasoning, reply: text, unread });
    return unread ? undefined : text;
  }

  async #fillInModels(): Promise<void> {
    const models = new Map<string, string>();
    for (const [agent, endpoint] of this.endpoints) {
      if (endpoint.model !== "") continue;
      const model = models.get(endpoint.url) ?? (await this.chat.onlyModel(endpoint));
      if (!models.has(endpoint.url)) this.tell(`The only model at ${endpoint.url} is ${model}.`);
      models.set(endpoint.url, model);
      this.endpoints.set(agent, { ...endpoint, model });
    }
  }
}
