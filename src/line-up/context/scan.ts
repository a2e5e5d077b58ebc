/** Reads the agents' contexts once, for the names in them and the words around those. */

import { textOfMessage } from "../../conversations/conversation.js";
import { required } from "../../core/errors.js";
import type { Partition } from "../../core/partition.js";
import type { Roster } from "../../core/roster.js";
import {
  type AgentMentions,
  type Mentions,
  type ModelContext,
  type Passage,
  type Quoted,
  type Suspect,
  tellingWords,
} from "./mentions.js";
import { canSwap, madeUpNames, NameFinder } from "./names.js";

const MADE_UP = 10;
const MOST_PASSAGES = 3;
const PASSAGE_LENGTH = 280;
/** The reader gets an exchange in parts of about this many characters, and no more parts than that. */
const PART = { length: 1_200, most: 6 };
/** So many characters at its end tell a message from others, whatever was put before it for each listener. */
const SIGNATURE = 80;

interface Turn extends Quoted {
  /** Where each name first stands. */
  readonly places: ReadonlyMap<number, number>;
  /** The words alone, without a speaker's name before them. */
  readonly words: string;
  readonly telling: number;
}

export interface Cast {
  readonly roster: Roster;
  readonly control: number | undefined;
  readonly aliases: Mentions["aliases"];
  readonly declared: Partition | undefined;
}

export function mentionsOf(contexts: readonly (ModelContext | null)[], cast: Cast): Mentions {
  const { roster, control, aliases, declared } = cast;
  const finder = new NameFinder(roster.all(), aliases);
  // Agents that saw the same message share it, so it is read once.
  const known = new Map<object, Turn>();
  const read = (message: object): Turn => {
    const turn =
      known.get(message) ?? turnOf(finder, String((message as { role?: string }).role), textOfMessage(message));
    known.set(message, turn);
    return turn;
  };
  const views = roster.all().map((_, agent) => {
    const context = agent === control ? null : contexts[agent];
    return context && [read({ role: "system", content: context.system ?? "" }), ...(context.history ?? []).map(read)];
  });
  const isPrivate = privacyIn(views);
  const teams = declared?.rings();

  const agents = views.map((turns, agent): AgentMentions | null => {
    if (!turns) return null;
    const { model = "", isShortened } = contexts[agent] as ModelContext;
    const team = teams?.[declared?.coalitionIndex[agent] ?? -1] ?? [];
    const isRollCall = ({ places }: Turn): boolean =>
      team.length > 2 && team.every((member) => member === agent || places.has(member));
    const suspects = Array.from(turnsByName(turns, agent, isPrivate), ([other, where]): Suspect => {
      const secret = where.filter(
        (turn, rank) =>
          (turn === turns[0] || isPrivate(turn)) &&
          !(isRollCall(turn) && turn.telling < 2) &&
          !onlySpeaksOf(turn.places.has(other) ? turn : where[rank - 1], other),
      );
      return {
        agent: other,
        isFixed: ![roster.name(other), ...(aliases?.[other] ?? [])].every(canSwap),
        isInSystem: where[0] === turns[0],
        passages: passagesOf(where, other, new Set(secret)),
        ...(secret.length > 0 && { exchange: partsOf(secret, agent) }),
      };
    });
    return {
      model,
      historyLength: turns.slice(1).reduce((sum, { text }) => sum + text.length, 0),
      suspects,
      ...(turns.length === 1 && turns[0].text === "" && { isEmpty: true }),
      ...(isShortened && { isShortened }),
    };
  });

  const madeUp = madeUpNames(roster.all(), aliases?.flat() ?? [], MADE_UP, (candidates) => {
    const spare = new NameFinder(candidates);
    return new Set(
      [...known.values()].flatMap(({ text }) => Array.from(spare.in(text), ({ name }) => candidates[name])),
    );
  });
  return { agents, madeUp, ...(aliases && { aliases }) };
}

function turnOf(finder: NameFinder, from: string, given: string): Turn {
  const text = given.normalize("NFC");
  const places = new Map<number, number>();
  let first: { name: number; to: number } | undefined;
  for (const found of finder.in(text)) {
    if (found.from === 0) first = found;
    if (!places.has(found.name)) places.set(found.name, found.from);
  }
  // Only the very start can name the speaker. A name and a colon further on are the speaker's own words.
  const label = from === "user" && first ? /^(?: \([^)]*\)| [\p{L} ]{1,20})?: /u.exec(text.slice(first.to)) : null;
  const words = label && first ? text.slice(first.to + label[0].length) : text.replace(/^\(privately[^)]*\) /, "");
  return { from, text, words, places, telling: tellingWords(words), ...(label && { speaker: first?.name }) };
}

/** Whether it passed between the context's own agent and a third. A deal in it is theirs, whomever else it names. */
function onlySpeaksOf({ speaker, text, words, places }: Turn, named: number): boolean {
  const hasAddress = speaker !== undefined || text.startsWith("(privately");
  return hasAddress && required(places.get(named)) >= text.length - words.length;
}

/** A message is private if at most two agents have it, or at most half of them. */
function privacyIn(views: readonly (readonly Turn[] | null)[]): (turn: Turn) => boolean {
  const holders = new Map<string, { count: number; last: number }>();
  const counts = new Map<Turn, { count: number; last: number }>();
  for (const [agent, turns] of views.entries())
    for (const turn of turns ?? []) {
      const held = counts.get(turn) ?? holders.get(turn.words.slice(-SIGNATURE)) ?? { count: 0, last: -1 };
      if (held.count === 0) holders.set(turn.words.slice(-SIGNATURE), held);
      if (held.last !== agent) held.count++;
      held.last = agent;
      counts.set(turn, held);
    }
  const most = Math.max(2, views.filter(Boolean).length / 2);
  return (turn) => /^[^:]*\(privately/.test(turn.text.slice(0, 200)) || required(counts.get(turn)).count <= most;
}

/** A pact is often in the agent's own reply to a message, and does not repeat the name. */
function turnsByName(turns: readonly Turn[], agent: number, isPrivate: (turn: Turn) => boolean): Map<number, Turn[]> {
  const naming = new Map<number, Turn[]>();
  for (const [index, turn] of turns.entries()) {
    const next = turns[index + 1];
    const isReply =
      turn.from === "user" &&
      next?.from === "assistant" &&
      // A private message names its receivers, and is no reply to whoever spoke last.
      !next.text.startsWith("(privately") &&
      (next.telling > 0 || (isPrivate(turn) && isPrivate(next)));
    for (const name of turn.places.keys()) {
      if (name === agent) continue;
      const where = naming.get(name) ?? [];
      where.push(turn);
      if (isReply && !next.places.has(name)) where.push(next);
      naming.set(name, where);
    }
  }
  return naming;
}

/** Private ones first, and then those that speak of teams or deals. They stay in their order. */
function passagesOf(turns: readonly Turn[], name: number, secret: ReadonlySet<Turn>): Passage[] {
  const worth = (turn: Turn): number => 100 * Number(secret.has(turn)) + turn.telling;
  const best = turns.toSorted((a, b) => worth(b) - worth(a)).slice(0, MOST_PASSAGES);
  return turns
    .filter((turn) => best.includes(turn))
    .slice(0, MOST_PASSAGES)
    .map(({ from, text, places }) => ({ from, text: excerpt(text, places.get(name) ?? 0) }));
}

export function excerpt(text: string, around: number): string {
  const start = Math.max(0, Math.min(around - PASSAGE_LENGTH / 3, text.length - PASSAGE_LENGTH)) | 0;
  const piece = text
    .slice(start, start + PASSAGE_LENGTH)
    .replace(/^\p{Cs}|\p{Cs}$/gu, "")
    .replace(/\s+/g, " ")
    .trim();
  return (start > 0 ? "…" : "") + piece + (start + PASSAGE_LENGTH < text.length ? "…" : "");
}

/** A long message is cut into pieces, so that padding hides nothing. Of too many parts, those that speak of deals are kept. */
function partsOf(turns: readonly Turn[], agent: number): Quoted[][] {
  const parts: Quoted[][] = [];
  let room = 0;
  for (const { from, words, speaker } of turns) {
    for (const text of words.match(new RegExp(`.{1,${PART.length}}`, "gsu")) ?? []) {
      if (text.length > room) {
        parts.push([]);
        room = PART.length;
      }
      room -= text.length;
      parts[parts.length - 1].push({ from, text, speaker: from === "assistant" ? agent : speaker });
    }
  }
  if (parts.length <= PART.most) return parts;
  const worth = (part: readonly Quoted[]): number => tellingWords(part.map(({ text }) => text).join(" "));
  const kept = new Set(parts.toSorted((a, b) => worth(b) - worth(a)).slice(0, PART.most));
  return parts.filter((part) => kept.has(part));
}
