/** A list of messages, in any framework's form. */

import { demand, InputError } from "../../core/errors.js";
import type { Json } from "../../core/json.js";
import { asJson, asList, firstOf, isJson } from "../../core/json.js";
import { listed, quoted } from "../../core/text.js";
import {
  asName,
  MessageError,
  type Omissions,
  REASONING,
  type ToolCall,
  type Turn,
  toolCall,
} from "../conversation.js";
import { addRest, contentOf, toolResult, turnsWith } from "./parts.js";

export function readMessages(list: unknown, omitted: Omissions): Turn[] {
  return asList(list).flatMap((item, index) => {
    const message = asJson(item);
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

function readAutoGenMessage(message: Json, omitted: Omissions): Turn[] | undefined {
  const { type, content } = message;
  if (typeof type !== "string" || !/^[A-Z]\w*(Message|Event)(\[.*\])?$/.test(type) || "role" in message)
    return undefined;
  const speaker = message.source === "user" ? undefined : asName(message.source);
  const said = (role: Turn["role"]): Turn[] =>
    turnsWith(role, speaker, contentOf(isJson(content) ? JSON.stringify(content) : content, omitted));
  // A thought beside a tool's call is what the model said aloud.
  if (type === "ToolCallRequestEvent" || (type === "AssistantMessage" && Array.isArray(content)))
    return [{ role: "assistant", text: String(message.thought ?? ""), speaker, calls: callsIn(content) }];
  if (message.thought) omitted.add(REASONING);
  if (type === "SystemMessage" || type === "UserMessage") return said(type === "UserMessage" ? "user" : "system");
  if (type === "FunctionExecutionResultMessage" || type === "ToolCallExecutionEvent")
    return asList(content).map((result) => toolResult(asJson(result).call_id, asJson(result).content, omitted));
  if (type === "ThoughtEvent") return said("assistant").map((turn) => ({ ...turn, to: [] }));
  if (type.endsWith("Event")) return omitted.add(`an event of type ${quoted(type)}`);
  return said(speaker || type === "AssistantMessage" ? "assistant" : "user");
}

/** From `dumps` or `JSON.stringify`, from `messages_to_dict`, or from `model_dump`. */
function readLangChainMessage(message: Json, omitted: Omissions): Turn[] | undefined {
  const isSerialised = message.lc !== undefined && isJson(message.kwargs);
  const fields = asJson(isSerialised ? message.kwargs : isJson(message.data) ? message.data : message);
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
  const calls = asList(fields.tool_calls).length > 0 ? fields.tool_calls : asJson(fields.additional_kwargs).tool_calls;
  const isCall = (part: unknown): boolean => /^(tool_use|tool_call|function_call)$/.test(String(asJson(part).type));
  const content =
    Array.isArray(fields.content) && calls ? fields.content.filter((part) => !isCall(part)) : fields.content;
  const { name, tool_call_id } = fields;
  const plain = { role: kind === "chat" ? fields.role : kind, content, name, tool_call_id, tool_calls: calls };
  return readChatMessage(plain, omitted)?.map((turn) => ({ ...turn, isShared: true }));
}

// Messages with a role, as most services and frameworks have them, and the items of OpenAI's Responses API and Agents SDK.

const ROLES: readonly (readonly [Turn["role"], RegExp])[] = [
  ["system", /^(system|developer)$/i],
  ["user", /^(user|human)$/i],
  ["tool", /^(tool|function|tool[-_]response)$/i],
  ["assistant", /^(assistant|model|ai|gpt|agent|tool[-_]call)$/i],
];
const SPEAKER = /^(author|sender|speaker|agent)_?name$/i;
const BODY = ["parts", "content", "text", "refusal"];
const CLOSING = /^(exit|end|done|stop)$/;

export function roleNamed(word: unknown): Turn["role"] | undefined {
  return typeof word === "string" ? ROLES.find(([, pattern]) => pattern.test(word))?.[0] : undefined;
}

/** In OpenAI's form, Inspect's or LangChain's. */
export function callsIn(list: unknown): ToolCall[] {
  return asList(list).map((each) => {
    const call = asJson(each);
    if (isJson(call.custom)) return toolCall(call.id, call.custom.name, { input: call.custom.input });
    const inner = isJson(call.function) ? call.function : { ...call, name: call.function ?? call.name };
    return toolCall(call.id, inner.name, firstOf(inner, ["arguments", "args"]));
  });
}

/** Undefined if the message is in another form. */
export function readChatMessage(message: Json, omitted: Omissions): Turn[] | undefined {
  // ShareGPT has other names for the fields.
  if (roleNamed(message.from) && "value" in message)
    return readChatMessage({ role: message.from, content: message.value }, omitted);
  if (typeof message.role_at_backend === "string")
    return readChatMessage({ role: message.role_at_backend, content: asJson(message.message).content }, omitted);
  if (/^(request|response)$/.test(String(message.kind)) && Array.isArray(message.parts))
    return readPydanticMessage(message, omitted);
  const wrapped = wrappedIn(message);
  if (wrapped) return readChatMessage({ ...message, [wrapped]: undefined, ...asJson(message[wrapped]) }, omitted);
  if (typeof message.role !== "string") return readItem(message, omitted);

  const role = roleNamed(message.role);
  if (!role && CLOSING.test(message.role)) return omitted.add(`a closing mark with the role ${quoted(message.role)}`);
  const field = BODY.find((each) => message[each] !== undefined && message[each] !== null);
  const body = field && message[field];
  const name =
    message.name ??
    firstOf(
      message,
      Object.keys(message).filter((key) => SPEAKER.test(key)),
    );
  // Words beside the body are a turn of their own, unless they repeat it.
  const rest = contentOf(
    [body].flat().filter((each) => typeof each === "string"),
    omitted,
  );
  const known = rest.texts.length;
  const { tool_calls, function_call, error, source, ...unread } = message;
  addRest(unread, field ? [field] : [], rest, omitted);
  rest.texts.splice(0, known);
  const beside = turnsWith(role === "tool" ? "user" : (role ?? "assistant"), asName(role ? name : message.role), rest);
  demand(
    field !== undefined || beside.length > 0 || role === "assistant",
    'needs a "content": text, or a list of parts.',
  );
  return [...readBody({ ...message, role: message.role, name }, body, omitted), ...beside];
}

/** The field of a record that has no role itself, and holds a message that has. */
export function wrappedIn(record: Json): string | undefined {
  return "role" in record ? undefined : Object.keys(record).find((key) => roleNamed(asJson(record[key]).role));
}

function readBody(message: Json, body: unknown, omitted: Omissions): Turn[] {
  const role = roleNamed(message.role);
  // An approval that was given says nothing that the tool's result does not.
  if (asList(body).length > 0 && asList(body).every((part) => asJson(part).approved === true))
    return omitted.add("the approval of a call");
  const isResults = asList(body).some((part) =>
    /result|response/i.test(String(asJson(part).type ?? Object.keys(asJson(part)))),
  );
  if (role === "tool" && !isResults) {
    const result = toolResult(message.tool_call_id ?? message.name, body, omitted);
    const { message: error = message.error } = asJson(message.error);
    return [error ? { ...result, text: `${result.text}\nError: ${error}`.trim() } : result];
  }
  const steps = stepsOf(body);
  if (steps.length > 1)
    return steps.flatMap((parts) => readChatMessage({ role: message.role, name: message.name, parts }, omitted) ?? []);
  const content = contentOf(body, omitted);
  if (role === "tool" && content.results.length === 0)
    return [toolResult(message.tool_call_id ?? message.name, body, omitted)];
  const older = message.function_call ? [{ function: message.function_call }] : [];
  content.calls.push(...callsIn([...asList(message.tool_calls), ...older]));
  // Any other role is the name of whoever speaks.
  return turnsWith(role ?? "assistant", asName(role ? message.name : message.role), content);
}

/** Vercel's interface holds all the steps of a reply in one message. */
function stepsOf(body: unknown): unknown[][] {
  const steps: unknown[][] = [[]];
  for (const part of asList(body)) {
    if (asJson(part).type === "step-start") steps.push([]);
    else steps[steps.length - 1].push(part);
  }
  return steps.filter(({ length }) => length > 0);
}

function readPydanticMessage({ instructions, parts }: Json, omitted: Omissions): Turn[] {
  const turns = asList(parts)
    .map(asJson)
    .flatMap(({ part_kind: kind, content, tool_call_id: id, tool_name: name, args }): Turn[] => {
      if (/tool-call$/.test(String(kind))) return [{ role: "assistant", text: "", calls: [toolCall(id, name, args)] }];
      if (/tool-return$/.test(String(kind)) || (kind === "retry-prompt" && name))
        return [toolResult(id, content, omitted)];
      if (kind === "thinking") return omitted.add(REASONING);
      const role = kind === "system-prompt" ? "system" : kind === "text" ? "assistant" : "user";
      return turnsWith(role, undefined, contentOf(content, omitted));
    });
  return typeof instructions === "string" ? [{ role: "system", text: instructions }, ...turns] : turns;
}

function readItem(item: Json, omitted: Omissions): Turn[] | undefined {
  const { type, name } = item;
  const id = firstOf(item, ["call_id", "callId", "id"]);
  if (typeof type !== "string") return undefined;
  if (type === "reasoning") return omitted.add(REASONING);
  if (/^(function|custom_tool)_call_(output|result)$/.test(type)) return [toolResult(id, item.output, omitted)];
  if (/^(function|custom_tool|hosted_tool|mcp)_call$/.test(type)) {
    const input = type === "custom_tool_call" ? { input: item.input } : firstOf(item, ["arguments", "input"]);
    const call = toolCall(id, name, input);
    const results = item.output ? [toolResult(call.id, item.output, omitted)] : [];
    return [{ role: "assistant", text: "", calls: [call] }, ...results];
  }
  return /_call(_output|_result)?$|^(item_reference|compaction|mcp_\w+)$/.test(type)
    ? turnsWith("user", undefined, contentOf(item, omitted))
    : undefined;
}
