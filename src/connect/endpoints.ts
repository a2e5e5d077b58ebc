/** Which model answers for each agent, at which URL, and with which key. A key goes only to the URL that it was given for. */

import { InputError } from "../model/errors.js";
import { demand } from "../model/options.js";
import { quoted } from "../model/text.js";
import { parsed } from "./completion.js";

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
  readonly headers: Readonly<Record<string, string>>;
  /** The user's own fields of a request. One that is null is left out. */
  readonly fields: Readonly<Record<string, unknown>>;
  /** Whether to ask at temperature 0. */
  readonly isCold?: boolean;
}

export interface EndpointDefaults {
  readonly chat: string;
  readonly model?: string;
  readonly keyEnv?: string;
  readonly header?: readonly string[];
  readonly request?: string;
}

/** A roster's columns, in the order that `endpointFor` takes them. */
export const CHAT_COLUMNS = ["model", "url", "key_env", "system", "history"] as const;

export function endpointFor(
  agent: string,
  cells: readonly (string | undefined)[],
  history: Endpoint["history"],
  defaults: EndpointDefaults,
): Endpoint {
  const [model, ownUrl, ownKeyEnv, system = ""] = cells;
  const common = checkUrl(defaults.chat, "The URL of --chat");
  const { url, query } = ownUrl ? checkUrl(ownUrl, `The url of ${quoted(agent)}`) : common;
  const keyEnv = ownKeyEnv || (url === common.url ? (defaults.keyEnv ?? usualKeyEnv(url)) : undefined);
  if (keyEnv !== undefined) checkKeyEnv(keyEnv, ownKeyEnv ? `The key_env of ${quoted(agent)}` : "The key's variable");
  const headers = url === common.url ? checkHeaders(defaults.header ?? [], keyEnv) : {};
  const fields = checkFields(defaults.request);
  return { url, query, model: model || (defaults.model ?? ""), system, history, keyEnv, headers, fields };
}

function keyOf({ keyEnv }: Endpoint): string | undefined {
  return keyEnv === undefined ? undefined : process.env[keyEnv]?.trim();
}

/** The same for all agents of one model at one server. */
export function labelOf({ url, model }: Endpoint): string {
  return `${url} ${model}`;
}

export function urlOf({ url, query }: Endpoint, path: string): string {
  return `${url}/${path}${query}`;
}

export function headersOf(endpoint: Endpoint, key: string | undefined = keyOf(endpoint)): Record<string, string> {
  const given = Object.entries(endpoint.headers);
  return {
    accept: "application/json",
    "content-type": "application/json",
    "user-agent": "cahoots",
    ...(key && !given.some(([, value]) => value.includes(KEY)) && { authorization: `Bearer ${key}` }),
    ...Object.fromEntries(given.map(([name, value]) => [name, value.replaceAll(KEY, () => key ?? "")])),
  };
}

/** All before the brief is the same from call to call, so that a server can cache it. */
export function bodyOf({ model, system, history, fields, isCold }: Endpoint, brief: string): object {
  const messages = [
    ...(system ? [{ role: "system", content: system }] : []),
    ...history,
    { role: "user", content: brief },
  ];
  const all = { model, messages, ...(isCold && { temperature: 0 }), ...fields };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== null));
}

export function isSecretHeader(name: string): boolean {
  return /key|token|secret|auth|cookie/.test(name);
}

export function redacted(text: string, endpoint: Endpoint): string {
  const secrets = Object.entries(endpoint.headers).flatMap(([name, value]) => (isSecretHeader(name) ? [value] : []));
  // A placeholder such as "x", which local servers take, is no secret, and hiding it would spoil the replies.
  return [keyOf(endpoint) ?? "", ...secrets]
    .filter((secret) => secret.length >= 8)
    .reduce((rest, secret) => rest.replaceAll(secret, "[key]"), text);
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

function checkFields(text = "{}"): Endpoint["fields"] {
  const fields = parsed(text) as Endpoint["fields"] | null;
  demand(
    typeof fields === "object" && fields !== null && !Array.isArray(fields),
    `--request takes a JSON object, such as '{"max_tokens": 200}', not ${quoted(text)}.`,
  );
  const taken = ["model", "messages", "stream"].find((field) => fields[field]);
  demand(taken === undefined, `--request cannot set "${taken}", which cahoots sets itself.`);
  return fields;
}

/** OpenAI's own variable was set for OpenAI, or for the URL beside it. */
function usualKeyEnv(url: string): string | undefined {
  if (process.env[OWN_KEY]) return OWN_KEY;
  const meantFor = (process.env.OPENAI_BASE_URL || OPENAI_URL).replace(/\/+$/, "");
  return process.env.OPENAI_API_KEY && url === meantFor ? "OPENAI_API_KEY" : undefined;
}

/** Neither message repeats the text, which may be a key that was put in the wrong place. */
function checkKeyEnv(name: string, what: string): void {
  const key = process.env[name]?.trim();
  const shown = /^[A-Z][A-Z\d]*(_[A-Z\d]+)+$/.test(name) ? `, ${name},` : "";
  demand(
    Boolean(key),
    `${what}${shown} is not set in the environment. Give the name of a variable that holds the key, never the key itself.`,
  );
  demand(/^[\x21-\x7e]+$/.test(key ?? ""), `${what}${shown} holds a space or another character that no key has.`);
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
