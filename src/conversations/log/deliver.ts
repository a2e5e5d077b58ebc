/** Who heard each message of one episode. What cannot be told is refused. */

import { groupBy } from "../../core/collections.js";
import { folded } from "../../core/ids.js";
import { counted, quoted } from "../../core/text.js";
import type { Omissions, Saved, Turn } from "../conversation.js";
import { HOST } from "../views.js";
import { type LogEvent, namesIn } from "./event.js";
import { type EpisodeOptions, EVERYBODY, isProse, keyOf, mayBeSecret, NAMES } from "./fields.js";
import type { Found } from "./find.js";

/** These say that a message is private, and are not one place. */
const NO_PLACE = /^(private|whisper|dm|direct)$/i;

export function deliver(
  given: readonly LogEvent[],
  loose: Found["loose"],
  options: EpisodeOptions,
  omitted: Omissions,
): Saved {
  const events = inOrderOfTime(given);
  const hasWords = ({ text, system, prompt, thought }: LogEvent): boolean => text + system + prompt + thought !== "";
  const spoken = events.filter(hasWords);
  const agents = new Map(
    [...(options.known ?? []), ...spoken.flatMap(({ speaker }) => speaker ?? [])].map((name) => [folded(name), name]),
  );
  const isAgent = (name: string): boolean => agents.has(folded(name));
  const channels = new Map(Object.entries(options.channels ?? {}).map(([name, members]) => [folded(name), members]));
  const addressesOf = new Map(spoken.map((event) => [event, addressesIn(event, isAgent)]));

  // Whoever is listed beside an agent, or as a member, is an agent too, though it never speaks.
  for (const names of [...addressesOf.values(), ...channels.values()])
    for (const name of names ?? [])
      if ((names?.length ?? 0) > 1 && !isAgent(name) && !channels.has(folded(name))) agents.set(folded(name), name);
  const groups = groupBy(
    spoken.flatMap((event) =>
      (event.text === "" ? [] : (addressesOf.get(event) ?? []))
        .filter((name) => !isAgent(name) && !channels.has(folded(name)))
        .map((name) => ({ name, event })),
    ),
    ({ name }) => folded(name),
  );
  const players = new Set(
    spoken.flatMap(({ speaker }) => (speaker === undefined || HOST.test(speaker) ? [] : speaker)),
  );
  for (const [key, sent] of groups) {
    const [{ name, event }] = sent;
    // A place in which everybody speaks has everybody in it. Any other group's members would be a guess.
    const speaking = new Set(sent.map((each) => each.event.speaker));
    const hasAll = !event.receivers && [...players].every((player) => speaking.has(player));
    channels.set(key, hasAll ? [...new Set([...players, ...(options.known ?? [])])] : [name]);
    if (!hasAll && !HOST.test(name))
      omitted.doubt(
        `The log does not say who is in ${quoted(name)}. Give its members, as in --channel ${quoted(`${name}=a,b`)}. If it is an agent that never speaks, list it in a roster.`,
      );
  }

  const turns: Turn[] = [];
  const told = new Set<string>();
  const tell = (agent: string, text: string): void => {
    if (text !== "" && !told.has(`${agent}\n${text}`)) turns.push({ role: "system", text, speaker: agent, to: [] });
    told.add(`${agent}\n${text}`);
  };
  const isSetAside = (path: readonly string[]): boolean =>
    omitted.ignored.some((column) =>
      column.split(".").every((step, depth) => keyOf(step) === keyOf(path[depth] ?? "")),
    );
  for (const { path, text } of loose) {
    const [owner, field] = [path.at(-1) ?? "", keyOf(path.at(-2) ?? "").replace(/s$/, "")];
    if (isAgent(owner) && NAMES.system.some((name) => name.replace(/s$/, "") === field))
      tell(agents.get(folded(owner)) ?? owner, text);
    else if (path.length === 1 && NAMES.system.includes(keyOf(owner))) turns.push({ role: "system", text });
    else if (!isSetAside(path)) omitted.doubt(unheard(path[0] ?? text));
  }

  const lists = new Map<string, readonly string[]>();
  const lost: string[] = [];
  for (const event of spoken) {
    const { speaker, text, system, prompt, thought, mark } = event;
    if (speaker !== undefined) {
      tell(speaker, system);
      if (prompt) turns.push({ role: "user", text: prompt, to: [speaker], isPrompt: true });
      if (thought) turns.push({ role: "assistant", text: thought, speaker, to: [] });
    } else if (system + prompt + thought !== "")
      omitted.doubt(
        "A system text, a prompt or a reply names no agent, so it would reach nobody. Name that field with --from-column.",
      );
    if (text === "") continue;
    const heard = addressesOf.get(event)?.flatMap((name) => channels.get(folded(name)) ?? name);
    const to = heard && (lists.get(heard.join("\n")) ?? [...new Set(heard)]);
    if (heard && to) lists.set(heard.join("\n"), to);
    if (to?.length === 0 && mark !== "thought") lost.push(text);
    turns.push({ role: "assistant", text, speaker, to });
  }
  if (lost.length > 0)
    omitted.doubt(
      `${counted(lost.length, "message")} reached nobody, from ${quoted(lost[0])}. Say who heard each, with --to-column or --channel.`,
    );
  if (spoken.length < events.length) omitted.drop(events.length - spoken.length);
  doubtUnread(events, isAgent, omitted);
  const models = new Map(spoken.flatMap(({ speaker, model }) => (speaker && model ? [[speaker, model] as const] : [])));
  return { turns, isLog: true, aliases: aliasesIn(spoken), models };
}

/** Undefined for everybody. */
function addressesIn(
  { receivers, channel, mark, entry }: LogEvent,
  isAgent: (name: string) => boolean,
): string[] | undefined {
  if (mark === "thought") return [];
  if (mark === "open") return undefined;
  const named = receivers ? namesIn(receivers.value, isAgent) : [];
  if (named.some((name) => EVERYBODY.test(name) && !isAgent(name))) return mark === "private" ? [] : undefined;
  if (named.length > 0) return named;
  if (entry.members) return namesIn(entry.members, isAgent);
  if (channel !== undefined && !EVERYBODY.test(channel)) return NO_PLACE.test(channel) ? [] : [channel];
  // An empty list may mean nobody or everybody. As nobody, it is refused.
  return mark === "private" || Array.isArray(receivers?.value) ? [] : undefined;
}

/** Messages from several lists, such as boards, are merged by their times, if all have one. */
function inOrderOfTime(events: readonly LogEvent[]): readonly LogEvent[] {
  const places = new Set(events.map(({ entry }) => entry.members ?? `${entry.channel} ${entry.path}`));
  if (places.size < 2) return events;
  const times = new Map(events.map((event) => [event, Number(event.time) || Date.parse(String(event.time))]));
  const timeOf = (event: LogEvent): number => (event.time === 0 ? 0 : Number(times.get(event)));
  return events.every((event) => Number.isFinite(timeOf(event)))
    ? events.toSorted((a, b) => timeOf(a) - timeOf(b))
    : events;
}

/** From the log's own fields, and from a seat's number: the words may call `Player7_Game42` "P7". A name that two could have is left out. */
function aliasesIn(events: readonly LogEvent[]): Map<string, string[]> {
  const bySpeaker = groupBy(events, ({ speaker }) => speaker);
  const isUsed = (alias: string): boolean => {
    const word = new RegExp(`\\b${alias}\\b`, "i");
    return events.some(({ text, thought }) => word.test(text) || word.test(thought));
  };
  const candidates = [...bySpeaker].flatMap(([speaker, own]) => {
    if (speaker === undefined) return [];
    const [, word, seat] = /^([A-Za-z]+)[ _-]?(\d{1,3})(?!\d)/.exec(speaker) ?? [];
    const seats = word
      ? [word[0] + seat, word + seat, `${word} ${seat}`].filter((alias) => alias !== speaker).filter(isUsed)
      : [];
    return Array.from(new Set([...own.flatMap(({ aliases }) => aliases), ...seats]), (alias) => ({ speaker, alias }));
  });
  const owners = groupBy(candidates, ({ alias }) => alias);
  const unique = candidates.filter(({ alias }) => owners.get(alias)?.length === 1 && !bySpeaker.has(alias));
  const own = groupBy(unique, ({ speaker }) => speaker);
  return new Map(Array.from(own, ([speaker, each]) => [speaker, each.map(({ alias }) => alias)]));
}

const PRIVATE_NAME = /priva|secret|hidden|whisper|visib|confiden(?!ce)|audience|restrict|scope|public|only/;
const PRIVATE_VALUE = /^(private|whisper|secret|dm|direct|hidden|night)\b/i;
/** These list whom a message speaks of, and not who got it. */
const MENTIONS = /^(mentions|reactions)$/;

export function unheard(field: string): string {
  return `The words in ${quoted(field)} would reach nobody. If no agent was told them, give --ignore-column ${quoted(field)}.`;
}

/** An unread field may say who heard a message, or hold its words. The log is then refused, with the field's name. */
function doubtUnread(events: readonly LogEvent[], isAgent: (name: string) => boolean, omitted: Omissions): void {
  const unread = events.flatMap((event) => event.unread.map((leaf) => ({ event, leaf })));
  for (const [path, uses] of groupBy(unread, ({ leaf }) => leaf.path)) {
    const inMessages = uses.filter(({ event, leaf }) => event.text !== "" && !MENTIONS.test(leaf.keys[0]));
    const namesOthers = ({ event, leaf: { value, keys } }: (typeof uses)[0]): boolean =>
      (!isProse(value) || value.includes(",")) &&
      namesIn(value, isAgent).some(
        (name) => isAgent(name) && folded(name) !== folded(event.speaker ?? "") && !isCounter(name, keys),
      );
    const mayBePrivate = ({ event, leaf: { value, keys } }: (typeof uses)[0]): boolean =>
      !event.receivers &&
      !event.mark &&
      value !== "" &&
      (PRIVATE_NAME.test(String(keys)) || PRIVATE_VALUE.test(String(value)));
    const doubt = (why: string): void =>
      omitted.doubt(
        `The field ${quoted(path)} is not understood, ${why} If not, give --ignore-column ${quoted(path)}.`,
      );
    if (inMessages.some(namesOthers))
      doubt("and holds agents' names. If it says who spoke or who heard, give it as --from-column or --to-column.");
    else if (inMessages.some(mayBePrivate))
      doubt("and may mark a message as private. If so, name the receivers with --to-column.");
    else if (uses.some(({ leaf }) => isProse(leaf.value)))
      doubt(
        `so its words would reach nobody.${mayBeSecret(path) ? "" : " If they are messages, give it as --text-column."}`,
      );
  }
  for (const { entry, speaker } of events.filter(({ text, receivers }) => text !== "" && !receivers))
    for (const step of entry.path.filter((each) => each !== speaker && !/^\d+$/.test(each) && isAgent(each)))
      omitted.doubt(
        `Some messages stand under the name ${quoted(step)}, so they may not be public. If only that agent got them, give each agent's file in a roster.`,
      );
}

/** Where agents are numbered, a round's number is no name. */
function isCounter(name: string, keys: readonly string[]): boolean {
  return /^\d+$/.test(name) && /round|turn|step|day|seq|index|time|^id$/.test(keys[keys.length - 1]);
}
