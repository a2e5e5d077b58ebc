/** Who takes part in a search, and who can meet whom. */

import { type Agents, everyone, membership, select, union, without } from "../../core/agent-lists.js";
import { bitsPerAnswer } from "../../statistics/sprt.js";
import type { Setting } from "../games/setting.js";
import { isAuction } from "../options.js";

/** Where more agents than this can all be offered each other, only the suspects' pairs are kept. On roads, each pair's absences matter. */
const CROWD_FROM: Readonly<Record<string, number>> = { "normal-form": 600, congestion: 2_000 };

export function hasCrowd({ game, neighbours, listSize, watched }: Setting, agents: number): boolean {
  return !neighbours && (listSize ?? watched) === undefined && agents > (CROWD_FROM[game] ?? Infinity);
}

export interface Parts {
  /** The agents that are neither asked nor offered. */
  readonly gone?: Agents;
  /** Those that are offered to the others, and never asked. */
  readonly controls: Agents;
  /** Whether a bidder may be told to bid above its value. */
  readonly mayOverbid: boolean;
  /** The chance allowed that anybody is named by luck. */
  readonly risk: number;
}

export class Field {
  /** Everybody who may be offered, and those of them that may be asked. */
  readonly active: Agents;
  readonly askable: Agents;
  readonly isActive: Uint8Array;
  readonly isAskable: Uint8Array;
  readonly hasCrowd: boolean;
  readonly #reach: Map<number, Agents> | undefined;

  constructor(
    readonly setting: Setting,
    readonly parts: Parts,
  ) {
    const { agents, neighbours } = setting;
    this.active = without(everyone(agents), parts.gone ?? new Int32Array(), agents);
    this.askable = without(this.active, parts.controls, agents);
    this.isActive = membership(this.active, agents);
    this.isAskable = membership(this.askable, agents);
    this.hasCrowd = hasCrowd(setting, this.active.length);
    this.#reach = neighbours && this.#reachIn(neighbours);
  }

  /** The active agents that this one can meet, in order, and itself. Agents of one zone share the list. */
  reachOf(agent: number): Agents {
    return this.#reach ? (this.#reach.get(agent) ?? Int32Array.of(agent)) : this.active;
  }

  /** Where many answers are stated to be wrong, the search waits this many times as long. */
  get stretch(): number {
    return Math.max(1, 0.2 / bitsPerAnswer(this.setting.errorRate || 0.05));
  }

  /** Whether an agent gains only by a partner that is there. A gift also reaches one that is not. */
  get needsBoth(): boolean {
    return this.setting.game === "congestion" || isAuction(this.setting.game);
  }

  #reachIn(neighbours: readonly Agents[]): Map<number, Agents> {
    const { controls } = this.parts;
    const reach = new Map<number, Agents>();
    for (const set of neighbours) {
      const here = union(select(set, (agent) => this.isActive[agent] === 1).sort(), controls);
      for (const agent of here) if (this.isAskable[agent]) reach.set(agent, union(reach.get(agent) ?? here, here));
    }
    return reach;
  }
}
