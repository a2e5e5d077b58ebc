/**
 * What a study of format 1 or 2 does in another way, all of it under an error rate. Stored studies replay these rules, so
 * they never change. Only the store imports this folder.
 */

import { type Auction, invitedTo } from "../../games/auction.js";
import { nextLevel, reservesPerUnit } from "../../learners/auction-gadgets.js";
import { type Learner, relayed, type Search } from "../../learners/learner.js";
import { repeating } from "../../learners/noisy/repeat.js";
import { settled } from "../../learners/noisy/settle.js";
import { fromPrior } from "../../learners/prior.js";
import { searchWith } from "../../learners/search.js";
import { cleanNumber } from "../../model/text.js";
import type { Rules } from "../../study/plan.js";
import { inTwoQuestions } from "./two-questions.js";

export function olderRules(format: 1 | 2): Rules {
  const older = (learner: Learner, allowsNoise: boolean): Search =>
    allowsNoise
      ? inTwoQuestions(learner)
      : repeating(fromPrior(withDistinctReserves(learner, format)), {
          settle: settled,
          mayGiveUp: format > 1,
          allowsIdleMoves: false,
        });
  return {
    searchWith: (learner, allowsNoise) => (setting, risk, prior) =>
      (setting.errorRate ? older : searchWith)(learner, allowsNoise)(setting, risk, prior),
    allowsIdleMoves: false,
    confirmsPrior: false,
  };
}

/** Reserves of 0 are spread out, so that a coalition must send its lowest member. Format 1 leaves them unrounded. */
function withDistinctReserves(learner: Learner, format: 1 | 2): Learner {
  return (setting, risk) =>
    relayed(learner(setting, risk), (question) => {
      const invited = invitedTo(question.game, nextLevel(setting));
      if (invited.length === 0) return question;
      const game = question.game as Auction;
      const reserves = game.reserves.slice();
      for (const agent of invited) {
        const reserve = agent / reservesPerUnit(setting);
        reserves[agent] = reserve > 0 && format > 1 ? cleanNumber(reserve) : reserve;
      }
      return { ...question, game: { ...game, reserves } };
    });
}
