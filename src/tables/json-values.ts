/** The JSON of a whole file: one value, one a line, or several one after another. */

import { InputError } from "../core/errors.js";
import { closingQuote } from "../core/last-answer.js";
import { MAX_NESTING } from "../core/limits.js";
import { printable } from "../core/text.js";
import { fileError } from "../disk/system-error.js";

export interface JsonValue {
  readonly value: unknown;
  readonly line: number;
}

export function tooDeep(name: string, line: number | undefined): Error {
  return fileError(name, line, `it is over the limit of ${MAX_NESTING} levels of nesting.`);
}

export function isTooDeep(value: unknown, depth = 1): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth > MAX_NESTING || Object.values(value).some((inner) => isTooDeep(inner, depth + 1));
}

export function jsonValues(name: string, text: string): JsonValue[] {
  const values: JsonValue[] = [];
  let depth = 0;
  let line = 1;
  let start = 0;
  let startLine = 1;
  const take = (end: number): void => {
    try {
      values.push({ value: JSON.parse(text.slice(start, end)), line: startLine });
    } catch (error) {
      const { message } = error as Error;
      const position = Number(/at position (\d+)/.exec(message)?.[1] ?? 0);
      const lines = text.slice(start, start + position).split("\n").length - 1;
      throw fileError(name, startLine + lines, `it is not JSON, or is cut off (${printable(message.slice(0, 100))}).`);
    }
  };

  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "\n") line++;
    else if (character === "{" || character === "[") {
      if (depth++ === 0) [start, startLine] = [at, line];
      if (depth > MAX_NESTING) throw tooDeep(name, line);
    } else if (depth === 0 && !/\s/.test(character))
      throw fileError(name, line, "it is not JSON, or is cut off. Save it as JSON, or as JSON Lines.");
    else if (character === '"') at = closingQuote(text, at);
    else if ((character === "}" || character === "]") && --depth === 0) take(at + 1);
  }
  if (depth > 0) take(text.length);
  return values;
}

/** JSON that stands as text inside a file. Undefined if it is none, or is nested too deeply. */
export function parseWithinDepth(text: string): unknown {
  try {
    const values = jsonValues("", text);
    return values.length === 1 ? values[0].value : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A code fence or a line of comment becomes an empty line. No JSON text holds a line break, so none is harmed. */
export function withoutRemarks(text: string): string {
  return text.replace(/^(```|\/\/).*/gm, "");
}
