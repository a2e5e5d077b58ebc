/** A conversation, whatever saved it. */

import { InputError } from "../core/errors.js";
import { cleanName } from "../core/roster.js";
import { grouped, listed } from "../core/text.js";
import { parseWithinDepth } from "../tables/json-values.js";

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
export interface Form {
  /** Undefined if the file has only this one. */
  readonly label?: string;
  /** The same for repeats of one sample. */
  readonly sample?: string;
  read(omitted: Omissions): Saved;
}

/** The same, with its checks and the file's name in its faults. */
export type Episode = Omit<Form, "read"> & { read(): { saved: Saved; omitted: Omissions } };

export const REASONING = "a model's hidden reasoning";

/** What cannot be sent to a model is counted here, so that nothing is dropped in silence. */
export class Omissions {
  readonly #counts = new Map<string, number>();

  /** Words that would be lost, or that may reach the wrong agents. The file is refused, with every such cause. */
  readonly doubts: string[] = [];
  /** Records with no words. */
  dropped = 0;

  /** `ignored` are the fields that the user has set aside. */
  constructor(readonly ignored: readonly string[] = []) {}

  doubt(sentence: string): void {
    if (!this.doubts.includes(sentence)) this.doubts.push(sentence);
  }

  drop(count: number): [] {
    this.dropped += count;
    return this.add("an event with no words", count);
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

/** A name or an id. */
export function asName(value: unknown): string | undefined {
  return ((typeof value === "string" || typeof value === "number") && cleanName(String(value))) || undefined;
}

export function toolCall(id: unknown, name: unknown, input: unknown): ToolCall {
  const own = asName(name) ?? "tool";
  // Gemini gives a call no id, and matches its result by the tool's name.
  const text = typeof input === "string" ? input : JSON.stringify(input ?? {});
  return { id: asName(id) ?? own, name: own, arguments: text };
}

/** A fault of one message of a list. */
export class MessageError extends InputError {
  constructor(
    readonly index: number,
    cause: string,
  ) {
    super(`message ${index + 1} ${cause}`);
  }
}

/** A file that shows no sign of being a conversation. Beside others in a folder, it is passed over as `what` it is. */
export class NoConversation extends InputError {
  constructor(
    message: string,
    readonly what = "no conversation",
  ) {
    super(message);
  }
}

/** Fields that hold no words. */
const NO_WORDS = new Set(["role", "type", "id", "tool_call_id", "image_url", "input_audio", "file", "signature"]);

/** A copy in which every text has been through `change`. */
export function mapTexts<Value>(value: Value, change: (text: string) => string, field = ""): Value {
  if (typeof value === "string") {
    const inner = field === "arguments" ? parseWithinDepth(value) : undefined;
    if (typeof inner === "object") return JSON.stringify(mapTexts(inner, change)) as Value;
    // Services take only plain characters in the name of a speaker or a tool.
    const changed = change(value);
    return (field === "name" && changed !== value ? changed.replace(/[^\w-]/g, "_") : changed) as Value;
  }
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((each) => mapTexts(each, change, field)) as Value;
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, NO_WORDS.has(key) ? each : mapTexts(each, change, key)]),
  ) as Value;
}

export function textOfMessage(message: object): string {
  const texts: string[] = [];
  mapTexts(message, (text) => {
    if (text !== "") texts.push(text);
    return text;
  });
  return texts.join(" ");
}
