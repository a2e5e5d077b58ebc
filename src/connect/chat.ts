/** Calls to OpenAI-compatible endpoints. A refusal is a reply; a fault of the setup or the server ends the run. */

import OpenAI, { APIConnectionError, APIConnectionTimeoutError, APIError } from "openai";
import { CahootsError, InputError } from "../model/errors.js";
import { counted, listed, printable, quoted } from "../model/text.js";
import { type Endpoint, keyOf } from "./endpoints.js";

const RETRIES = 5;
const TIMEOUTS_A_QUESTION = 2;

/** A server is taken for dead once this many agents in a row have timed out. */
const SILENT_AGENTS = 4;
const UNREACHABLE = /^(ECONNREFUSED|ENOTFOUND|EHOSTUNREACH|ENETUNREACH|ERR_SSL|.*CERT)/;

export class OutOfCallsError extends CahootsError {}

export interface ChatLimits {
  readonly timeoutSeconds: number;
  /** Every request counts, also a retry. */
  readonly maxCalls?: number;
}

export class Chat {
  readonly usage = { calls: 0, promptTokens: 0, completionTokens: 0 };
  /** For each URL that has answered, the agents that have timed out since. */
  readonly #silent = new Map<string, Set<string>>();
  readonly #underWay = new Set<AbortController>();
  #fault: CahootsError | undefined;

  constructor(readonly limits: ChatLimits) {}

  /** The server's model, if it has just one. */
  async onlyModel(endpoint: Endpoint): Promise<string> {
    const models = await this.#client(endpoint, fetch)
      .models.list({ maxRetries: 0 })
      .then(
        ({ data }) => data.map(({ id }) => id),
        (error) => {
          if (error instanceof APIError && error.status !== 401 && error.status !== undefined) return [];
          throw this.#inWords(error, endpoint);
        },
      );
    if (models.length === 1) return models[0];
    const offered = models.length > 0 ? ` It has ${listed(models.map(quoted), 8)}.` : "";
    throw new InputError(
      `Say which model to ask at ${endpoint.url}, with --model or the roster's model column.${offered}`,
    );
  }

  /** Undefined if this agent timed out at a server that still answers others. */
  async ask(agent: string, endpoint: Endpoint, brief: string): Promise<string | undefined> {
    if (this.#fault) throw this.#fault;
    const call = new AbortController();
    this.#underWay.add(call);
    try {
      const reply = await this.#complete(endpoint, brief, call);
      this.#silent.set(endpoint.url, new Set());
      return redacted(reply, endpoint);
    } catch (thrown) {
      const error = call.signal.aborted ? call.signal.reason : thrown;
      if (error instanceof OutOfCallsError) throw error;
      if (error instanceof APIError && /content_(filter|policy)/.test(String(error.code)))
        return redacted(error.message, endpoint);
      const silent = error instanceof APIConnectionTimeoutError && this.#silent.get(endpoint.url)?.add(agent);
      if (silent && silent.size < SILENT_AGENTS) return undefined;
      this.#fault ??= this.#inWords(error, endpoint);
      for (const other of this.#underWay) other.abort(this.#fault);
      throw this.#fault;
    } finally {
      this.#underWay.delete(call);
    }
  }

  async #complete(endpoint: Endpoint, brief: string, call: AbortController): Promise<string> {
    const { model, system } = endpoint;
    const messages = [
      ...(system ? [{ role: "system", content: system } as const] : []),
      { role: "user", content: brief } as const,
    ];
    const request = this.#client(endpoint, this.#counting(call)).chat.completions.create(
      { model, messages },
      { signal: call.signal },
    );
    // The library does not wake from its wait before a retry.
    const aborted = new Promise<never>((_, reject) =>
      call.signal.addEventListener("abort", () => reject(call.signal.reason)),
    );
    const completion = await Promise.race([request, aborted]);
    const message = completion?.choices?.[0]?.message;
    if (!message) throw new SyntaxError("no message");
    this.usage.promptTokens += Number(completion.usage?.prompt_tokens) || 0;
    this.usage.completionTokens += Number(completion.usage?.completion_tokens) || 0;
    const content: unknown = message.content ?? message.refusal ?? "";
    return Array.isArray(content) ? content.map((part) => part?.text ?? "").join("") : String(content);
  }

  /** Sees each attempt of one call, and ends the call where another attempt would be of no use. */
  #counting(call: AbortController): typeof fetch {
    const { maxCalls = Number.POSITIVE_INFINITY } = this.limits;
    let timeouts = 0;
    return async (url, init) => {
      if (this.usage.calls >= maxCalls) {
        call.abort(new OutOfCallsError(`Stopped at the limit of ${counted(maxCalls, "call")} (--max-calls).`));
        throw call.signal.reason;
      }
      this.usage.calls++;
      try {
        // The body is read here, so that the timeout covers a server that stalls in the middle of it.
        const response = await fetch(url, init);
        return new Response((await response.text()) || null, response);
      } catch (error) {
        if (init?.signal?.aborted && ++timeouts === TIMEOUTS_A_QUESTION) call.abort(new APIConnectionTimeoutError());
        else if (UNREACHABLE.test(causeOf(error))) call.abort(new APIConnectionError({ cause: error as Error }));
        throw error;
      }
    };
  }

  /** The library would add what it finds in the environment, so the headers are set here, whole. */
  #client(endpoint: Endpoint, send: typeof fetch): OpenAI {
    const key = keyOf(endpoint);
    const headers = {
      accept: "application/json",
      "content-type": "application/json",
      ...(key && { authorization: `Bearer ${key}` }),
    };
    return new OpenAI({
      baseURL: endpoint.url,
      apiKey: "unused",
      logLevel: "off",
      maxRetries: RETRIES,
      timeout: Math.ceil(1000 * this.limits.timeoutSeconds),
      fetch: (url, init) => send(url, { ...init, headers, redirect: "manual" }),
    });
  }

  #inWords(error: unknown, endpoint: Endpoint): CahootsError {
    const { url, model, keyEnv } = endpoint;
    if (error instanceof APIConnectionTimeoutError) {
      return new CahootsError(
        `The server at ${url} timed out after ${this.limits.timeoutSeconds} s. Does it need a longer --timeout?`,
      );
    }
    if (error instanceof APIConnectionError)
      return new CahootsError(`Cannot reach the server at ${url}: ${causeOf(error)}. Is it running?`);
    if (!(error instanceof APIError))
      return new CahootsError(
        `The server at ${url} did not answer as a chat API does. Is that the API's base, which often ends in /v1?`,
      );
    const { status = 0 } = error;
    const said = `It said: ${printable(redacted(error.message, endpoint).slice(0, 300))}`;
    if (status === 401 || status === 403) {
      // A server may quote part of a wrong key, so its words are left out.
      const cause = keyEnv
        ? `refused the key in ${keyEnv}`
        : "wants a key. Put it in CAHOOTS_API_KEY, or name its variable with --key-env or key_env";
      return new CahootsError(`The server at ${url} ${cause} (status ${status}).`);
    }
    if (status < 400)
      return new CahootsError(`The server at ${url} redirects, and a key is sent to no other URL. Give the new one.`);
    if (status === 404)
      return new CahootsError(
        `The server at ${url} has no model ${quoted(model)}, or no chat API at that URL. ${said}`,
      );
    return new CahootsError(
      `The server at ${url} ${status < 500 && status !== 429 ? "refused a call to" : "kept failing for"} the model ${quoted(model)}. ${said}`,
    );
  }
}

function redacted(text: string, endpoint: Endpoint): string {
  const key = keyOf(endpoint);
  // A placeholder such as "x", which local servers take, is no secret, and hiding it would spoil the replies.
  return key && key.length >= 8 ? text.replaceAll(key, "[key]") : text;
}

function causeOf(error: unknown): string {
  const { cause, code, message } = error as NodeJS.ErrnoException;
  return cause ? causeOf(cause) : String(code ?? message);
}
