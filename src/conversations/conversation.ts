/** A conversation, whatever saved it. */

import { cleanName } from "../core/roster.js";
import { grouped, listed } from "../core/text.js";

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
  readonly calls?: readonly ToolCall[];
  /** The call that a tool's turn answers. */
  readonly callId?: string;
}

/** What a file holds: one list of turns, or one for each of several agents. With `isLog`, the list says who spoke to whom. */
export type Saved =
  | { readonly turns: readonly Turn[]; readonly isLog?: boolean; readonly agents?: undefined }
  | { readonly agents: ReadonlyMap<string, readonly Turn[]>; readonly turns?: undefined };

export type Fields = Readonly<Record<string, unknown>>;

/** What cannot be sent to a model is counted here, so that nothing is dropped in silence. */
export class Omissions {
  readonly #counts = new Map<string, number>();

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
