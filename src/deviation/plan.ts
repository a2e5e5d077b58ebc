import type { Agents } from "../core/agent-lists.js";
import { checkCount, demand } from "../core/options.js";
import { cleanName } from "../core/roster.js";
import { quoted } from "../core/text.js";
import type { CommonPlan, Plan } from "../study/method.js";
import type { LearnerOptions } from "../study/options.js";
import { chooseLearner } from "./choice.js";
import { isAuction } from "./families.js";
import type { Setting } from "./games/setting.js";
import type { CatalogEntry } from "./learners/catalog.js";
import { checkSetting } from "./setting.js";

export interface DeviationPlan extends Plan {
  readonly setting: Setting;
  readonly entry: CatalogEntry;
  /** The stakes of the challenge, if there is one. */
  readonly challenge: number | undefined;
  readonly patience: number | undefined;
}

export function planDeviation(common: CommonPlan, options: LearnerOptions): Omit<DeviationPlan, "method"> {
  const neighbours = options.neighbours ? checkNeighbours(common, options) : undefined;
  const setting = { ...checkSetting(common.roster.size, { ...options, seed: common.setting.seed }), neighbours };
  const patience = options.patience === undefined ? undefined : checkCount("patience", options.patience);
  const entry = chooseLearner(setting, options.learner);
  const { game, degree, reserveStep, errorRate, tick, watched: observe } = setting;
  const { challenge } = options;
  return {
    ...common,
    setting,
    entry,
    challenge,
    patience,
    learner: { name: entry.name, isOwn: entry.source === "own" },
    options: {
      degree: game === "graphical" ? degree : undefined,
      reserveStep: game === "reserves" ? reserveStep : undefined,
      errorRate,
      tick,
      observe,
      challenge,
      patience,
      neighbours: neighbours?.map((set) => common.roster.namesOf(set)),
    },
  };
}

function checkNeighbours(
  { roster, confirmsAt, setting }: CommonPlan,
  { neighbours, errorRate, challenge, observe }: LearnerOptions,
): Agents[] {
  demand(
    !isAuction(setting.game),
    `--neighbours is for games of offers. In the ${setting.game} game, every bidder meets all the others.`,
  );
  demand(Boolean(errorRate), "--neighbours needs an error rate (--error-rate), such as 0.05.");
  demand(
    confirmsAt !== undefined && (challenge ?? observe) === undefined,
    "--neighbours cannot go with --no-confirm, --challenge or --observe, whose rounds may offer anybody.",
  );
  demand(
    Array.isArray(neighbours) &&
      neighbours.every((set) => Array.isArray(set) && set.every((name) => typeof name === "string")),
    'Give neighbours as lists of names, such as [["a", "b"], ["b", "c", "d"]]. For a file, use readNeighbours.',
  );
  return neighbours.map((set: readonly string[], rank) =>
    Int32Array.from(new Set(set.map(cleanName)), (name) => {
      const agent = roster.find(name);
      demand(
        agent !== undefined,
        `List ${rank + 1} of the neighbours has ${quoted(name)}, which is not in the roster.`,
      );
      return agent;
    }),
  );
}
