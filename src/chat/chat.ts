/** Calls to OpenAI-compatible endpoints. A refusal is a reply; a fault of the setup or the server ends the run. */

import { setMaxListeners } from "node:events";
import type { Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { request } from "undici";
import { type CahootsError, InputError } from "../core/errors.js";
import { listed, parsed, quoted } from "../core/text.js";
import { OF_OLDER_VERSION, readA2aResponse } from "./a2a.js";
import { Retries } from "./backoff.js";
import { type Budget, estimatedTokens, REPLY_TOKENS, wasCut } from "./budget.js";
import {
  askedToWait,
  inTime,
  isTooLong,
  neverAnswers,
  notChat,
  refused,
  timedOut,
  unreachable,
} from "./chat-faults.js";
import { type Completion, type Reply, readCompletion } from "./completion.js";
import { dispatcherFor } from "./dispatcher.js";
import { type ChatService, type Endpoint, headersOf, labelOf, requestFor, urlOf } from "./endpoints.js";
import { redacted } from "./redact.js";
import { strictMessages, withToolsAsText } from "./strict-messages.js";

const LONGEST_WAIT = 300;
const WAIT_WORTH_TELLING = 4;
const TIMEOUTS_A_QUESTION = 2;
/** A model is taken for mute after so many replies in a row that hold no answer. */
const IN_A_ROW = 4;
/** Asked with no context, to tell a service that fails from one that refuses a single request. */
const CONTROL_QUESTION = "Reply with the word OK.";
/** The statuses that may be about what one request holds. */
const OF_ONE_REQUEST = [400, 403, 413, 422, 451];
const UNREACHABLE = /^(ECONNREFUSED|ENOTFOUND|EHOSTUNREACH|ENETUNREACH|ERR_SSL|.*CERT)/;

export interface CallOptions {
  readonly timeoutSeconds: number;
  /** Every request counts, also a retry. */
  readonly budget: Budget;
  readonly env: NonNullable<ChatService["env"]>;
  tell(note: string): void;
  /** Waits before a retry. */
  readonly sleep?: Sleep;
}

export type Sleep = (milliseconds: number, signal: AbortSignal) => Promise<void>;

const realSleep: Sleep = (milliseconds, signal) => setTimeout(milliseconds, undefined, { signal });

/** An answer of the server, or why there was none. */
type Response = { status: number; body: string; wait?: number } | { cause: string };

const TIMEOUT = "timeout";
const CUT_OFF = "its answer was cut off";
/** Of an error's body, no more is read than comes within these. */
const ERROR_BODY = { bytes: 100_000, milliseconds: 2_000 };

export class Chat {
  readonly #connections: ReturnType<typeof dispatcherFor>;
  /** The URLs of the A2A agents that speak the older version. */
  readonly #speaksOlder = new Set<string>();
  /** For each model, the agents of its empty replies in a row, and the models that have said something. */
  readonly #empty = new Map<string, string[]>();
  readonly #spoken = new Set<string>();
  readonly #refusesTemperature = new Set<string>();
  readonly #refusesScores = new Set<string>();
  readonly #refusesTools = new Set<string>();
  readonly #onlyModels = new Map<string, string>();
  /** A fault ends every wait for a retry. Calls that are under way are paid for, and are left to finish. */
  #fault = new AbortController();
  #toldUntil = 0;

  constructor(readonly options: CallOptions) {
    this.#connections = dispatcherFor(options.env);
    setMaxListeners(0, this.#fault.signal);
  }

  /** The server's model, if it has just one. */
  async onlyModel(endpoint: Endpoint): Promise<string> {
    const known = this.#onlyModels.get(endpoint.url);
    if (known !== undefined) return known;
    const { data } = Object(parsed(await this.#listOfModels(endpoint)));
    const models = Array.isArray(data) ? data.map((model) => redacted(String(model?.id), endpoint)) : [];
    if (models.length === 1) {
      this.#onlyModels.set(endpoint.url, models[0]);
      this.options.tell(`The only model at ${endpoint.url} is ${models[0]}.`);
      return models[0];
    }
    const offered = models.length > 0 ? ` It has ${listed(models.map(quoted), 8)}.` : "";
    throw new InputError(
      `Say which model to ask at ${endpoint.url}, with --model or the roster's model column.${offered}`,
    );
  }

  /** The body of the answer. A server that has no such list is not at fault. */
  async #listOfModels(endpoint: Endpoint): Promise<string> {
    for (const retries = new Retries(); ; ) {
      const response = await this.#send(urlOf(endpoint, "models"), headersOf(endpoint));
      if ("cause" in response) {
        if (response.cause === TIMEOUT) throw this.#unanswered(endpoint, TIMEOUT);
        await this.#afterBreak(endpoint, response.cause, retries);
        continue;
      }
      const { status, body, wait } = response;
      if (status < 300 || status === 400 || status === 404 || status === 405 || status === 501) return body;
      const failure = readCompletion(status, body).failure ?? { status, code: "", message: "" };
      const seconds = retries.next(failure, wait);
      if (seconds === undefined) throw refused({ ...endpoint, model: "[its list of models]" }, failure);
      await this.#wait(endpoint, seconds);
    }
  }

  async #afterBreak(endpoint: Endpoint, cause: string, retries: Retries): Promise<void> {
    const seconds = UNREACHABLE.test(cause) ? undefined : retries.next();
    if (seconds === undefined) throw this.#unanswered(endpoint, cause);
    await this.#wait(endpoint, seconds);
  }

  /** A failure of the service is never a reply: it is tried again, and then thrown. */
  async ask(agent: string, endpoint: Endpoint, brief: string): Promise<Reply> {
    try {
      const reply = await this.#complete(agent, endpoint, brief);
      if (reply.unread === "empty") await this.#checkService(agent, endpoint);
      if (!endpoint.asksForScore) this.#checkSpeaks(agent, endpoint, reply);
      const { text, reasoning } = reply;
      return { ...reply, text: redacted(text, endpoint), reasoning: reasoning && redacted(reasoning, endpoint) };
    } catch (error) {
      this.#fault.abort(error);
      throw this.#fault.signal.reason;
    }
  }

  /** Ends every retry, as a fault does. */
  stop(error: unknown): void {
    this.#fault.abort(error);
  }

  /** After a fault, lets calls be made again. */
  resume(): void {
    if (!this.#fault.signal.aborted) return;
    this.#fault = new AbortController();
    setMaxListeners(0, this.#fault.signal);
  }

  close(): void {
    void this.#connections.dispatcher.destroy();
  }

  #checkSpeaks(agent: string, endpoint: Endpoint, { unread }: Reply): void {
    const model = labelOf(endpoint);
    if (unread === "moderated" || unread === "cut" || unread === "oversized") return;
    if (!unread) this.#spoken.add(model);
    const agents = unread ? [...(this.#empty.get(model) ?? []), agent] : [];
    this.#empty.set(model, agents);
    const count = this.#spoken.has(model) ? new Set(agents).size / 2 : agents.length;
    if (unread && count >= IN_A_ROW) throw neverAnswers(endpoint, unread);
  }

  /** Throws unless the model answers the plainest of questions. */
  async #checkService(agent: string, endpoint: Endpoint): Promise<void> {
    const bare = { ...endpoint, system: "", history: [], asksForScore: false, a2a: endpoint.a2a && {} };
    const { unread } = await this.#complete(agent, bare, CONTROL_QUESTION);
    if (unread === "empty") throw neverAnswers(endpoint, unread);
  }

  async #complete(agent: string, endpoint: Endpoint, brief: string): Promise<Reply> {
    const strict = strictMessages(endpoint.system, endpoint.history, brief);
    let messages = this.#refusesTools.has(labelOf(endpoint)) ? withToolsAsText(strict) : strict;
    const estimate = estimatedTokens(messages) + REPLY_TOKENS;
    const retries = new Retries();
    for (let timeouts = 0; ; ) {
      this.#fault.signal.throwIfAborted();
      const spend = this.options.budget.begin(estimate);
      const asksAtZeroTemperature = endpoint.asksAtZeroTemperature && !this.#refusesTemperature.has(labelOf(endpoint));
      const asksForScore = endpoint.asksForScore && !this.#refusesScores.has(labelOf(endpoint));
      const version = this.#speaksOlder.has(endpoint.url) ? "0.3" : "1.0";
      const { url, headers, body } = requestFor(
        { ...endpoint, asksAtZeroTemperature, asksForScore },
        messages,
        version,
      );
      const response = await this.#send(url, headers, body);
      const completion = completionOf(endpoint, response);
      spend(completion);

      const { reply, failure, promptTokens = 0 } = completion;
      if (reply) return wasCut(messages, brief, promptTokens) ? { ...reply, unread: "cut" } : reply;
      if ("cause" in response) {
        if (response.cause === TIMEOUT && ++timeouts === TIMEOUTS_A_QUESTION) throw this.#unanswered(endpoint, TIMEOUT);
        await this.#afterBreak(endpoint, response.cause, retries);
        continue;
      }
      if (endpoint.a2a && OF_OLDER_VERSION.includes(failure?.code ?? "") && version === "1.0") {
        this.#speaksOlder.add(endpoint.url);
        continue;
      }
      if (!failure) throw notChat(endpoint);
      if (asksAtZeroTemperature && failure.status < 429 && /temperature/i.test(failure.message)) {
        this.#refusesTemperature.add(labelOf(endpoint));
        continue;
      }
      if (
        [400, 422].includes(failure.status) &&
        /tool|function|argument/i.test(failure.message) &&
        messages.some(({ tool_calls }) => tool_calls)
      ) {
        if (!this.#refusesTools.has(labelOf(endpoint)))
          this.options.tell(
            `The model ${quoted(endpoint.model)} refuses the histories' tool calls, so they are sent as text.`,
          );
        this.#refusesTools.add(labelOf(endpoint));
        messages = withToolsAsText(strict);
        continue;
      }
      // Services word this refusal in many ways, so the call is simply made again without.
      if (asksForScore && [400, 403, 422, 501].includes(failure.status)) {
        this.#refusesScores.add(labelOf(endpoint));
        continue;
      }
      const seconds = retries.next(failure, response.wait);
      if (seconds !== undefined) {
        await this.#wait(endpoint, seconds);
        continue;
      }
      const refusal = refused(endpoint, failure, { agent, messages });
      const isLong = failure.status < 500 && (failure.status === 413 || isTooLong(failure.message));
      if (brief === CONTROL_QUESTION || !(isLong || OF_ONE_REQUEST.includes(failure.status))) throw refusal;
      // If the plainest of questions is refused too, the fault is in the set-up, and this call says more of it.
      await this.#checkService(agent, endpoint).catch(() => Promise.reject(refusal));
      this.options.tell(refusal.message);
      return { text: failure.message, unread: isLong ? "cut" : "moderated" };
    }
  }

  async #wait(endpoint: Endpoint, seconds: number): Promise<void> {
    if (seconds > LONGEST_WAIT) throw askedToWait(endpoint, seconds);
    if (seconds >= WAIT_WORTH_TELLING && Date.now() >= this.#toldUntil) {
      this.#toldUntil = Date.now() + 900 * seconds;
      this.options.tell(
        `The server at ${endpoint.url} is busy or failing. Waiting ${inTime(seconds)}, then trying again.`,
      );
    }
    const { sleep = realSleep } = this.options;
    await sleep(1000 * seconds, this.#fault.signal);
  }

  /** The timeout covers the whole body, and no redirect is followed. */
  async #send(url: string, headers: Record<string, string>, body?: object): Promise<Response> {
    const signal = AbortSignal.timeout(Math.ceil(1000 * this.options.timeoutSeconds));
    try {
      const response = await request(url, {
        method: body ? "POST" : "GET",
        headers,
        body: body && JSON.stringify(body),
        dispatcher: this.#connections.dispatcher,
        signal,
      });
      const status = response.statusCode;
      const text = await (status >= 300 ? startOf(response.body) : response.body.text());
      const isCutOff = status < 300 && /^\s*(\{|\[|$)/.test(text) && parsed(text) === undefined;
      return isCutOff ? { cause: CUT_OFF } : { status, body: text, wait: waitIn(response.headers) };
    } catch (error) {
      return { cause: signal.aborted ? TIMEOUT : causeOf(error) };
    }
  }

  #unanswered(endpoint: Endpoint, cause: string): CahootsError {
    return cause === TIMEOUT
      ? timedOut(endpoint, this.options.timeoutSeconds)
      : unreachable(endpoint, cause, this.#connections.hasProxy);
  }
}

function completionOf({ a2a }: Endpoint, response: Response): Completion {
  if (!("cause" in response)) return (a2a ? readA2aResponse : readCompletion)(response.status, response.body);
  return response.cause.startsWith("UND_ERR_RES_EXCEEDED") ? { reply: { text: "", unread: "oversized" } } : {};
}

/** The status says what went wrong, so a body that breaks or never ends takes nothing from that. */
async function startOf(body: Readable): Promise<string> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  const timer = globalThis.setTimeout(() => body.destroy(), ERROR_BODY.milliseconds);
  try {
    for await (const chunk of body) {
      chunks.push(chunk);
      bytes += chunk.length;
      if (bytes >= ERROR_BODY.bytes) break;
    }
  } catch {
    // What has come is enough.
  }
  clearTimeout(timer);
  return Buffer.concat(chunks).toString();
}

/** In seconds. `Retry-After` holds those, or a date. */
function waitIn(headers: Readonly<Record<string, unknown>>): number | undefined {
  const after = String(headers["retry-after"]);
  const waits = [Number(headers["retry-after-ms"]) / 1000, Number(after), (Date.parse(after) - Date.now()) / 1000];
  return waits.find((seconds) => seconds >= 0);
}

function causeOf(error: unknown): string {
  const { cause, code, message } = error as NodeJS.ErrnoException;
  return cause ? causeOf(cause) : String(code ?? message);
}
