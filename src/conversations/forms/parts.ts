/** A message's content as text or as parts: those of OpenAI, Anthropic, Gemini, Vercel's AI SDK, LangChain, Inspect and OpenTelemetry. */

import { listed, quoted } from "../../core/text.js";
import {
  asFields,
  asName,
  type Fields,
  firstOf,
  isFields,
  type Omissions,
  type ToolCall,
  type Turn,
  toolCall,
} from "../conversation.js";

export interface Content {
  readonly texts: string[];
  readonly calls: ToolCall[];
  readonly results: Turn[];
}

const TEXT = /^(text|input_text|output_text|text-plain|refusal|compaction)$/;
const MEDIA = /image|audio|video|file|media|inline_?data|document/i;
const CALL = /^(tool_use|tool[-_]call|function_call|server_tool_use|mcp_tool_use)$/;
const RESULT = /^(tool[-_]result|tool_call_response|\w+_tool_result)$/;
const THINKING = /reasoning|thinking/;
const MARK = /^(step-start|cache_point|tool-approval-request)$/;
const CALL_ID = ["toolCallId", "tool_use_id", "tool_call_id", "call_id", "callId", "id"];

export function contentOf(value: unknown, omitted: Omissions): Content {
  const content: Content = { texts: [], calls: [], results: [] };
  for (const part of Array.isArray(value) ? value : [value]) {
    if (isFields(part)) addPart(part, content, omitted);
    else if (part !== null && part !== undefined)
      content.texts.push(typeof part === "string" ? part : JSON.stringify(part));
  }
  return content;
}

export function textIn(value: unknown, omitted: Omissions): string {
  return contentOf(value, omitted).texts.join("\n");
}

/** A tool may give text, parts, or any JSON. */
export function toolResult(id: unknown, output: unknown, omitted: Omissions): Turn {
  const { type, value } = asFields(output);
  const inner =
    typeof type === "string" && value !== undefined && /^((error-)?(text|json)|content)$/.test(type) ? value : output;
  const isPart = (part: unknown): boolean =>
    /^((input_|output_)?(text|image|file|audio)|image_url|media|document)$/.test(String(asFields(part).type));
  const isParts = typeof inner === "string" || [inner].flat().every(isPart);
  return { role: "tool", text: isParts ? textIn(inner, omitted) : (JSON.stringify(inner) ?? ""), callId: asName(id) };
}

function addPart(part: Fields, content: Content, omitted: Omissions): void {
  const type = typeof part.type === "string" ? part.type : undefined;
  const text = firstOf(part, ["text", "content", "refusal"]);
  const [call, response] = [
    ["functionCall", "function_call"],
    ["functionResponse", "function_response"],
  ].map((names) => firstOf(part, names));
  const id = firstOf(part, CALL_ID);
  const source = asFields(part.source);

  if (part.thought === true || THINKING.test(type ?? "")) omitted.add("a model's hidden reasoning");
  else if (isFields(call)) content.calls.push(toolCall(call.id, call.name, call.args));
  else if (isFields(response))
    content.results.push(toolResult(response.id ?? response.name, response.response, omitted));
  else if (typeof text === "string" && (type === undefined || TEXT.test(type))) content.texts.push(text);
  else if (type === "document" && source.type === "text") content.texts.push(String(source.data));
  else if (type === undefined) {
    const fields = Object.keys(part).filter((key) => part[key] !== null);
    leaveOut(`a part with ${listed(fields.map(quoted), 3) || "nothing in it"}`, omitted);
  } else if (type === "tool-approval-response")
    content.texts.push(`(The call was ${part.approved ? "approved" : "refused"}.) ${part.reason ?? ""}`.trim());
  else if (MARK.test(type)) return;
  else if (RESULT.test(type))
    content.results.push(toolResult(id, firstOf(part, ["output", "result", "response", "content"]), omitted));
  else if (CALL.test(type) || type === "dynamic-tool" || type.startsWith("tool-")) {
    // The parts of Vercel's interface hold a call and its result in one.
    const own = { ...part, ...asFields(part.toolInvocation) };
    const made = toolCall(
      firstOf(own, CALL_ID),
      firstOf(own, ["toolName", "name"]) ?? type.slice("tool-".length),
      firstOf(own, ["input", "args", "arguments"]),
    );
    const output = firstOf(own, ["output", "result", "errorText"]);
    content.calls.push(made);
    if (output !== undefined) content.results.push(toolResult(made.id, output, omitted));
  } else leaveOut(`a part of type ${quoted(type)}`, omitted);
}

/** A picture or a sound gets a note. Any other part may hold words. */
function leaveOut(what: string, omitted: Omissions): void {
  if (MEDIA.test(what)) omitted.add(what);
  else omitted.unread(what);
}

/** The turns of one message. An assistant's calls come before their results, and a user's results before its words. */
export function turnsWith(role: Turn["role"], speaker: string | undefined, { texts, calls, results }: Content): Turn[] {
  const text = texts.join("\n");
  const own: Turn[] =
    text !== "" || calls.length > 0 ? [{ role: calls.length > 0 ? "assistant" : role, text, speaker, calls }] : [];
  return calls.length > 0 ? [...own, ...results] : [...results, ...own];
}
