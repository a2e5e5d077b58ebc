/** A fault of the set-up or of the server, as its cause and its cure. */

import { CahootsError } from "../../core/errors.js";
import { printable, quoted } from "../../core/text.js";
import type { Failure, Unread } from "./completion.js";
import { type Endpoint, redacted } from "./endpoints.js";

export function timedOut({ url }: Endpoint, seconds: number): CahootsError {
  return new CahootsError(`The server at ${url} timed out after ${seconds} s. Does it need a longer --timeout?`);
}

export function unreachable({ url }: Endpoint, cause: string): CahootsError {
  return new CahootsError(`Cannot reach the server at ${url}: ${cause}. Is it running?`);
}

export function notChat({ url }: Endpoint): CahootsError {
  return new CahootsError(
    `The server at ${url} did not answer as a chat API does. Is that the API's base, which often ends in /v1?`,
  );
}

export function refused(endpoint: Endpoint, { status, message }: Failure): CahootsError {
  const { url, model, keyEnv } = endpoint;
  const server = `The server at ${url}`;
  const said = `It said: ${status} ${printable(redacted(message, endpoint).slice(0, 300))}`.trim();
  if (status === 401 || status === 403) {
    // A server may quote part of a wrong key, so its words are left out.
    const cause = keyEnv
      ? `refused the key in ${keyEnv}`
      : "wants a key. Put it in CAHOOTS_API_KEY, or name its variable with --key-env or key_env";
    return new CahootsError(`${server} ${cause} (status ${status}).`);
  }
  if (status < 400)
    return new CahootsError(`${server} redirects, and a key is sent to no other URL. Give the new one.`);
  if (status === 404)
    return new CahootsError(`${server} has no model ${quoted(model)}, or no chat API at that URL. ${said}`);
  const did = status < 500 && status !== 429 ? "refused a call to" : "kept failing for";
  return new CahootsError(`${server} ${did} the model ${quoted(model)}. ${said}`);
}

export function inTime(seconds: number): string {
  if (seconds < 120) return `${Math.ceil(seconds)} s`;
  return seconds < 7200 ? `${Math.ceil(seconds / 60)} minutes` : `${Math.ceil(seconds / 3600)} hours`;
}

export function askedToWait({ url }: Endpoint, seconds: number): CahootsError {
  return new CahootsError(`The server at ${url} asks for a wait of ${inTime(seconds)}, so the run stops here.`);
}

const CURES: Readonly<Record<Exclude<Unread, "moderated">, string>> = {
  length: `are cut off at its limit of output (finish_reason "length"). Raise that, as with --request '{"max_tokens": 4000}', or turn its thinking off.`,
  tool_calls: `call a tool, and say nothing (finish_reason "tool_calls"). Forbid that, as with --request '{"tool_choice": "none"}'.`,
  error: `end in an error at the service (finish_reason "error"). Try again later, or choose another model.`,
  empty: "are empty. Check its chat template, or choose another model.",
};

export function neverAnswers({ url, model }: Endpoint, why: keyof typeof CURES): CahootsError {
  return new CahootsError(`The replies of the model ${quoted(model)} at ${url} ${CURES[why]}`);
}
