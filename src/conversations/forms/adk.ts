/** A session of Google's ADK. An event reaches the agents of its own branch, of those below it, and any that runs later on no branch. */

import type { Omissions, Turn } from "../conversation.js";
import { asFields, asName } from "../conversation.js";
import { readChatMessage } from "./chat-messages.js";

export function isAdkSession(items: readonly unknown[]): boolean {
  return items.map(asFields).some(({ author, content }) => typeof author === "string" && "parts" in asFields(content));
}

export function readAdkEvents(items: readonly unknown[], omitted: Omissions): Turn[] {
  const events = items
    .map(asFields)
    .map((event) => ({ event, author: asName(event.author), branch: asName(event.branch) }));
  const hearers = new Map<string, string[]>();
  for (const branch of new Set(events.flatMap((each) => each.branch ?? []))) {
    const below = events.filter((other) => `${other.branch}.`.startsWith(`${branch}.`));
    hearers.set(branch, [...new Set(below.flatMap(({ author }) => author ?? []))]);
  }
  return events.flatMap(({ event, author, branch }, rank) => {
    const content = asFields(event.content);
    if (!Array.isArray(content.parts)) return omitted.drop(1);
    const turns = readChatMessage({ role: "user", ...content, name: author }, omitted) ?? [];
    const later = events
      .slice(rank)
      .flatMap((other) => (other.branch === undefined && other.author !== "user" && other.author) || []);
    const to = branch === undefined ? undefined : [...new Set([...(hearers.get(branch) ?? []), ...later])];
    return turns.map((turn) => ({ ...turn, to, isShared: true }));
  });
}
