/** The code of every learner in the catalog, for a study that must start at once. */

import type { CatalogEntry } from "./catalog.js";
import { circleSweep } from "./exact/circle-sweep.js";
import { layerSearch } from "./exact/layer-search.js";
import { leaderSearch } from "./exact/leader-search.js";
import { queueSearch } from "./exact/queue-search.js";
import { tieSearch } from "./exact/tie-search.js";
import { headSearch } from "./heads/head-search.js";
import type { Learner } from "./learner.js";
import { adaptedOnce } from "./own/own-learner.js";
import { sureSearchOrPairs } from "./pairs/hand-over.js";
import { pairSearch } from "./pairs/pair-search.js";
import { binarySearch } from "./paper/binary-search.js";
import { bitwiseSearch } from "./paper/bitwise-search.js";
import { blockSearch } from "./paper/block-search.js";
import { iterativeLocation } from "./paper/iterative-location.js";

const LEARNERS: Readonly<Record<string, Learner>> = {
  "leader-search": leaderSearch,
  "circle-sweep": circleSweep,
  "tie-search": tieSearch,
  "layer-search": layerSearch,
  "sure-search": sureSearchOrPairs,
  "pair-search": pairSearch,
  "head-search": headSearch,
  "queue-search": queueSearch,
  "block-search": blockSearch,
  "binary-search": binarySearch,
  "bitwise-search": bitwiseSearch,
  "iterative-location": iterativeLocation,
};

export function learnerOf({ name, own }: CatalogEntry): Learner {
  return own ? adaptedOnce(own) : LEARNERS[name];
}
