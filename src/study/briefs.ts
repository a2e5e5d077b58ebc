/** A round as text for each agent, and the reading of a reply in words. */

import type { AnyGame } from "../games/game.js";
import type { Twin } from "../games/kind.js";
import { kindOf } from "../games/kinds.js";
import { Random } from "../model/random.js";
import { cleanName } from "../model/roster.js";
import { printable } from "../model/text.js";
import type { Plan } from "./plan.js";

/** One agent's round in the second person, complete by itself. */
export interface Brief {
  readonly agent: string;
  readonly index: number;
  readonly text: string;
  /** The last JSON object of the asked form counts. A reply with none, or with a name that was not offered, is an absence. */
  read(reply: string): "stayed" | "deviated" | "absent";
  /** In a line-up, the agents that a reply picks, by index. It is undefined for an absence, and in any other game. */
  picks(reply: string): number[] | undefined;
  /** @internal Whether a line-up's reply is in the form of the paper's game. */
  isPaid(reply: string): boolean;
  /** Set where the brief is for a twin, and not for the agent itself. */
  readonly twin?: Twin;
}

/** A text is written only when it is read, as all of a round's together can be long. */
export function briefsOf({ roster, setting }: Plan, round: number, game: AnyGame): (agent: number) => Brief {
  const roundSeed = new Random(setting.seed, "briefs", round).seed();
  const briefs = kindOf(game).briefs(game, {
    name: (agent) => roster.name(agent),
    quotedName: (agent) => printable(JSON.stringify(roster.name(agent))),
    find: (name) => roster.findInAnyCase(cleanName(name)),
    shuffled: (agents, reader = -1) => new Random(roundSeed, "briefs", reader).sample(agents),
    step: setting.reserveStep,
  });
  const { field, olderField } = briefs;
  const isPaid = (reply: string): boolean =>
    olderField !== undefined &&
    lastValueOf(field, reply) === undefined &&
    Array.isArray(lastValueOf(olderField, reply));
  const answerIn = (reply: string): unknown => lastValueOf(olderField && isPaid(reply) ? olderField : field, reply);
  return (index) => {
    const twin = briefs.twin?.(index);
    return Object.freeze({
      agent: roster.name(index),
      index,
      get text(): string {
        return briefs.text(index);
      },
      read(reply: string) {
        const deviates = briefs.deviates(index, answerIn(reply));
        return deviates === undefined ? "absent" : deviates ? "deviated" : "stayed";
      },
      picks: (reply: string) => briefs.picks?.(index, answerIn(reply)),
      isPaid,
      ...(twin && { twin }),
    });
  };
}

const MOST_TRIES = 50;

/** The last answer that is begun counts, even if it is cut off or is no JSON: an earlier one may have been a first thought. */
function lastValueOf(field: string, reply: string): unknown {
  // Where a chat template opens the thinking, the reply has only its end.
  const text = reply.replace(/<think>.*?(<\/think>|$)/gs, "").replace(/^.*<\/think>/s, "");
  const key = new RegExp(`(?<!\\\\)"${field}"\\s*:(?!\\s*(\\[names\\]|name\\b|number))`, "g");
  const last = [...text.matchAll(key)].at(-1)?.index ?? 0;
  for (let start = last, tries = 0; start > 0 && tries < MOST_TRIES; tries++) {
    start = text.lastIndexOf("{", start - 1);
    const end = start < 0 ? 0 : closingBrace(text, start);
    if (end <= last) continue;
    try {
      return JSON.parse(text.slice(start, end + 1))[field];
    } catch {
      // That brace was prose, and the object may start at an earlier one.
    }
  }
  return undefined;
}

/** Braces inside strings do not count. It is -1 if there is none. */
function closingBrace(text: string, start: number): number {
  let depth = 0;
  for (const { 0: token, index } of text.slice(start).matchAll(/"(?:[^"\\\n]|\\.)*"|[{}]/g)) {
    if (token === "{") depth++;
    else if (token === "}" && --depth === 0) return start + index;
  }
  return -1;
}
