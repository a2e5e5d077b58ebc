/** Before a search by roster calls anybody alone, each model's planted twin must show that it can play. */

import type { Notes } from "../../../core/rounds.js";
import type { LineUpRounds, Planted } from "../../outcome.js";
import type { LineUpSetting } from "../../plan.js";
import { asking } from "../asking.js";
import { PlayCheck } from "../play-check.js";
import type { Lists } from "./lists.js";

/** `byModel` has, for each model, the agents that it would clear. The twin takes their names in turn. */
export function* plantTwins(
  setting: LineUpSetting,
  byModel: readonly number[][],
  lists: Lists,
  known: Notes["known"],
): LineUpRounds<Planted[]> {
  const models = byModel.map((agents) => ({ agents, check: new PlayCheck() }));
  for (;;) {
    const open = models.filter(({ check }) => check.needsTwin);
    if (open.length === 0)
      return models.map(({ agents, check }) => ({
        agents,
        calls: check.twin.calls,
        found: check.twin.hits,
        passed: check.hasPassed,
      }));
    const calls = open.map((model) => {
      const agent = model.agents[model.check.twin.calls % model.agents.length];
      const shown = lists.draw(agent, []);
      return { agent, shown, twin: "planted" as const, partner: shown[lists.random.below(shown.length)], model };
    });
    const purpose = "See whether the model picks a partner at all, when it is told of one.";
    const heard = yield* asking(setting, calls, { purpose, remaining: null, expected: 2, known });
    for (const { call, picks } of heard) call.model.check.hearTwin(call, picks);
  }
}
