/** Tells a saved conversation's form from its content. */

import { demand, InputError } from "../core/errors.js";
import { asJson, asList, isJson } from "../core/json.js";
import { counted } from "../core/text.js";
import { fileError, located } from "../disk/system-error.js";
import type { JsonValue } from "../tables/json-values.js";
import { asName, type Episode, type Form, MessageError, NoConversation, Omissions } from "./conversation.js";
import { inspectForms } from "./forms/inspect.js";
import { spanForms } from "./forms/otel.js";
import {
  holderIn,
  isAdkSession,
  isAutoGenState,
  listIn,
  readAutoGenState,
  readHolder,
  readList,
} from "./forms/states.js";
import { traceForms } from "./forms/traces.js";
import { isEventLog, logForms } from "./log/episodes.js";
import { type EpisodeOptions, leavesNamed, leavesOf, NAMES } from "./log/fields.js";

const CAUSES_SHOWN = 6;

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
      const line = error instanceof MessageError && values.length > 1 ? values[error.index]?.line : undefined;
      throw fileError(name, line, error.message);
    }
  };
  const checked = (form: Form): ReturnType<Episode["read"]> => {
    const omitted = new Omissions(options.ignoreColumns);
    const saved = form.read(omitted);
    demand(omitted.doubts.length === 0, omitted.doubts.slice(0, CAUSES_SHOWN).join(" "));
    const size = saved.agents?.size ?? saved.turns?.length;
    demand(size !== 0, "it holds no message. Leave the cell empty for an agent that has no history.");
    return { saved, omitted };
  };
  const root = values.length === 1 ? values[0].value : values.map(({ value }) => value);
  const forms = blaming(() => formsIn(root, options, isOneHistory));
  return forms.map((form) => ({ ...form, read: () => blaming(() => checked(form)) }));
}

function formsIn(root: unknown, options: EpisodeOptions, isOneHistory: boolean): Form[] {
  const { fromColumn, toColumn, textColumn, episodeColumn } = options;
  if ((fromColumn ?? toColumn ?? textColumn ?? episodeColumn) !== undefined) return logForms(root, options);
  const items = Array.isArray(root) ? root : [root];
  for (const formsOf of [inspectForms, traceForms, spanForms]) {
    const forms = formsOf(items, isOneHistory);
    if (forms.length > 0) return forms;
  }
  const idIn = (item: unknown, names: readonly string[]): string | undefined =>
    asName(leavesNamed(leavesOf(asJson(item)), names).find(({ keys }) => keys.length === 1)?.value);
  // Conversations that have one episode's id are the dialogues of one game.
  const episodes = items.map((item) => listIn(item) && idIn(item, NAMES.episode));
  if (episodes.every(Boolean) && new Set(episodes).size < items.length) return logForms(root, options);
  const isPart = (item: unknown): boolean =>
    ["participants", "members", "channel", "room", "phase", "round"].some((field) => field in asJson(item));
  const isWhole = (item: unknown): boolean =>
    Array.isArray(item) ? item.some(isJson) : listIn(item) !== undefined && !isPart(item);
  if (!isOneHistory && items.length > 1 && items.every(isWhole))
    return items.flatMap((item, rank) => {
      const label = idIn(item, [...NAMES.episode, "id"]) ?? String(rank + 1);
      return formsIn(item, options, false).map((form) => ({
        ...form,
        label: [label, form.label ?? []].flat().join(", "),
      }));
    });

  const holder = holderIn(root);
  if (isAutoGenState(holder)) return [{ read: (omitted) => readAutoGenState(holder, omitted) ?? { turns: [] } }];
  const list = listIn(holder);
  const messages = list === undefined ? items : asList(holder[list]);
  const holdsLists = messages.some((item) => Array.isArray(item) || listIn(item) === "messages");
  if (holdsLists ? !isOneHistory : isEventLog(messages) && !isAdkSession(messages)) return logForms(root, options);
  demand(!holdsLists, `it holds ${counted(messages.length, "conversation")}. Give each agent a file with one.`);
  return [{ read: (omitted) => (list === undefined ? readList(items, omitted) : readHolder(holder, list, omitted)) }];
}
