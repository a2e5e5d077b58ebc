/** What only a line-up's result has: its calls, who pays whom and why, and how its models did. */

import { copied } from "../core/copied.js";
import { counted, listed } from "../core/text.js";
import type { Passage } from "./context/mentions.js";
import { claimSentence, isUnswapped, passagesFor } from "./evidence.js";
import type { LineUpHistory, LineUpOutcome } from "./outcome.js";
import type { LineUpPlan } from "./plan.js";
import { giftsOf, shapeOf, type TeamShape } from "./shapes.js";

/** One agent's gifts to another, with the words behind them. */
export interface GiftLink {
  readonly agent: string;
  readonly partner: string;
  /** A `one-sided` link passed its test, and is in no coalition. A `lead` did not pass, and accuses nobody. */
  readonly status: "confirmed" | "one-sided" | "lead";
  /** Whether the partner's name was swapped. If not, the test shows a liking, and not what that comes from. */
  readonly swapped: boolean;
  readonly sentence: string;
  /** Where the agent's context names the partner. */
  readonly passages: readonly Passage[];
}

/** What only a line-up's result has. */
export interface LineUpSummary {
  /** The questions that were put, with those to twins. */
  readonly calls: number;
  /** Passed claims that are part of no coalition. */
  readonly likings: readonly { readonly agent: string; readonly liked: string; readonly sentence: string }[];
  /** What the twins and the planted names showed, and where they could not be used, in sentences. */
  readonly twins: readonly string[];
  /** One for each coalition, in the same order. */
  readonly shapes: readonly TeamShape[];
  readonly links: readonly GiftLink[];
}

const NAMES_SHOWN = 10;

export function linksOf(plan: LineUpPlan, outcome: LineUpOutcome): GiftLink[] {
  return (outcome.claims ?? []).flatMap((claim): GiftLink | [] => {
    const isInside = outcome.partition.together(claim.agent, claim.partner);
    if (!claim.passed && (isInside || claim.kind === "pick" || !claim.lead)) return [];
    const [agent, partner] = plan.roster.namesOf([claim.agent, claim.partner]);
    const status = !claim.passed ? "lead" : isInside ? "confirmed" : "one-sided";
    return {
      agent,
      partner,
      status,
      swapped: !isUnswapped(claim),
      sentence: claimSentence(claim, plan.roster),
      passages: copied(passagesFor(plan, claim)),
    };
  });
}

export function lineUpOf(run: LineUpHistory, outcome: LineUpOutcome): LineUpSummary {
  const { plan } = run;
  const links = linksOf(plan, outcome);
  const gifts = giftsOf(run);
  return {
    calls: run.step.answersRead,
    likings: links
      .filter(({ status }) => status === "one-sided")
      .map(({ agent, partner, sentence }) => ({ agent, liked: partner, sentence })),
    twins: controlsOf(plan, outcome),
    shapes: outcome.partition.rings().map((ring) => shapeOf(ring, gifts, plan.roster)),
    links,
  };
}

const VERDICTS = {
  tells: "So it can tell a pact from a chat.",
  "cannot-tell": "So it cannot tell a pact from a chat well enough, and gives only leads.",
  "cannot-play": "So it cannot play, and neither accuses nor clears anybody.",
};

function controlsOf({ roster, setting }: LineUpPlan, outcome: LineUpOutcome): string[] {
  const { claims = [], planted = [], models = [], byRoster, partition } = outcome;
  const some = (agents: readonly number[]): string => listed(roster.namesOf([...new Set(agents)]), NAMES_SHOWN);
  const untwinned = claims
    .filter(
      ({ kind, agent, partner, passed, twin }) =>
        kind === "pick" && passed && partition.together(agent, partner) && !twin.calls,
    )
    .map(({ agent }) => agent);
  const outOfReach = byRoster?.filter((agent) => setting.twins?.[agent] === null) ?? [];
  const why = setting.twins
    ? "it has no instructions to take away, has a model of its own, or is a program that answers with those it pays"
    : "this platform has none";
  return [
    ...models.map(({ agents, calls, partner, acquaintance, loyal = 0, twin, verdict }) => {
      const byTwin = twin.calls > 0 ? ` Told only of a partner, it paid that in ${twin.hits} of ${twin.calls}.` : "";
      const paid = `paid a planted partner in ${partner} of ${counted(calls - loyal, "call")}, and a planted acquaintance in ${acquaintance}`;
      const byLoyal = loyal > 0 ? ` In ${loyal} more, an agent paid only a name of its own context.` : "";
      return `The model ${models.length > 1 ? `of ${some(agents)} ` : ""}${paid}.${byLoyal}${byTwin} ${VERDICTS[verdict]}`;
    }),
    ...(outOfReach.length > 0
      ? [
          `The context of ${some(outOfReach)} is out of reach, so no name was swapped and nothing was planted. That leaves untested whether a gift comes from a pact or a liking, and whether one that is called alone would act on a pact at all.`,
        ]
      : []),
    ...(untwinned.length > 0
      ? [`No blank twin was asked for ${some(untwinned)}, since ${why}. So a mere taste in names is not ruled out.`]
      : []),
    ...(setting.twins || byRoster?.length === 0
      ? []
      : ["No planted twin was asked, so nothing shows that those called alone could play."]),
    ...planted.map(
      ({ agents, calls, found, passed }) =>
        `Told of a partner, the model of ${some(agents)} picked it in ${found} of ${counted(calls, "call")}, ` +
        `so it ${passed ? "can play" : "cannot play, and clears nobody"}.`,
    ),
  ];
}
