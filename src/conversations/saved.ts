/** Tells a saved conversation's form from its content. */

import { InputError } from "../core/errors.js";
import { demand } from "../core/options.js";
import { counted, listed, quoted } from "../core/text.js";
import { fileError, located } from "../disk/system-error.js";
import type { JsonValue } from "../tables/json-values.js";
import type { Episode } from "./conversation.js";
import { asFields, asList, asName, type Fields, isFields, Omissions, type Saved, type Turn } from "./conversation.js";
import { isAdkSession, readAdkEvents } from "./forms/adk.js";
import { readAutoGenMessage, readAutoGenState } from "./forms/autogen.js";
import { readChatMessage } from "./forms/chat-messages.js";
import { inspectEpisodes, isInspectSample, readInspectSamples } from "./forms/inspect.js";
import { readLangChainMessage } from "./forms/langchain.js";
import { isSpans, readSpans, spansByTrace } from "./forms/otel.js";
import { addRest, contentOf, textIn } from "./forms/parts.js";
import { readTrace, tracesIn } from "./forms/traces.js";
import { unheard } from "./log/doubts.js";
import { episodesOfLog, isEventLog } from "./log/episodes.js";
import type { LogOptions } from "./log/fields.js";
import { leavesNamed, leavesOf, NAMES } from "./log/fields.js";
import { inMessage, MessageError, NoConversation } from "./message-error.js";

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
const CAUSES_SHOWN = 6;
const WRAPPERS = ["values", "channel_values", "checkpoint", "state"];
const SYSTEM = ["system_prompts", "system", "instructions", "system_instruction", "systemInstruction", "system_prompt"];

/** Beside the messages, these say how to call a model, and are no part of what it was told. */
const SETTINGS = new Set("model max_tokens temperature top_p stream id type version stop_reason".split(" "));

/** `known` has the agents of a roster, who need not speak. */
export type EpisodeOptions = LogOptions & { readonly known?: readonly string[] };

/** With `isOneHistory`, later epochs are left out, and nothing else is split. */
export function episodesIn(
  name: string,
  values: readonly JsonValue[],
  options: EpisodeOptions,
  isOneHistory: boolean,
): Episode[] {
  const blaming = <Value>(work: () => Value): Value => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error instanceof NoConversation) throw new NoConversation(located(name, undefined, error.message));
      throw fileError(
        name,
        error instanceof MessageError && values.length > 1 ? values[error.index]?.line : undefined,
        error.message,
      );
    }
  };
  const checked = ({ read }: Episode): ReturnType<Episode["read"]> => {
    const { saved, omitted } = read();
    demand(omitted.doubts.length === 0, omitted.doubts.slice(0, CAUSES_SHOWN).join(" "));
    demand(
      saved.agents ? saved.agents.size > 0 : saved.turns.length > 0,
      "it holds no message. Leave the cell empty for an agent that has no history.",
    );
    return { saved, omitted };
  };
  const episodes = blaming(() =>
    split(
      values.map(({ value }) => value),
      options,
      isOneHistory,
    ),
  );
  return episodes.map((episode) => ({ ...episode, read: () => blaming(() => checked(episode)) }));
}

function split(values: readonly unknown[], options: EpisodeOptions, isOneHistory: boolean): Episode[] {
  const readBy =
    (form: (read: (messages: unknown) => Turn[], omitted: Omissions) => Saved): Episode["read"] =>
    () => {
      const omitted = new Omissions(options.ignoreColumns);
      return { saved: form((messages) => readMessages(asList(messages), omitted), omitted), omitted };
    };
  const [first] = values;
  const root = values.length === 1 ? first : values;
  const items = Array.isArray(root) ? root : values;
  const { fromColumn, toColumn, textColumn, episodeColumn } = options;
  if ((fromColumn ?? toColumn ?? textColumn ?? episodeColumn) !== undefined) return episodesOfLog(root, options);

  const { samples } = asFields(root);
  const inspected = [items, asList(samples)].find(
    (some) => some.length > 0 && some.every((item) => isInspectSample(asFields(item))),
  );
  if (inspected && !isOneHistory)
    return inspectEpisodes(inspected).map(({ samples: own, ...episode }) => ({
      ...episode,
      read: readBy((read, omitted) => readInspectSamples(own, read, omitted)),
    }));
  const traces = tracesIn(items);
  if (traces.size > 0)
    return Array.from(traces, ([id, records]) => ({
      label: traces.size > 1 ? id : undefined,
      read: readBy((read, omitted) => readTrace(records, read, omitted)),
    }));

  // Where each agent has a trace of its own, they are one episode.
  const byTrace = [...spansByTrace(items)].filter(([, spans]) => JSON.stringify(spans).includes("gen_ai."));
  const agentsIn = (spans: Fields[]): number =>
    new Set(JSON.stringify(spans).match(/gen_ai\.agent\.name",?[^,]*/g)).size;
  if (!isOneHistory && byTrace.length > 1 && byTrace.every(([, spans]) => agentsIn(spans) > 1))
    return byTrace.map(([label, spans]) => ({ label, read: readBy((_, omitted) => formOf(spans, omitted)) }));

  const episodeOf = (item: unknown): unknown =>
    leavesNamed(leavesOf(asFields(item)), NAMES.episode).find(({ keys }) => keys.length === 1)?.value;
  if (
    items.length > new Set(items.map(episodeOf)).size &&
    items.every((item) => episodeOf(item) !== undefined && listIn(asFields(item)))
  )
    return episodesOfLog(root, options);
  const isWhole = (item: unknown): boolean =>
    Array.isArray(item)
      ? item.some(isFields)
      : listIn(asFields(item)) !== undefined &&
        !["participants", "members", "channel", "room", "phase", "round"].some((field) => field in asFields(item));
  if (!isOneHistory && items.length > 1 && !isSpans(items) && items.every(isWhole))
    return items.flatMap((item, rank) => {
      const label =
        asName(
          leavesNamed(leavesOf(asFields(item)), [...NAMES.episode, "id"]).find(({ keys }) => keys.length === 1)?.value,
        ) ?? String(rank + 1);
      return split([item], options, false).map((episode) => ({
        ...episode,
        label: [label, episode.label ?? []].flat().join(", "),
      }));
    });
  return !inspected && isLogIn(root, isOneHistory)
    ? episodesOfLog(root, options)
    : [{ read: readBy((_, omitted) => formOf(values, omitted)) }];
}

/** Whether it is a game's own log, or at least in no form that a framework saves. */
function isLogIn(root: unknown, isOneHistory: boolean): boolean {
  const items = Array.isArray(root) ? root : [root];
  if (isSpans(items) || isSnapshot(items) || isAdkSession(items)) return false;
  if (Array.isArray(root)) {
    const holdsLists = root.some((item) => Array.isArray(item) || listIn(asFields(item)) === "messages");
    return holdsLists ? !isOneHistory : isEventLog(root);
  }
  const holder = asFields(root);
  if (
    /State$/.test(String(holder.type)) ||
    ["agent_states", "agent_state", "llm_context", "llm_messages", "samples"].some((field) => field in holder)
  )
    return false;
  const list = listIn(holder);
  const wrapper = WRAPPERS.find((field) => isFields(holder[field]));
  if (list !== undefined) return isLogIn(holder[list], isOneHistory);
  return wrapper === undefined ? isEventLog([holder]) : isLogIn(holder[wrapper], isOneHistory);
}

/** LangGraph's snapshot is a list that starts with the state. */
function isSnapshot(items: readonly unknown[]): boolean {
  return listIn(asFields(items[0])) === "messages" && items.slice(1).some(Array.isArray);
}

function formOf(values: readonly unknown[], omitted: Omissions): Saved {
  const read = (messages: unknown): Turn[] => readMessages(asList(messages), omitted);
  const [first] = values;
  const items = values.length === 1 && Array.isArray(first) ? first : values;
  const spans = readSpans(items, read, omitted);
  if (spans) return spans;
  if (items.length > 0 && items.every((item) => isInspectSample(asFields(item))))
    return readInspectSamples(items, read, omitted);

  const holder = values.length === 1 && (isSnapshot(items) ? items[0] : first);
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
function readHolder(given: Fields, read: (messages: unknown) => Turn[], omitted: Omissions): Saved | undefined {
  // Gemini's client keeps the system text among its settings.
  const { config, ...rest } = given;
  const holder = SYSTEM.some((field) => field in asFields(config)) ? { ...asFields(config), ...rest } : given;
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
    if (field === list || field === system || SETTINGS.has(field) || isEmpty(value)) continue;
    const rest = contentOf(undefined, omitted);
    // The tools on offer are described in sentences, but are no part of what was said.
    if (!/^(tools|functions|response_format)$/.test(field)) addRest({ [field]: value }, [list], rest, omitted);
    if (rest.texts.length > 0) omitted.doubt(unheard(field));
    else omitted.add(`the field ${quoted(field)}`);
  }
  const saved = readList(asList(holder[list]), omitted);
  if (system === undefined) return saved;
  const speakers = new Set(saved.turns.map(({ speaker }) => speaker));
  const byAgent = Object.entries(asFields(holder[system]));
  if (byAgent.some(([name]) => speakers.has(name))) {
    const told = byAgent.map(([speaker, text]): Turn => ({ role: "system", speaker, text: textIn(text, omitted) }));
    return { turns: [...told, ...saved.turns], isLog: true };
  }
  return {
    ...saved,
    turns: [
      { role: "system", text: textIn(asFields(holder[system]).parts ?? holder[system], omitted) },
      ...saved.turns,
    ],
  };
}

function readList(items: readonly unknown[], omitted: Omissions): { turns: Turn[]; isLog: boolean } {
  const all = isAdkSession(items) ? readAdkEvents(items, omitted) : readMessages(items, omitted);
  // pydantic-ai repeats the instructions in every request.
  const turns = all.filter(
    (turn, rank) =>
      rank === 0 || turn.role !== "system" || turn.text !== all[0].text || turn.speaker !== all[0].speaker,
  );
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
