/**
 * A scale for a model that pays acquaintances too when it is shown a list. One context holds both plants, and the agent
 * is offered one name at a time. In log odds of a yes, the planted acquaintance is 0 and the planted partner 1.
 * The marks are measured, and not proved: docs/proofs/benchmarks.md has the figures.
 */

import { required } from "../../../core/errors.js";
import { groupBy } from "../../../core/group-by.js";
import { expectedRate, PickBet, stakeAt } from "../../../core/pick-bet.js";
import type { Notes } from "../../../core/rounds.js";
import type { LineUpRounds } from "../../outcome.js";
import type { LineUpSetting } from "../../plan.js";
import { asking } from "../asking.js";
import type { ModelCheck } from "./model-check.js";
import type { Suspicion } from "./suspicion.js";
import type { SwapCall, SwapLists } from "./swap-lists.js";

/** With the two plants closer than this, in log odds, there is no scale. */
const LEAST_GAP = 0.3;
/** A place above `lead` from either side makes a lead. A claim needs `high` from both. */
export const MARKS = { lead: 1 / 2, high: 3 / 4 };
const CLAIM = { mostCalls: 12, ruin: 1 / 30 };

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

/** The swap's bet, for a name that stands high on the scale from both sides. Nothing is planted, so nothing spoils a hit. */
export class ScaleClaim {
  readonly own = { calls: 0, hits: 0 };
  readonly wager: PickBet;

  constructor(
    readonly suspicion: Suspicion,
    risk: number,
  ) {
    this.wager = new PickBet(risk);
  }

  static isDue({ scale = 0, reverse, suspect }: Suspicion): boolean {
    return scale > MARKS.high && (reverse?.scale ?? 0) > MARKS.high && !suspect.isFixed && !reverse?.suspect.isFixed;
  }

  get hasFailed(): boolean {
    return !this.wager.isWon && (this.own.calls >= CLAIM.mostCalls || this.wager.wealth < CLAIM.ruin);
  }

  hear({ swap, fillers }: SwapCall, picks: readonly number[]): void {
    const pool = [swap[0][1], ...fillers];
    const isHit = picks.includes(pool[0]);
    const stake = stakeAt(expectedRate(this.own.hits, this.own.calls), 1 / pool.length);
    this.wager.add(stake, isHit, pool.filter((name) => picks.includes(name)).length / pool.length);
    this.own.calls++;
    this.own.hits += Number(isHit);
  }
}

/** A claim is dropped once the one in return has failed. */
export function* tryScaleClaims(
  setting: LineUpSetting,
  lists: SwapLists,
  claims: readonly ScaleClaim[],
  notes: Play,
): LineUpRounds<void> {
  const claimOn = new Map(claims.map((claim) => [claim.suspicion, claim]));
  for (;;) {
    const open = claims.filter(
      (claim) => !claim.wager.isWon && !claim.hasFailed && !claimOn.get(required(claim.suspicion.reverse))?.hasFailed,
    );
    const firsts = Array.from(groupBy(open, ({ suspicion }) => suspicion.agent).values(), ([claim]) => claim);
    if (firsts.length === 0) return;
    const calls = firsts.map((claim) => ({ ...lists.draw(claim.suspicion.agent, [claim.suspicion.suspect]), claim }));
    for (const { call, picks = [] } of yield* asking(
      setting,
      calls,
      notes("Test each suspect that stands high on the scale, under another name."),
    ))
      call.claim.hear(call, picks);
  }
}
