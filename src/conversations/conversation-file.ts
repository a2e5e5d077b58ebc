/** A saved conversation, from a file or a cell. It is read once, however many agents share it. */

import { folded } from "../core/ids.js";
import { MAX_TABLE_BYTES } from "../core/limits.js";
import { counted, listed, quoted } from "../core/text.js";
import { fileError, located } from "../disk/system-error.js";
import { textOfSource } from "../tables/decode.js";
import { type JsonValue, jsonValues } from "../tables/json-values.js";
import { forEachPart } from "../tables/parts.js";
import type { ReadOptions } from "../tables/rows.js";
import { asFields, Omissions, type Saved } from "./conversation.js";
import { savedIn } from "./saved.js";
import { asMessage, SharedLog } from "./views.js";

const MOST_BYTES = 200_000_000;

export class SavedConversation {
  readonly #saved: Saved;
  readonly #log: SharedLog | undefined;
  #own: object[] | undefined;

  /** `asSaved` is the list that releases before study format 4 sent unchanged, and by which they know the agent. */
  private constructor(
    readonly name: string,
    values: readonly JsonValue[],
    { onNote }: ReadOptions,
    readonly asSaved: readonly object[] | undefined,
    isTranscript: boolean,
  ) {
    const omitted = new Omissions();
    const saved = savedIn(name, values, omitted);
    this.#saved = saved;
    this.#log = saved.turns && (saved.isLog || isTranscript) ? new SharedLog(saved.turns) : undefined;
    if (omitted.sentence) onNote?.(located(name, undefined, omitted.sentence));
  }

  /** With `isTranscript`, a list of messages is taken as a log for all whose names are in it. */
  static async read(path: string, options: ReadOptions, isTranscript = false): Promise<SavedConversation> {
    const parts: { name: string; values: JsonValue[] }[] = [];
    await forEachPart(path, {
      mostBytes: MAX_TABLE_BYTES,
      passFile: () => {},
      async read(source) {
        const inside = source.name.slice(path.length + 1);
        // Inspect's archive has its samples in one folder, beside summaries of them.
        if (/^(_journal\/|(header|summaries|reductions|results|start)\.json$)/.test(inside)) return;
        parts.push({
          name: source.name,
          values: jsonValues(source.name, await textOfSource(source, options, MOST_BYTES)),
        });
      },
    });
    const isInspect = parts.every(({ name }) => /^samples[/\\]/.test(name.slice(path.length + 1)));
    if (!isInspect && parts.length > 1)
      throw fileError(
        path,
        undefined,
        `it holds ${counted(parts.length, "file")}, and is no Inspect log. Give one file.`,
      );
    const values = parts.flatMap((part) => part.values);
    return isInspect
      ? new SavedConversation(
          path,
          [{ value: { samples: values.map(({ value }) => value) }, line: 1 }],
          options,
          undefined,
          isTranscript,
        )
      : new SavedConversation(path, values, options, listAsSaved(values), isTranscript);
  }

  static fromText(name: string, text: string, options: ReadOptions): SavedConversation {
    return new SavedConversation(name, jsonValues(name, text), options, undefined, false);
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
      throw fileError(
        this.name,
        undefined,
        `it holds the conversations of ${listed(names.map(quoted), 8)}, and none of ${quoted(agent)}.`,
      );
    }
    return this.#log?.viewOf(alike[0] ?? agent) ?? agents?.get(alike[0])?.map(asMessage) ?? [];
  }
}

function listAsSaved(values: readonly JsonValue[]): readonly object[] {
  const first = values[0]?.value;
  const { messages } = asFields(first);
  return (
    Array.isArray(first) ? first : Array.isArray(messages) ? messages : values.map(({ value }) => value)
  ) as object[];
}
