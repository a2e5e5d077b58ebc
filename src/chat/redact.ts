/** Keeps keys out of all that a server sends back, in whatever spelling it echoes them. */

import type { Endpoint } from "./endpoints.js";
import { isSecretHeader } from "./endpoints.js";

/** A placeholder such as "x", which local servers take, is no secret, and hiding it would spoil the replies. */
const SHORTEST_SECRET = 8;

/** A header's value, and each token in it: what follows `Bearer`, each cookie, and what Basic encodes. */
function secretsIn(value: string): string[] {
  const basic = /^basic\s+(\S+)$/i.exec(value)?.[1];
  const login = basic ? Buffer.from(basic, "base64").toString("latin1") : "";
  return [value, ...value.split(/[\s,;]+/), ...value.split(/[\s,;="]+/), login, ...login.split(":")];
}

/** A character as itself, or as JSON, a URL or HTML escapes it, to any depth. */
function inAnySpelling(character: string): string {
  const code = character.charCodeAt(0);
  const hex = code.toString(16).padStart(2, "0");
  const itself = `\\u${hex.padStart(4, "0")}`;
  const escaped = /\w/.test(character) ? itself : `\\\\{0,7}${itself}`;
  return `(?:${escaped}|\\\\{1,8}u00${hex}|%(?:25)?${hex}|&#(?:x0*${hex}|${code});)`;
}

export function redacted(text: string, { key = "", headers, fields }: Endpoint): string {
  const given = [...Object.entries(headers), ...Object.entries(fields)].flatMap(([name, value]) =>
    typeof value === "string" && isSecretHeader(name.toLowerCase()) ? secretsIn(value) : [],
  );
  const secrets = [...new Set([key, ...given])].filter(({ length }) => length >= SHORTEST_SECRET);
  return secrets
    .sort((a, b) => b.length - a.length)
    .reduce(
      (rest, secret) => rest.replace(new RegExp(Array.from(secret, inAnySpelling).join(""), "gi"), "[key]"),
      text,
    );
}
