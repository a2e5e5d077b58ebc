/** OpenTelemetry's spans with GenAI messages: as its SDK prints them, or as OTLP's JSON. */

import { groupBy } from "../../core/group-by.js";
import { demand } from "../../core/options.js";
import { quoted } from "../../core/text.js";
import { parseWithinDepth } from "../../tables/json-values.js";
import {
  asFields,
  asList,
  asName,
  type Fields,
  firstOf,
  type Omissions,
  type Saved,
  type Turn,
} from "../conversation.js";
import { agentOfSpan, CallsByAgent } from "./calls.js";
import { textIn } from "./parts.js";

/** Undefined if the values are no spans. */
export function readSpans(
  values: readonly unknown[],
  read: (messages: unknown) => Turn[],
  omitted: Omissions,
): Saved | undefined {
  const spans = values.flatMap(spansIn).map((span) => ({
    id: firstOf({ ...asFields(span.context), ...span }, ["span_id", "spanId"]) ?? span,
    parent: firstOf(span, ["parent_id", "parentSpanId"]),
    started: String(firstOf(span, ["start_time", "startTimeUnixNano"]) ?? "").padStart(30, "0"),
    attributes: attributesOf(span.attributes),
  }));
  if (spans.length === 0) return undefined;

  const tree = new Map(
    spans.map(({ id, parent, attributes }) => [id, { parent, agent: asName(attributes["gen_ai.agent.name"]) }]),
  );
  const calls = new CallsByAgent();
  for (const { id, attributes } of spans.toSorted(
    (a, b) => Number(a.started > b.started) - Number(a.started < b.started),
  )) {
    const input = messagesIn(attributes, "input", "prompt");
    const output = messagesIn(attributes, "output", "completion");
    if (input.length + output.length === 0) continue;
    const instructions = unquoted(attributes["gen_ai.system_instructions"]);
    const system: Turn[] = instructions === undefined ? [] : [{ role: "system", text: textIn(instructions, omitted) }];
    calls.add(agentOfSpan(id, tree) ?? "", [...system, ...read(input), ...read(output)]);
  }

  demand(
    calls.agents.size > 0,
    "its spans hold no messages. Instrumentations record those only when asked, as by OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT=span_only with OTEL_SEMCONV_STABILITY_OPT_IN=gen_ai_latest_experimental.",
  );
  return calls.saved(omitted);
}

/** The spans of each trace. */
export function spansByTrace(values: readonly unknown[]): Map<string | undefined, Fields[]> {
  return groupBy(values.flatMap(spansIn), (span) =>
    asName(firstOf({ ...asFields(span.context), ...span }, ["trace_id", "traceId"])),
  );
}

export function isSpans(values: readonly unknown[]): boolean {
  return values.some((value) => spansIn(value).length > 0);
}

function spansIn(value: unknown): Fields[] {
  const fields = asFields(value);
  const inner = firstOf(fields, ["resourceSpans", "scopeSpans", "spans"]);
  if (Array.isArray(inner)) return inner.flatMap(spansIn);
  return typeof fields.attributes === "object" && fields.attributes !== null && !("role" in fields) && "name" in fields
    ? [fields]
    : [];
}

function attributesOf(attributes: unknown): Fields {
  return Array.isArray(attributes)
    ? Object.fromEntries(attributes.map((each) => [asFields(each).key, untyped(asFields(each).value)]))
    : asFields(attributes);
}

/** OTLP wraps each value in its type. */
function untyped(value: unknown): unknown {
  const { arrayValue, kvlistValue, ...plain } = asFields(value);
  if (arrayValue) return asList(asFields(arrayValue).values).map(untyped);
  return kvlistValue ? attributesOf(asFields(kvlistValue).values) : Object.values(plain)[0];
}

function unquoted(value: unknown): unknown {
  return typeof value === "string" && /^\s*\[/.test(value) ? (parseWithinDepth(value) ?? value) : value;
}

/** Older instrumentations, and OpenInference's, number one attribute for each field of each message. */
function messagesIn(attributes: Fields, side: string, older: string): readonly unknown[] {
  const key = `gen_ai.${side}.messages`;
  if (attributes[key] !== undefined) {
    const messages = unquoted(attributes[key]);
    demand(
      Array.isArray(messages),
      `a span's ${quoted(key)} is cut off, or is no list. Raise the limit on the length of attributes.`,
    );
    return messages;
  }
  const pattern = new RegExp(`^(?:gen_ai\\.${older}|llm\\.${side}_messages)\\.(\\d+\\..*)$`);
  const steps = Object.entries(attributes).flatMap(([name, value]): Step[] => {
    const path = pattern.exec(name)?.[1].split(".");
    return path ? [[path.filter((step) => !/^(message|message_content|tool_call)$/.test(step)), value]] : [];
  });
  return asList(nested(steps))
    .map(asFields)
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
