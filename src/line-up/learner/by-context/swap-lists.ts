/** The calls of the search by context. In each, a lot decides which of the shown names stands for whom. */

import { everyone } from "../../../core/agent-lists.js";
import { required } from "../../../core/errors.js";
import { Random } from "../../../core/random.js";
import type { Mentions, Suspect } from "../../context/mentions.js";
import type { Depth, LineUpCall, Plant } from "../../game.js";
import type { LineUpSetting } from "../../plan.js";

/** A list has this many names, besides the two that are planted. */
export const LISTED = 8;

/** So at least two are always names that the context does not have. */
export const MOST_TRIED = LISTED - 2;

export interface SwapCall extends LineUpCall {
  readonly swap: NonNullable<LineUpCall["swap"]>;
  /** The shown names that stand for nobody in the context. */
  readonly fillers: readonly number[];
}

export class SwapLists {
  readonly #random: Random;

  constructor(
    readonly setting: LineUpSetting,
    readonly mentions: Mentions,
  ) {
    this.#random = new Random(setting.seed, "learner", 2);
  }

  draw(agent: number, tried: readonly Suspect[], plantIn?: Plant["in"], at: Depth = "start"): SwapCall {
    const [fixed, swapped] = [true, false].map((isFixed) =>
      tried.filter((each) => each.isFixed === isFixed).map((each) => each.agent),
    );
    const strangers = this.#strangers(agent, LISTED - tried.length + (plantIn ? 2 : 0));
    // The lot: every way of giving these names to the suspects, the plants and nobody is as likely as any other.
    const lot = [...this.#random.sample(Int32Array.from([...swapped, ...strangers]))];
    const swap = [
      ...swapped.map((name) => [name, required(lot.pop())] as const),
      ...fixed.map((name) => [name, name] as const),
    ];
    const plant = plantIn && {
      partner: required(lot.pop()),
      acquaintance: required(lot.pop()),
      in: plantIn,
      ...(at !== "start" && { at }),
    };
    const shown = this.#random.sample(Int32Array.from([...swapped, ...fixed, ...strangers]));
    return { agent, shown, swap, plant, fillers: lot };
  }

  /** A list with nothing swapped or planted, which has these names for certain. */
  showing(agent: number, names: readonly number[]): SwapCall {
    const fillers = [...new Set([...names, ...this.#strangers(agent, LISTED)])].slice(
      0,
      Math.max(LISTED, names.length),
    );
    return { agent, shown: this.#random.sample(Int32Array.from(fillers)), swap: [], fillers };
  }

  /** Names that the agent's context does not have: from the roster, and made up where that has too few. */
  #strangers(agent: number, count: number): number[] {
    const { agents } = this.setting;
    const known = new Set([agent, ...(this.mentions.agents[agent]?.suspects.map((each) => each.agent) ?? [])]);
    const drawn = new Set<number>();
    while (drawn.size < Math.min(count, agents - known.size)) {
      const name = this.#random.below(agents);
      if (!known.has(name)) drawn.add(name);
    }
    const madeUp = this.#random.sample(everyone(this.mentions.madeUp.length), count - drawn.size);
    return [...drawn, ...madeUp.map((rank) => agents + rank)];
  }
}
