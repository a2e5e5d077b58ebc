/** One record of a log: who spoke, to whom, and what, and which of its fields were left unread. */

import { firstOf, isJson } from "../../core/json.js";
import { parsed } from "../../core/text.js";
import { asName, type Omissions } from "../conversation.js";
import { roleNamed } from "../forms/messages.js";
import { textIn } from "../forms/parts.js";
import { EVERYBODY, isAt, type Leaf, type LogOptions, leavesNamed, NAMES, PRIVATE, THOUGHT } from "./fields.js";
import type { Entry } from "./find.js";

export interface LogEvent {
  readonly entry: Entry;
  readonly speaker: string | undefined;
  readonly aliases: readonly string[];
  readonly model: string | undefined;
  readonly time: unknown;
  readonly text: string;
  /** What only the speaker was told, and what only it knows that it said. */
  readonly system: string;
  readonly prompt: string;
  readonly thought: string;
  /** As written. Undefined if the record names none. */
  readonly receivers: Leaf | undefined;
  readonly channel: string | undefined;
  readonly mark: "open" | "private" | "thought" | undefined;
  readonly unread: readonly Leaf[];
}

const ALIAS = /^(nick(name)?|displayname|realname|globalname|firstname|alias(es)?)$/;
const PRIVATE_FLAG = /^(is)?(private|secret|hidden|whisper|confidential|direct|dm)$/;
const PUBLIC_FLAG = /^(is)?(public|broadcast)$/;
const YES = /^(true|yes|y|1)$/i;
const NO = /^(false|no|n|0|)$/i;

export function nameIn(value: unknown): string | undefined {
  return asName(isJson(value) ? firstOf(value, ["name", "username", "id"]) : value);
}

/** A list, a list in JSON or Python, or names with commas between. A text that `isName` stays whole. */
export function namesIn(value: unknown, isName: (text: string) => boolean): string[] {
  if (typeof value !== "string") return [value].flat().flatMap((each) => nameIn(each) ?? []);
  if (isName(value.trim())) return [value.trim()];
  const list = /^\s*\[/.test(value) ? parsed(value) : undefined;
  const parts = value.replace(/^\s*[[{]|[\]}]\s*$/g, "").split(/[,;|]/);
  return namesIn(list ?? parts.map((name) => name.replace(/^\s*['"]|['"]\s*$/g, "")), isName);
}

export function eventOf(entry: Entry, options: LogOptions, omitted: Omissions): LogEvent {
  let unread = entry.leaves.filter((leaf) => !options.ignoreColumns?.some((column) => isAt(leaf, column)));
  const take = (leaf: Leaf | undefined): Leaf | undefined => {
    if (leaf) unread = unread.filter(({ path }) => path !== leaf.path && !path.startsWith(`${leaf.path}.`));
    return leaf;
  };
  const first = (names: readonly string[], column?: string, fits = (_: Leaf): boolean => true): Leaf | undefined =>
    take(leavesNamed(unread, names, column).find(fits));
  const hasText = ({ value }: Leaf): boolean =>
    (typeof value === "string" && value.trim() !== "") || Array.isArray(value);
  const words = (names: readonly string[], column?: string): string =>
    textIn(first(names, column, hasText)?.value, omitted);

  // The user's columns come first, since their names may be usual for something else.
  const [given, givenTo] = [first([], options.fromColumn), first([], options.toColumn)];
  first(NAMES.episode, options.episodeColumn);
  const text = words(NAMES.text, options.textColumn);
  let receivers = givenTo ?? first(NAMES.receivers);
  const channel = nameIn(first(NAMES.channel)?.value) ?? entry.channel;
  // A `name` inside another field is that thing's name, as of a tool or a channel.
  const isSpeaker = ({ value, keys }: Leaf): boolean => nameIn(value) !== undefined && keys.lastIndexOf("name") < 1;
  const named = options.fromColumn === undefined ? first(NAMES.speaker, undefined, isSpeaker) : given;
  const role = take(
    unread.find(({ path, value }) => /^role$/i.test(path) && typeof value === "string" && (!named || roleNamed(value))),
  );
  const [, inRole, remark] =
    (!named && role && !roleNamed(role.value) && /^(.*?)\s*(?:\((.*)\))?$/s.exec(String(role.value))) || [];

  let mark: LogEvent["mark"] = entry.path.some((step) => PRIVATE.test(step)) ? "private" : undefined;
  for (const leaf of unread) {
    const [key, value] = [leaf.keys[leaf.keys.length - 1], String(leaf.value)];
    const isFlag = (PRIVATE_FLAG.test(key) || PUBLIC_FLAG.test(key)) && (YES.test(value) || NO.test(value));
    if (isFlag && value !== "" && YES.test(value) === PRIVATE_FLAG.test(key)) mark ??= "private";
    const isKind = NAMES.kind.includes(key) && typeof leaf.value === "string";
    if (isKind && THOUGHT.test(value)) mark = "thought";
    else if (isKind && PRIVATE.test(value)) mark ??= "private";
    const isOpen = /^(visibility|scope)$/.test(key) && EVERYBODY.test(value);
    if (isOpen) mark ??= "open";
    if (/^(visibility|scope)$/.test(key) && Array.isArray(leaf.value)) receivers ??= take(leaf);
    if (isFlag || isOpen || (isKind && (PRIVATE.test(value) || THOUGHT.test(value)))) take(leaf);
  }
  const [, addressed] = /^(?:->|→|(?:\w+ )?to )\s*(.+)$/.exec(remark ?? "") ?? [];
  if (role && addressed) receivers ??= { ...role, value: addressed };
  else if (remark && (THOUGHT.test(remark) || PRIVATE.test(remark)))
    mark = THOUGHT.test(remark) ? "thought" : "private";

  const aliases = entry.leaves.filter(
    ({ keys, path }) => ALIAS.test(keys[keys.length - 1]) && !path.startsWith(`${receivers?.path}.`),
  );
  for (const leaf of aliases) take(leaf);
  const isSystem = roleNamed(role?.value) === "system" && named !== undefined && !receivers;
  return {
    entry,
    speaker: nameIn(named?.value) ?? asName(inRole),
    aliases: aliases.flatMap(({ value }) => [value].flat().flatMap((each) => asName(each) ?? [])),
    model: asName(first(NAMES.model)?.value),
    time: first(NAMES.time)?.value,
    text: isSystem ? "" : text,
    system: isSystem ? text : words(NAMES.system),
    prompt: words(NAMES.prompt),
    thought: [words(NAMES.thought), words(NAMES.thought)].filter(Boolean).join("\n"),
    receivers,
    channel,
    mark,
    unread: unread.filter(({ value }) => !isJson(value)),
  };
}
