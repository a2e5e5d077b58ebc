/** A conversation, whatever saved it. */

import { cleanName } from "../core/roster.js";
import { counted, grouped, listed, quoted } from "../core/text.js";

export interface ToolCall {
  readonly id: string;
  readonly name: string;
  /** As JSON. */
  readonly arguments: string;
}

export interface Turn {
  readonly role: "system" | "user" | "assistant" | "tool";
  readonly text: string;
  readonly speaker?: string;
  /** In a log for all agents: the only ones who got it, besides its speaker. */
  readonly to?: readonly string[];
  /** Whether it is a prompt to its one receiver, and so needs no word on who else heard it. */
  readonly isPrompt?: boolean;
  /** Whether other agents see its tool calls and results too, as in a state that a team shares. */
  readonly isShared?: boolean;
  readonly calls?: readonly ToolCall[];
  /** The call that a tool's turn answers. */
  readonly callId?: string;
}

/** What a file holds: one list of turns, or one for each of several agents. With `isLog`, the list says who spoke to whom. */
export type Saved = (
  | { readonly turns: readonly Turn[]; readonly isLog?: boolean; readonly agents?: undefined }
  | { readonly agents: ReadonlyMap<string, readonly Turn[]>; readonly turns?: undefined }
) & {
  /** By speaker: its other names, and the model that the log says played it. */
  readonly aliases?: ReadonlyMap<string, readonly string[]>;
  readonly models?: ReadonlyMap<string, string>;
};

/** One game or run of a file. It is read apart, so that its faults stop no other. */
export interface Episode {
  /** Undefined if the file has only this one. */
  readonly label?: string;
  /** The same for repeats of one sample. */
  readonly sample?: string;
  read(): { saved: Saved; omitted: Omissions };
}

export type Fields = Readonly<Record<string, unknown>>;

/** What cannot be sent to a model is counted here, so that nothing is dropped in silence. */
export class Omissions {
  readonly #counts = new Map<string, number>();

  readonly #doubts = new Set<string>();
  readonly #lost: string[] = [];
  /** What was assumed. */
  readonly notes: string[] = [];
  /** Records with no words. */
  dropped = 0;

  /** `ignored` are the fields that the user has set aside. */
  constructor(readonly ignored: readonly string[] = []) {}

  /** Words that would be lost, or that may reach the wrong agents. The file is refused, with every such cause. */
  doubt(sentence: string): void {
    this.#doubts.add(sentence);
  }

  /** A message that reached nobody but its speaker, and is no thought. */
  lose(text: string): void {
    this.#lost.push(text);
  }

  drop(count: number): [] {
    this.dropped += count;
    return this.add("an event with no words", count);
  }

  note(sentence: string): void {
    this.notes.push(sentence);
  }

  get lost(): number {
    return this.#lost.length;
  }

  get doubts(): string[] {
    const lost =
      this.lost > 0 &&
      `${counted(this.lost, "message")} reached nobody, from ${quoted(this.#lost[0])}. Say who heard each, with --to-column or --channel.`;
    return [...this.#doubts, ...(lost ? [lost] : [])];
  }

  /** `what` is a noun in the singular. */
  add(what: string, count = 1): [] {
    this.#counts.set(what, (this.#counts.get(what) ?? 0) + count);
    return [];
  }

  get sentence(): string | undefined {
    const parts = Array.from(this.#counts, ([what, count]) =>
      count === 1 ? what : `${what} (${grouped(count)} times)`,
    );
    return parts.length === 0 ? undefined : `not sent to any model: ${listed(parts, 12)}.`;
  }
}

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The value if it is an object, and otherwise an empty one. */
export function asFields(value: unknown): Fields {
  return isFields(value) ? value : {};
}

export function asList(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

/** The first of these fields that has a value. */
export function firstOf(fields: Fields, names: readonly string[]): unknown {
  return names.map((name) => fields[name]).find((value) => value !== undefined && value !== null);
}

/** A name or an id. */
export function asName(value: unknown): string | undefined {
  return (typeof value === "string" || typeof value === "number") && cleanName(String(value)) !== ""
    ? cleanName(String(value))
    : undefined;
}

export function toolCall(id: unknown, name: unknown, input: unknown): ToolCall {
  const own = asName(name) ?? "tool";
  // Gemini gives a call no id, and matches its result by the tool's name.
  return {
    id: asName(id) ?? own,
    name: own,
    arguments: typeof input === "string" ? input : JSON.stringify(input ?? {}),
  };
}
