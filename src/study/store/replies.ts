/**
 * The questions that were put in words, and the replies: `replies/<entry>/<agent index>.json`, where the entry is the
 * journal's file for that round. Each is written as it arrives, so a round that is cut short keeps what was paid for.
 */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import { printable } from "../../core/text.js";
import { createFolder, replaceFile } from "../../disk/atomic.js";
import { errorCode, inWords } from "../../disk/system-error.js";

const EXCHANGE = v.object({
  round: v.pipe(v.number(), v.safeInteger()),
  agent: v.string(),
  model: v.string(),
  system: v.string(),
  brief: v.string(),
  reply: v.string(),
  reasoning: v.optional(v.string()),
  /** Why the reply is no answer, whatever it says. */
  unread: v.optional(v.string()),
  twin: v.optional(v.string()),
  /** Set where `system` and the history had names swapped or planted. */
  edited: v.optional(v.boolean()),
});

export type Exchange = v.InferOutput<typeof EXCHANGE>;

/** A reply as it is quoted: after the thinking that led to it, and before the reason that it does not count. */
export function saidIn({ reply, reasoning, unread }: Exchange): string {
  const parts = [reasoning && `<think>${reasoning}</think>`, reply, unread && `[no answer: ${unread}]`];
  return parts.filter(Boolean).join("\n");
}

export class Replies {
  readonly #folder: string;

  constructor(studyFolder: string, entry: string) {
    this.#folder = join(studyFolder, "replies", entry);
  }

  keep(agent: number, exchange: Exchange): void {
    createFolder(this.#folder);
    replaceFile(join(this.#folder, `${agent}.json`), [`${printable(JSON.stringify(exchange, null, 2), "\n")}\n`]);
  }

  /** Undefined if there is none, or if its file is damaged. A result rests on the journal alone. */
  of(agent: number): Exchange | undefined {
    const path = join(this.#folder, `${agent}.json`);
    try {
      const json: unknown = JSON.parse(readFileSync(path, "utf8"));
      return v.is(EXCHANGE, json) ? json : undefined;
    } catch (error) {
      if (error instanceof SyntaxError || errorCode(error) === "ENOENT") return undefined;
      throw inWords(error, "read", path);
    }
  }

  agents(): number[] {
    try {
      return readdirSync(this.#folder).flatMap((file) => (/^\d+\.json$/.test(file) ? Number.parseInt(file, 10) : []));
    } catch (error) {
      if (errorCode(error) === "ENOENT") return [];
      throw inWords(error, "read", this.#folder);
    }
  }
}
