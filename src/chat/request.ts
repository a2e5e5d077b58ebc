import { type A2aVersion, a2aRequest } from "./a2a.js";
import { bodyOf, type Endpoint, headersOf, urlOf } from "./endpoints.js";
import type { SentMessage } from "./strict-messages.js";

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
