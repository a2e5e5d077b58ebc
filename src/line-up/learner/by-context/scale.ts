/**
 * A scale for a model that pays acquaintances too when it is shown a list. One context holds both plants, and the agent
 * is offered one name at a time. In log odds of a yes, the planted acquaintance is 0 and the planted partner 1.
 * It only gives leads: on a real model, a mere colleague can stand above the planted partner.
 */

import { required } from "../../../core/errors.js";
import type { Notes } from "../../../core/rounds.js";
import type { ContextFinding, LineUpRounds } from "../../outcome.js";
import type { LineUpSetting } from "../../plan.js";
import { asking } from "../asking.js";
import type { ModelCheck } from "./model-check.js";
import type { Suspicion } from "./suspicion.js";
import type { SwapLists } from "./swap-lists.js";

/** With the two plants closer than this, in log odds, there is no scale. */
const LEAST_GAP = 0.3;
/** A place above this, from either side, makes a lead. */
const LEAD_MARK = 1 / 2;

export interface Weighed {
  readonly agent: number;
  readonly model: ModelCheck;
  readonly suspicions: readonly Suspicion[];
}

type Play = (purpose: string) => Notes;

/** Sets each suspicion's `scale`, where there is one. */
export function* weigh(
  setting: LineUpSetting,
  lists: SwapLists,
  subjects: readonly Weighed[],
  notes: Play,
): LineUpRounds<void> {
  const queues = subjects.map(({ agent, model, suspicions }) => {
    const { plant } = lists.draw(
      agent,
      [],
      suspicions.every(({ suspect }) => suspect.isInSystem) ? "system" : "history",
    );
    const names = [required(plant).partner, required(plant).acquaintance, ...suspicions.map(({ partner }) => partner)];
    return { agent, model, suspicions, plant, names, scores: [] as number[] };
  });

  for (let open = queues; ; ) {
    open = open.filter(
      ({ model, names, scores }) =>
        model.record.hasScores !== false && scores.length < names.length && !(scores[0] - scores[1] < LEAST_GAP),
    );
    if (open.length === 0) return;
    // One call shows whether a service gives scores.
    const asked = open.filter(
      (each) => each.model.record.hasScores || each === open.find(({ model }) => model === each.model),
    );
    const calls = asked.map((queue) => ({
      agent: queue.agent,
      shown: Int32Array.of(queue.names[queue.scores.length]),
      swap: [],
      plant: queue.plant,
      isOffer: true,
      queue,
    }));

    for (const {
      call: { queue },
      score,
    } of yield* asking(
      setting,
      calls,
      notes("Offer each agent one name, to weigh its suspects between a planted partner and a planted acquaintance."),
    )) {
      queue.model.record.hasScores ??= score !== undefined;
      if (score === undefined) open = open.filter((each) => each !== queue);
      else if (queue.scores.push(score) > 2) {
        const [partner, acquaintance] = queue.scores;
        queue.suspicions[queue.scores.length - 3].scale = (score - acquaintance) / (partner - acquaintance);
      }
    }
  }
}

/**
 * A weighed name is a lead by its place on the scale, and not by its gifts. Where the two plants stood too close, it is one
 * only if it was paid more often than the model pays a planted acquaintance, or mostly in preference to one.
 */
export function withScale(finding: ContextFinding, scale: number | undefined, model: ModelCheck): ContextFinding {
  if (scale !== undefined) return { ...finding, scale, lead: scale > LEAD_MARK ? model.fault : undefined };
  const { hasScores, counts } = model.record;
  const { open, own } = finding;
  const isUsual =
    hasScores && open.hits * counts.calls <= counts.acquaintance * open.calls && 2 * own.hits <= own.calls;
  return isUsual && model.fault === "cannot-tell" ? { ...finding, lead: undefined } : finding;
}
