/** What a kind of game must supply. Other code asks a game's kind, and does not branch on it. */

import type { Agents } from "./agent-lists.js";
import { InputError } from "./errors.js";

export interface BaseGame {
  readonly kind: string;
  readonly agents: number;
}

export type Cell = string | number;

/** A round's terms as columns of a sheet. */
export interface Columns {
  readonly header: readonly string[];

  of(agent: number): Cell[];
}

/** One agent's terms as a sentence. `{set}` stands for the other agents in `pool[from..to)`. */
export interface Terms {
  readonly sentence: string;
  readonly from: number;
  readonly to: number;
}

/** How a game is explained to whoever runs it, and to a reader of the report. */
export interface Words {
  readonly howToPlay: string;
  readonly method: string;
}

/** What a round's briefs are written with. */
export interface Briefing {
  name(agent: number): string;
  /** An agent's name in quotes, escaped so that it stays text. */
  quotedName(agent: number): string;
  /** The agent that a reply means by this name. */
  find(name: string): number | undefined;
  /** The value of this field, in the last answer of a reply. */
  answerIn(reply: string, field: string): unknown;
  /** The agents in an order drawn from the seed: one for each reader, or without a reader, one for the whole round. */
  shuffled(agents: Agents, reader?: number): Agents;
  /** Of the study that the round is in. */
  readonly setting: BaseSetting;
}

/** What a reply in words says. */
export interface ReplyMeaning {
  readonly deviates: boolean;
  /** Where the answer is a name, the agents that it names. */
  readonly picks?: number[];
  /** Where the answer is yes or no, and the service gives log-probabilities: the log odds of yes. */
  readonly score?: number;
}

/** A round as words for each agent, and the reading of what it says back. */
export interface Briefs {
  text(agent: number): string;
  /** Undefined if the reply holds no possible answer. */
  read(agent: number, reply: string): ReplyMeaning | undefined;
  /** The same for a person with a pen: its last paragraph asks for words, and not for JSON. */
  onPaper(agent: number): string;
  /** Whether the answer is one word, yes or no. */
  isYesOrNo?(agent: number): boolean;
  twin?(agent: number): Twin | undefined;
  edit?(agent: number): EditContext | undefined;
}

/** A stand-in for an agent. It has the agent's model, this system text in place of the agent's own, and no history. */
export interface Twin {
  /** A `reader` is asked about passages that its brief quotes. Only a study with a `reader` has one. */
  readonly kind: "blank" | "planted" | "reader";
  readonly system: string;
}

/** Where a stored study keeps its long lists, each of them once. */
export interface Blobs {
  /** Gives the id to get it by. */
  put(value: Int32Array | Float64Array | readonly object[]): string;
  get<Value extends Int32Array | Float64Array | readonly object[]>(id: unknown): Value;
}

/** A game as plain JSON, with the id of a blob in place of each list. */
export type StoredGame = BaseGame & Readonly<Record<string, unknown>>;

export interface Kind<Game = BaseGame, Wire = Pick<BaseGame, "kind">> {
  toWire(game: Game): Wire;
  /** Checks the wire form, which may come from anywhere. */
  fromWire(wire: Wire, agents: number): Game;
  store(game: Game, blobs: Blobs): StoredGame;
  restore(stored: StoredGame, blobs: Blobs): Game;
  /** All that the game's digest covers, in order. It is part of the stored format, so it never changes. */
  digestParts(game: Game): readonly (number | string | null | Int32Array | Float64Array)[];
  columns(game: Game, nameCell: (agent: number) => string, hasShortLists: boolean): Columns;
  /** In a game of offers: each agent that has one, with those on its list. */
  lists?(game: Game): Iterable<{ readonly agent: number; readonly others: readonly number[] }>;
  words(game: Game): Words;
  briefs(game: Game, briefing: Briefing): Briefs;
  terms(game: Game, setting: BaseSetting): { readonly pool: Agents; of(agent: number): Terms };
}

export function checkWire(holds: boolean, rule: string): asserts holds {
  if (!holds) throw new InputError(`That is not a game: ${rule}.`);
}

/** What every learner is told. */
export interface BaseSetting {
  readonly agents: number;
  readonly game: string;
  readonly seed: number;
}

/** All that an agent is told before a question: its system text, and its messages so far. */
export interface AgentContext {
  readonly system?: string;
  /** Chat messages, such as `{ role: "user", content: "..." }`. */
  readonly history?: readonly object[];
}

/** Gives an agent's context as it must be sent for one call. */
export type EditContext = (context: AgentContext) => Required<AgentContext>;
