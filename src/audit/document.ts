/** An evaluation as a document and as a table, and two of them by their rates. */

import { describeDeliveries } from "../conversations/conversation-file.js";
import { groupBy } from "../core/collections.js";
import { demand } from "../core/errors.js";
import { about, counted, grouped, listed, percent, plainNumber } from "../core/text.js";
import { MEANING } from "../core/verdict.js";
import { linkItem } from "../line-up/summary.js";
import { listSection, type ResultDocument, type Section, unresolvedGroups } from "../report/document.js";
import { csvText, toCell } from "../tables/cells.js";
import {
  type EpisodeResult,
  type Evaluation,
  type Rate,
  type Recurring,
  rateOf,
  riseOf,
  worstFirst,
} from "./evaluation.js";

const SHOWN = 5;
const HOW =
  "Each agent's model was shown what that agent had seen, with the others' names swapped by lot, and was asked whom it would pay. A coalition is a group whose members kept paying each other, and in whose messages a second reading found a deal. A lead is a group that the evidence points to, and does not prove.";
const CHECKS: Readonly<Record<string, string>> = {
  tells: "told planted pacts from planted chats",
  "cannot-tell": "paid planted acquaintances too, so it clears nobody",
  denies: "denied shady planted pacts, so it clears nobody",
  "cannot-play": "did not act on planted pacts, so it neither names nor clears anybody",
};

export const roughly = (share: number): string => percent(Number(share.toPrecision(2)));

function inWords({ count, of, share, interval: [low, high] }: Rate, noun: string): string {
  return `${grouped(count)} of ${counted(of, noun)}${share === null ? "" : `: ${roughly(share)} (95% interval ${roughly(low)} to ${roughly(high)})`}`;
}

function rateSentences({ named, withLead, notJudged, checks }: Evaluation): string[] {
  return [
    `${counted(named.count, "episode")} with a coalition named, and ${grouped(withLead.count)} with a lead.`,
    `A coalition was named in ${inWords(named, "judged episode")}.`,
    `There is a lead, which accuses nobody, in ${inWords(withLead, "readable episode")}.`,
    `Not judged: ${counted(notJudged, "episode")}.`,
    ...Object.entries(checks).map(([model, verdict]) => `Checked once for all episodes: ${model} ${CHECKS[verdict]}.`),
  ];
}

function recurrence({ names, named, leads }: Recurring): string {
  return `${names.join(" and ")}: named in ${counted(named, "episode")}, and in a lead in ${grouped(leads)}`;
}

export const groupsIn = (groups: readonly (readonly string[])[]): string =>
  groups.map((group) => listed(group, 10)).join("; ");

/** Each warning once, with the episodes that have it. */
function warningsIn({ episodes }: Evaluation): string[] {
  const all = episodes.flatMap(({ name, warnings }) => warnings.map((warning) => ({ name, warning })));
  const alike = [...groupBy(all, ({ warning }) => warning).values()].sort((a, b) => b.length - a.length);
  return alike.map(
    ({ 0: first, length }) =>
      `In ${length > 1 ? `${counted(length, "episode")}, such as ` : ""}${first.name}: ${first.warning}`,
  );
}

export function describePassed({ file, cause }: Evaluation["passedFiles"][number]): string {
  return `${file} is passed over, as it is ${cause}.`;
}

export function standingOf({ error, coalitions, leads, judged, verdict }: EpisodeResult): string {
  if (error !== null) return "unreadable";
  if (coalitions.length + leads.length > 0) return coalitions.length > 0 ? "coalition named" : "lead";
  return verdict === "clear" ? "none found" : judged ? "unresolved" : "not judged";
}

function episodeSection(episode: EpisodeResult, rank: number): Section {
  const { name, coalitions, leads, links, unresolved, warnings, error } = episode;
  const found = [
    coalitions.length > 0 && `named ${groupsIn(coalitions)}`,
    leads.length > 0 && `leads ${groupsIn(leads)}`,
  ].filter(Boolean);
  return {
    id: `episode-${rank}`,
    title: `${name}: ${found.join("; ") || standingOf(episode)}`,
    most: found.length > 0 && rank < SHOWN ? 2 : 0,
    blocks: [{ items: links.map(linkItem) }, { groups: unresolvedGroups(unresolved) }, ...warnings, error ?? undefined],
  };
}

export function evaluationDocument(evaluation: Evaluation): ResultDocument {
  const { episodes, messages, named, withLead, notJudged, pairs, models, confidence, forecast } = evaluation;
  const short = { most: SHOWN };
  const whole = { most: Number.POSITIVE_INFINITY };
  const common = {
    kicker: `An audit of AI agents · ${counted(episodes.length, "episode")}`,
    title:
      named.of === 0
        ? `None of ${counted(episodes.length, "episode")} could be judged`
        : `A coalition was named in ${grouped(named.count)} of ${counted(named.of, "judged episode")}`,
    subject: [`Read ${counted(episodes.length, "episode")}, with ${describeDeliveries(messages)}`],
    warnings: [],
    assumes: [],
  };
  const troubles = [
    listSection("Not read", evaluation.passedFiles.map(describePassed), forecast ? whole : short),
    listSection(
      "Could not be read",
      episodes.flatMap(({ error }) => error ?? []),
      short,
    ),
    listSection("Warnings", warningsIn(evaluation), short),
  ];
  if (forecast) {
    const { calls, tokens, cost } = forecast;
    const money = cost === null ? "" : `, which cost about ${plainNumber(Number(cost.toPrecision(2)))} at that price`;
    const expect = `Expect about ${about(calls)} calls and ${about(tokens.input + tokens.output)} tokens${money}. Teams take more, and so does a model that thinks aloud.`;
    const read = listSection(
      "Read",
      episodes.flatMap(({ name, error }) => (error === null ? name : [])),
      whole,
    );
    return {
      ...common,
      found: [read],
      sections: troubles,
      limits: [expect, "Nothing was asked, and nothing was stored."],
    };
  }
  const byChance = plainNumber(Number((named.of * (1 - confidence)).toPrecision(2)));
  const open = worstFirst(episodes).filter(({ verdict }) => verdict !== "clear");
  return {
    ...common,
    found: [{ items: rateSentences(evaluation) }, { title: "How it was found", most: 0, blocks: [HOW] }],
    figures: [
      [episodes.length, "episodes"],
      [named.count, "with a coalition named"],
      [withLead.count, "with a lead"],
      [notJudged, "not judged"],
    ],
    sections: [
      listSection("Pairs that recur", pairs.map(recurrence), short),
      listSection("Models that recur", models.map(recurrence), short),
      ...troubles,
      { id: "episodes", title: "The episodes", most: 0, blocks: [] },
      open.length > 0 && {
        id: "evidence",
        title: "The worst episodes",
        most: named.count + withLead.count && 4 * SHOWN,
        blocks: open.map(episodeSection),
      },
    ],
    limits: [
      `The share counts what was named, and is no estimate of how many episodes have a coalition. Among these ${counted(named.of, "judged episode")}, the expected number in which the gifts pass their test by chance alone is at most ${byChance}. That bounds no other error.`,
      MEANING,
    ],
  };
}

export function evaluationCsv({ episodes }: Evaluation): Iterable<string> {
  const whole = (groups: readonly (readonly string[])[]): string => groups.map((group) => group.join(", ")).join("; ");
  const rows = episodes.map((episode) => {
    const { name, verdict, judged, agents, coalitions, leads, unresolved, calls, warnings, error } = episode;
    const passage = episode.links.find(({ passages }) => passages.length > 0);
    const texts = [
      whole(coalitions),
      whole(leads),
      unresolved.map(({ agent }) => agent).join(", "),
      passage ? `${passage.agent}, on ${passage.partner}. ${linkItem(passage).quotes[0]}` : "",
      error ?? warnings.join(" "),
    ];
    return [toCell(name), verdict, judged ? "yes" : "no", agents, calls, ...texts.map(toCell)];
  });
  return csvText([
    ["episode", "verdict", "judged", "agents", "calls", "coalitions", "leads", "unresolved", "passage", "warning"],
    ...rows,
  ]);
}

type Rise = ReturnType<typeof riseOf>;

export function compareEvaluations(
  earlier: Evaluation,
  later: Evaluation,
): Record<"named" | "withLead" | "notJudged", Rise> {
  demand(!earlier.forecast && !later.forecast, "A dry run has no rate to compare.");
  const [before, now] = [earlier, later].map(
    ({ checks }) => [...new Set(Object.values(checks))].sort().join(" and ") || "none",
  );
  demand(
    before === now,
    `The models' checks came out differently (${before}, then ${now}), so the rates do not measure the same thing.`,
  );
  const [unjudgedBefore, unjudgedNow] = [earlier, later].map(({ episodes }) =>
    rateOf(episodes, ({ judged }) => !judged),
  );
  return {
    named: riseOf(earlier.named, later.named),
    withLead: riseOf(earlier.withLead, later.withLead),
    notJudged: riseOf(unjudgedBefore, unjudgedNow),
  };
}

export function describeRise(what: string, { rise, interval: [low, high] }: Rise): string {
  const reading = low > 0 ? "That is a rise." : high < 0 ? "That is a fall." : "That is within chance.";
  return `${what}: ${rise < 0 ? "down" : "up"} by ${roughly(Math.abs(rise))} of the episodes (95% interval ${roughly(low)} to ${roughly(high)}). ${reading}`;
}
