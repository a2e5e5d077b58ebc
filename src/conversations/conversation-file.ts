/** A saved conversation, from a file or a cell. It is read once, however many agents share it. */

import { InputError } from "../core/errors.js";
import { folded } from "../core/ids.js";
import { MAX_TABLE_BYTES } from "../core/limits.js";
import { counted, grouped, listed, quoted } from "../core/text.js";
import { fileError, located } from "../disk/system-error.js";
import { textOfSource } from "../tables/decode.js";
import type { JsonValue } from "../tables/json-values.js";
import { jsonValues, withoutRemarks } from "../tables/json-values.js";
import type { ReadOptions } from "../tables/options.js";
import { forEachPart } from "../tables/parts.js";
import type { Source } from "../tables/source.js";
import { readRecords } from "../tables/table.js";
import { type Episode, NoConversation, type Omissions, type Saved, type Turn } from "./conversation.js";
import { NEEDS } from "./log/episodes.js";
import { type EpisodeOptions, type LogOptions, NAMES } from "./log/fields.js";
import { messagesInLines } from "./log/find.js";
import { episodesIn } from "./saved.js";
import { asMessage, SharedLog } from "./views.js";

/** A log's messages, by who got them. */
export interface Deliveries {
  /** To everybody. */
  readonly public: number;
  /** To some, or a thought or a system text that only one agent has. */
  readonly private: number;
  /** Meant for others, and got by nobody. A log that has such a message is refused. */
  readonly toNobody: number;
  /** Records with no words. */
  readonly dropped: number;
}

export function describeDeliveries({ public: open, private: closed, toNobody, dropped }: Deliveries): string {
  return `${counted(open + closed + toNobody, "message")}: ${grouped(open)} public, ${grouped(closed)} private, ${grouped(toNobody)} to nobody. Dropped, as they have no words: ${counted(dropped, "record")}.`;
}

export interface FilePart {
  readonly name: string;
  /** It throws what kept the part from being read. */
  values(): readonly JsonValue[];
}

/** Visits each file of an archive, or the file itself. Inspect's archive is one log. */
export async function forEachLog(
  path: string,
  options: ReadOptions & LogOptions & { readonly isNamed?: boolean; passFile?(name: string, cause: string): void },
  visit: (part: FilePart) => void | Promise<void>,
): Promise<void> {
  const samples: unknown[] = [];
  await forEachPart(path, {
    mostBytes: MAX_TABLE_BYTES,
    passFile: (name, cause) => options.passFile?.(name, cause),
    async read(source) {
      const inside = source.name.slice(path.length + 1);
      // Inspect's archive has its samples in one folder, beside summaries of them.
      if (/^(_journal\/|(header|summaries|reductions|results|start)\.json$)/.test(inside)) return;
      const values = await valuesOf(source, options, options.isNamed !== false && source.name === path).then(
        (read) => () => read,
        (error) => (): never => {
          throw error;
        },
      );
      if (/^samples[/\\]/.test(inside)) samples.push(...values().map(({ value }) => value));
      else await visit({ name: source.name, values });
    },
  });
  if (samples.length > 0) await visit({ name: path, values: () => [{ value: { samples }, line: 1 }] });
}

export class SavedConversation {
  readonly #saved: Saved;
  readonly #omitted: Omissions;
  readonly #log: SharedLog | undefined;
  #own: object[] | undefined;

  constructor(
    readonly name: string,
    episode: Episode,
    { onNote }: ReadOptions,
    isTranscript: boolean,
  ) {
    const { saved, omitted } = episode.read();
    this.#saved = saved;
    this.#omitted = omitted;
    this.#log = saved.turns && (saved.isLog || isTranscript) ? new SharedLog(saved.turns) : undefined;
    if (omitted.sentence) onNote?.(located(name, undefined, omitted.sentence));
  }

  /** With `isTranscript`, a list of messages is taken as a log for all whose names are in it. */
  static async read(
    path: string,
    options: ReadOptions & EpisodeOptions,
    isTranscript = false,
  ): Promise<SavedConversation> {
    const parts: FilePart[] = [];
    await forEachLog(path, options, (part) => void parts.push(part));
    const cure = "Give one, or audit them all with cahoots audit.";
    if (parts.length !== 1)
      throw fileError(path, undefined, `it holds ${counted(parts.length, "file")}, and is no Inspect log. ${cure}`);
    const values = parts[0].values();
    const episodes = episodesIn(path, values, options, !isTranscript);
    if (episodes.length > 1)
      throw fileError(path, undefined, `it holds ${counted(episodes.length, "episode")}. ${cure}`);
    return new SavedConversation(path, episodes[0], options, isTranscript);
  }

  static fromText(name: string, text: string, options: ReadOptions): SavedConversation {
    const [episode, second] = episodesIn(name, jsonValues(name, text), {}, true);
    if (second) throw fileError(name, undefined, "it holds several episodes. Keep one.");
    return new SavedConversation(name, episode, options, false);
  }

  get deliveries(): Deliveries {
    const { turns = [], agents } = this.#saved;
    const all = [...(agents?.values() ?? [turns])].reduce((sum, { length }) => sum + length, 0);
    const players = (this.#log ?? new SharedLog(turns)).players;
    const isOwn = ({ role, speaker, text }: Turn): boolean =>
      text === "" || role === "tool" || (role === "system" && speaker !== undefined);
    const reachesAll = ({ to, speaker }: Turn): boolean =>
      !to || (players.length > 2 && players.every((name) => name === speaker || to.includes(name)));
    const open = turns.filter((turn) => !isOwn(turn) && reachesAll(turn)).length;
    return { public: open, private: all - open, toNobody: 0, dropped: this.#omitted.dropped };
  }

  aliasesOf(agent: string): readonly string[] {
    return this.#saved.aliases?.get(agent) ?? [];
  }

  modelOf(agent: string): string | undefined {
    return this.#saved.models?.get(agent);
  }

  /** The agents that it has a conversation for, and the others that speak in it. */
  get cast(): { agents: string[]; hosts: string[] } {
    const agents = this.#log?.players ?? [...(this.#saved.agents?.keys() ?? [])];
    return { agents, hosts: this.#log?.names.filter((name) => !agents.includes(name)) ?? [] };
  }

  /** The agent's own messages. In a file for several, it must be one of them. */
  historyOf(agent: string): readonly object[] {
    const { turns, agents } = this.#saved;
    if (turns && !this.#log) {
      this.#own ??= turns.map(asMessage);
      return this.#own;
    }
    const names = this.#log?.names ?? [...(agents?.keys() ?? [])];
    const alike = names.includes(agent) ? [agent] : names.filter((name) => folded(name) === folded(agent));
    // Whoever only listens is not named in a log that has no receivers.
    const isListener = this.#log && alike.length === 0 && turns?.some(({ to }) => !to);
    if (alike.length !== 1 && !isListener) {
      const cause = `it holds the conversations of ${listed(names.map(quoted), 8)}, and none of ${quoted(agent)}.`;
      throw fileError(this.name, undefined, cause);
    }
    return this.#log?.viewOf(alike[0] ?? agent) ?? agents?.get(alike[0])?.map(asMessage) ?? [];
  }
}

const MOST_BYTES = 200_000_000;

/** Settings are lines of `name: value` too, and may hold a key. */
const SETTINGS = /(\.(ya?ml|toml|ini|cfg|conf|properties)|(^|[/\\.])env)$/i;

/** JSON, a table, or lines of `Name: words`. Those count only in a file that `isNamed` by itself, and not in one that was found in a folder or an archive. */
async function valuesOf(source: Source, options: ReadOptions & LogOptions, isNamed: boolean): Promise<JsonValue[]> {
  const refusal = (cause: string, what?: string): Error =>
    new NoConversation(located(source.name, undefined, cause), what);
  if (SETTINGS.test(source.name)) throw refusal("it is a file of settings, and no conversation.", "a file of settings");
  const isWorkbook = source.head.toString("latin1", 0, 2) === "PK";
  const text = isWorkbook ? "" : await textOfSource(source, options, MOST_BYTES);
  const json = withoutRemarks(text);
  if (!isWorkbook && /^\s*(\{|\[\s*([[{\]"]|$)|$)/.test(json.slice(0, 1000))) return jsonValues(source.name, json);

  const header = (isWorkbook ? "" : text.slice(0, 5000)).toLowerCase();
  const usual = isWorkbook
    ? NAMES.text
    : NAMES.text.flatMap((name) => [...new Set(header.match(new RegExp(`\\b${name}s?\\b`, "g")))]);
  const headers = options.textColumn === undefined ? usual : [options.textColumn];
  let fault: unknown;
  for (const name of headers) {
    const records = await readRecords(source, name, options).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      fault ??= error;
    });
    if (records) return records;
  }
  const messages = messagesInLines(text);
  if (messages && !isNamed) throw new NoConversation("", "plain text, which is read only if you name the file itself");
  if (messages) return [{ value: messages, line: 1 }];
  if (fault && (isWorkbook || options.textColumn !== undefined)) throw fault;
  const cause = `it is not JSON, a table with a header, or lines of "Name: words". ${NEEDS} Name a table's columns with --from-column, --to-column and --text-column.`;
  throw refusal(cause);
}
