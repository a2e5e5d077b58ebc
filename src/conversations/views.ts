/** What each agent saw of a conversation, as chat messages. */

import { lookAlikes } from "../core/ids.js";
import { listed } from "../core/text.js";
import type { Turn } from "./conversation.js";

/** Those who run a game, and do not play it. */
export const HOST = /^(moderator|host|narrator|game[ _-]?master|gm|referee|environment|system|user|game)$/i;

/** A turn of a conversation that is all the agent's own. */
export function asMessage({ role, text, speaker, calls = [], callId }: Turn): object {
  if (role === "tool") return { role, tool_call_id: callId, content: text };
  if (calls.length === 0) return { role, content: role === "user" && speaker ? `${speaker}: ${text}` : text };
  return {
    role,
    content: text || null,
    tool_calls: calls.map(({ id, ...call }) => ({ id, type: "function", function: call })),
  };
}

/** A receiver that never speaks, and is spelt almost as one speaker is, is that speaker. */
function withSpeakersSpelling(turns: readonly Turn[]): readonly Turn[] {
  const speakers = new Set(turns.flatMap(({ speaker }) => speaker ?? []));
  const names = new Set(speakers);
  for (const { to = [] } of turns) for (const name of to) names.add(name);
  const meant = new Map<string, string>();
  for (const spellings of lookAlikes(names)) {
    const speaking = spellings.filter((name) => speakers.has(name));
    if (speaking.length === 1) for (const name of spellings) meant.set(name, speaking[0]);
  }
  if (meant.size === 0) return turns;
  return turns.map((turn) => (turn.to ? { ...turn, to: turn.to.map((name) => meant.get(name) ?? name) } : turn));
}

/** What others get of a turn. */
function heardOf({ role, text, calls = [], isShared }: Turn): string {
  if (role === "tool") return text && `(its tool gave) ${text}`;
  const called = isShared ? calls.map((call) => `(called ${call.name} with) ${call.arguments}`) : [];
  return [text, ...called].filter(Boolean).join("\n");
}

/** One log for all agents. A message that many of them saw is held once. */
export class SharedLog {
  /** Everybody that speaks or is spoken to, in order. */
  readonly names: readonly string[];
  readonly #turns: readonly Turn[];
  readonly #heard = new Map<Turn, object>();
  readonly #receivers = new Map<readonly string[], Set<string>>();

  constructor(turns: readonly Turn[]) {
    // A tool's result is for whoever called it. Without a call, that is the last to speak.
    const callers = new Map<string | undefined, string | undefined>();
    let last: string | undefined;
    this.#turns = withSpeakersSpelling(turns).map((turn) => {
      for (const { id } of turn.calls ?? []) callers.set(id, turn.speaker);
      const caller = callers.has(turn.callId) ? callers.get(turn.callId) : last;
      if (turn.role === "tool") return { ...turn, speaker: caller, to: turn.isShared ? turn.to : [] };
      last = turn.speaker;
      return turn.role === "system" && turn.speaker && !HOST.test(turn.speaker) ? { ...turn, to: [] } : turn;
    });
    const names = new Set<string>();
    for (const { speaker, to } of this.#turns) {
      if (speaker) names.add(speaker);
      if (to && !this.#receivers.has(to)) this.#receivers.set(to, new Set(to));
    }
    for (const receivers of this.#receivers.values()) for (const name of receivers) names.add(name);
    this.names = [...names];
  }

  get players(): string[] {
    return this.names.filter((name) => !HOST.test(name));
  }

  /** What it said as its own turns, and what reached it as the user's, with the speakers' names. */
  viewOf(agent: string): object[] {
    const view: object[] = [];
    for (const turn of this.#turns) {
      const { role, speaker, text, to } = turn;
      if (speaker === agent) {
        const own = role === "user" ? { ...turn, role: "assistant" as const } : turn;
        const aside = role === "assistant" ? this.#aside(turn) : "";
        view.push(asMessage(aside ? { ...own, text: `(${aside}) ${text}` } : own));
      } else if (heardOf(turn) !== "" && (!to || this.#receivers.get(to)?.has(agent))) view.push(this.#asHeard(turn));
    }
    return view;
  }

  #asHeard(turn: Turn): object {
    const known = this.#heard.get(turn);
    if (known) return known;
    const aside = this.#aside(turn);
    const from = turn.role === "system" ? "" : [turn.speaker, aside && `(${aside})`].filter(Boolean).join(" ");
    const message = {
      role: turn.role === "system" ? "system" : "user",
      content: (from && `${from}: `) + heardOf(turn),
    };
    this.#heard.set(turn, message);
    return message;
  }

  /** A message to most of the table is not called private. */
  #aside({ speaker, to, isPrompt }: Turn): string {
    if (!to || isPrompt || 2 * to.length > Math.max(this.names.length, 2)) return "";
    const others = to.filter((name) => name !== speaker);
    return others.length === 0 ? "" : `privately, to ${listed(others, 8)}`;
  }
}
