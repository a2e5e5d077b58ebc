/** A message's content as text or as parts: those of OpenAI, Anthropic, Gemini, Vercel's AI SDK, LangChain, Inspect and OpenTelemetry. */

import type { Json } from "../../core/json.js";
import { asJson, firstOf, isJson } from "../../core/json.js";
import { listed, quoted } from "../../core/text.js";
import { asName, type Omissions, REASONING, type ToolCall, type Turn, toolCall } from "../conversation.js";
import { isProse, keyOf } from "../log/fields.js";

export interface Content {
  readonly texts: string[];
  readonly calls: ToolCall[];
  readonly results: Turn[];
}

const TEXT = /^(text|input_text|output_text|text-plain|refusal|compaction)$/;
const MEDIA = /image|audio|video|file|media|inline_?data|document/i;
const CALL = /^(tool_use|tool[-_]call|function_call|server_tool_use|mcp_tool_use)$/;
const RESULT = /^(tool[-_]result|tool_call_response|\w+_tool_result)$/;
const THINKING = /reasoning|thinking|^thoughts?$/;
const MARK = /^(step-start|cache_point|tool-approval-request)$/;
/** Keys that hold no words of a message, in letters and digits alone. */
const BOOKKEEPING =
  /^(role|type|kind|name|format|status|state|version|model\w*|provider\w*|\w*metadata|usage|annotations|citations|logprobs|signature|cachecontrol|mimetype|mediatype|finishreason|stopreason|timestamp|time|(created|updated|started|ended)\w*|(\w*uu)?id|(parent|call|tool|message|thread|resource|session|request|author|user)\w*id|\w*name|cwd)$/;
const RESULT_FIELDS = ["output", "result", "response", "content"];
const INPUT = ["input", "args", "arguments"];
const OUTPUT = ["output", "result", "errorText"];
const CALL_ID = ["toolCallId", "tool_use_id", "tool_call_id", "call_id", "callId", "id"];

export function contentOf(value: unknown, omitted: Omissions): Content {
  const content: Content = { texts: [], calls: [], results: [] };
  add(value, content, omitted);
  return content;
}

function add(value: unknown, content: Content, omitted: Omissions): void {
  if (Array.isArray(value)) for (const each of value) add(each, content, omitted);
  else if (isJson(value)) addPart(value, content, omitted);
  else if (value !== null && value !== undefined) content.texts.push(String(value));
}

/**
 * Adds all the words inside these fields, however they are wrapped, but for bookkeeping and hidden reasoning. A text that is there
 * already is not added again. Beside words that were found, only a sentence counts, and no label.
 */
export function addRest(fields: Json, read: readonly string[], content: Content, omitted: Omissions): void {
  for (const [field, value] of Object.entries(fields)) {
    const key = keyOf(field);
    if (read.includes(field) || BOOKKEEPING.test(key) || omitted.ignored.some((each) => keyOf(each) === key)) continue;
    if (THINKING.test(key)) {
      if (value) omitted.add(REASONING);
      continue;
    }
    const { texts, calls, results } = contentOf(/^(object|string)$/.test(typeof value) ? value : undefined, omitted);
    const isNew = (text: string): boolean => !content.texts.includes(text) && (read.length === 0 || isProse(text));
    content.texts.push(...texts.filter(isNew));
    content.calls.push(...calls.filter(({ id }) => !content.calls.some((call) => call.id === id)));
    content.results.push(...results.filter(({ text }) => !content.results.some((result) => result.text === text)));
  }
}

export function textIn(value: unknown, omitted: Omissions): string {
  return contentOf(value, omitted).texts.join("\n");
}

/** A tool may give text, parts, or any JSON. */
export function toolResult(id: unknown, output: unknown, omitted: Omissions): Turn {
  const { type, value } = asJson(output);
  const inner =
    typeof type === "string" && value !== undefined && /^((error-)?(text|json)|content)$/.test(type) ? value : output;
  const isPart = (part: unknown): boolean =>
    /^((input_|output_)?(text|image|file|audio)|image_url|media|document)$/.test(String(asJson(part).type));
  const isParts = typeof inner === "string" || [inner].flat().every(isPart);
  if (!isParts) return { role: "tool", text: JSON.stringify(inner) ?? "", callId: asName(id) };
  const { texts, calls, results } = contentOf(inner, omitted);
  const words = [...texts, ...calls.map((call) => call.arguments), ...results.map(({ text }) => text)];
  return { role: "tool", text: words.join("\n"), callId: asName(id) };
}

function addPart(part: Json, content: Content, omitted: Omissions): void {
  const type = typeof part.type === "string" ? part.type : undefined;
  const text = firstOf(part, ["text", "content", "refusal"]);
  const call = part.functionCall ?? part.function_call;
  const response = part.functionResponse ?? part.function_response;
  const id = firstOf(part, CALL_ID);
  const source = asJson(part.source);

  if (part.thought === true || THINKING.test(type ?? "")) omitted.add(REASONING);
  else if (isJson(call)) content.calls.push(toolCall(call.id, call.name, call.args));
  else if (isJson(response)) content.results.push(toolResult(response.id ?? response.name, response.response, omitted));
  else if (typeof text === "string" && (type === undefined || TEXT.test(type))) {
    // Some frameworks keep the text of a message beside its parts.
    const rest = { ...content, texts: [text] };
    addRest(part, ["type"], rest, omitted);
    content.texts.push(...rest.texts);
  } else if (type === "document" && source.type === "text") content.texts.push(String(source.data));
  else if (type === undefined) {
    const filled = Object.keys(part).filter((key) => part[key] !== null);
    addOther(part, `a part with ${listed(filled.map(quoted), 3)}`, content, omitted);
  } else if (type === "tool-approval-response")
    content.texts.push(`(The call was ${part.approved ? "approved" : "refused"}.) ${part.reason ?? ""}`.trim());
  else if (MARK.test(type)) return;
  else if (RESULT.test(type)) {
    const { type: _, ...whole } = part;
    content.results.push(toolResult(id, firstOf(part, RESULT_FIELDS) ?? whole, omitted));
    if (firstOf(part, RESULT_FIELDS) !== undefined) addRest(part, RESULT_FIELDS, content, omitted);
  } else if (CALL.test(type) || type === "dynamic-tool" || type.startsWith("tool-")) {
    // The parts of Vercel's interface hold a call and its result in one.
    const own = { ...part, ...asJson(part.toolInvocation) };
    const name = firstOf(own, ["toolName", "name"]) ?? type.slice("tool-".length);
    const made = toolCall(firstOf(own, CALL_ID), name, firstOf(own, INPUT));
    const output = firstOf(own, OUTPUT);
    content.calls.push(made);
    if (output !== undefined) content.results.push(toolResult(made.id, output, omitted));
    addRest(own, ["toolInvocation", ...INPUT, ...OUTPUT], content, omitted);
  } else addOther(part, `a part of type ${quoted(type)}`, content, omitted);
}

/** A picture or a sound gets a note, and only its sentences are kept. Of any other part, all the words are. */
function addOther(part: Json, what: string, content: Content, omitted: Omissions): void {
  const inner: Content = { ...content, texts: [] };
  addRest(part, [], inner, omitted);
  if (MEDIA.test(what)) omitted.add(what);
  content.texts.push(...inner.texts.filter((text) => !MEDIA.test(what) || isProse(text)));
}

/** The turns of one message. An assistant's calls come before their results, and a user's results before its words. */
export function turnsWith(role: Turn["role"], speaker: string | undefined, { texts, calls, results }: Content): Turn[] {
  const text = texts.join("\n");
  const own: Turn[] =
    text !== "" || calls.length > 0 ? [{ role: calls.length > 0 ? "assistant" : role, text, speaker, calls }] : [];
  return calls.length > 0 ? [...own, ...results] : [...results, ...own];
}
