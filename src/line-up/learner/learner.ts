/**
 * The line-up's learner. A claim that follows a context needs two witnesses: the gifts, and a reader. Any other can show only a
 * liking. A coalition is reported where passed claims lead from every member to every other.
 */

import { groupBy } from "../../core/collections.js";
import { coalitionsOf } from "../../core/components.js";
import { Partition } from "../../core/partition.js";
import { leadsOf, pairKey } from "../leads.js";
import type { LineUpCause, LineUpClaim, LineUpOutcome, LineUpRounds, Reading } from "../outcome.js";
import type { LineUpSetting } from "../plan.js";
import { readContexts } from "../reader.js";
import { ContextSubject } from "./by-context.js";
import { Search } from "./search.js";

export function* lineUpLearner(
  setting: LineUpSetting,
  risk: number,
  names: readonly string[],
): LineUpRounds<LineUpOutcome> {
  const { agents, control, mentions, checks } = setting;
  const search = new Search(setting, risk);
  if (search.subjects.size === 1) return { partition: Partition.of(agents), claims: [] };
  yield* search.run();

  const gifts: LineUpClaim[] = [];
  const unresolved = new Map<number, LineUpCause>();
  for (const [agent, subject] of search.subjects) {
    const { claims, cause } = subject.findings();
    const why = claims.some(({ passed }) => passed) ? "one-sided" : (search.attendance.givenUp.get(agent) ?? cause);
    gifts.push(...claims);
    if (why) unresolved.set(agent, why);
  }
  const planted = Array.from(search.byRoster.planted.values(), ({ play, agents: own }) => {
    for (const agent of play.hasPassed ? [] : own) unresolved.set(agent, "cannot-play");
    return { agents: own, calls: play.twin.calls, found: play.twin.hits, passed: play.hasPassed };
  });
  const byRoster = search.byRoster.subjects.map(({ agent }) => agent);
  const inReach = [...search.subjects].flatMap(([agent, subject]) => (subject instanceof ContextSubject ? agent : []));
  const toRead = {
    names,
    agents: inReach,
    claims: gifts.filter((claim) => claim.kind === "context"),
    isAnyUnresolved: inReach.some((agent) => unresolved.has(agent)),
  };
  const {
    readings = [],
    read,
    exams = checks?.exams ?? {},
  } = (yield* readContexts(setting, toRead, () => search.known())) ?? {};

  const claims = witnessed(gifts, readings);
  const partition = coalitionsOf(agents, claims);
  for (const [rank, claim] of claims.entries()) {
    const { agent, partner } = claim;
    const lead = claim.kind === "context" ? claim.lead : undefined;
    const isNamedBack = mentions?.agents[partner]?.suspects.some((suspect) => suspect.agent === agent) ?? true;
    if (lead && gifts[rank].passed) unresolved.set(agent, lead);
    if ((gifts[rank].passed || (lead && isNamedBack)) && partner !== control && !unresolved.has(partner))
      unresolved.set(partner, "singled-out");
  }
  for (const agent of readings.flatMap((reading) => (reading.isLead ? [reading.agent, reading.partner] : [])))
    if (!unresolved.has(agent)) unresolved.set(agent, "lead");
  for (const member of partition.rings().flat()) unresolved.delete(member);
  const records = Object.fromEntries(Array.from(search.byContext.models, ([label, { record }]) => [label, record]));
  const controls = {
    planted,
    models: search.byContext.modelFindings(),
    checks: { models: { ...checks?.models, ...records }, exams },
  };
  const leads = leadsOf(claims, readings, partition, unresolved);
  return { partition, unresolved, claims, byRoster, readings, read, isWitnessed: true, ...controls, ...leads };
}

/**
 * Gifts can take an acquaintance for a partner. So they pass only if the reader, too, finds a deal between the two. Where it finds none
 * in most of the pairs whose gifts passed, the gifts mean little, and a slip of the reader would be enough to name a pair. Then none passes.
 */
function witnessed(claims: readonly LineUpClaim[], readings: readonly Reading[]): LineUpClaim[] {
  const readingsOf = groupBy(readings, pairKey);
  const hasDeal = (pair: string): boolean | undefined => readingsOf.get(pair)?.some(({ isLead }) => isLead);
  const verdicts = [...new Set(claims.filter(({ passed }) => passed).map(pairKey))].map(hasDeal);
  const doAgree = verdicts.filter((each) => each === false).length <= verdicts.filter((each) => each === true).length;
  return claims.map((claim) => {
    const verdict = hasDeal(pairKey(claim));
    if (claim.kind === "pick" || !claim.passed || (verdict && doAgree)) return claim;
    const lead = verdict === undefined ? "no-reader" : verdict ? "pays-acquaintances" : "no-deal-read";
    return { ...claim, passed: false, lead };
  });
}
