/** LangChain's and LangGraph's messages: from `dumps` or `JSON.stringify`, from `messages_to_dict`, or from `model_dump`. */

import { asFields, asList, type Fields, isFields, type Omissions, type Turn } from "../conversation.js";
import { readChatMessage } from "./chat-messages.js";

/** Undefined if the message is in another form. */
export function readLangChainMessage(message: Fields, omitted: Omissions): Turn[] | undefined {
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
  return readChatMessage(
    { role: kind === "chat" ? fields.role : kind, content, name, tool_call_id, tool_calls: calls },
    omitted,
  )?.map((turn) => ({ ...turn, isShared: true }));
}
