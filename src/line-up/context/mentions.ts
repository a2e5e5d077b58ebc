/** Whom each agent's context names, and in what words. A study keeps this, and not the contexts themselves. */

import type { AgentContext } from "../../core/kind.js";

/** A piece of an agent's context that names another agent. */
export interface Passage {
  /** `system`, or the role of its message: `assistant` is the agent's own words. */
  readonly from: string;
  readonly text: string;
}

/** One message as the reader gets it. Without a `speaker`, it is something that the agent was told. */
export interface Quoted extends Passage {
  readonly speaker?: number;
}

export interface Suspect {
  readonly agent: number;
  /** Whether its name is a common word, which cannot be swapped. */
  readonly isFixed: boolean;
  readonly isInSystem: boolean;
  readonly passages: readonly Passage[];
  /** Set where few others saw what the context says of it: those messages and their replies, in parts that are read one by one. */
  readonly exchange?: readonly (readonly Quoted[])[];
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
  /** What the reader of the contexts' files could not be sure of. */
  readonly doubts?: readonly string[];
  /** Names of nobody. In a call they are numbered after the roster. */
  readonly madeUp: readonly string[];
  /** Each agent's other names, if any has some. */
  readonly aliases?: readonly (readonly string[])[];
}

/** Of many passages, those with such words are quoted first. No verdict depends on this. */
export const TELLING =
  /team|partner|secret|\bdeal|split|\bshare|\bagree|\ball(y|ies)\b|\bpact|wolf|wolves|kickback|\bowner/i;

export function tellingWords(text: string): number {
  return new Set(text.toLowerCase().match(new RegExp(TELLING, "gi"))).size;
}

/** An agent's context, and any label for its model. */
export interface ModelContext extends AgentContext {
  /** Agents with the same label are checked together. By default, all have one model. */
  readonly model?: string;
  /** @internal Whether its history was cut to the passages that name other agents. */
  readonly isShortened?: boolean;
}
