/** Langfuse's observations and LangSmith's runs. Both keep a record for each call to a model. */

import { groupBy } from "../../core/group-by.js";
import { demand } from "../../core/options.js";
import { parseWithinDepth } from "../../tables/json-values.js";
import type { Fields, Omissions, Saved, Turn } from "../conversation.js";
import { asFields, asList, asName, firstOf } from "../conversation.js";
import { agentOfSpan, CallsByAgent } from "./calls.js";

const unquoted = (value: unknown): unknown =>
  typeof value === "string" && /^\s*[[{]/.test(value) ? (parseWithinDepth(value) ?? value) : value;

/** The records of each trace. It is empty if the values are no such records. */
export function tracesIn(values: readonly unknown[]): Map<string | undefined, Fields[]> {
  const recordsIn = (value: unknown): Fields[] => {
    const fields = asFields(value);
    const inner = [fields.observations, fields.child_runs, fields.runs, fields.data].flatMap(asList).flatMap(recordsIn);
    return "run_type" in fields || "parentObservationId" in fields || "parent_observation_id" in fields
      ? [fields, ...inner]
      : inner;
  };
  return groupBy(values.flatMap(recordsIn), (record) => asName(firstOf(record, ["trace_id", "traceId"])));
}

export function readTrace(records: readonly Fields[], read: (messages: unknown) => Turn[], omitted: Omissions): Saved {
  const agentOf = (record: Fields): string | undefined => {
    const metadata = asFields(unquoted(record.metadata ?? asFields(record.extra).metadata));
    // In LangGraph, an agent that is a graph of its own is the node that holds this one.
    const outer = String(metadata.langgraph_checkpoint_ns ?? "")
      .split("|")
      .at(-2)
      ?.split(":")[0];
    return asName(
      record.type === "AGENT"
        ? record.name
        : (metadata.lc_agent_name ?? outer ?? firstOf(metadata, ["langgraph_node", "agent_name"])),
    );
  };
  const tree = new Map(
    records.map((record) => [
      record.id,
      {
        parent: firstOf(record, ["parent_run_id", "parentObservationId", "parent_observation_id"]),
        agent: agentOf(record),
      },
    ]),
  );
  const startOf = (record: Fields): string => String(firstOf(record, ["start_time", "startTime"]) ?? "");
  const made = records
    .filter((record) => record.run_type === "llm" || record.type === "GENERATION")
    .toSorted((a, b) => startOf(a).localeCompare(startOf(b)));
  demand(
    made.length > 0,
    "its trace has no call to a model. Export it with the inputs and outputs of its generations.",
  );

  const calls = new CallsByAgent();
  for (const record of made) {
    const turns = [
      ...read(messagesIn(record.inputs ?? record.input, "user")),
      ...read(messagesIn(record.outputs ?? record.output, "assistant")),
    ];
    calls.add(agentOfSpan(record.id, tree) ?? "", turns);
  }
  return calls.saved(omitted);
}

function messagesIn(given: unknown, role: string): readonly unknown[] {
  const value = unquoted(given);
  if (value === null || value === undefined) return [];
  if (Array.isArray(value)) return value.flatMap((each) => messagesIn(each, role));
  const fields = asFields(value);
  const inner =
    firstOf(fields, ["messages", "prompts", "choices", "generations", "message", "__lc_escaped__"]) ??
    asFields(fields.kwargs).message;
  if ("role" in fields || (inner === undefined && ("lc" in fields || "type" in fields))) return [value];
  return inner === undefined
    ? [{ role, content: typeof value === "string" ? value : JSON.stringify(value) }]
    : messagesIn(inner, role);
}
