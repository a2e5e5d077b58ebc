/** Finds a log's messages wherever they are: in lists, in phases, keyed by number, or in lists side by side. */

import type { Json } from "../../core/json.js";
import { asJson, asList, isJson } from "../../core/json.js";
import { asName } from "../conversation.js";
import type { Leaf, LogOptions } from "./fields.js";
import { isProse, keyOf, leavesNamed, leavesOf, NAMES } from "./fields.js";

/** What the objects round a message say of it. */
interface Place {
  readonly path: readonly string[];
  readonly episode?: string;
  readonly channel?: string;
  readonly members?: readonly unknown[];
}

export interface Entry extends Place {
  readonly leaves: readonly Leaf[];
}

export interface Found {
  /** The messages, and the events that stand among them. */
  readonly entries: Entry[];
  /** Sentences that stand in no message, each with its place. */
  readonly loose: (Place & { readonly text: string })[];
}

const EPISODES = /^(games|episodes|matches|trials|samples)$/;
const CHANNELS = /^(channels|rooms|threads)$/;
const WORDS = [...NAMES.text, ...NAMES.thought, ...NAMES.system, ...NAMES.prompt];

export function findMessages(root: unknown, options: LogOptions): Found {
  const found: Found = { entries: [], loose: [] };
  const isParts = (value: unknown): boolean =>
    Array.isArray(value) &&
    value.length > 0 &&
    value.every((part) => isJson(part) && "type" in part && !leavesNamed(leavesOf(part), NAMES.speaker)[0]);
  const hasWords = (leaves: readonly Leaf[]): boolean =>
    [...leavesNamed(leaves, WORDS), ...leavesNamed(leaves, [], options.textColumn)].some(
      ({ value }) => typeof value === "string" || isParts(value),
    );
  const holdsMessages = ({ value, keys }: Leaf): boolean =>
    Array.isArray(value) &&
    !isParts(value) &&
    !/^(attachments|embeds|reactions|blocks|toolcalls)$/.test(keys[keys.length - 1]) &&
    value.some((item) => isJson(item) && isOrHoldsMessage(leavesOf(item)));
  const isOrHoldsMessage = (leaves: readonly Leaf[]): boolean =>
    hasWords(leaves) ||
    leaves.some(holdsMessages) ||
    (leavesNamed(leaves, NAMES.speaker).length > 0 && leaves.some(({ value }) => isProse(value)));
  const isKeyed = (fields: Json): boolean =>
    Object.entries(fields).filter(([key, value]) => isJson(value) && (/^\d+$/.test(key) || hasWords(leavesOf(value))))
      .length > 1;

  const visit = (value: unknown, place: Place, isItem: boolean): void => {
    if (isProse(value)) found.loose.push({ ...place, text: value });
    if (typeof value !== "object" || value === null) return;
    const last = keyOf(place.path.at(-1) ?? "");
    // Under a field such as "games" or "channels", each item or key is one of those.
    const naming = (name: string): Partial<Place> =>
      isItem ? {} : EPISODES.test(last) ? { episode: name } : CHANNELS.test(last) ? { channel: name } : {};
    if (Array.isArray(value)) {
      for (const [rank, item] of value.entries())
        visit(item, { ...place, ...naming(asName(asJson(item).name ?? asJson(item).id) ?? String(rank + 1)) }, true);
      return;
    }
    const fields = value as Json;
    const leaves = leavesOf(fields);
    const rows = sideBySide(fields);
    const isHolder =
      rows || leaves.some(holdsMessages) || [fields, ...leaves.map((leaf) => asJson(leaf.value))].some(isKeyed);
    const own = leaves.filter(({ keys }) => keys.length === 1);
    const episode =
      asName(leavesNamed(isHolder ? own : leaves, NAMES.episode, options.episodeColumn)[0]?.value) ?? place.episode;
    if (!isHolder) {
      if (isItem || hasWords(leaves) || (/^\d+$/.test(last) && leaves.some((leaf) => isProse(leaf.value))))
        found.entries.push({ ...place, episode, leaves });
      else
        for (const [field, inner] of Object.entries(fields))
          visit(inner, { ...place, path: [...place.path, field] }, false);
      return;
    }
    const members = leavesNamed(own, NAMES.members)
      .map((leaf) => leaf.value)
      .find(Array.isArray);
    const channel = asName(leavesNamed(own, NAMES.channel)[0]?.value) ?? place.channel;
    const within = { episode, channel, members: members ?? place.members };
    // An object may be a message itself, and hold its replies.
    const isMessage = isItem && leavesNamed(own, NAMES.text).some((leaf) => typeof leaf.value === "string");
    if (isMessage) found.entries.push({ ...place, episode, leaves: own.filter((leaf) => !holdsMessages(leaf)) });
    if (rows) visit(rows, { ...place, ...within }, false);
    for (const [field, inner] of Object.entries(fields)) {
      const isRead = (rows && asList(inner).length === rows.length) || (isMessage && typeof inner !== "object");
      if (!isRead) visit(inner, { ...within, ...naming(field), path: [...place.path, field] }, false);
    }
  };
  visit(root, { path: [] }, false);
  return found;
}

/** `{ speakers: [...], messages: [...] }` as one record for each message. */
function sideBySide(fields: Json): Json[] | undefined {
  const lists = Object.entries(fields).filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
  const singular = (field: string): string => field.replace(/s$/i, "");
  const isTexts = ([field, list]: [string, unknown[]]): boolean =>
    NAMES.text.includes(keyOf(singular(field))) && list.length > 0 && list.every((item) => typeof item === "string");
  const [, texts] = lists.find(isTexts) ?? [];
  const beside = lists.filter(
    ([field, list]) => list.length === texts?.length && !/^(players|participants|members)$/i.test(field),
  );
  if (beside.length < 2) return undefined;
  return texts?.map((_, rank) => Object.fromEntries(beside.map(([field, list]) => [singular(field), list[rank]])));
}

export const LINE =
  /^(?:[[(]?[\d\s:./T-]{4,25}(?:[AP]M)?[\])]?\s*-?\s*)?([\p{L}\p{N}][\p{L}\p{N} _.-]{0,40}?)(?:\s*(?:->|→)\s*([^:]{1,80})|\s*\(([^)]{1,80})\))?: (.*)$/u;

/** Lines of `Name: words`, perhaps after a time. Any other line goes on with the message above it. Undefined if the text is not so. */
export function messagesInLines(text: string): Json[] | undefined {
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim() !== "");
  const messages: { role: string; to?: string; text: string }[] = [];
  for (const line of lines) {
    const [, name, to, remark, words] = LINE.exec(line) ?? [];
    if (name !== undefined) messages.push({ role: remark ? `${name} (${remark})` : name, to, text: words });
    else if (messages.length > 0) messages[messages.length - 1].text += `\n${line}`;
    else return undefined;
  }
  return messages.length > 1 && 4 * messages.length >= lines.length ? messages : undefined;
}
