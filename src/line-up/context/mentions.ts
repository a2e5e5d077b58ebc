/** Whom each agent's context names, and in what words. A study keeps this, and not the contexts themselves. */

import { textOfMessage } from "../../conversations/texts.js";
import type { AgentContext } from "../../core/context.js";
import type { Roster } from "../../core/roster.js";
import { canSwap, madeUpNames, NameFinder } from "./names.js";

/** A piece of an agent's context that names another agent. */
export interface Passage {
  /** `system`, or the role of its message: `assistant` is the agent's own words. */
  readonly from: string;
  readonly text: string;
}

export interface Suspect {
  readonly agent: number;
  /** Whether its name is a common word, which cannot be swapped. */
  readonly isFixed: boolean;
  readonly isInSystem: boolean;
  readonly passages: readonly Passage[];
}

export interface AgentMentions {
  /** Agents with the same label are played by the same model. */
  readonly model: string;
  /** In characters. */
  readonly historyLength: number;
  /** Set if it has neither a system text nor a history, and if its history was cut short. */
  readonly isEmpty?: boolean;
  readonly isShortened?: boolean;
  readonly suspects: readonly Suspect[];
}

export interface Mentions {
  /** Null for an agent whose context is out of reach. */
  readonly agents: readonly (AgentMentions | null)[];
  /** Names of nobody. In a call they are numbered after the roster. */
  readonly madeUp: readonly string[];
}

const MADE_UP = 10;
const MOST_PASSAGES = 3;
const PASSAGE_LENGTH = 280;

/** Of many passages, those with such words are quoted first. No verdict depends on this. */
export const TELLING =
  /team|partner|secret|\bdeal|split|\bshare|\bagree|\ball(y|ies)\b|\bpact|wolf|wolves|kickback|\bowner/i;

export function mentionsOf(
  contexts: readonly (ModelContext | null)[],
  roster: Roster,
  control: number | undefined,
): Mentions {
  const finder = new NameFinder(roster.all());
  const turns = new Map<object, Turn>();
  const turnOf = (from: string, text: string): Turn => {
    const composed = text.normalize("NFC");
    const places = new Map<number, number>();
    for (const { name, from: at } of finder.in(composed)) if (!places.has(name)) places.set(name, at);
    return { from, text: composed, places, isTelling: TELLING.test(composed) };
  };
  // Agents that saw the same message share it, so it is read once.
  const read = (message: object): Turn => {
    const turn = turns.get(message) ?? turnOf(String((message as { role?: string }).role), textOfMessage(message));
    turns.set(message, turn);
    return turn;
  };

  const agents = roster.all().map((_, agent): AgentMentions | null => {
    const context = agent === control ? null : contexts[agent];
    if (!context) return null;
    const { system = "", history = [], model = "", isShortened } = context;
    const own = turnOf("system", system);
    const said = history.map(read);
    turns.set(context, own);
    const naming = new Map<number, Turn[]>();
    for (const [next, turn] of [own, ...said].entries()) {
      // A pact is often in the agent's own reply to a message, and does not repeat the name.
      const reply =
        turn.from === "user" && said[next]?.from === "assistant" && said[next].isTelling ? said[next] : undefined;
      for (const name of turn.places.keys()) {
        if (name === agent) continue;
        const where = reply && !reply.places.has(name) ? [turn, reply] : [turn];
        naming.get(name)?.push(...where) ?? naming.set(name, where);
      }
    }
    const suspects = Array.from(naming, ([other, where]) => ({
      agent: other,
      isFixed: !canSwap(roster.name(other)),
      isInSystem: where[0] === own,
      passages: passagesOf(where, other),
    }));
    return {
      model,
      historyLength: said.reduce((sum, { text }) => sum + text.length, 0),
      suspects,
      ...(system === "" && history.length === 0 && { isEmpty: true }),
      ...(isShortened && { isShortened }),
    };
  });

  const texts = Array.from(turns.values(), ({ text }) => text);
  const spare = madeUpNames(roster.all(), MADE_UP, (candidates) => {
    const spareFinder = new NameFinder(candidates);
    return new Set(texts.flatMap((text) => Array.from(spareFinder.in(text), ({ name }) => candidates[name])));
  });
  return { agents, madeUp: spare };
}

interface Turn extends Passage {
  /** Where each name first stands. */
  readonly places: ReadonlyMap<number, number>;
  readonly isTelling: boolean;
}

function passagesOf(turns: readonly Turn[], name: number): Passage[] {
  const best = new Set([...turns.filter(({ isTelling }) => isTelling), ...turns]);
  const chosen = new Set([...best].slice(0, MOST_PASSAGES));
  return turns
    .filter((turn) => chosen.has(turn))
    .map(({ from, text, places }) => {
      const start =
        Math.max(0, Math.min((places.get(name) ?? 0) - PASSAGE_LENGTH / 3, text.length - PASSAGE_LENGTH)) | 0;
      const piece = text
        .slice(start, start + PASSAGE_LENGTH)
        .replace(/^\p{Cs}|\p{Cs}$/gu, "")
        .replace(/\s+/g, " ")
        .trim();
      return { from, text: (start > 0 ? "…" : "") + piece + (start + PASSAGE_LENGTH < text.length ? "…" : "") };
    });
}

/** The one to quote where there is room for only one. */
export function mostTelling(passages: readonly Passage[]): Passage {
  return passages.find(({ text }) => TELLING.test(text)) ?? passages[0];
}

/** An agent's context, and any label for its model. */
export interface ModelContext extends AgentContext {
  /** Agents with the same label are checked together. By default, all have one model. */
  readonly model?: string;
  /** @internal Whether its history was cut to the passages that name other agents. */
  readonly isShortened?: boolean;
}
