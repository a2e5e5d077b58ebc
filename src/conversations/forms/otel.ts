/** OpenTelemetry's spans with GenAI messages: as its SDK prints them, or as OTLP's JSON. */

import { groupBy } from "../../core/collections.js";
import { demand } from "../../core/errors.js";
import type { Json } from "../../core/json.js";
import { asJson, asList, firstOf } from "../../core/json.js";
import { quoted } from "../../core/text.js";
import { asName, type Form, type Omissions } from "../conversation.js";
import { readMessages } from "./messages.js";
import { textIn } from "./parts.js";
import { type Span, savedOf, unquoted } from "./traces.js";

const IF_EMPTY =
  "its spans hold no messages. Instrumentations record those only when asked, as by OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT=span_only with OTEL_SEMCONV_STABILITY_OPT_IN=gen_ai_latest_experimental.";
const AGENT = "gen_ai.agent.name";

/** Each trace is an episode, unless each agent has a trace of its own. */
export function spanForms(values: readonly unknown[], isOneHistory: boolean): Form[] {
  const spans = values
    .flatMap(spansIn)
    .map((span): Json => ({ ...asJson(span.context), ...span, attributes: attributesOf(span.attributes) }));
  const traces = [...groupBy(spans, (span) => asName(firstOf(span, ["trace_id", "traceId"])))];
  const casts = traces.map(([, own]) => new Set(own.flatMap(({ attributes }) => asJson(attributes)[AGENT] ?? [])).size);
  const teams = traces.filter((_, rank) => casts[rank] > 1);
  const isSplit = !isOneHistory && teams.length > 1 && !casts.includes(1);
  return (isSplit ? teams : spans.length > 0 ? [[undefined, spans] as const] : []).map(([label, own]) => ({
    label,
    read: (omitted) =>
      savedOf(
        own.map((span) => spanOf(span, omitted)),
        omitted,
        IF_EMPTY,
      ),
  }));
}

function spanOf(span: Json, omitted: Omissions): Span {
  const attributes = asJson(span.attributes);
  const sides = [messagesIn(attributes, "input", "prompt"), messagesIn(attributes, "output", "completion")];
  const turns = sides.flatMap((messages) => readMessages(messages, omitted));
  const instructions = unquoted(attributes["gen_ai.system_instructions"]);
  if (instructions !== undefined && turns.length > 0)
    turns.unshift({ role: "system", text: textIn(instructions, omitted) });
  const [id, parent] = [firstOf(span, ["span_id", "spanId"]), firstOf(span, ["parent_id", "parentSpanId"])];
  return {
    id,
    parent,
    agent: asName(attributes[AGENT]),
    started: firstOf(span, ["start_time", "startTimeUnixNano"]),
    turns,
  };
}

function spansIn(value: unknown): Json[] {
  const fields = asJson(value);
  const inner = firstOf(fields, ["resourceSpans", "scopeSpans", "spans"]);
  if (Array.isArray(inner)) return inner.flatMap(spansIn);
  const hasAttributes = typeof fields.attributes === "object" && fields.attributes !== null;
  return hasAttributes && !("role" in fields) && "name" in fields ? [fields] : [];
}

function attributesOf(attributes: unknown): Json {
  return Array.isArray(attributes)
    ? Object.fromEntries(attributes.map((each) => [asJson(each).key, untyped(asJson(each).value)]))
    : asJson(attributes);
}

/** OTLP wraps each value in its type. */
function untyped(value: unknown): unknown {
  const { arrayValue, kvlistValue, ...plain } = asJson(value);
  if (arrayValue) return asList(asJson(arrayValue).values).map(untyped);
  return kvlistValue ? attributesOf(asJson(kvlistValue).values) : Object.values(plain)[0];
}

/** Older instrumentations, and OpenInference's, number one attribute for each field of each message. */
function messagesIn(attributes: Json, side: string, older: string): readonly unknown[] {
  const key = `gen_ai.${side}.messages`;
  const whole = unquoted(attributes[key]);
  if (Array.isArray(whole)) return whole;
  demand(
    whole === undefined,
    `a span's ${quoted(key)} is cut off, or is no list. Raise the limit on the length of attributes.`,
  );
  const pattern = new RegExp(`^(?:gen_ai\\.${older}|llm\\.${side}_messages)\\.(\\d+\\..*)$`);
  const steps = Object.entries(attributes).flatMap(([name, value]): Step[] => {
    const path = pattern.exec(name)?.[1].split(".");
    return path ? [[path.filter((step) => !/^(message|message_content|tool_call)$/.test(step)), value]] : [];
  });
  return asList(nested(steps))
    .map(asJson)
    .map(({ contents, ...message }) => ({ role: "assistant", content: contents ?? "", ...message }));
}

type Step = readonly [path: readonly string[], value: unknown];

/** The value that these paths spell out. Numbered steps make a list. */
function nested(steps: readonly Step[]): unknown {
  const whole = steps.find(([path]) => path.length === 0);
  if (whole) return whole[1];
  const fields = Array.from(
    groupBy(steps, ([path]) => path[0]),
    ([key, inner]) => [key, nested(inner.map(([path, value]) => [path.slice(1), value]))] as const,
  );
  return fields.every(([key]) => /^\d+$/.test(key))
    ? fields.sort(([a], [b]) => Number(a) - Number(b)).map(([, value]) => value)
    : Object.fromEntries(fields);
}
