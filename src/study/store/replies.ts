/**
 * The questions that were put in words, and the replies: `replies/<entry>/<agent index>.json`, where the entry is the
 * journal's file for that round. Each is written as it arrives, so a round that is cut short keeps what was paid for.
 */

import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import * as v from "valibot";
import { printable } from "../../core/text.js";
import { createFolder, replaceFile } from "../../disk/atomic.js";
import { errorCode, inWords } from "../../disk/system-error.js";
import { briefsOf } from "../briefs.js";
import type { History } from "../history.js";

const EXCHANGE = v.object({
  round: v.pipe(v.number(), v.safeInteger()),
  agent: v.string(),
  model: v.string(),
  system: v.string(),
  brief: v.string(),
  reply: v.string(),
  reasoning: v.optional(v.string()),
  /** The log odds of yes, for a question of yes or no. */
  score: v.optional(v.number()),
  /** Why the reply is no answer, whatever it says. */
  unread: v.optional(v.string()),
  twin: v.optional(v.string()),
  /** Set where `system` and the history had names swapped or planted. */
  edited: v.optional(v.boolean()),
  /** A digest of the history as it was sent. */
  history: v.optional(v.string()),
});

export type Exchange = v.InferOutput<typeof EXCHANGE>;

/** A reply as it is quoted: after the thinking that led to it, and before the reason that it does not count. */
export function saidIn({ reply, reasoning, unread }: Exchange): string {
  const parts = [reasoning && `<think>${reasoning}</think>`, reply, unread && `[no answer: ${unread}]`];
  return parts.filter(Boolean).join("\n");
}

/** What is quoted in place of a reply that fails `replyChecker`. */
export function foreignReply(path: string): string {
  return `[not quoted: ${path.split(sep).slice(-3).join("/")} does not match this agent, its question or its recorded answer]`;
}

/** Whether a kept reply is that agent's, to that round's question, and says what the journal has. */
export function replyChecker(run: History, round: number): (agent: number, exchange: Exchange) => boolean {
  const { plan } = run;
  const briefOf = briefsOf(plan, round, run.questionOf(round).game);
  const recorded = run.observationOf(round);
  return (agent, exchange) => {
    const brief = briefOf(agent);
    if (exchange.agent !== brief.agent || exchange.round !== round || exchange.brief !== brief.text) return false;
    const reading = exchange.unread ? undefined : brief.reading(exchange.reply);
    const read = plan.method.readAnswers(plan.method.gather([[agent, reading]]), plan);
    return read.codes[agent] === recorded.codes[agent] && plan.method.firstDifference?.(recorded, read) === undefined;
  };
}

export class Replies {
  readonly #folder: string;

  constructor(studyFolder: string, entry: string) {
    this.#folder = join(studyFolder, "replies", entry);
  }

  pathOf(agent: number): string {
    return join(this.#folder, `${agent}.json`);
  }

  keep(agent: number, exchange: Exchange): void {
    createFolder(this.#folder);
    replaceFile(this.pathOf(agent), [`${printable(JSON.stringify(exchange, null, 2), "\n")}\n`]);
  }

  /** Undefined if there is none, or if its file is damaged. A result rests on the journal alone. */
  of(agent: number): Exchange | undefined {
    const path = this.pathOf(agent);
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
