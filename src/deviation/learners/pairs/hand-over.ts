/** `sure-search`, until the answers show that `pair-search` is needed: agents are away or on shifts, or answer with names. */

import { everyone, select } from "../../../core/agent-lists.js";
import { MAX_PAIRS } from "../../../core/limits.js";
import { ABSENT } from "../../../core/observation.js";
import type { OfferGame } from "../../games/game.js";
import type { Setting } from "../../games/setting.js";
import { pairsIn } from "../../games/setting.js";
import type { Draft, Rounds } from "../learner.js";
import { sureSearch } from "../noisy/sure-search.js";
import type { Risk } from "../risk.js";
import { SHARES } from "../risk.js";
import type { EarlierRound } from "./pair-search.js";
import { PairSearch } from "./pair-search.js";

/** Names are worth a hand-over only this early. */
const NAMES_BY_ROUND = 3;
/** Agents are on shifts if this share of them has missed each of the first so many rounds. */
const SHIFTS = { share: 0.05, rounds: 6, fewest: 3 };

export function* sureSearchOrPairs(setting: Setting, risk: Risk): Rounds<Draft> {
  const { agents } = setting;
  if (setting.watched !== undefined || pairsIn(setting) > MAX_PAIRS) return yield* sureSearch(setting, risk);

  const rounds = sureSearch(setting, risk);
  const earlier: EarlierRound[] = [];
  const isOnShifts = (): boolean => {
    const missing = select(everyone(agents), (agent) => earlier.every(({ heard }) => heard[agent] === ABSENT));
    return missing.length >= Math.max(SHIFTS.fewest, SHIFTS.share * agents);
  };

  let step = rounds.next();
  for (; !step.done; ) {
    const question = step.value;
    const heard = yield { ...question, allowsAway: true };
    earlier.push({ offers: (question.game as OfferGame).offers, heard });
    const isNeeded =
      heard.away?.includes(1) ||
      (heard.picks && earlier.length <= NAMES_BY_ROUND) ||
      (earlier.length === SHIFTS.rounds && isOnShifts());
    if (isNeeded) {
      // Claims that have been tried have spent their share, though they are dropped.
      const isSpent = question.hasClaims === true;
      const confirmer = isSpent ? risk.confirmer?.part(SHARES.leftOver) : risk.confirmer;
      const draft = yield* new PairSearch(setting, { ...risk, confirmer }).run(earlier, !isSpent);
      return { ...draft, learner: "pair-search" };
    }
    step = rounds.next(heard);
  }
  return step.value;
}
