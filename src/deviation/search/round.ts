/** A round of the search, in the one form that all five games share. */

import type { Agents } from "../../core/agent-lists.js";
import type { Random } from "../../core/random.js";
import type { Game } from "../games/kinds.js";
import type { Beliefs } from "./beliefs.js";
import type { Field } from "./field.js";
import type { Naming, Toss } from "./naming.js";
import type { Standing } from "./standing.js";
import type { State } from "./state.js";

/** What one agent is asked: whether it has a partner on this list. */
export interface Put {
  /** In order. It may hold the agent itself, which counts for nothing. */
  readonly list: Agents;
  /** With reserves: all those that may be the reason for a yes, where those are more. */
  readonly orAmong?: Agents;
  readonly isToAll?: boolean;
  readonly toss?: Toss;
}

export interface SearchRound {
  readonly game: Game;
  readonly puts: ReadonlyMap<number, Put>;
  /** The agents that have no row, and are offered everybody. */
  readonly crowd: Agents;
}

/** What a planner knows. */
export interface Planning {
  readonly field: Field;
  readonly state: State;
  readonly beliefs: Beliefs;
  readonly naming: Naming;
  readonly standing: Standing;
  readonly random: Random;
  /** By agent: 1 if it is active, and not known to be away. */
  readonly isHere: Uint8Array;
}
