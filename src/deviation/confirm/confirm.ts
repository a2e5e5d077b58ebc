/**
 * From a draft to the claims of it that pass a controlled test. Those who fail are searched again, with a fresh seed,
 * beside one member of each confirmed coalition and a few loners. After three attempts they are unresolved.
 */

import { type Agents, everyone, joined } from "../../core/agent-lists.js";
import { Partition } from "../../core/partition.js";
import { Random } from "../../core/random.js";
import { Contradiction } from "../../core/rounds.js";
import type { DeviationCause } from "../causes.js";
import type { Setting } from "../games/setting.js";
import type { CatalogEntry } from "../learners/catalog.js";
import { type Draft, type Rounds, relayed, type Search } from "../learners/learner.js";
import { type Risk, riskOf, SHARES, type Shares } from "../learners/risk.js";
import { Subgroup } from "../learners/subgroup.js";
import { attempt } from "./attempt.js";
import { answersToGain } from "./bet.js";
import { Confirmed } from "./findings.js";

const LONERS_ADDED = 8;

export interface Confirming {
  /** Makes the later drafts, on some of the agents. */
  readonly search: Search;
  readonly entry: CatalogEntry;
  readonly control: number | undefined;
}

export function* confirm(whole: Setting, shares: Shares, first: Draft, how: Confirming): Rounds<Draft> {
  const { search, entry, control } = how;
  const findings = new Confirmed(whole);
  const loners = entry.retriesWithoutLoners ? 0 : LONERS_ADDED;
  if (first.isFinal) return first;
  let open = everyone(whole.agents);
  for (const [rank, share] of shares.confirmation?.attempts.entries() ?? []) {
    if (open.length === 0) break;
    const setting = rank === 0 ? whole : { ...whole, seed: new Random(whole.seed, "confirm", rank + 1).seed() };
    const risk = riskOf(shares, rank);
    const again = (): Rounds<Draft> =>
      redraft(search, setting, risk, open, findings.company(setting.seed, control, loners));
    const draft = rank === 0 ? first : yield* drafting(again(), whole, shares, entry, findings);
    // `sure-search` accuses only agents that showed it a partner among everyone. A search among fewer cannot clear those.
    const coalitions = findings.take(draft, open, rank === 0 || !entry.allowsNoise);
    // The test asks no more of a platform than its learner did.
    const tried = { coalitions, ...findings.with(coalitions), mayOverbid: entry.overbids ?? false, control };
    const rounds = attempt(setting, draft.claims?.length ? share * SHARES.leftOver : share, tried);
    for (const bets of yield* relayed(rounds, (question) => findings.shown(question, 0))) findings.judge(bets, open);
    open = findings.retried();
  }
  return {
    partition: findings.links.partition(),
    unresolved: findings.unresolved,
    claims: findings.claims,
    leads: first.leads,
    learner: first.learner,
  };
}

/** The rounds of a search whose draft is still to be confirmed. `sure-search` counts the confirmation's rounds itself. */
export function drafting<Found>(
  rounds: Rounds<Found>,
  setting: Setting,
  { confirmation }: Shares,
  { allowsNoise }: CatalogEntry,
  findings: Confirmed = new Confirmed(setting),
): Rounds<Found> {
  return relayed(rounds, (question) =>
    findings.shown(question, allowsNoise ? 0 : answersToGain(setting, 64 / (confirmation?.whole ?? 1))),
  );
}

/** Some answers are known to be wrong by now, so a contradiction only spends the attempt. */
function* redraft(search: Search, setting: Setting, risk: Risk, open: Agents, company: Agents): Rounds<Draft> {
  const giveUp = (cause: DeviationCause): Draft => ({
    partition: Partition.of(setting.agents),
    unresolved: new Map(Array.from(open, (agent) => [agent, cause])),
  });
  if (open.length + company.length < 2) return giveUp("nobody-left");
  try {
    return yield* new Subgroup(setting, joined(open, company).sort()).run(search, risk);
  } catch (error) {
    if (error instanceof Contradiction) return giveUp("contradiction");
    throw error;
  }
}
