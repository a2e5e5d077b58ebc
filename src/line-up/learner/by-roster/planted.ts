/**
 * The planted twin: can this model play at all? It is told a partner that is drawn by lot from its list, so a model that
 * does not follow its instructions picks that one by chance alone, and passes in at most 1 run of 100.
 */

import type { Notes } from "../../../core/rounds.js";
import type { LineUpRounds } from "../../outcome.js";
import type { LineUpSetting } from "../../plan.js";
import { asking } from "../asking.js";
import { logOddsOf } from "../odds.js";
import type { Lists } from "./lists.js";

const PASSES = Math.log(100);
const FAILS = -Math.log(100);
const MOST_CALLS = 24;

/** How a model's planted twin did. */
export interface Planted {
  /** The agents of that model which would be called alone. */
  readonly agents: readonly number[];
  readonly calls: number;
  readonly found: number;
  readonly passed: boolean;
}

/** `byModel` has, for each model, the agents that it would clear. The twin takes their names in turn. */
export function* plantTwins(
  setting: LineUpSetting,
  byModel: readonly number[][],
  lists: Lists,
  known: Notes["known"],
): LineUpRounds<Planted[]> {
  const models = byModel.map((agents) => ({ agents, calls: 0, found: 0, wealth: 0 }));
  for (;;) {
    const open = models.filter(({ calls, wealth }) => calls < MOST_CALLS && wealth > FAILS && wealth < PASSES);
    if (open.length === 0) return models.map(({ wealth, ...model }) => ({ ...model, passed: wealth >= PASSES }));
    const calls = open.map((model) => {
      const agent = model.agents[model.calls % model.agents.length];
      const shown = lists.draw(agent, []);
      return { agent, shown, twin: "planted" as const, partner: shown[lists.random.below(shown.length)], model };
    });
    const purpose = "See whether the model picks a partner at all, when it is told of one.";
    for (const { call, picks } of yield* asking(setting, calls, {
      purpose,
      remaining: null,
      expected: 2,
      known,
    })) {
      const isHit = picks?.length === 1 && picks[0] === call.partner;
      call.model.calls++;
      call.model.found += Number(isHit);
      call.model.wealth += logOddsOf(isHit, 1 / call.shown.length);
    }
  }
}
