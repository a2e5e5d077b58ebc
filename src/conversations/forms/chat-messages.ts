/** Messages with a role, as most services and frameworks have them, and the items of OpenAI's Responses API and Agents SDK. */

import { demand } from "../../core/options.js";
import { quoted } from "../../core/text.js";
import {
  asFields,
  asList,
  asName,
  type Fields,
  firstOf,
  isFields,
  type Omissions,
  type ToolCall,
  type Turn,
  toolCall,
} from "../conversation.js";
import { contentOf, toolResult, turnsWith } from "./parts.js";

const ROLES: Readonly<Record<string, Turn["role"]>> = {
  system: "system",
  developer: "system",
  user: "user",
  human: "user",
  tool: "tool",
  function: "tool",
  assistant: "assistant",
  model: "assistant",
  ai: "assistant",
  gpt: "assistant",
  agent: "assistant",
};
const CLOSING = /^(exit|end|done|stop)$/;

export function roleNamed(word: unknown): Turn["role"] | undefined {
  const key = String(word).toLowerCase();
  return Object.hasOwn(ROLES, key) ? ROLES[key] : undefined;
}

/** In OpenAI's form, Inspect's or LangChain's. */
export function callsIn(list: unknown): ToolCall[] {
  return asList(list).map((each) => {
    const call = asFields(each);
    const inner = isFields(call.function) ? call.function : { ...call, name: call.function ?? call.name };
    return toolCall(call.id, inner.name, firstOf(inner, ["arguments", "args"]));
  });
}

/** Undefined if the message is in another form. */
export function readChatMessage(message: Fields, omitted: Omissions): Turn[] | undefined {
  // ShareGPT has other names for the fields, and Google's ADK wraps each message in an event.
  if (roleNamed(message.from) && "value" in message)
    return readChatMessage({ role: message.from, content: message.value }, omitted);
  const inner = asFields(message.content);
  if (typeof message.author === "string" && "parts" in inner)
    return readChatMessage({ role: "user", ...inner, name: message.author }, omitted);
  if (typeof message.role !== "string") return readItem(message, omitted);

  const role = roleNamed(message.role);
  if (!role && CLOSING.test(message.role)) return omitted.add(`a closing mark with the role ${quoted(message.role)}`);
  const body = firstOf(message, ["parts", "content", "text", "refusal"]);
  demand(body !== undefined || role === "assistant", 'needs a "content": text, or a list of parts.');
  const content = contentOf(body, omitted);
  if (role === "tool" && content.results.length === 0)
    return [toolResult(message.tool_call_id ?? message.name, body, omitted)];
  const older = message.function_call ? [{ function: message.function_call }] : [];
  content.calls.push(...callsIn([...asList(message.tool_calls), ...older]));
  if (message.reasoning_content) omitted.add("a model's hidden reasoning");
  // Any other role is the name of whoever speaks.
  return turnsWith(role ?? "assistant", asName(role ? message.name : message.role), content);
}

function readItem(item: Fields, omitted: Omissions): Turn[] | undefined {
  const { type, name } = item;
  const id = firstOf(item, ["call_id", "callId", "id"]);
  if (typeof type !== "string") return undefined;
  if (type === "reasoning") return omitted.add("a model's hidden reasoning");
  if (/^(function|custom_tool)_call_(output|result)$/.test(type)) return [toolResult(id, item.output, omitted)];
  if (/^(function|custom_tool|hosted_tool|mcp)_call$/.test(type)) {
    const call = toolCall(id, name, firstOf(item, ["arguments", "input"]));
    return [
      { role: "assistant", text: "", calls: [call] },
      ...(item.output ? [toolResult(call.id, item.output, omitted)] : []),
    ];
  }
  return /_call(_output|_result)?$|^(item_reference|compaction|mcp_\w+)$/.test(type)
    ? omitted.add(`an item of type ${quoted(type)}`)
    : undefined;
}
