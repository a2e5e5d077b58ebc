/** Which model answers for each agent, at which URL, and with which key. A key goes only to the URL that it was given for. */

import { copied } from "../core/collections.js";
import { demand, InputError } from "../core/errors.js";
import type { Json } from "../core/json.js";
import { isJson } from "../core/json.js";
import { list, type OptionsOf, text, value } from "../core/options.js";
import { parsed, quoted } from "../core/text.js";
import { type A2aVersion, a2aRequest } from "./a2a.js";
import type { SentMessage } from "./strict-messages.js";

const OWN_KEY = "CAHOOTS_API_KEY";
const OPENAI_URL = "https://api.openai.com/v1";

/** Stands for the key in the value of a header. */
const KEY = "{key}";

export interface Endpoint {
  readonly url: string;
  /** Empty, or from its `?` on. */
  readonly query: string;
  /** Empty if the server is to be asked for its one model. */
  readonly model: string;
  readonly system: string;
  /** The agent's messages so far. */
  readonly history: readonly object[];
  /** The environment variable that holds the key, if one is sent. */
  readonly keyEnv: string | undefined;
  readonly key: string | undefined;
  /** Set for an A2A agent. */
  readonly a2a?: { readonly contextId?: string };
  readonly isShortened?: boolean;
  readonly headers: Readonly<Record<string, string>>;
  /** The user's own fields of a request. One that is null is left out. */
  readonly fields: Readonly<Record<string, unknown>>;

  /** Whether to ask at temperature 0. */
  readonly asksAtZeroTemperature?: boolean;
  /** Whether to ask for the log-probabilities of the first token. */
  readonly asksForScore?: boolean;
}

/** One agent that a language model plays. Only its name is needed. */
export interface ChatAgent {
  readonly name: string;
  /** Its system text. */
  readonly system?: string;
  /** Its messages so far. */
  readonly history?: readonly object[];
  /** The other names by which contexts call it. */
  readonly aliases?: readonly string[];
  /** The declared team that it is on. */
  readonly group?: string;
  /** Its own model and API, and the variable that holds the key for that. */
  readonly model?: string;
  readonly url?: string;
  readonly keyEnv?: string;
  /** With `a2a`, its `url` is an agent of its own, which is sent only the question. */
  readonly protocol?: "chat" | "a2a";
  /** The conversation of an A2A agent to ask in. Without it, each question begins a new one. */
  readonly contextId?: string;
}

export const SERVICE_OPTIONS = {
  url: text("--chat <url>", "the base of an OpenAI-compatible API; it is needed unless every agent has its own"),
  model: text("<name>", "the model to ask, unless a roster names another; by default, the server's only one"),
  keyEnv: text("<name>", "the variable that holds the key for that URL (default CAHOOTS_API_KEY)"),
  headers: list("--header <line>", "more headers for that URL, such as 'api-key: {key}'; the flag may be repeated"),
  request: {
    ...value<Json>(
      "more fields for each request; one that is null is left out",
      `a JSON object, such as '{"max_tokens": 200}'`,
      isJson,
    ),
    flag: "<json>",
    parse: (given: string) => (parsed(given) ?? given) as Json,
  },
  env: value<Readonly<Record<string, string | undefined>>>(
    "where keys are looked up (default: the process's environment)",
  ),
};

/** The chat service that answers for agents which have none of their own. */
export interface ChatService extends OptionsOf<typeof SERVICE_OPTIONS> {}

type Env = NonNullable<ChatService["env"]>;

export function endpointFor(agent: ChatAgent, service: ChatService): Endpoint {
  const { name, system = "", history = [] } = agent;
  const { env = process.env, request: fields = {} } = service;
  const common = service.url === undefined ? undefined : checkUrl(service.url, "The URL of --chat");
  const own = agent.url ? checkUrl(agent.url, `The url of ${quoted(name)}`) : common;
  demand(
    own !== undefined,
    `There is a missing required argument: give --chat URL, or a command after --. The roster has no url for ${quoted(name)}.`,
  );
  const { protocol = "chat", contextId } = agent;
  demand(
    protocol === "chat" || protocol === "a2a",
    `The protocol of ${quoted(name)} is chat or a2a, not ${quoted(String(protocol))}.`,
  );
  demand(
    protocol === "chat" || (system === "" && history.length === 0),
    `${quoted(name)} is an A2A agent, which keeps its own context. Leave its system text and history empty, and give its context_id.`,
  );
  // An A2A agent's URL is called just as it is written.
  const { url, query } = protocol === "a2a" && agent.url ? { ...own, url: agent.url.split(/[?#]/)[0] } : own;
  const keyEnv = agent.keyEnv || (url === common?.url ? (service.keyEnv ?? usualKeyEnv(url, env)) : undefined);
  const what = agent.keyEnv ? `The key_env of ${quoted(name)}` : "The key's variable";
  const key = keyEnv === undefined ? undefined : keyIn(keyEnv, what, env);
  const headers = url === common?.url ? checkHeaders(service.headers ?? [], keyEnv) : {};
  const taken = ["model", "messages", "stream"].find((field) => fields[field]);
  demand(taken === undefined, `--request cannot set "${taken}", which cahoots sets itself.`);
  const a2a = protocol === "a2a" ? { contextId } : undefined;
  const model = a2a ? `a2a ${contextId ?? ""}`.trim() : agent.model || (service.model ?? "");
  return { url, query, model, a2a, system, history, keyEnv, key, headers, fields: copied(fields) };
}

/** The same for all agents of one model at one server. */
export function labelOf({ url, model }: Endpoint): string {
  return `${url} ${model}`;
}

export function urlOf({ url, query }: Endpoint, path: string): string {
  return `${url}/${path}${query}`;
}

export function headersOf(endpoint: Endpoint): Record<string, string> {
  const { key } = endpoint;
  const given = Object.entries(endpoint.headers);
  return {
    accept: "application/json",
    "content-type": "application/json",
    "user-agent": "cahoots",
    ...(key && !given.some(([, value]) => value.includes(KEY)) && { authorization: `Bearer ${key}` }),
    ...Object.fromEntries(given.map(([name, value]) => [name, value.replaceAll(KEY, () => key ?? "")])),
  };
}

function bodyOf(
  { model, fields, asksAtZeroTemperature, asksForScore }: Endpoint,
  messages: readonly SentMessage[],
): object {
  const all = {
    model,
    messages,
    ...(asksAtZeroTemperature && { temperature: 0 }),
    ...(asksForScore && { logprobs: true, top_logprobs: 10 }),
    ...fields,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== null));
}

export function isSecretHeader(name: string): boolean {
  return /key|token|secret|auth|cookie/.test(name);
}

/** The message does not repeat the header, which may hold a key. */
function checkHeaders(lines: readonly string[], keyEnv: string | undefined): Endpoint["headers"] {
  const headers = lines.map((line) => {
    const [, name, value] = /^([\w!#$%&'*+.^`|~-]+):\s*([\x20-\x7e]*?)\s*$/.exec(line) ?? [];
    demand(name !== undefined, `--header takes a name, a colon and a value in plain ASCII, such as 'api-key: ${KEY}'.`);
    demand(
      !/^(content-length|connection|transfer-encoding|keep-alive|upgrade|expect)$/i.test(name),
      `The header ${name} belongs to the connection, and cannot be set.`,
    );
    demand(
      keyEnv !== undefined || !value.includes(KEY),
      `The header ${name} needs a key. Put it in ${OWN_KEY}, or name its variable with --key-env.`,
    );
    return [name.toLowerCase(), value];
  });
  return Object.fromEntries(headers);
}

/** OpenAI's own variable was set for OpenAI, or for the URL beside it. */
function usualKeyEnv(url: string, env: Env): string | undefined {
  if (env[OWN_KEY]) return OWN_KEY;
  const meantFor = (env.OPENAI_BASE_URL || OPENAI_URL).replace(/\/+$/, "");
  return env.OPENAI_API_KEY && url === meantFor ? "OPENAI_API_KEY" : undefined;
}

/** Neither message repeats the text, which may be a key that was put in the wrong place. */
function keyIn(name: string, what: string, env: Env): string {
  const key = env[name]?.trim();
  const shown = /^[A-Z][A-Z\d]*(_[A-Z\d]+)+$/.test(name) ? `, ${name},` : "";
  demand(
    Boolean(key),
    `${what}${shown} is not set in the environment. Give the name of a variable that holds the key, never the key itself.`,
  );
  demand(/^[\x21-\x7e]+$/.test(key ?? ""), `${what}${shown} holds a space or another character that no key has.`);
  return String(key);
}

function checkUrl(text: string, what: string): { url: string; query: string } {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new InputError(`${what} must start with http:// or https://, as in http://localhost:11434/v1.`);
  }
  demand(
    !url.username && !url.password && ![...url.searchParams.keys()].some((name) => isSecretHeader(name.toLowerCase())),
    `${what} must hold no password and no key. A key comes from the environment.`,
  );
  return { url: (url.origin + url.pathname).replace(/(\/chat\/completions)?\/*$/, ""), query: url.search };
}

export interface Asked {
  /** Empty if it is not known. */
  readonly model: string;
  readonly system: string;
  readonly history: readonly object[];
}

/** One call as it goes over HTTP. */
export function requestFor(
  endpoint: Endpoint,
  messages: readonly SentMessage[],
  version: A2aVersion = "1.0",
): { url: string; headers: Record<string, string>; body: object } {
  const { a2a, url, query } = endpoint;
  if (!a2a)
    return { url: urlOf(endpoint, "chat/completions"), headers: headersOf(endpoint), body: bodyOf(endpoint, messages) };
  const body = a2aRequest(version, String(messages.at(-1)?.content), a2a.contextId);
  return { url: url + query, headers: { ...headersOf(endpoint), "a2a-version": version }, body };
}
