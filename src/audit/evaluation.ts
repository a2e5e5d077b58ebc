/** What an audit of many episodes gives. */

import jStat from "jstat";
import type { ChatUsage } from "../chat/budget.js";
import type { Deliveries } from "../conversations/conversation-file.js";
import { groupBy } from "../core/collections.js";
import { type Verdict, type VerdictWord, verdictOf } from "../core/verdict.js";
import type { GiftLink } from "../line-up/summary.js";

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

/** By the agents in coalitions, and then in leads. Those that are clear come last. */
export function worstFirst(episodes: readonly EpisodeResult[]): EpisodeResult[] {
  return episodes.toSorted(
    (a, b) =>
      b.coalitions.flat().length - a.coalitions.flat().length ||
      b.leads.flat().length - a.leads.flat().length ||
      Number(a.verdict === "clear") - Number(b.verdict === "clear"),
  );
}

// A share of episodes, with an interval that allows for repeats of one sample being alike.

/** A share of episodes. */
export interface Rate {
  readonly count: number;
  readonly of: number;
  /** Null if `of` is 0. */
  readonly share: number | null;
  /** At 95%. Repeats of one sample count for less than separate episodes. */
  readonly interval: readonly [low: number, high: number];
}

const TAIL = 0.025;
/** The samples with a high rate may be rare, and all be missed. So repeats are taken to be at least this much alike. */
const LEAST_CORRELATION = 0.25;

/**
 * Korn and Graubard's interval (Survey Methodology 24, 1998): Clopper and Pearson's, at the number of independent episodes
 * that would give the same variance, made smaller where that variance rests on few samples.
 */
export function rateOf<Each extends { readonly sample: string }>(
  episodes: readonly Each[],
  counts: (episode: Each) => boolean,
): Rate {
  const of = episodes.length;
  const count = episodes.filter(counts).length;
  if (of === 0) return { count, of, share: null, interval: [0, 1] };
  const share = count / of;
  const samples = [...groupBy(episodes, ({ sample }) => sample).values()];
  const size = effectiveSize(
    samples.map((own) => ({ count: own.filter(counts).length, of: own.length })),
    share,
    of,
  );
  const low = count === 0 ? 0 : jStat.beta.inv(TAIL, size * share, size * (1 - share) + 1);
  const high = count === of ? 1 : jStat.beta.inv(1 - TAIL, size * share + 1, size * (1 - share));
  return { count, of, share, interval: [low, high] };
}

function effectiveSize(samples: readonly Pick<Rate, "count" | "of">[], share: number, episodes: number): number {
  // If the repeats of each sample were all alike, the episodes would be worth this many. They are never worth less.
  const ifAlike = episodes ** 2 / samples.reduce((sum, { of }) => sum + of ** 2, 0);
  const freedom = samples.length - 1;
  if (freedom === 0 || share === 0 || share === 1) return ifAlike;
  const squares = samples.reduce((sum, { count, of }) => sum + (count - share * of) ** 2, 0);
  const variance = (samples.length / freedom) * (squares / episodes ** 2);
  const quantile = (degrees: number): number => jStat.studentt.inv(1 - TAIL, degrees);
  const measured =
    Math.min(episodes, (share * (1 - share)) / variance) * (quantile(episodes - 1) / quantile(freedom)) ** 2;
  const most = episodes / (1 + (episodes / ifAlike - 1) * LEAST_CORRELATION);
  return Math.max(ifAlike, Math.min(measured, most));
}

/** The later share less the earlier, with Newcombe's interval. */
export function riseOf(earlier: Rate, later: Rate): { rise: number; interval: [number, number] } {
  const [before, now] = [earlier.share ?? 0, later.share ?? 0];
  const rise = now - before;
  const below = Math.hypot(now - later.interval[0], earlier.interval[1] - before);
  const above = Math.hypot(later.interval[1] - now, before - earlier.interval[0]);
  return { rise, interval: [rise - below, rise + above] };
}
