/** A context as the strictest services take it: one system turn, turns that alternate, and tool calls only with their results. */

import { Omissions, type ToolCall, type Turn } from "../conversations/conversation.js";
import { callsIn, readChatMessage } from "../conversations/forms/messages.js";
import { asMessage } from "../conversations/views.js";
import { demand } from "../core/errors.js";
import { asJson } from "../core/json.js";

export interface SentMessage {
  role: Turn["role"];
  content: string | null;
  tool_calls?: readonly object[];
  tool_call_id?: string;
}

const OPENING = "(The conversation begins.)";
const GOING_ON = "(Noted.)";

export function strictMessages(system: string, history: readonly object[], brief: string): SentMessage[] {
  const omitted = new Omissions();
  const turns = history.flatMap((message, index) => {
    const own = readChatMessage(asJson(message), omitted);
    demand(own !== undefined, `message ${index + 1} of a history needs a "role".`);
    return own;
  });
  const start = turns.findIndex(({ role }) => role !== "system");
  const opening = start < 0 ? turns : turns.slice(0, start);
  const instructions = [system, ...opening.map(({ text }) => text)].filter(
    (text, rank, all) => text !== "" && all.indexOf(text) === rank,
  );

  const sent: SentMessage[] = [];
  const say = (role: "user" | "assistant", text: string): SentMessage => {
    const last = sent.at(-1);
    if (last?.role === role) {
      last.content = [last.content, text].filter(Boolean).join("\n\n");
      return last;
    }
    if (!last && role === "assistant") sent.push({ role: "user", content: OPENING });
    if (last?.role === "tool" && role === "user") sent.push({ role: "assistant", content: GOING_ON });
    const message = { role, content: text };
    sent.push(message);
    return message;
  };

  const ids = new Set<string>();
  for (let index = opening.length; index < turns.length; ) {
    const turn = turns[index++];
    if (turn.role !== "assistant") {
      const { content } = asJson(asMessage(turn));
      say(
        "user",
        turn.role === "user" ? String(content) : `(${turn.role === "tool" ? "From a tool" : "System"}) ${turn.text}`,
      );
      continue;
    }
    // Calls that were made side by side may be saved as a turn each.
    const calls = [...(turn.calls ?? [])];
    const texts = [turn.text];
    for (; calls.length > 0 && turns[index]?.calls?.length; index++) {
      calls.push(...(turns[index].calls ?? []));
      texts.push(turns[index].text);
    }
    const answered: [ToolCall, Turn][] = [];
    for (; turns[index]?.role === "tool"; index++) {
      const { callId } = turns[index];
      const rank = calls.findIndex(({ id, name }) => id === callId || name === callId || callId === undefined);
      if (rank < 0) break;
      answered.push([calls.splice(rank, 1)[0], turns[index]]);
    }

    const unanswered = calls.map(calledInWords);
    const message = say("assistant", [...texts, ...unanswered].filter(Boolean).join("\n"));
    if (answered.length === 0) continue;
    const own = answered.map(([{ id }]) => uniqueId(id, ids));
    message.content ||= null;
    message.tool_calls = answered.map(([{ name, arguments: input }], rank) => ({
      id: own[rank],
      type: "function",
      function: { name: name.replace(/[^\w-]/g, "_"), arguments: input },
    }));
    for (const [rank, [, { text }]] of answered.entries())
      sent.push({ role: "tool", tool_call_id: own[rank], content: text });
  }
  say("user", brief);
  return instructions.length > 0 ? [{ role: "system", content: instructions.join("\n\n") }, ...sent] : sent;
}

function uniqueId(id: string, taken: Set<string>): string {
  const own = taken.has(id) ? `${id}_${taken.size}` : id;
  taken.add(own);
  return own;
}

/** For a service that wants other ids or arguments than a history has, or the tools themselves. */
export function withToolsAsText(messages: readonly SentMessage[]): SentMessage[] {
  const sent: SentMessage[] = [];
  for (const { role, content, tool_calls: calls } of messages) {
    const called = callsIn(calls).map(calledInWords);
    const text = [role === "tool" ? `(From a tool) ${content}` : content, ...called].filter(Boolean).join("\n");
    const last = sent.at(-1);
    const own = role === "tool" ? "user" : role;
    if (last?.role === own) last.content += `\n\n${text}`;
    else sent.push({ role: own, content: text });
  }
  return sent;
}

function calledInWords({ name, arguments: input }: ToolCall): string {
  return `(I called ${name} with ${input}.)`;
}
