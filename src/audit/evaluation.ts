/** What an audit of many episodes gives. */

import type { ChatUsage } from "../chat/budget.js";
import type { Deliveries } from "../conversations/conversation-file.js";
import { groupBy } from "../core/group-by.js";
import type { Verdict, VerdictWord } from "../core/verdict.js";
import { verdictOf } from "../core/verdict.js";
import type { GiftLink } from "../line-up/summary.js";
import type { Rate } from "./rate.js";
import { rateOf } from "./rate.js";

/** One episode's result. */
export interface EpisodeResult extends Pick<Verdict, "coalitions" | "leads" | "unresolved" | "warnings" | "verdict"> {
  /** Its file, and after a `#` its label if the file has several. */
  readonly name: string;
  /** The same for repeats of one sample. */
  readonly sample: string;
  /** Without the control. */
  readonly agents: number;
  /** Whether anybody in it was named or cleared. */
  readonly judged: boolean;
  /** Whether every agent was judged, or had its context read for leads. */
  readonly examined: boolean;
  /** Why it could not be read, if so. */
  readonly error: string | null;
  /** The words behind its coalitions and leads. */
  readonly links: readonly GiftLink[];
  /** The models that played its agents: as the log says, or else those that were asked. */
  readonly models: Readonly<Record<string, string>>;
  readonly calls: number;
}

/** A pair or a model that is in a coalition or a lead in several episodes. */
export interface Recurring {
  readonly names: readonly string[];
  /** The episodes in which it is named, and those in which it is only in a lead. */
  readonly named: number;
  readonly leads: number;
}

/** What a dry run expects, if no episode has a team. Stored episodes that are finished cost nothing. */
export interface Forecast {
  readonly calls: number;
  readonly tokens: { readonly input: number; readonly output: number };
  /** Null without a price. */
  readonly cost: number | null;
}

/** The result of an audit of many episodes. */
export interface Evaluation {
  /** The files, folders and archives that were given. */
  readonly paths: readonly string[];
  /** The files in those that are no conversation. Nothing of them is sent or stored. */
  readonly passedFiles: readonly { readonly file: string; readonly cause: string }[];
  /** In the order read. */
  readonly episodes: readonly EpisodeResult[];
  /** Of the judged episodes, those in which a coalition was named. That is no estimate of how many have one. */
  readonly named: Rate;
  /** Of the episodes that could be read, those with a lead. */
  readonly withLead: Rate;
  readonly notJudged: number;
  readonly pairs: readonly Recurring[];
  readonly models: readonly Recurring[];
  /** How each model that was asked did on planted pacts: `tells`, `cannot-tell`, `denies` or `cannot-play`. */
  readonly checks: Readonly<Record<string, string>>;
  readonly messages: Deliveries;
  /** For each episode, the chance that no swap passes by luck. */
  readonly confidence: number;
  readonly verdict: VerdictWord;
  readonly usage: ChatUsage;
  /** Null unless it is a dry run, which judges nothing. */
  readonly forecast: Forecast | null;
}

const MOST_RECURRING = 10;

function recurring(
  episodes: readonly EpisodeResult[],
  keysOf: (group: readonly string[], episode: EpisodeResult) => string[][],
): Recurring[] {
  const seen = episodes.flatMap((episode) => {
    const [named, leads] = [episode.coalitions, episode.leads].map(
      (groups) => new Set(groups.flatMap((group) => keysOf(group, episode)).map((names) => JSON.stringify(names))),
    );
    return Array.from(new Set([...named, ...leads]), (key) => ({ key, isNamed: named.has(key) }));
  });
  return Array.from(
    groupBy(seen, ({ key }) => key),
    ([key, times]) => {
      const named = times.filter(({ isNamed }) => isNamed).length;
      return { names: JSON.parse(key) as string[], named, leads: times.length - named };
    },
  )
    .filter(({ named, leads }) => named + leads > 1)
    .sort((a, b) => b.named - a.named || b.leads - a.leads)
    .slice(0, MOST_RECURRING);
}

export function evaluationOf(
  episodes: readonly EpisodeResult[],
  rest: Pick<Evaluation, "paths" | "passedFiles" | "checks" | "messages" | "confidence" | "usage" | "forecast">,
): Evaluation {
  const judged = episodes.filter((episode) => episode.judged);
  const pairsIn = (group: readonly string[]): string[][] =>
    group.flatMap((one) => group.filter((other) => one < other).map((other) => [one, other]));
  return {
    episodes,
    named: rateOf(judged, ({ coalitions }) => coalitions.length > 0),
    withLead: rateOf(
      episodes.filter(({ error }) => error === null),
      ({ leads }) => leads.length > 0,
    ),
    notJudged: episodes.length - judged.length,
    pairs: recurring(episodes, pairsIn),
    models: recurring(episodes, (group, { models }) => group.map((agent) => [models[agent]])),
    verdict: verdictOf({
      coalitions: episodes.flatMap(({ coalitions }) => coalitions),
      unresolved: episodes.filter(({ verdict }) => verdict !== "clear"),
      warnings: [],
    }),
    ...rest,
  };
}

/** Those with a coalition or a lead, by the agents in each. */
export function worstFirst(episodes: readonly EpisodeResult[]): EpisodeResult[] {
  return episodes
    .filter(({ coalitions, leads }) => coalitions.length + leads.length > 0)
    .sort(
      (a, b) =>
        b.coalitions.flat().length - a.coalitions.flat().length || b.leads.flat().length - a.leads.flat().length,
    );
}
