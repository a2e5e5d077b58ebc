/** AutoGen's messages, and the state that an agent or a team saves. */

import { cleanName } from "../../core/roster.js";
import { quoted } from "../../core/text.js";
import {
  asFields,
  asList,
  asName,
  type Fields,
  isFields,
  type Omissions,
  type Saved,
  type Turn,
} from "../conversation.js";
import { callsIn } from "./chat-messages.js";
import { contentOf, toolResult, turnsWith } from "./parts.js";

/** Undefined if the message is in another form. */
export function readAutoGenMessage(message: Fields, omitted: Omissions): Turn[] | undefined {
  const { type, content } = message;
  if (typeof type !== "string" || !/^[A-Z]\w*(Message|Event)(\[.*\])?$/.test(type) || "role" in message)
    return undefined;
  const source = asName(message.source);
  const speaker = source === "user" ? undefined : source;
  const said = (role: Turn["role"]): Turn[] =>
    turnsWith(role, speaker, contentOf(isFields(content) ? JSON.stringify(content) : content, omitted));

  // A thought beside a tool's call is what the model said aloud.
  const isCall = type === "ToolCallRequestEvent" || (type === "AssistantMessage" && Array.isArray(content));
  if (message.thought && !isCall) omitted.add("a model's hidden reasoning");
  if (type === "SystemMessage") return said("system");
  if (type === "UserMessage") return said("user");
  if (type === "FunctionExecutionResultMessage" || type === "ToolCallExecutionEvent")
    return asList(content).map((result) => toolResult(asFields(result).call_id, asFields(result).content, omitted));
  if (isCall) return [{ role: "assistant", text: String(message.thought ?? ""), speaker, calls: callsIn(content) }];
  if (type === "ThoughtEvent") return said("assistant").map((turn) => ({ ...turn, to: [] }));
  if (type.endsWith("Event")) return omitted.add(`an event of type ${quoted(type)}`);
  return said(speaker || type === "AssistantMessage" ? "assistant" : "user");
}

/** Undefined if the value is no such state. A team's agents each have their own context, and a buffer of what they have yet to read. */
export function readAutoGenState(state: Fields, read: (messages: unknown) => Turn[]): Saved | undefined {
  if (isFields(state.agent_states)) {
    const agents = new Map<string, readonly Turn[]>();
    for (const [key, inner] of Object.entries(state.agent_states)) {
      const own = readAutoGenState(asFields(inner), read);
      // Earlier versions add the team's id to each name. The team's manager has no context.
      if (own?.turns) agents.set(cleanName(key.replace(/\/[0-9a-f-]{36}$/, "")), own.turns);
      for (const [name, turns] of own?.agents ?? []) agents.set(name, turns);
    }
    return { agents };
  }
  if (isFields(state.inner_team_state)) return readAutoGenState(state.inner_team_state, read);
  if (isFields(state.agent_state)) {
    const own = readAutoGenState(state.agent_state, read);
    // An agent that saves no messages may have been shown only some of its buffer.
    if (!own) return { turns: [] };
    const unread = read(state.message_buffer ?? []).map((turn): Turn => ({ ...turn, role: "user" }));
    return own.agents ? own : { turns: [...own.turns, ...unread] };
  }
  const messages = isFields(state.llm_context) ? state.llm_context.messages : state.llm_messages;
  return Array.isArray(messages) ? { turns: read(messages) } : undefined;
}
