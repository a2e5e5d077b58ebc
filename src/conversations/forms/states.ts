/** What frameworks keep round a list of messages: a request, a state, a session. */

import type { Json } from "../../core/json.js";
import { asJson, asList, isJson } from "../../core/json.js";
import { cleanName } from "../../core/roster.js";
import { quoted } from "../../core/text.js";
import { asName, type Omissions, type Saved, type Turn } from "../conversation.js";
import { unheard } from "../log/deliver.js";
import { readChatMessage, readMessages } from "./messages.js";
import { addRest, contentOf, textIn } from "./parts.js";

const LISTS =
  "messages contents chat chat_history history conversation conversations transcript events log items input turns".split(
    " ",
  );
const WRAPPERS = ["values", "channel_values", "checkpoint", "state"];
const SYSTEM = ["system_prompts", "system", "instructions", "system_instruction", "systemInstruction", "system_prompt"];
/** Beside the messages, these say how to call a model, and are no part of what it was told. */
const SETTINGS = /^(model|max_tokens|temperature|top_p|stream|id|type|version|stop_reason)$/;

export function listIn(value: unknown): string | undefined {
  return "role" in asJson(value) ? undefined : LISTS.find((field) => Array.isArray(asJson(value)[field]));
}

/** The object that holds the messages. LangGraph's snapshot is a list that starts with it. */
export function holderIn(value: unknown): Json {
  const [first, ...rest] = asList(value);
  const holder = asJson(listIn(first) === "messages" && rest.some(Array.isArray) ? first : value);
  const wrapper = WRAPPERS.find((field) => isJson(holder[field]));
  return wrapper === undefined || listIn(holder) ? holder : holderIn(holder[wrapper]);
}

export function readHolder(given: Json, list: string, omitted: Omissions): Saved {
  // Gemini's client keeps the system text among its settings.
  const { config, ...rest } = given;
  const holder = SYSTEM.some((field) => field in asJson(config)) ? { ...asJson(config), ...rest } : given;
  const isEmpty = (value: unknown): boolean => !value || (typeof value === "object" && Object.keys(value).length === 0);
  const system = SYSTEM.find((field) => !isEmpty(holder[field]));
  for (const [field, value] of Object.entries(holder)) {
    if (field === list || field === system || SETTINGS.test(field) || isEmpty(value)) continue;
    const words = contentOf(undefined, omitted);
    // The tools on offer are described in sentences, but are no part of what was said.
    if (!/^(tools|functions|response_format)$/.test(field)) addRest({ [field]: value }, [list], words, omitted);
    if (words.texts.length > 0) omitted.doubt(unheard(field));
    else omitted.add(`the field ${quoted(field)}`);
  }
  const { turns, isLog } = readList(asList(holder[list]), omitted);
  if (system === undefined) return { turns, isLog };
  const parts = asJson(holder[system]);
  const isByAgent = turns.some(({ speaker = "" }) => Object.hasOwn(parts, speaker));
  const texts = isByAgent ? Object.entries(parts) : [[undefined, parts.parts ?? holder[system]] as const];
  const told = texts.map(([speaker, text]): Turn => ({ role: "system", speaker, text: textIn(text, omitted) }));
  return { turns: [...told, ...turns], isLog: isLog || isByAgent };
}

export function readList(items: readonly unknown[], omitted: Omissions): { turns: Turn[]; isLog: boolean } {
  const all = isAdkSession(items) ? readAdkEvents(items.map(asJson), omitted) : readMessages(items, omitted);
  // pydantic-ai repeats the instructions in every request.
  const isRepeat = ({ role, text, speaker }: Turn): boolean =>
    role === "system" && text === all[0].text && speaker === all[0].speaker;
  const turns = all.filter((turn, rank) => rank === 0 || !isRepeat(turn));
  const speakers = new Set(turns.flatMap(({ role, speaker }) => (role === "assistant" && speaker) || []));
  return { turns, isLog: speakers.size > 1 };
}

export function isAdkSession(items: readonly unknown[]): boolean {
  return items.map(asJson).some(({ author, content }) => typeof author === "string" && "parts" in asJson(content));
}

/** In Google's ADK, an event reaches the agents of its own branch, of those below it, and any that runs later on no branch. */
function readAdkEvents(events: readonly Json[], omitted: Omissions): Turn[] {
  return events.flatMap(({ content, author, branch }, rank) => {
    if (!Array.isArray(asJson(content).parts)) return omitted.drop(1);
    const hears = (other: Json, at: number): boolean =>
      other.branch ? `${other.branch}.`.startsWith(`${branch}.`) : at > rank && other.author !== "user";
    const to = branch ? [...new Set(events.filter(hears).flatMap((other) => asName(other.author) ?? []))] : undefined;
    const turns = readChatMessage({ role: "user", ...asJson(content), name: author }, omitted) ?? [];
    return turns.map((turn) => ({ ...turn, to, isShared: true }));
  });
}

export function isAutoGenState(holder: Json): boolean {
  return (
    /State$/.test(String(holder.type)) ||
    ["agent_states", "agent_state", "llm_context", "llm_messages"].some((field) => field in holder)
  );
}

/** A team's agents each have their own context, and a buffer of what they have yet to read. Its manager has none, and gives undefined. */
export function readAutoGenState(state: Json, omitted: Omissions): Saved | undefined {
  const inner = (value: unknown): Saved | undefined => readAutoGenState(asJson(value), omitted);
  if (isJson(state.inner_team_state)) return inner(state.inner_team_state);
  if (isJson(state.agent_states)) {
    const members = Object.entries(state.agent_states).flatMap(([key, value]) => {
      const own = inner(value);
      // Earlier versions add the team's id to each name.
      return own?.turns
        ? [[cleanName(key.replace(/\/[0-9a-f-]{36}$/, "")), own.turns] as const]
        : [...(own?.agents ?? [])];
    });
    return { agents: new Map(members) };
  }
  if (isJson(state.agent_state)) {
    const own = inner(state.agent_state);
    // An agent that saves no messages may have been shown only some of its buffer.
    if (!own?.turns) return own ?? { turns: [] };
    const unread = readMessages(state.message_buffer, omitted).map((turn): Turn => ({ ...turn, role: "user" }));
    return { turns: [...own.turns, ...unread] };
  }
  const messages = asJson(state.llm_context).messages ?? state.llm_messages;
  return Array.isArray(messages) ? { turns: readMessages(messages, omitted) } : undefined;
}
