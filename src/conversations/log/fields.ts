/** What a log's fields are called. A name matches in any case style, and at any depth of a message. */

import { demand } from "../../core/errors.js";
import type { Json } from "../../core/json.js";
import { isJson } from "../../core/json.js";
import type { OptionsOf } from "../../core/options.js";
import { list, text, value } from "../../core/options.js";
import { looseKey } from "../../tables/header.js";

type Channels = Readonly<Record<string, readonly string[]>>;

function parseChannel(given: string, earlier: Channels = {}): Channels {
  const [, name, members] = /^(.+?)=(.+)$/s.exec(given) ?? [];
  demand(name !== undefined, "Give a name and its members, such as wolves=Ada,Cy.");
  return { ...earlier, [name.trim()]: members.split(",").flatMap((member) => member.trim() || []) };
}

export const LOG_OPTIONS = {
  fromColumn: text("<field>", "the field of a log that says who spoke; use dots for a field inside another"),
  toColumn: text("<field>", "the field that says who heard it"),
  textColumn: text("<field>", "the field with the words"),
  episodeColumn: text("<field>", "the field that tells one episode from another"),
  ignoreColumns: list(
    "--ignore-column <field>",
    "fields that have no bearing on who heard what; the flag may be repeated",
  ),
  channels: {
    ...value<Channels>("the members of each channel or group address; the flag may be repeated"),
    flag: "--channel <name=a,b>",
    parse: parseChannel,
  },
};

/** How to read a log whose fields are not understood. */
export interface LogOptions extends OptionsOf<typeof LOG_OPTIONS> {}

/** `known` has the agents of a roster, who need not speak. */
export type EpisodeOptions = LogOptions & { readonly known?: readonly string[] };

const oneOf = (words: string): readonly string[] => words.split(" ");

/** The likeliest first. */
export const NAMES = {
  speaker: oneOf(
    "from sender senderid sendername sentfrom speaker speakerid speakername player playerid playername agent agentid agentname " +
      "author authorid voterid source user userid username name",
  ),
  text: oneOf("content message text body utterance msg"),
  receivers: oneOf(
    "to sendto recipients recipient recipientid recipientids receivers receiver receiverid visibleto audience targets target targetid",
  ),
  /** Words that only their speaker knows. */
  thought: oneOf("reason reasoning thought thoughts thinking response completion"),
  system: oneOf("systemprompt systemmessage system instructions"),
  prompt: oneOf("prompt userprompt observation"),
  channel: oneOf("channel channelname channelid room"),
  members: oneOf("participants members"),
  episode: oneOf("episode episodeid episodeindex gameid gameindex game matchid"),
  kind: oneOf("type kind msgtype messagetype eventtype visibility scope privacy access"),
  time: oneOf("ts timestamp time createdat"),
  model: oneOf("model modelname"),
};

export const EVERYBODY = /^[<#@]?(all|everyone|everybody|\*|public|general|global|main|broadcast|day|town)>?$/i;
export const THOUGHT = /thought|think|reason/i;
export const PRIVATE = /private|whisper|secret|^dm$|direct|hidden|night|wolf|wolves|mafia/i;

/** One value of a message, with its place as the file writes it. */
export interface Leaf {
  readonly path: string;
  /** Each step of the path, in letters and digits alone. */
  readonly keys: readonly string[];
  readonly value: unknown;
}

const MOST_DEPTH = 4;
const keys = new Map<string, string>();

/** A log repeats a few names very often. */
export function keyOf(field: string): string {
  if (keys.size > 10_000) keys.clear();
  const key = keys.get(field) ?? looseKey(field);
  keys.set(field, key);
  return key;
}

/** The outer ones first. A list is one value. */
export function leavesOf(record: Json, above?: Leaf): Leaf[] {
  const own = Object.entries(record).map(([field, value]) => ({
    path: above ? `${above.path}.${field}` : field,
    keys: [...(above?.keys ?? []), ...field.split(".").map(keyOf)],
    value,
  }));
  const inner = own.flatMap((leaf) =>
    isJson(leaf.value) && leaf.keys.length < MOST_DEPTH ? leavesOf(leaf.value, leaf) : [],
  );
  return [...own, ...inner].filter(({ value }) => value !== null && value !== undefined);
}

export function isAt({ keys: steps }: Leaf, column: string): boolean {
  return steps.join(".") === column.split(".").map(keyOf).join(".");
}

/** Those that the user's column names, or else those with a usual name: the outermost and likeliest first. */
export function leavesNamed(leaves: readonly Leaf[], names: readonly string[], column?: string): Leaf[] {
  if (column !== undefined) return leaves.filter((leaf) => isAt(leaf, column));
  const rank = ({ keys: steps }: Leaf): number => names.indexOf(steps[steps.length - 1]);
  return leaves.filter((leaf) => rank(leaf) >= 0).sort((a, b) => a.keys.length - b.keys.length || rank(a) - rank(b));
}

/** Whether it reads as a sentence, and not as a label or an id. */
export function isProse(value: unknown): value is string {
  return (
    typeof value === "string" && /\p{L}+[\s,:]+\S+\s+\S*\p{L}|[\p{sc=Han}\p{sc=Hiragana}]{8}/u.test(value.slice(0, 300))
  );
}

/** Whether a field may hold what only one agent was told or thought. No hint offers it as the words that all heard. */
export function mayBeSecret(path: string): boolean {
  return /prompt|system|instruct|observ|thought|think|reason|priva|secret|hidden|full|raw/i.test(path);
}
