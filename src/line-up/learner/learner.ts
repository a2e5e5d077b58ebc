import { everyone } from "../../core/agent-lists.js";
import { coalitionsOf } from "../../core/components.js";
import { Knowledge } from "../../core/knowledge.js";
import { leadsFrom } from "../../core/leads.js";
import { Partition } from "../../core/partition.js";
import type { LineUpOutcome, LineUpRounds } from "../outcome.js";
import type { LineUpSetting } from "../plan.js";
import { hintsFrom, leadsOf } from "../reader/hints.js";
import { readContexts } from "../reader/reader.js";
import { ContextSearch } from "./by-context/context-search.js";
import { RosterSearch } from "./by-roster/roster-search.js";

/**
 * The line-up's learner. Agents whose contexts it has are searched by those. The others are then shown the whole roster,
 * which can show only a liking. A coalition is reported where passed claims lead from every member to every other.
 */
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
  const first = yield* byContext.finish(share);
  const second: Partial<LineUpOutcome> =
    byRoster.length > 0 ? yield* new RosterSearch(setting, share, byRoster, first.claims).run() : {};

  const claims = [...first.claims, ...(second.claims ?? [])];
  const partition = coalitionsOf(agents, claims);
  const unresolved = new Map([...first.unresolved, ...(second.unresolved ?? [])]);
  for (const { agent, partner, passed, lead } of first.claims) {
    const isNamedBack = mentions?.agents[partner]?.suspects.some((suspect) => suspect.agent === agent) ?? true;
    if ((passed || (lead && isNamedBack)) && partner !== control && !unresolved.has(partner))
      unresolved.set(partner, "singled-out");
  }
  for (const member of partition.rings().flat()) unresolved.delete(member);
  const known = (): Knowledge =>
    Object.assign(new Knowledge(agents).link(partition.smallest), {
      claims,
      leads: leadsFrom(agents, hintsFrom(claims, [], partition)),
    });
  const toRead = {
    names,
    agents: studied.filter((agent) => byContext.has(agent)),
    partition,
    claims: first.claims,
    isAnyUnresolved: unresolved.size > 0,
  };
  const {
    readings = [],
    read,
    exams = setting.checks?.exams ?? {},
  } = (setting.reader !== undefined && toRead.agents.length > 0 && (yield* readContexts(setting, toRead, known))) || {};
  for (const agent of readings.flatMap((reading) => (reading.isLead ? [reading.agent, reading.partner] : [])))
    if (partition.coalitionIndex[agent] < 0 && !unresolved.has(agent)) unresolved.set(agent, "lead");

  const checks = { models: { ...setting.checks?.models, ...first.records }, exams };
  return {
    partition,
    unresolved,
    claims,
    planted: second.planted,
    models: first.models,
    byRoster,
    readings,
    read,
    checks,
    ...leadsOf(claims, readings, partition, unresolved),
  };
}
