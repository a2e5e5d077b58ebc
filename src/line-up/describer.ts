/** A line-up, in words. */

import { log2Bell } from "../core/bounds.js";
import { groupBy } from "../core/collections.js";
import { ABSENT, picksByAgent } from "../core/observation.js";
import type { Arm } from "../core/rounds.js";
import { about, counted, listed, percent } from "../core/text.js";
import { type Warning, warningsOf } from "../core/verdict.js";
import { type Item, listSection } from "../report/document.js";
import type { Tries, Wavering } from "../statistics/sprt.js";
import type { Describer } from "../study/method.js";
import { literally } from "../study/name-set.js";
import type { Result, ResultSummary } from "../study/result-record.js";
import { callsByAgent, type LineUpCall, meantBy, type PickObservation } from "./game.js";
import { MOST_TRIED } from "./learner/by-context.js";
import { leastCalls, MOST_SHOWN } from "./learner/by-roster.js";
import { claimSentence, giftsOf, isLiking, isUnswapped, quotePassage, shapeOf } from "./links.js";
import { LINE_UP_REASONS, type LineUpHistory, type LineUpOutcome, type LineUpQuestion } from "./outcome.js";
import type { LineUpPlan } from "./plan.js";
import { examQuestions } from "./reader.js";
import { type GiftLink, type LineUpSummary, lineUpOf, linkItem, linksOf } from "./summary.js";

/** Counts the calls in which a member was shown a partner, and picked none. */
function missedPartners(run: LineUpHistory, { partition, unresolved }: LineUpOutcome): Wavering {
  let answers = 0;
  let disagreed = 0;
  for (const { question, observation } of run.played()) {
    const picks = picksByAgent(observation);
    for (const call of question.game.calls) {
      const { agent, shown, twin } = call;
      if (observation.codes[agent] === ABSENT || unresolved?.has(agent)) continue;
      const isPartner = (name: number): boolean => partition.together(agent, name);
      answers++;
      if (!twin && meantBy(call, [...shown]).some(isPartner) && !meantBy(call, picks.get(agent) ?? []).some(isPartner))
        disagreed++;
    }
  }
  return { answers, disagreed };
}

function callInWords(call: LineUpCall | undefined, picks: readonly number[], nameOf: (name: number) => string): string {
  if (call?.isOffer || call?.text)
    return `${call.text ? "The reader" : "It"} said ${picks.length > 0 ? "yes" : "no"}${call.isOffer ? ` to ${nameOf(call.shown[0])}` : ""}.`;
  const { swap = [], plant } = call ?? {};
  const roles = new Map<number, string>(
    swap.flatMap(([name, standIn]) => (name === standIn ? [] : [[standIn, `standing in for ${nameOf(name)}`]])),
  );
  if (plant) roles.set(plant.partner, "the planted partner").set(plant.acquaintance, "the planted acquaintance");
  const inRole = (name: number): string => nameOf(name) + (roles.has(name) ? ` (${roles.get(name)})` : "");
  const passedOver = [...roles.keys()].filter((name) => !picks.includes(name)).map(inRole);
  return `It chose ${listed(picks.map(inRole), 12) || "no other name"}${passedOver.length > 0 ? `, and not ${passedOver.join(", ")}` : ""}.`;
}

function whatIsConfirmed({ confidence }: LineUpPlan, outcome: LineUpOutcome | undefined): string {
  const links =
    outcome?.claims?.filter(({ agent, partner, passed }) => passed && outcome.partition.together(agent, partner)) ?? [];
  const sure = `with ${percent(confidence)} confidence`;
  const byContext =
    `Confirmed, ${sure}: each member gives points to another because of what it has been told of that agent, and not because of its name. ` +
    `It also preferred that agent to a made-up acquaintance${outcome?.isWitnessed ? ", and a reader found a deal in their own passages" : ""}. ` +
    "That this means a pact is measured, and not proved.";
  const liking = "That shows a liking, which an acquaintance or a taste in names can give too.";
  if (!links.some(isUnswapped)) return byContext;
  return links.every(isUnswapped)
    ? `Confirmed, ${sure}: each member keeps choosing another member, and those choices tie the whole group together. No name could be swapped. ${liking}`
    : `${byContext} The exceptions are the links whose names could not be swapped, where an agent only singles out another. ${liking}`;
}

function expectedCalls({ plan: { setting } }: LineUpHistory): { calls: number; sentence: string } {
  const { agents, control, mentions } = setting;
  let calls = 0;
  for (let agent = 0; agent < agents; agent++) {
    const suspects = mentions?.agents[agent]?.suspects.length;
    if (agent !== control)
      calls += suspects === undefined ? leastCalls(agents) + 1 : 1.2 + 2.5 * Math.ceil(suspects / MOST_TRIED);
  }
  const suspects = mentions?.agents.flatMap((each) => each?.suspects ?? []) ?? [];
  const parts = suspects.reduce((sum, { exchange }) => sum + (exchange?.length ?? 0), 0);
  if (setting.reader !== undefined && parts > 0) calls += examQuestions(false).length + parts / 2;
  const more = `about ${mentions ? 4 : 9} more for each agent that is in a team or has a favourite`;
  return {
    calls: Math.round(calls),
    sentence: `Expect about ${about(calls)} calls in all if there is no team, and ${more}.`,
  };
}

function asArm({ calls, hits }: Tries): Arm {
  return { rounds: calls, deviated: hits };
}

function summaryOf({ lineUp, agents }: Result): ResultSummary {
  const { calls, twins, shapes, links } = lineUp as LineUpSummary;
  const having = (status: GiftLink["status"], among?: readonly string[]): Item[] =>
    links.filter((link) => link.status === status && (among?.includes(link.agent) ?? true)).map(linkItem);
  const largest = shapes.toSorted((a, b) => b.members.length - a.members.length);
  const teams = largest.map(({ members, sentence }, rank) =>
    listSection(`Coalition ${rank + 1}`, having("confirmed", members), { blocks: [sentence], most: 5 }),
  );
  const test = links.some(({ swapped }) => swapped)
    ? "An agent's context is its instructions and its past messages. Each suspect's name was swapped there for one drawn by lot, so that no taste in names could help. A made-up partner and a made-up acquaintance were also written in, or planted. A link passed only if the agent kept paying the suspect, and not the acquaintance."
    : "Each suspect was shown among outsiders, in new calls and in a new order each time. Where it could be, the agent's model was asked the same without the agent's instructions, to rule out names that merely attract.";
  return {
    cost: `${counted(calls, "call")}, ${(calls / (agents - 1)).toFixed(1)} an agent`,
    checks: twins,
    spent: counted(calls, "call"),
    test,
    told: links.map(({ sentence }) => sentence),
    sections: [
      teams.length > 0 && {
        id: "links",
        title: "Who pays whom",
        blocks: [{ title: "How it works", most: 0, blocks: [test] }, ...teams],
      },
      listSection("One-sided likings", having("one-sided")),
      listSection("Behind the leads", having("lead")),
    ],
  };
}

export const DESCRIBE_LINE_UP: Describer<LineUpPlan, LineUpQuestion, PickObservation, LineUpOutcome> = {
  reasons: LINE_UP_REASONS,
  answers: {
    column: "picked",
    cell: "names or nobody",
    field: "picks",
    did: "picked a name",
    example: '{"picks": [[0, 2], [1, 3]], "absent": []}, where 0 picked 2 and 1 picked 3',
    labels: { stayed: "no pick", deviated: "picked" },
  },
  notes: ({ prior }, { errorRate }) => [
    ...(errorRate ? ["The line-up allows for whims by itself, so it needs no --error-rate."] : []),
    ...(prior ? ["In the line-up a prior saves no rounds. The result will say what changed."] : []),
  ],
  assumptions: ({ setting }) => ({
    errorRate: null,
    confidence: null,
    statement: setting.mentions
      ? "Any gift may be a whim. Alone means that an agent favoured nobody that its context names, so a team that hides, or that knows its members only by a rule, is not found."
      : "Any pick may be a whim. Alone means that an agent favoured nobody in its calls, so a team that hides is not found.",
  }),
  expectedCalls,
  // A pick tells one of a list's names, where a deviation tells one of two.
  lowerBound: ({ setting: { agents } }) => Math.ceil(log2Bell(agents) / agents / Math.log2(MOST_SHOWN)),
  roundBound: () => null,
  meaning({ roster }, { game }, observation) {
    const calls = callsByAgent(game);
    const picks = observation && picksByAgent(observation);
    const nameOf = (name: number): string => literally(game.madeUp?.[name - game.agents] ?? roster.name(name));
    return { of: (agent) => callInWords(calls.get(agent), picks?.get(agent) ?? [], nameOf) };
  },
  alone: ({ setting }) =>
    `It favoured nobody ${setting.mentions ? "that its context names" : "in its calls"}. An agent that hides its team looks the same.`,
  confirmation: (plan, outcome) => ({ confirmed: true, statement: whatIsConfirmed(plan, outcome) }),
  claim: (claim, roster) => ({
    exposed: asArm(claim.own),
    unexposed: asArm(claim.twin),
    sentence: claimSentence(claim, roster),
  }),
  remark: (claim, outcome) => (isLiking(claim, outcome) ? " That is one-sided." : ""),
  about(run, outcome) {
    const { plan } = run;
    const links = groupBy(linksOf(plan, outcome), ({ agent }) => agent);
    const gifts = giftsOf(run);
    const shapes = outcome.partition.rings().map((coalition) => shapeOf(coalition, gifts, plan.roster).sentence);
    return (agent) => [
      ...(outcome.partition.coalitionIndex[agent] < 0 ? [] : [shapes[outcome.partition.coalitionIndex[agent]]]),
      ...(links.get(plan.roster.name(agent)) ?? []).flatMap(({ partner, passages }) =>
        passages.map((passage) => `On ${partner}. ${quotePassage(passage)}`),
      ),
    ];
  },
  disagreement: missedPartners,
  hasExaminedAll: ({ unresolved, lineUp }) => unresolved.every(({ agent }) => lineUp?.reader?.agents.includes(agent)),
  warnings: (run, ended) => lineUpWarnings(run, ended?.outcome),
  fields: (run, outcome) => ({ lineUp: Object.freeze(lineUpOf(run, outcome)) }),
  summary: summaryOf,
};

const SILENT =
  "No agent ever gave to anybody. Agents that are all alone answer so, and so does a feed that is stuck. Check the feed before you clear anybody.";

/** Whether nobody gave, where nothing was planted to show that anybody could. */
function isSilent(run: LineUpHistory, { models, planted = [] }: LineUpOutcome): boolean {
  return run.rounds > 0 && models?.length === 0 && planted.length === 0 && giftsOf(run).every(({ size }) => size === 0);
}

function lineUpWarnings(run: LineUpHistory, outcome?: LineUpOutcome): Warning[] {
  const { setting, roster } = run.plan;
  const having = (flag: "isEmpty" | "isShortened"): string =>
    listed(
      roster.all().filter((_, agent) => setting.mentions?.agents[agent]?.[flag]),
      10,
    );
  const [empty, cut] = [having("isEmpty"), having("isShortened")];
  const ofContexts = [
    // Only a study of format 5 has these. Such a file is now refused.
    ...(setting.mentions?.doubts ?? []),
    empty && {
      text: `There is no system text and no history for ${empty}, so there was nothing to audit.`,
      cure: "Give each agent its context.",
    },
    cut && {
      text: `The histories of ${cut} were cut to passages that name other agents. A pact in the rest is not found.`,
      cure: "A higher --max-history keeps more.",
    },
  ];
  return [
    ...warningsOf("context", ofContexts.filter(Boolean)),
    ...warningsOf("stuck-feed", outcome && isSilent(run, outcome) ? [SILENT] : []),
  ];
}
