/** Results go to standard output and messages to standard error. No control character reaches either. */

import { printable } from "../core/text.js";
import { invocation } from "./io.js";

function asText(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join("");
}

export function print(...lines: string[]): void {
  invocation().stdout.write(asText(lines));
}

/** The escapes that `printable` writes are JSON's own, so the value is unchanged. */
export function printJson(value: unknown): void {
  invocation().hasPrintedJson = true;
  print(JSON.stringify(value));
}

/** The value with `--json`, and otherwise the lines. */
export function printEither(json: boolean | undefined, value: unknown, lines: () => string[]): void {
  if (json) printJson(value);
  else invocation().stdout.write(asText(lines()));
}

/** For a long output that is already escaped. It waits for a slow reader, rather than hold everything in memory. */
export async function printChunks(chunks: Iterable<string>): Promise<void> {
  const { stdout } = invocation();
  for (const chunk of chunks) {
    const hasReader = await new Promise((resolve) => stdout.write(chunk, (error) => resolve(!error)));
    if (!hasReader) return;
  }
}

export function tell(...lines: string[]): void {
  invocation().stderr.write(asText(lines));
}
