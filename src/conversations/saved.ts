/** Tells a saved conversation's form from its content. */

import { InputError } from "../core/errors.js";
import { demand } from "../core/options.js";
import { counted, listed, quoted } from "../core/text.js";
import { fileError } from "../disk/system-error.js";
import type { JsonValue } from "../tables/json-values.js";
import { asFields, asList, type Fields, isFields, type Omissions, type Saved, type Turn } from "./conversation.js";
import { readAutoGenMessage, readAutoGenState } from "./forms/autogen.js";
import { readChatMessage } from "./forms/chat-messages.js";
import { isEventLog, readEvents } from "./forms/events.js";
import { isInspectSample, readInspectSamples } from "./forms/inspect.js";
import { readLangChainMessage } from "./forms/langchain.js";
import { readSpans } from "./forms/otel.js";
import { textIn } from "./forms/parts.js";
import { inMessage, MessageError } from "./message-error.js";

const LISTS = [
  "messages",
  "contents",
  "chat",
  "chat_history",
  "history",
  "conversation",
  "conversations",
  "transcript",
  "events",
  "log",
  "items",
  "input",
  "turns",
];
const WRAPPERS = ["values", "channel_values", "checkpoint", "state"];
const SYSTEM = ["system", "instructions", "system_instruction", "systemInstruction", "system_prompt"];

/** Beside the messages, these say how to call a model, and are no part of what it was told. */
const SETTINGS = new Set("model max_tokens temperature top_p stream id type version stop_reason".split(" "));

export function savedIn(name: string, values: readonly JsonValue[], omitted: Omissions): Saved {
  const all = values.map(({ value }) => value);
  try {
    const saved = formOf(all, omitted);
    demand(
      saved.agents ? saved.agents.size > 0 : saved.turns.length > 0,
      "it holds no message. Leave the cell empty for an agent that has no history.",
    );
    return saved;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw fileError(
      name,
      error instanceof MessageError && values.length > 1 ? values[error.index]?.line : undefined,
      error.message,
    );
  }
}

function formOf(values: readonly unknown[], omitted: Omissions): Saved {
  const read = (messages: unknown): Turn[] => readMessages(asList(messages), omitted);
  const [first] = values;
  const items = values.length === 1 && Array.isArray(first) ? first : values;
  const spans = readSpans(items, read, omitted);
  if (spans) return spans;
  if (items.length > 0 && items.every((item) => isInspectSample(asFields(item))))
    return readInspectSamples(items, read, omitted);

  // LangGraph's snapshot is a list that starts with the state.
  const isSnapshot = items === first && listIn(asFields(items[0])) === "messages" && items.slice(1).some(Array.isArray);
  const holder = values.length === 1 && (isSnapshot ? items[0] : first);
  const whole = isFields(holder) && readHolder(holder, read, omitted);
  if (whole) return whole;
  demand(
    !items.some((item) => Array.isArray(item) || listIn(asFields(item)) === "messages"),
    `it holds ${counted(items.length, "conversation")}. Give each agent a file with one.`,
  );
  return readList(items, omitted);
}

function listIn(holder: Fields): string | undefined {
  return "role" in holder ? undefined : LISTS.find((field) => Array.isArray(holder[field]));
}

/** An object round the messages. Undefined if it is itself a message. */
function readHolder(holder: Fields, read: (messages: unknown) => Turn[], omitted: Omissions): Saved | undefined {
  if (Array.isArray(holder.samples)) return readInspectSamples(holder.samples, read, omitted);
  const state = readAutoGenState(holder, read);
  if (state) return state;

  const list = listIn(holder);
  const wrapper = WRAPPERS.find((field) => isFields(holder[field]));
  if (list === undefined)
    return wrapper === undefined ? undefined : readHolder(asFields(holder[wrapper]), read, omitted);

  const isEmpty = (value: unknown): boolean => !value || (typeof value === "object" && Object.keys(value).length === 0);
  const system = SYSTEM.find((field) => !isEmpty(holder[field]));
  for (const [field, value] of Object.entries(holder)) {
    if (field !== list && field !== system && !SETTINGS.has(field) && !isEmpty(value))
      omitted.add(`the field ${quoted(field)}`);
  }
  const saved = readList(asList(holder[list]), omitted);
  if (system === undefined) return saved;
  return {
    ...saved,
    turns: [
      { role: "system", text: textIn(asFields(holder[system]).parts ?? holder[system], omitted) },
      ...saved.turns,
    ],
  };
}

function readList(items: readonly unknown[], omitted: Omissions): { turns: Turn[]; isLog: boolean } {
  if (isEventLog(items)) return { turns: readEvents(items, omitted), isLog: true };
  const turns = readMessages(items, omitted);
  return {
    turns,
    isLog: new Set(turns.flatMap(({ role, speaker }) => (role === "assistant" && speaker) || [])).size > 1,
  };
}

function readMessages(items: readonly unknown[], omitted: Omissions): Turn[] {
  return items.flatMap((item, index) =>
    inMessage(index, () => {
      const message = asFields(item);
      const turns =
        readLangChainMessage(message, omitted) ??
        readAutoGenMessage(message, omitted) ??
        readChatMessage(message, omitted);
      const has = Object.keys(message).length > 0 ? ` It has ${listed(Object.keys(message).map(quoted), 6)}.` : "";
      demand(turns !== undefined, `needs a "role", or a speaker such as "from" with its "content".${has}`);
      return turns;
    }),
  );
}
