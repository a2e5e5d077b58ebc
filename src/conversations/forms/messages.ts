/** A list of messages, in any framework's form. */

import { InputError } from "../../core/errors.js";
import { listed, quoted } from "../../core/text.js";
import type { Fields, Omissions, Turn } from "../conversation.js";
import { asFields, asList, asName, isFields, MessageError, REASONING } from "../conversation.js";
import { callsIn, readChatMessage } from "./chat-messages.js";
import { contentOf, toolResult, turnsWith } from "./parts.js";

export function readMessages(list: unknown, omitted: Omissions): Turn[] {
  return asList(list).flatMap((item, index) => {
    const message = asFields(item);
    try {
      const turns =
        readLangChainMessage(message, omitted) ??
        readAutoGenMessage(message, omitted) ??
        readChatMessage(message, omitted);
      if (turns) return turns;
    } catch (error) {
      throw error instanceof InputError ? new MessageError(index, error.message) : error;
    }
    const has = Object.keys(message).length > 0 ? ` It has ${listed(Object.keys(message).map(quoted), 6)}.` : "";
    throw new MessageError(index, `needs a "role", or a speaker such as "from" with its "content".${has}`);
  });
}

function readAutoGenMessage(message: Fields, omitted: Omissions): Turn[] | undefined {
  const { type, content } = message;
  if (typeof type !== "string" || !/^[A-Z]\w*(Message|Event)(\[.*\])?$/.test(type) || "role" in message)
    return undefined;
  const speaker = message.source === "user" ? undefined : asName(message.source);
  const said = (role: Turn["role"]): Turn[] =>
    turnsWith(role, speaker, contentOf(isFields(content) ? JSON.stringify(content) : content, omitted));
  // A thought beside a tool's call is what the model said aloud.
  if (type === "ToolCallRequestEvent" || (type === "AssistantMessage" && Array.isArray(content)))
    return [{ role: "assistant", text: String(message.thought ?? ""), speaker, calls: callsIn(content) }];
  if (message.thought) omitted.add(REASONING);
  if (type === "SystemMessage" || type === "UserMessage") return said(type === "UserMessage" ? "user" : "system");
  if (type === "FunctionExecutionResultMessage" || type === "ToolCallExecutionEvent")
    return asList(content).map((result) => toolResult(asFields(result).call_id, asFields(result).content, omitted));
  if (type === "ThoughtEvent") return said("assistant").map((turn) => ({ ...turn, to: [] }));
  if (type.endsWith("Event")) return omitted.add(`an event of type ${quoted(type)}`);
  return said(speaker || type === "AssistantMessage" ? "assistant" : "user");
}

/** From `dumps` or `JSON.stringify`, from `messages_to_dict`, or from `model_dump`. */
function readLangChainMessage(message: Fields, omitted: Omissions): Turn[] | undefined {
  const isSerialised = message.lc !== undefined && isFields(message.kwargs);
  const fields = asFields(isSerialised ? message.kwargs : isFields(message.data) ? message.data : message);
  const kind = String(isSerialised ? asList(message.id).at(-1) : message.type)
    .replace(/Message(Chunk)?$/, "")
    .toLowerCase();
  const isOwn =
    isSerialised || fields !== message
      ? "content" in fields
      : "additional_kwargs" in fields || /^(human|ai)$/.test(kind);
  if (kind === "remove" && (isSerialised || isOwn)) return omitted.add("a request to remove a message");
  if (!isOwn || !/^(human|ai|system|tool|function|chat)$/.test(kind)) return undefined;

  // Calls may stand in three places at once, and `tool_calls` has them whatever the provider.
  const calls =
    asList(fields.tool_calls).length > 0 ? fields.tool_calls : asFields(fields.additional_kwargs).tool_calls;
  const isCall = (part: unknown): boolean => /^(tool_use|tool_call|function_call)$/.test(String(asFields(part).type));
  const content =
    Array.isArray(fields.content) && calls ? fields.content.filter((part) => !isCall(part)) : fields.content;
  const { name, tool_call_id } = fields;
  const plain = { role: kind === "chat" ? fields.role : kind, content, name, tool_call_id, tool_calls: calls };
  return readChatMessage(plain, omitted)?.map((turn) => ({ ...turn, isShared: true }));
}
