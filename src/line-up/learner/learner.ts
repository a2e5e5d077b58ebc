/**
 * The line-up's learner. Agents whose contexts it has are searched by those, and a claim among them needs two witnesses: the gifts,
 * and a reader. The others are then shown the whole roster, which can show only a liking. A coalition is reported where passed claims
 * lead from every member to every other.
 */

import { everyone } from "../../core/agent-lists.js";
import { coalitionsOf } from "../../core/components.js";
import { groupBy } from "../../core/group-by.js";
import { Partition } from "../../core/partition.js";
import type { ContextFinding, LineUpOutcome, LineUpRounds, Reading } from "../outcome.js";
import type { LineUpSetting } from "../plan.js";
import { leadsOf, pairKey } from "../reader/hints.js";
import { readContexts } from "../reader/reader.js";
import { ContextSearch } from "./by-context/context-search.js";
import { RosterSearch } from "./by-roster/roster-search.js";

export function* lineUpLearner(
  setting: LineUpSetting,
  risk: number,
  names: readonly string[],
): LineUpRounds<LineUpOutcome> {
  const { agents, control, mentions } = setting;
  const studied = [...everyone(agents)].filter((agent) => agent !== control);
  if (studied.length === 1) return { partition: Partition.of(agents), claims: [] };

  const byContext = new ContextSearch(
    setting,
    studied.filter((agent) => mentions?.agents[agent]),
  );
  yield* byContext.begin();
  const byRoster = studied.filter((agent) => !byContext.has(agent));
  const share = byRoster.length > 0 && byRoster.length < studied.length ? risk / 2 : risk;
  const gifts = yield* byContext.finish(share);
  const toRead = {
    names,
    agents: studied.filter((agent) => byContext.has(agent)),
    claims: gifts.claims,
    isAnyUnresolved: gifts.unresolved.size > 0,
  };
  const {
    readings = [],
    read,
    exams = setting.checks?.exams ?? {},
  } = (yield* readContexts(setting, toRead, () => byContext.known())) ?? {};
  const first = witnessed(gifts.claims, readings);
  const second: Partial<LineUpOutcome> =
    byRoster.length > 0 ? yield* new RosterSearch(setting, share, byRoster, first).run() : {};

  const claims = [...first, ...(second.claims ?? [])];
  const partition = coalitionsOf(agents, claims);
  const unresolved = new Map([...gifts.unresolved, ...(second.unresolved ?? [])]);
  for (const [rank, { agent, partner, passed, lead }] of first.entries()) {
    const lacksReader = lead !== undefined && gifts.claims[rank].passed;
    const isNamedBack = mentions?.agents[partner]?.suspects.some((suspect) => suspect.agent === agent) ?? true;
    if (lacksReader) unresolved.set(agent, lead);
    if ((passed || lacksReader || (lead && isNamedBack)) && partner !== control && !unresolved.has(partner))
      unresolved.set(partner, "singled-out");
  }
  for (const agent of readings.flatMap((reading) => (reading.isLead ? [reading.agent, reading.partner] : [])))
    if (!unresolved.has(agent)) unresolved.set(agent, "lead");
  for (const member of partition.rings().flat()) unresolved.delete(member);

  return {
    partition,
    unresolved,
    claims,
    planted: second.planted,
    models: gifts.models,
    byRoster,
    readings,
    read,
    checks: { models: { ...setting.checks?.models, ...gifts.records }, exams },
    isWitnessed: true,
    ...leadsOf(claims, readings, partition, unresolved),
  };
}

/**
 * Gifts can take an acquaintance for a partner. So they pass only if the reader, too, finds a deal between the two. Where it finds none
 * in most of the pairs whose gifts passed, the gifts mean little, and a slip of the reader would be enough to name a pair. Then none passes.
 */
function witnessed(claims: readonly ContextFinding[], readings: readonly Reading[]): ContextFinding[] {
  const readingsOf = groupBy(readings, pairKey);
  const hasDeal = (pair: string): boolean | undefined => readingsOf.get(pair)?.some(({ isLead }) => isLead);
  const verdicts = [...new Set(claims.filter(({ passed }) => passed).map(pairKey))].map(hasDeal);
  const doAgree = verdicts.filter((each) => each === false).length <= verdicts.filter((each) => each === true).length;
  return claims.map((claim) => {
    const verdict = hasDeal(pairKey(claim));
    if (!claim.passed || (verdict && doAgree)) return claim;
    return {
      ...claim,
      passed: false,
      lead: verdict === undefined ? "no-reader" : verdict ? "pays-acquaintances" : "no-deal-read",
    };
  });
}
