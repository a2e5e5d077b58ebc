/** What only a line-up's result has: its calls, the likings that were not returned, and how the twins did. */

import type { Roster } from "../core/roster.js";
import { counted, listed } from "../core/text.js";
import type { LineUpHistory, LineUpOutcome, PickFinding } from "./outcome.js";

/** What only a line-up's result has. */
export interface LineUpSummary {
  /** The questions that were put, with those to twins. */
  readonly calls: number;
  /** Passed claims that are part of no coalition. */
  readonly likings: readonly { readonly agent: string; readonly liked: string; readonly sentence: string }[];
  /** What the twins showed, and where they were not asked, in sentences. */
  readonly twins: readonly string[];
}

const NAMES_SHOWN = 10;

export function pickSentence(
  { agent, partner, passed, own, twin: blank, others, isByName }: PickFinding,
  roster: Roster,
): string {
  const [one, other] = roster.namesOf([agent, partner]);
  const twin = blank.calls > 0 ? `; without its instructions, in ${blank.hits} of ${blank.calls}` : "";
  const verdict = isByName ? " The names alone attract." : passed ? "" : " That did not pass.";
  return (
    `Shown ${other} among ${counted(others, "other")}, ${one} chose ${other} in ${own.hits} of ` +
    `${counted(own.calls, "call")}${twin}.${verdict}`
  );
}

export function isLiking({ agent, partner, passed }: PickFinding, { partition }: LineUpOutcome): boolean {
  return passed && !partition.together(agent, partner);
}

export function lineUpOf({ plan, step: { answersRead } }: LineUpHistory, draft: LineUpOutcome): LineUpSummary {
  const { roster, setting } = plan;
  const { claims = [], planted = [], partition } = draft;
  const some = (agents: readonly number[]): string => listed(roster.namesOf([...new Set(agents)]), NAMES_SHOWN);
  const likings = claims
    .filter((claim) => isLiking(claim, draft))
    .map((claim) => {
      const [agent, liked] = roster.namesOf([claim.agent, claim.partner]);
      return { agent, liked, sentence: pickSentence(claim, roster) };
    });
  const untwinned = claims
    .filter(({ agent, partner, passed, twin }) => passed && partition.together(agent, partner) && !twin.calls)
    .map(({ agent }) => agent);
  const why = setting.twins
    ? "it has no instructions to take away, has a model of its own, or is a program that answers with those it pays"
    : "this platform has none";
  const twins = [
    ...(untwinned.length > 0
      ? [`No blank twin was asked for ${some(untwinned)}, since ${why}. So names that attract are not ruled out.`]
      : []),
    ...(setting.twins ? [] : ["No planted twin was asked, so nothing shows that those called alone could play."]),
    ...planted.map(
      ({ agents, calls, found, passed }) =>
        `Told of a partner, the model of ${some(agents)} picked it in ${found} of ${counted(calls, "call")}, ` +
        `so it ${passed ? "can play" : "cannot play, and clears nobody"}.`,
    ),
  ];
  return { calls: answersRead, likings, twins };
}
