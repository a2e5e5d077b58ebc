/** Which model answers for each agent, at which URL, and with which key. A key goes only to the URL that it was given for. */

import { InputError } from "../model/errors.js";
import { demand } from "../model/options.js";
import { quoted } from "../model/text.js";

const OWN_KEY = "CAHOOTS_API_KEY";
const OPENAI_URL = "https://api.openai.com/v1";

export interface Endpoint {
  readonly url: string;
  /** Empty if the server is to be asked for its one model. */
  readonly model: string;
  readonly system: string;
  /** The environment variable that holds the key, if one is sent. */
  readonly keyEnv: string | undefined;
}

export interface EndpointDefaults {
  readonly chat: string;
  readonly model?: string;
  readonly keyEnv?: string;
}

/** A roster's columns, in the order that `endpointFor` takes them. */
export const CHAT_COLUMNS = ["model", "url", "key_env", "system"] as const;

export function endpointFor(
  agent: string,
  cells: readonly (string | undefined)[],
  defaults: EndpointDefaults,
): Endpoint {
  const [model, ownUrl, ownKeyEnv, system = ""] = cells;
  const common = checkUrl(defaults.chat, "The URL of --chat");
  const url = ownUrl ? checkUrl(ownUrl, `The url of ${quoted(agent)}`) : common;
  const keyEnv = ownKeyEnv || (url === common ? (defaults.keyEnv ?? usualKeyEnv(url)) : undefined);
  if (keyEnv !== undefined) checkKeyEnv(keyEnv, ownKeyEnv ? `The key_env of ${quoted(agent)}` : "The key's variable");
  return { url, model: model || (defaults.model ?? ""), system, keyEnv };
}

export function keyOf({ keyEnv }: Endpoint): string | undefined {
  return keyEnv === undefined ? undefined : process.env[keyEnv]?.trim();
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

function checkUrl(text: string, what: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new InputError(`${what} must start with http:// or https://, as in http://localhost:11434/v1.`);
  }
  demand(
    !url.username && !url.password && !url.search,
    `${what} must hold no password and no query. A key comes from the environment.`,
  );
  return (url.origin + url.pathname).replace(/(\/chat\/completions)?\/*$/, "");
}
