/** What a kind of game must supply. Code outside this folder asks a game's kind, and does not branch on it. */

import type { Agents } from "../model/agent-lists.js";
import { InputError } from "../model/errors.js";
import type { Partition } from "../model/partition.js";
import type { FiniteGame } from "./finite.js";

export type Cell = string | number;

/** A round's terms as columns of a sheet. */
export interface Columns {
  readonly header: readonly string[];
  /** The header over the answers, if it is not `deviated`. */
  readonly answer?: string;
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
  readonly legend: string;
  /** Whether a drawing leads an arrow from an agent to each of its set. If not, it marks the set's members. */
  readonly hasArrows: boolean;
}

/** What a round's briefs are written with. */
export interface Briefing {
  name(agent: number): string;
  /** An agent's name in quotes, escaped so that it stays text. */
  quotedName(agent: number): string;
  /** The agent that a reply means by this name. */
  find(name: string): number | undefined;
  /** The agents in an order drawn from the seed: one for each reader, or without a reader, one for the whole round. */
  shuffled(agents: Agents, reader?: number): Agents;
  /** The price that private values are known to be above. */
  readonly step: number;
}

/** A round as words for each agent, and the reading of what it says back. */
export interface Briefs {
  /** The one field of a reply. */
  readonly field: string;
  text(agent: number): string;
  /** Whether this value of the field is a deviation; undefined if it is no possible answer. */
  deviates(agent: number, value: unknown): boolean | undefined;
  /** For a game whose answer is a name: the agents that a value picks, the field that released programs answer in, and who is asked. */
  picks?(agent: number, value: unknown): number[] | undefined;
  readonly olderField?: string;
  twin?(agent: number): Twin | undefined;
}

/** A stand-in for an agent. It has the agent's model, this system text in place of the agent's own, and no history. */
export interface Twin {
  readonly kind: "blank" | "planted";
  readonly system: string;
}

/** A game of some of the agents, placed among all of them. */
export interface Widening {
  readonly agents: number;
  /** The outer index of each inner agent. */
  readonly members: Agents;
  /** The reserve that keeps the others out of an auction. */
  readonly highestReserve: number;
}

export interface Kind<Game, Wire> {
  toWire(game: Game): Wire;
  /** Checks the wire form, which may come from anywhere. */
  fromWire(wire: Wire, agents: number): Game;
  /** A small game written out. `partition` is for games in which partners trade. */
  finite(game: Game, partition?: Partition): FiniteGame;
  /** log2 of the number of strategy profiles, or why the game has no finite table. */
  profileBits(game: Game): number | string;
  /** All that the game's digest covers, in order. It is part of the stored format, so it never changes. */
  digestParts(game: Game): readonly (number | null | Int32Array | Float64Array)[];
  columns(game: Game, nameCell: (agent: number) => string): Columns;
  /** The agents that have a choice to make. */
  choosers(game: Game): Iterable<number>;
  /** The others get terms that leave their partners' best responses as they would be without them. */
  widen(game: Game, widening: Widening): Game;
  words(game: Game): Words;
  briefs(game: Game, briefing: Briefing): Briefs;
  /** `step` is the price that private values are known to be above. */
  terms(game: Game, step: number): { readonly pool: Agents; of(agent: number): Terms };
}

export function checkWire(holds: boolean, rule: string): asserts holds {
  if (!holds) throw new InputError(`That is not a game: ${rule}.`);
}
