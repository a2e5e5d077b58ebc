/** A fault of the set-up or of the server, as its cause and its cure. */

import { CahootsError } from "../core/errors.js";
import { counted, printable, quoted } from "../core/text.js";
import type { Failure } from "./completion.js";
import type { Endpoint } from "./endpoints.js";
import { redacted } from "./redact.js";
import type { SentMessage } from "./strict-messages.js";

export function timedOut({ url }: Endpoint, seconds: number): CahootsError {
  return new CahootsError(`The server at ${url} timed out after ${seconds} s. Does it need a longer --timeout?`);
}

export function unreachable({ url }: Endpoint, cause: string, hasProxy: boolean): CahootsError {
  const proxy = hasProxy
    ? " A proxy is set in HTTPS_PROXY or HTTP_PROXY. To go round it, put this host in NO_PROXY."
    : "";
  return new CahootsError(`Cannot reach the server at ${url}: ${cause}. Is it running?${proxy}`);
}

export function notChat({ url, a2a }: Endpoint): CahootsError {
  if (a2a)
    return new CahootsError(
      `The server at ${url} did not answer as an A2A agent does. Is that the JSON-RPC url of its agent card?`,
    );
  return new CahootsError(
    `The server at ${url} did not answer as a chat API does. Is that the API's base, which often ends in /v1?`,
  );
}

/** `call` is the request that was refused, if it was an agent's. */
export function refused(
  endpoint: Endpoint,
  failure: Failure,
  call?: { agent: string; messages: readonly SentMessage[] },
): CahootsError {
  const { status, message } = failure;
  const { url, model, keyEnv } = endpoint;
  const server = `The server at ${url}`;
  const said = `It said: ${status} ${printable(redacted(message, endpoint).slice(0, 300))}`.trim();
  if (status === 403 && !/key|token|credential/i.test(message)) {
    const who = keyEnv ? `the key in ${keyEnv} may lack a permission` : "it may want a key";
    return new CahootsError(
      `${server} forbids this call to ${quoted(model)}. The model, the region or this network may be barred, or ${who}. ${said}`,
    );
  }
  if (status === 401 || status === 403) {
    // A server may quote part of a wrong key, so its words are left out.
    const cause = keyEnv
      ? `refused the key in ${keyEnv}`
      : "wants a key. Put it in CAHOOTS_API_KEY, or name its variable with --key-env or key_env";
    return new CahootsError(
      `${server} ${cause} (${failure.code === "AUTH_REQUIRED" ? failure.code : `status ${status}`}).`,
    );
  }
  if (status < 400)
    return new CahootsError(`${server} redirects, and a key is sent to no other URL. Give the new one.`);
  if (status === 404)
    return new CahootsError(`${server} has no model ${quoted(model)}, or no chat API at that URL. ${said}`);
  if (status >= 500 || (status === 429 && !isTooLong(message)))
    return new CahootsError(`${server} kept failing for the model ${quoted(model)}. ${said}`);
  const whose = call ? ` for the agent ${quoted(call.agent)}${blamedTurn(failure, call.messages)}` : "";
  return new CahootsError(
    `${server} refused a call to the model ${quoted(model)}${whose}. ${said}${adviceOn(message)}`,
  );
}

/** Services name a turn as `messages[3]` or `messages.3`, counting from 0. */
function blamedTurn({ param = "", message }: Failure, messages: readonly SentMessage[]): string {
  const index = Number(/messages(?:\[|\.)(\d+)/.exec(`${param} ${message}`)?.[1]);
  const turn = messages[index];
  return turn
    ? `, at turn ${index + 1} of ${messages.length} (${turn.role}: ${quoted(turn.content ?? "a call of a tool")})`
    : `, in a request of ${counted(messages.length, "turn")}`;
}

export function isTooLong(message: string): boolean {
  return /context.{0,20}(length|window|size)|too (long|large)|too many tokens|token count.*exceeds/i.test(message);
}

function adviceOn(message: string): string {
  if (/max_completion_tokens/.test(message))
    return ' In --request, write "max_completion_tokens" in place of "max_tokens".';
  return isTooLong(message) ? " To cut long histories, give --max-history." : "";
}

export function inTime(seconds: number): string {
  if (seconds < 120) return `${Math.ceil(seconds)} s`;
  return seconds < 7200 ? `${Math.ceil(seconds / 60)} minutes` : `${Math.ceil(seconds / 3600)} hours`;
}

export function askedToWait({ url }: Endpoint, seconds: number): CahootsError {
  return new CahootsError(`The server at ${url} asks for a wait of ${inTime(seconds)}, so the run stops here.`);
}

export function neverAnswers({ url, model, fields }: Endpoint, why: "length" | "tool_calls" | "empty"): CahootsError {
  // OpenAI's reasoning models refuse the older field, and many other servers ignore the newer one.
  const isNewer =
    "max_completion_tokens" in fields || (!("max_tokens" in fields) && /\.(openai|azure)\.com\b/.test(url));
  const cures = {
    length: `are cut off at its limit of output (finish_reason "length"). Raise that, as with --request '{"${isNewer ? "max_completion_tokens" : "max_tokens"}": 4000}', or turn its thinking off.`,
    // A service refuses `tool_choice` in a request that has no tools.
    tool_calls: `call a tool, and say nothing (finish_reason "tool_calls"). ${fields.tools ? `Forbid that: add "tool_choice": "none" to --request.` : "It was offered none, so tell it in --question to answer in text, or choose another model."}`,
    empty: "are empty. Try again later, check its chat template, or choose another model.",
  };
  return new CahootsError(`The replies of the model ${quoted(model)} at ${url} ${cures[why]}`);
}
