/** The first stage of a study: a learner, started from the prior, and made to hold up against the error rate. */

import type { CatalogEntry } from "./catalog.js";
import type { Learner, Search } from "./learner.js";
import { repeating } from "./noisy/repeat.js";
import { fromPrior, reviewPrior, searchRest } from "./prior.js";
import { verified } from "./verified.js";

export function searchWith(learner: Learner, { allowsNoise, keepsPairs }: CatalogEntry): Search {
  if (keepsPairs) return learner;
  return function* (setting, risk, prior) {
    if (!setting.errorRate) return yield* verified(fromPrior(learner))(setting, risk, prior);
    const search = allowsNoise ? learner : repeating(learner);
    if (!prior) return yield* search(setting, risk);
    const review = yield* reviewPrior(setting, risk, prior);
    return yield* searchRest(search, setting, risk, prior, review);
  };
}
