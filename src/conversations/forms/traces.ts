/** A trace has a model's calls, each with the whole conversation so far. Langfuse and LangSmith keep a record for each. */

import { groupBy } from "../../core/collections.js";
import { demand } from "../../core/errors.js";
import type { Json } from "../../core/json.js";
import { asJson, asList, firstOf } from "../../core/json.js";
import { parseWithinDepth } from "../../tables/json-values.js";
import { asName, type Form, type Omissions, type Saved, type Turn } from "../conversation.js";
import { readMessages } from "./messages.js";

/** One step of a trace. Its agent is that of the nearest span, from itself up, that names one. */
export interface Span {
  readonly id: unknown;
  readonly parent: unknown;
  readonly agent?: string;
  readonly started?: unknown;
  /** Empty unless it is a call to a model. */
  readonly turns: readonly Turn[];
}

/** One conversation for each agent. The calls of no agent stand under the empty name. */
export function conversationsOf(spans: readonly Span[]): Map<string, readonly Turn[]> {
  const byId = new Map(spans.map((span) => [span.id, span]));
  const agentOf = (span: Span | undefined, steps = 0): string =>
    !span || steps > spans.length ? "" : (span.agent ?? agentOf(byId.get(span.parent ?? Number.NaN), steps + 1));
  const calls = spans.filter(({ turns }) => turns.length > 0);
  calls.sort((a, b) => String(a.started).padStart(40, "0").localeCompare(String(b.started).padStart(40, "0")));
  return new Map(Array.from(groupBy(calls, agentOf), ([agent, own]) => [agent, joined(own)]));
}

/** A call that does not go on from the last one begins another conversation, which follows that. */
function joined(calls: readonly Span[]): Turn[] {
  const earlier = calls.slice(1).flatMap(({ turns }, rank) => {
    const texts = new Set(turns.map(({ text }) => text));
    return calls[rank].turns.filter(({ text }) => !texts.has(text));
  });
  const last = calls[calls.length - 1].turns;
  return [...last.filter(({ role }) => role === "system"), ...earlier, ...last.filter(({ role }) => role !== "system")];
}

/** `ifEmpty` says how to get a trace that has the messages. */
export function savedOf(spans: readonly Span[], omitted: Omissions, ifEmpty: string): Saved {
  const agents = conversationsOf(spans);
  demand(agents.size > 0, ifEmpty);
  if (agents.size === 1) return { turns: [...agents.values()][0] };
  if (agents.delete("")) omitted.add("the calls that name no agent");
  return { agents };
}

/** Traces often hold JSON as text. */
export function unquoted(value: unknown): unknown {
  return typeof value === "string" && /^\s*[[{]/.test(value) ? (parseWithinDepth(value) ?? value) : value;
}

const PARENT = ["parent_run_id", "parentObservationId", "parent_observation_id"];

export function traceForms(values: readonly unknown[]): Form[] {
  const traces = groupBy(values.flatMap(recordsIn), (record) => asName(firstOf(record, ["trace_id", "traceId"])));
  const ifEmpty = "its trace has no call to a model. Export it with the inputs and outputs of its generations.";
  return Array.from(traces, ([id, records]) => ({
    label: traces.size > 1 ? id : undefined,
    read: (omitted) =>
      savedOf(
        records.map((record) => spanOf(record, omitted)),
        omitted,
        ifEmpty,
      ),
  }));
}

function recordsIn(value: unknown): Json[] {
  const fields = asJson(value);
  const inner = [fields.observations, fields.child_runs, fields.runs, fields.data].flatMap(asList).flatMap(recordsIn);
  return ["run_type", ...PARENT].some((field) => field in fields) ? [fields, ...inner] : inner;
}

function spanOf(record: Json, omitted: Omissions): Span {
  const metadata = asJson(unquoted(record.metadata ?? asJson(record.extra).metadata));
  // In LangGraph, an agent that is a graph of its own is the node that holds this one.
  const outer = String(metadata.langgraph_checkpoint_ns).split("|").at(-2)?.split(":")[0];
  const inGraph = metadata.lc_agent_name ?? outer ?? firstOf(metadata, ["langgraph_node", "agent_name"]);
  const isCall = record.run_type === "llm" || record.type === "GENERATION";
  const sides = [
    messagesIn(record.inputs ?? record.input, "user"),
    messagesIn(record.outputs ?? record.output, "assistant"),
  ];
  return {
    id: record.id,
    parent: firstOf(record, PARENT),
    agent: asName(record.type === "AGENT" ? record.name : inGraph),
    started: String(firstOf(record, ["start_time", "startTime"])).padEnd(40),
    turns: isCall ? sides.flatMap((messages) => readMessages(messages, omitted)) : [],
  };
}

function messagesIn(given: unknown, role: string): readonly unknown[] {
  const value = unquoted(given) ?? [];
  if (Array.isArray(value)) return value.flatMap((each) => messagesIn(each, role));
  const fields = asJson(value);
  const inner =
    firstOf(fields, ["messages", "prompts", "choices", "generations", "message", "__lc_escaped__"]) ??
    asJson(fields.kwargs).message;
  if (inner !== undefined && !("role" in fields)) return messagesIn(inner, role);
  if ("role" in fields || "lc" in fields || "type" in fields) return [value];
  return [{ role, content: typeof value === "string" ? value : JSON.stringify(value) }];
}
