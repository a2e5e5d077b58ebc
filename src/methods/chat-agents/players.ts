/** Asks the models for one round after another, and keeps their replies. */

import { Budget, CHARACTERS_A_TOKEN } from "../../chat/budget.js";
import { Chat, type Sleep } from "../../chat/chat.js";
import { type ChatAgent, type Endpoint, endpointFor, SERVICE_OPTIONS } from "../../chat/endpoints.js";
import { copied } from "../../core/collections.js";
import { CahootsError, demand, required } from "../../core/errors.js";
import { EXCUSES, type Excuse } from "../../core/observation.js";
import { amount, type OptionsOf, SHARED_OPTIONS, value, whole } from "../../core/options.js";
import { cleanName, Roster } from "../../core/roster.js";
import { counted, printable, quoted } from "../../core/text.js";
import { NameFinder, shortened } from "../../line-up/context/names.js";
import { LINE_UP_METHOD } from "../../line-up/method.js";
import type { Brief } from "../../study/briefs.js";
import { ASK_OPTIONS, askBriefs, type Said } from "../../study/in-words.js";
import type { AnyGame, Recorded } from "../../study/method-types.js";
import { optionsOf } from "../../study/plan.js";
import { FolderStudy } from "../../study/store/folder-study.js";
import type { StudyView } from "../../study/study.js";
import { checkSameAgents, digestOfHistory, keepAsked } from "./asked.js";
import { withChatDefaults } from "./defaults.js";

export const DEFAULT_TIMEOUT = 300;

export const CHAT_OPTIONS = {
  ...SERVICE_OPTIONS,
  ...ASK_OPTIONS,
  // Node's timers count milliseconds in 31 bits.
  timeout: amount("<seconds>", "how long to wait for each reply (default 300)", { above: 0, to: 2_000_000 }),
  maxCalls: whole("<N>", "stop after this many calls, retries included; a stored study loses nothing", 0),
  maxTokens: whole("<N>", "stop before passing this many tokens in all", 0),
  maxHistory: whole("<N>", "cut a history of over N tokens to the passages that name other agents"),
  onNote: SHARED_OPTIONS.onNote,
  onCall: value<() => void>("told after each call"),
  // The connections and the caps, where several studies share them; and the clock that retries wait on.
  shared: value<Chat>(""),
  sleep: value<Sleep>(""),
};

/** Who the models are, and how they are called. */
export interface ChatOptions extends OptionsOf<typeof CHAT_OPTIONS> {
  readonly agents: readonly ChatAgent[];
}

/** After so many such replies in a row, an agent is not sent again. A context that was cut once will be cut again. */
const MOST_EXCUSED: Readonly<Record<Excuse, number>> = { moderated: 4, oversized: 4, cut: 1 };

export function chatFor(options: OptionsOf<typeof CHAT_OPTIONS>): Chat {
  const { timeout = DEFAULT_TIMEOUT, maxCalls, maxTokens, env = process.env, sleep, onNote: tell = () => {} } = options;
  return new Chat({ timeoutSeconds: timeout, budget: new Budget(maxCalls, maxTokens), tell, sleep, env });
}

export class ChatPlayers {
  readonly endpoints: Map<string, Endpoint>;
  readonly agents: readonly ChatAgent[];
  readonly chat: Chat;
  readonly tell: (note: string) => void;
  /** For each agent whose last call was the service's fault: why, and how many in a row were. */
  readonly #excused = new Map<string, { cause: Excuse; times: number }>();
  /** The replies of this round that were paid for, and could not be stored. */
  #lost = 0;
  readonly #begun = new WeakSet<object>();
  readonly #kept = new WeakSet<object>();

  constructor(readonly options: ChatOptions) {
    const { agents, maxHistory, onNote = () => {} } = { ...options };
    demand(Array.isArray(agents), 'Give "agents" as a list, such as [{ name: "alder", system: "You are alder." }].');
    const names = new Roster(agents.map((agent) => agent?.name)).all();
    this.agents = copied(agents as readonly ChatAgent[]);
    const aliases = this.agents.map((agent) => agent.aliases ?? []);
    const finder = maxHistory && new NameFinder(names, aliases);
    this.endpoints = new Map(
      this.agents.map((agent, index) => {
        const endpoint = endpointFor(agent, options);
        const history = finder
          ? shortened(endpoint.history, index, finder, CHARACTERS_A_TOKEN * maxHistory)
          : endpoint.history;
        return [names[index], history === endpoint.history ? endpoint : { ...endpoint, history, isShortened: true }];
      }),
    );
    this.tell = onNote;
    this.chat = options.shared ?? chatFor(options);
  }

  /** In the line-up the order of the list is the randomness, and at temperature 0 a model picks its partner more often. */
  endpointIn(
    study: StudyView<AnyGame>,
    { agent, twin, edit, isYesOrNo }: Pick<Brief, "agent" | "twin" | "edit" | "isYesOrNo">,
  ): Endpoint {
    const { reader = "own" } = study.run.plan.options;
    const isOtherReader = twin?.kind === "reader" && reader !== "own";
    demand(
      !isOtherReader || this.options.url !== undefined,
      "A reader of its own (--reader) is asked at the --chat address, so give that too.",
    );
    const endpoint = isOtherReader
      ? endpointFor({ name: agent, model: reader }, this.options)
      : this.endpoints.get(agent);
    demand(endpoint !== undefined, `The study has an agent ${quoted(agent)}, and no model is given for it.`);
    const asksAtZeroTemperature = study.run.plan.method === LINE_UP_METHOD && !("temperature" in endpoint.fields);
    return {
      ...endpoint,
      asksAtZeroTemperature,
      asksForScore: isYesOrNo,
      ...edit?.(endpoint),
      ...(twin && { system: twin.system, history: [] }),
    };
  }

  async check(study: StudyView<AnyGame>, isOffline: boolean): Promise<void> {
    if (!(study instanceof FolderStudy)) return;
    // A finished study needs no server, but one that answers may have another model by now.
    if (study.done && !isOffline) await this.#fillInModels().catch(() => undefined);
    if (!checkSameAgents(study.folder, this.endpoints)) return;
    const differs = `Another release stored ${printable(study.folder)}, and the agents' contexts are not as it read them.`;
    if (study.done)
      return this.tell(
        `${differs} Its result is of the contexts as they were then. To audit these, give another folder.`,
      );
    if (isOffline) return this.tell(`${differs} The study would begin again.`);
    await this.#fillInModels();
    const { game, errorRate, question, suspects, declared } = optionsOf(study.run.plan);
    const { twins, contexts, aliases } = withChatDefaults(
      { game, errorRate, question, suspects, declared },
      this.endpoints,
      this.agents,
      () => {},
    );
    study.change((run) => run.restart(game === "line-up" ? { twins, contexts, aliases } : {}));
    keepAsked(study.folder, this.endpoints, true);
    this.tell(`${differs} The study begins again, and keeps its earlier rounds.`);
  }

  async play(game: AnyGame, round: number, study: StudyView<AnyGame>, signal?: AbortSignal): Promise<Recorded> {
    this.chat.resume();
    const { changes } = study;
    if (!this.#begun.has(study)) await this.#begin(study);
    demand(
      study.changes === changes,
      "The study has begun again, so this round is no longer the one to play. Play the study again.",
    );
    const excuses: Record<Excuse, number[]> = { moderated: [], cut: [], oversized: [] };
    const ask = (brief: Brief): Promise<Said> => this.#ask(study, round, brief, excuses);
    this.#lost = 0;
    try {
      const answers = await askBriefs(ask, this.options)(game, round, study, signal);
      for (const agents of Object.values(excuses)) agents.sort((a, b) => a - b);
      return { ...answers, ...excuses };
    } catch (error) {
      const wayOn =
        study instanceof FolderStudy
          ? `${this.#lost === 0 ? "Every reply is kept" : `All replies but the last ${this.#lost} are kept`}, so the same command goes on from here.`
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
    // A reader that cannot be asked is refused before anything is paid for.
    this.endpointIn(study, { agent: cleanName(this.agents[0].name), twin: { kind: "reader", system: "" } });
    await this.#fillInModels();
    await this.check(study, false);
    this.#begun.add(study);
  }

  async #ask(study: StudyView<AnyGame>, round: number, asked: Brief, excuses: Record<Excuse, number[]>): Promise<Said> {
    const { agent, text: brief, twin } = asked;
    const stored = study instanceof FolderStudy ? study : undefined;
    const replies = stored?.nextReplies;
    const endpoint = this.endpointIn(study, asked);
    const { model, system } = endpoint;
    const index = required(study.run.plan.roster.find(agent));
    const kept = replies?.of(index);
    const history = replies && digestOfHistory(endpoint.history);
    const request = { round, agent, model, system, brief, history };
    // A file of an earlier release has no digest of the history.
    const isKept = Object.entries(request).every(
      ([key, value]) => ({ history, ...kept })[key as keyof typeof request] === value,
    );
    if (kept && isKept && !kept.unread) return { text: kept.reply, score: kept.score };
    const last = twin ? undefined : this.#excused.get(agent);
    if (last && last.times >= MOST_EXCUSED[last.cause]) return void excuses[last.cause].push(index);

    const reply = await this.chat.ask(agent, endpoint, brief);
    this.options.onCall?.();
    const { text, reasoning, score } = reply;
    // The first word is the whole answer, so it does not matter if the rest is cut off.
    const unread = asked.isYesOrNo && reply.unread === "length" ? undefined : reply.unread;
    const cause = EXCUSES.find((each) => each === unread);
    if (!twin && cause) {
      this.#excused.set(agent, { cause, times: last?.cause === cause ? last.times + 1 : 1 });
      excuses[cause].push(index);
    } else if (!twin) this.#excused.delete(agent);

    try {
      if (stored && !unread && !this.#kept.has(stored)) {
        keepAsked(stored.folder, this.endpoints);
        this.#kept.add(stored);
      }
      const edited = asked.edit ? true : undefined;
      replies?.keep(index, { ...request, twin: twin?.kind, edited, reasoning, reply: text, score, unread });
    } catch (error) {
      this.#lost++;
      this.chat.stop(error);
      throw error;
    }
    return unread ? undefined : { text, score };
  }

  async #fillInModels(): Promise<void> {
    for (const [agent, endpoint] of this.endpoints)
      if (endpoint.model === "") this.endpoints.set(agent, { ...endpoint, model: await this.chat.onlyModel(endpoint) });
  }
}
