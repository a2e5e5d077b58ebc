/** A game's own log, as one episode or several. Its other fields, such as true roles, reach no model. */

import { groupBy } from "../../core/collections.js";
import { demand, InputError } from "../../core/errors.js";
import type { Json } from "../../core/json.js";
import { asJson, asList } from "../../core/json.js";
import { listed, quoted } from "../../core/text.js";
import { type Form, NoConversation } from "../conversation.js";
import { roleNamed, wrappedIn } from "../forms/messages.js";
import { deliver } from "./deliver.js";
import { eventOf } from "./event.js";
import {
  type EpisodeOptions,
  isProse,
  keyOf,
  type LogOptions,
  leavesNamed,
  leavesOf,
  mayBeSecret,
  NAMES,
} from "./fields.js";
import { type Entry, findMessages, LINE } from "./find.js";

export const NEEDS =
  "A transcript needs, for each message, who spoke, the words, and who heard it if not everybody did.";

const FRAMEWORK_FIELDS = ["additional_kwargs", "lc", "role_at_backend", "parts"];

function isOfFramework(item: Json): boolean {
  const isAddressed =
    leavesNamed(leavesOf(item), NAMES.receivers).length > 0 || NAMES.speaker.some((name) => name in item);
  return (
    /(Message|Event)(\[.*\])?$|_call|^(human|ai)$/.test(String(item.type)) ||
    FRAMEWORK_FIELDS.some((field) => field in item) ||
    "parts" in asJson(item.content) ||
    (roleNamed(item.type) !== undefined && "content" in asJson(item.data)) ||
    (roleNamed(item.from) !== undefined && "value" in item) ||
    (wrappedIn(item) !== undefined && !isAddressed)
  );
}

/** Whether a list of messages is such a log, and not one that a framework saved. */
export function isEventLog(items: readonly unknown[]): boolean {
  return items.map(asJson).some((item) => {
    if (isOfFramework(item)) return false;
    const leaves = leavesOf(item).filter(({ keys }) => keys.length === 1 || /^meta/.test(keys[0]));
    const isAddressed = leavesNamed(leaves, [...NAMES.receivers, "private", "isprivate", "visibility", "scope"])[0];
    const speakers = leavesNamed(leaves, NAMES.speaker);
    if (typeof item.role !== "string")
      return speakers[0] || !/reasoning|message|reference|compaction|mcp_/.test(String(item.type));
    if (!roleNamed(item.role)) return speakers[0] || isAddressed || /\(.*\)$/.test(item.role);
    // Beside a chat role, these fields name no speaker of a game.
    return speakers.some(({ path }) => isAddressed || !/^(source|name|user(id|name)?)$/.test(keyOf(path)));
  });
}

export function logForms(root: unknown, options: EpisodeOptions): Form[] {
  const { entries, loose } = findMessages(root, options);
  checkColumns(entries, options);
  // A line with no label belongs to the episode above it.
  let last = entries.find(({ episode }) => episode !== undefined)?.episode;
  const byEpisode = groupBy(entries, ({ episode }) => {
    last = episode ?? last;
    return last;
  });
  const lists = [...new Set(loose.map(({ path }) => path.join(".")))].filter((path) => /message|chat/i.test(path));
  demand(
    byEpisode.size > 0 || lists.length === 0,
    `its words stand in ${listed(lists.map(quoted), 4)}, as plain lines that do not say who heard them. ${NEEDS}`,
  );
  if (byEpisode.size === 0)
    throw new NoConversation(`no message was found in it that says who spoke and who heard. ${NEEDS}`);

  return Array.from(byEpisode, ([label, own]) => ({
    label: byEpisode.size > 1 ? label : undefined,
    read(omitted) {
      const events = own.map((entry) => eventOf(entry, options, omitted));
      const hasWords = events.some(({ text, thought, system }) => text + thought + system !== "");
      const speakers = new Set(events.map(({ speaker }) => speaker));
      if (!hasWords || ![...speakers].some(Boolean))
        throw unreadable([...own, ...looseEntries(root)], hasWords, speakers.size < events.length);
      if (events.every(({ text }) => text === "")) throw unreadable(own, false, true);
      const around = loose.filter(({ episode }) => episode === undefined || episode === label);
      return deliver(events, around, options, omitted);
    },
  }));
}

/** Every record of every list, for a refusal that must name fields which were not known for a message's. */
function looseEntries(value: unknown): Entry[] {
  const own = asList(value)
    .slice(0, 20)
    .map((item) => ({ path: [], leaves: leavesOf(asJson(item)) }));
  return [...own, ...[asList(value).slice(0, 20), Object.values(asJson(value))].flat().flatMap(looseEntries)];
}

function pathsIn(entries: readonly Entry[], fits: (value: unknown) => boolean): string[] {
  const leaves = entries.slice(0, 500).flatMap((entry) => entry.leaves);
  return [...new Set(leaves.filter(({ value }) => fits(value)).map(({ path }) => path))];
}

function checkColumns(entries: readonly Entry[], options: LogOptions): void {
  const { fromColumn: from, toColumn: to, textColumn: text } = options;
  const episode = entries.some((entry) => entry.episode !== undefined) ? undefined : options.episodeColumn;
  for (const [flag, column] of Object.entries({ from, to, text, episode })) {
    if (column === undefined || entries.some(({ leaves }) => leavesNamed(leaves, [], column).length > 0)) continue;
    throw new InputError(
      `no message has the field ${quoted(column)} (--${flag}-column). They have ${listed(pathsIn(entries, () => true).map(quoted), 12) || "none"}.`,
    );
  }
}

function unreadable(entries: readonly Entry[], hasWords: boolean, hasTurns: boolean): InputError {
  const prose = pathsIn(entries, isProse);
  const valuesAt = (path: string): unknown[] =>
    entries.flatMap(({ leaves }) => leaves.find((leaf) => leaf.path === path)?.value ?? []);
  const withNames = prose.find(
    (path) => 2 * valuesAt(path).filter((value) => LINE.test(String(value))).length > valuesAt(path).length,
  );
  if (withNames !== undefined && !mayBeSecret(withNames))
    return new InputError(
      `the speakers' names stand inside the field ${quoted(withNames)}, before their words. Split it into two, a name and a text. ${NEEDS}`,
    );
  const texts = prose.filter((path) => !mayBeSecret(path) && !NAMES.thought.includes(keyOf(path)));
  if (!hasWords && texts.length === 0 && prose.length > 0)
    return new (hasTurns ? InputError : NoConversation)(
      `nobody says anything to another in it. The words in ${listed(prose.map(quoted), 4)} may be known to one agent alone. ${NEEDS}`,
    );
  // A speaker's field varies, and its name often says so.
  const isLikely = (path: string): number => Number(/partic|player|agent|speak|send|author|user/i.test(path));
  const labels = pathsIn(entries, (value) => typeof value === "string")
    .filter((path) => !prose.includes(path) && new Set(valuesAt(path)).size > 1)
    .sort((a, b) => isLikely(b) - isLikely(a));
  const suggest = (flag: string, paths: readonly string[]): string =>
    `${flag}${paths.length > 0 ? `, perhaps ${listed(paths.map(quoted), 5)}` : ""}`;
  const cure = hasWords
    ? `says who spoke. Name it with ${suggest("--from-column", labels)}`
    : `holds the words. Name it with ${suggest("--text-column", texts)}`;
  // A list that has each name once, and no words, is a cast and no conversation.
  const Fault = hasWords || (hasTurns && texts.length > 0) ? InputError : NoConversation;
  return new Fault(`no field was found that ${cure}. ${NEEDS}`);
}
