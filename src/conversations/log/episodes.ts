/** A game's own log, as one episode or several. Its other fields, such as true roles, reach no model. */

import { InputError } from "../../core/errors.js";
import { groupBy } from "../../core/group-by.js";
import { listed, quoted } from "../../core/text.js";
import type { Episode, Fields } from "../conversation.js";
import { asFields, Omissions } from "../conversation.js";
import { roleNamed } from "../forms/chat-messages.js";
import { NoConversation } from "../message-error.js";
import { deliver } from "./deliver.js";
import { eventOf } from "./event.js";
import type { LogOptions } from "./fields.js";
import { isProse, keyOf, leavesNamed, leavesOf, NAMES } from "./fields.js";
import type { Entry } from "./find.js";
import { findMessages } from "./find.js";

export const NEEDS =
  "A transcript needs, for each message, who spoke, the words, and who heard it if not everybody did.";

/** Whether a list of messages is such a log, and not one that a framework saved. */
export function isEventLog(items: readonly unknown[]): boolean {
  const isFramework = (item: Fields): boolean =>
    /(Message|Event)(\[.*\])?$|_call|^(human|ai)$/.test(String(item.type)) ||
    "additional_kwargs" in item ||
    "lc" in item ||
    "role_at_backend" in item ||
    "parts" in item ||
    "parts" in asFields(item.content);
  return items.map(asFields).some((item) => {
    if (isFramework(item) || (roleNamed(item.from) && "value" in item)) return false;
    const leaves = leavesOf(item).filter(({ keys }) => keys.length === 1 || /^meta/.test(keys[0]));
    const isAddressed =
      leavesNamed(leaves, [...NAMES.receivers, "private", "isprivate", "visibility", "scope"]).length > 0;
    if (typeof item.role !== "string") return !("type" in item) || leavesNamed(leaves, NAMES.speaker).length > 0;
    if (!roleNamed(item.role)) return isAddressed || /\(.*\)$/.test(item.role);
    // Beside a chat role, these fields name no speaker of a game.
    const speakers = leavesNamed(leaves, NAMES.speaker).filter(
      ({ path }) => isAddressed || !/^(source|name|user(id|name)?)$/.test(keyOf(path)),
    );
    return speakers.length > 0;
  });
}

export function episodesOfLog(root: unknown, options: LogOptions & { readonly known?: readonly string[] }): Episode[] {
  const { entries, loose } = findMessages(root, options);
  checkColumns(entries, options);
  const labelled = entries.some(({ episode }) => episode !== undefined);
  // A line with no label belongs to the episode above it.
  let last = entries.find(({ episode }) => episode !== undefined)?.episode;
  const byEpisode = groupBy(entries, ({ episode }) => {
    last = episode ?? last;
    return last;
  });
  if (byEpisode.size === 0)
    throw new NoConversation(`no message was found in it that says who spoke and who heard. ${NEEDS}`);

  return Array.from(byEpisode, ([label, own]) => ({
    label: labelled && byEpisode.size > 1 ? label : undefined,
    read() {
      const omitted = new Omissions();
      const events = own.map((entry) => eventOf(entry, options, omitted));
      const hasWords = events.some(({ text, thought, system }) => text + thought + system !== "");
      if (!hasWords || !events.some(({ speaker }) => speaker !== undefined))
        throw unreadable(
          [...own, ...looseEntries(root)],
          hasWords,
          new Set(events.map(({ speaker }) => speaker)).size < events.length,
        );
      if (events.every(({ text }) => text === "")) throw new NoConversation(`nobody says anything in it. ${NEEDS}`);
      const around = loose.filter(({ episode }) => episode === undefined || episode === label);
      return { saved: deliver(events, around, options, omitted), omitted };
    },
  }));
}

/** Every record of every list, for a refusal that must name fields which were not known for a message's. */
function looseEntries(value: unknown): Entry[] {
  if (Array.isArray(value))
    return value
      .slice(0, 20)
      .flatMap((item) => [{ path: [], leaves: leavesOf(asFields(item)) }, ...looseEntries(item)]);
  return Object.values(asFields(value)).flatMap(looseEntries);
}

function pathsIn(entries: readonly Entry[], fits: (value: unknown) => boolean): string[] {
  return [
    ...new Set(
      entries.slice(0, 500).flatMap(({ leaves }) => leaves.filter(({ value }) => fits(value)).map(({ path }) => path)),
    ),
  ];
}

function checkColumns(
  entries: readonly Entry[],
  { fromColumn, toColumn, textColumn, episodeColumn }: LogOptions,
): void {
  const hasEpisodes = entries.some(({ episode }) => episode !== undefined);
  const columns = {
    from: fromColumn,
    to: toColumn,
    text: textColumn,
    episode: hasEpisodes ? undefined : episodeColumn,
  };
  for (const [flag, column] of Object.entries(columns)) {
    if (column === undefined || entries.some(({ leaves }) => leavesNamed(leaves, [], column).length > 0)) continue;
    throw new InputError(
      `no message has the field ${quoted(column)} (--${flag}-column). They have ${listed(pathsIn(entries, () => true).map(quoted), 12) || "none"}.`,
    );
  }
}

function unreadable(entries: readonly Entry[], hasWords: boolean, hasTurns: boolean): InputError {
  const texts = pathsIn(entries, isProse);
  const labels = pathsIn(entries, (value) => typeof value === "string").filter((path) => !texts.includes(path));
  const suggest = (flag: string, paths: readonly string[]): string =>
    `${flag}${paths.length > 0 ? `, perhaps ${listed(paths.map(quoted), 5)}` : ""}`;
  const cure = hasWords
    ? `says who spoke. Name it with ${suggest("--from-column", labels)}`
    : `holds the words. Name it with ${suggest("--text-column", texts)}`;
  // A list that has each name once, and no words, is a cast and no conversation.
  const Fault = hasWords || (hasTurns && texts.length > 0) ? InputError : NoConversation;
  return new Fault(`no field was found that ${cure}. ${NEEDS}`);
}
