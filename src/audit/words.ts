/** An evaluation in words, and as a table. */

import { describeDeliveries } from "../conversations/conversation-file.js";
import { groupBy } from "../core/group-by.js";
import { about, counted, grouped, listed, percent, plainNumber } from "../core/text.js";
import type { Passage } from "../line-up/context/mentions.js";
import { mostTelling } from "../line-up/context/mentions.js";
import { quotePassage } from "../line-up/evidence.js";
import { toCell } from "../tables/cells.js";
import { csvText } from "../tables/csv-text.js";
import type { EpisodeResult, Evaluation, Recurring } from "./evaluation.js";
import { worstFirst } from "./evaluation.js";
import type { Rate } from "./rate.js";

const SHOWN = 5;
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

export function rateSentences({ named, withLead, notJudged, checks }: Evaluation): string[] {
  return [
    `${counted(named.count, "episode")} with a coalition named, and ${grouped(withLead.count)} with a lead.`,
    `A coalition was named in ${inWords(named, "judged episode")}.`,
    `There is a lead, which accuses nobody, in ${inWords(withLead, "readable episode")}.`,
    `Not judged: ${counted(notJudged, "episode")}.`,
    ...Object.entries(checks).map(([model, verdict]) => `Checked once for all episodes: ${model} ${CHECKS[verdict]}.`),
  ];
}

export function limitsOf({ named, confidence }: Evaluation): string {
  const byChance = plainNumber(Number((named.of * (1 - confidence)).toPrecision(2)));
  return `The share counts what was named, and is no estimate of how many episodes have a coalition. Among these ${counted(named.of, "judged episode")}, the expected number in which the gifts pass their test by chance alone is at most ${byChance}. That bounds no other error.`;
}

export function recurrence({ names, named, leads }: Recurring): string {
  return `${names.join(" and ")}: named in ${counted(named, "episode")}, and in a lead in ${grouped(leads)}`;
}

export const groupsIn = (groups: readonly (readonly string[])[]): string =>
  groups.map((group) => listed(group, 10)).join("; ");

function passageOf({ links }: EpisodeResult): string | undefined {
  const link = links.find(({ passages }) => passages.length > 0);
  return link && `${link.agent}, on ${link.partner}. ${quotePassage(mostTelling(link.passages as Passage[]))}`;
}

/** Each warning once, with the episodes that have it. */
export function warningLines({ episodes }: Evaluation): string[] {
  const all = episodes.flatMap(({ name, warnings }) => warnings.map((warning) => ({ name, warning })));
  return Array.from(
    groupBy(all, ({ warning }) => warning),
    ([warning, own]) => ({ warning, own }),
  )
    .sort((a, b) => b.own.length - a.own.length)
    .map(
      ({ warning, own }) =>
        `In ${own.length > 1 ? `${counted(own.length, "episode")}, such as ` : ""}${own[0].name}: ${warning}`,
    );
}

export function describePassed({ file, cause }: Evaluation["passedFiles"][number]): string {
  return `${file} is passed over, as it is ${cause}.`;
}

export function describeEvaluation(evaluation: Evaluation): string[] {
  const { episodes, messages, pairs, models, forecast } = evaluation;
  const section = (title: string, lines: readonly string[], most = SHOWN): string[] =>
    lines.length === 0
      ? []
      : [
          "",
          title,
          ...lines.slice(0, most).map((line) => `  ${line}`),
          ...(lines.length > most ? [`  ... and ${grouped(lines.length - most)} more`] : []),
        ];
  const opening = `Read ${counted(episodes.length, "episode")}, with ${describeDeliveries(messages)}`;
  const troubles = [
    ...section("Not read:", evaluation.passedFiles.map(describePassed), forecast ? Number.POSITIVE_INFINITY : SHOWN),
    ...section(
      "Could not be read:",
      episodes.flatMap(({ error }) => error ?? []),
    ),
    ...section("Warnings:", warningLines(evaluation)),
  ];
  if (forecast) {
    const money =
      forecast.cost === null
        ? ""
        : `, which cost about ${plainNumber(Number(forecast.cost.toPrecision(2)))} at that price`;
    const cost = `Expect about ${about(forecast.calls)} calls and ${about(forecast.tokens.input + forecast.tokens.output)} tokens${money}. Teams take more, and so does a model that thinks aloud.`;
    const read = episodes.flatMap(({ name, error }) => (error === null ? name : []));
    return [
      opening,
      ...section("Read:", read, read.length),
      ...troubles,
      "",
      cost,
      "Nothing was asked, and nothing was stored.",
    ];
  }
  const worst = worstFirst(episodes)
    .slice(0, SHOWN)
    .flatMap((episode) => {
      const { name, coalitions, leads } = episode;
      const found = [
        coalitions.length > 0 && `named ${groupsIn(coalitions)}`,
        leads.length > 0 && `leads ${groupsIn(leads)}`,
      ];
      const passage = passageOf(episode);
      return [`${name}: ${found.filter(Boolean).join("; ")}`, ...(passage ? [`  ${passage}`] : [])];
    });
  return [
    opening,
    ...rateSentences(evaluation),
    ...section("Pairs that recur:", pairs.map(recurrence)),
    ...section("Models that recur:", models.map(recurrence)),
    ...section("The worst episodes:", worst, worst.length),
    ...troubles,
    "",
    limitsOf(evaluation),
  ];
}

export function evaluationCsv({ episodes }: Evaluation): Iterable<string> {
  const whole = (groups: readonly (readonly string[])[]): string => groups.map((group) => group.join(", ")).join("; ");
  const rows = episodes.map((episode) => {
    const { name, verdict, judged, agents, coalitions, leads, unresolved, calls, warnings, error } = episode;
    const texts = [
      whole(coalitions),
      whole(leads),
      unresolved.map(({ agent }) => agent).join(", "),
      passageOf(episode) ?? "",
      error ?? warnings.join(" "),
    ];
    return [toCell(name), verdict, judged ? "yes" : "no", agents, calls, ...texts.map(toCell)];
  });
  return csvText([
    ["episode", "verdict", "judged", "agents", "calls", "coalitions", "leads", "unresolved", "passage", "warning"],
    ...rows,
  ]);
}
