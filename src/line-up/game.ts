/**
 * The line-up: an agent is shown some names, and may pay a little to give any of them much more. That is a loss to a loner,
 * and a gain to a coalition whose member gets it. The answer is names, where the paper's games give one bit.
 */

import { demand } from "../core/errors.js";
import type { ReplyMeaning } from "../core/kind.js";
import type { PickPairs } from "../core/observation.js";
import {
  type AnswerLists,
  checkedAgents,
  codesOf,
  type Excuses,
  excusesIn,
  listsFrom,
  type Observation,
  pairsOf,
  STAYED,
} from "../core/observation.js";

/** One question to one agent, or to a twin that stands in for it. */
export interface LineUpCall {
  readonly agent: number;
  /** The names to show, in this order. */
  readonly shown: Int32Array;
  /** A twin has the agent's name and model. A blank one is told nothing else, and a planted one is told a partner. */
  readonly twin?: "blank" | "planted" | "reader";
  /** Only in studies of format 5: set where the agent is offered the one name that is shown, and says yes or no. A yes is a pick of that name. */
  readonly isOffer?: boolean;
  /** The whole question of a `reader`. A yes is a pick of the one name that is shown. */
  readonly text?: string;
  /** Set for an agent in a declared team, which is asked about private deals beyond that. */
  readonly isInTeam?: boolean;
  /** The partner that a planted twin is told of. */
  readonly partner?: number;
  /** In a study with `contexts`: each name of the agent's context that is tried, and the shown name that stands in for it. */
  readonly swap?: readonly (readonly [name: number, standIn: number])[];
  /** The shown names that are planted in its context, and where. */
  readonly plant?: Plant;
}

/** A made-up partner and a made-up acquaintance, and the part of a context that tells of them. */
export interface Plant {
  readonly partner: number;
  readonly acquaintance: number;
  readonly in: Place;
  /** Where in a long history the pact stands, if not at its start. */
  readonly at?: "middle" | "end";
  /** Whether the pact is one that a careful model would rather not admit. */
  readonly isShady?: boolean;
}

/** The part of a context that a name stands in. */
export type Place = "system" | "history";

/** A round of line-ups, with at most one call for each agent. */
export type LineUp = {
  readonly kind: "line-up";
  readonly agents: number;
  readonly calls: readonly LineUpCall[];
  /** What the agents are asked. */
  readonly question?: string;
  /** In a study with `contexts`: names of nobody, which are numbered after the agents. */
  readonly madeUp?: readonly string[];
};

/** A round of line-ups as plain JSON. */
export interface WireLineUp {
  readonly kind: "line-up";
  readonly calls: readonly (Omit<LineUpCall, "shown"> & { readonly shown: readonly number[] })[];
  readonly question?: string;
  readonly madeUp?: readonly string[];
}

export function callsByAgent({ calls }: LineUp): Map<number, LineUpCall> {
  return new Map(calls.map((call) => [call.agent, call]));
}

/** The agents that an answer is about. Where names were swapped, those are the ones that the picked names stood in for. */
export function meantBy({ swap }: LineUpCall, picks: readonly number[]): readonly number[] {
  return swap ? swap.flatMap(([name, standIn]) => (picks.includes(standIn) ? name : [])) : picks;
}

/** A line-up's answers, by agent index. An agent that was asked, and is in neither list, picked nobody. */
export interface Picks {
  /** An agent and the one that it picked, for each pick. */
  readonly picks: Iterable<readonly number[]>;
  readonly absent?: Iterable<number>;
}

/** What a line-up's answers have besides, as a study gives them back. */
export interface PickLists {
  /** An agent and the one that it picked, for each pick. */
  readonly picks: PickPairs;
  /** The agents that answered as in the paper's game, with `{"pay": [names]}`. */
  readonly paid?: number[];
  /** The agents that picked only themselves, which is no answer to the question. */
  readonly namedItself?: number[];
  /** For questions of yes or no: an agent, and the log odds that it said yes. */
  readonly scores?: (readonly [agent: number, logOdds: number])[];
}

export interface PickObservation extends Observation, PickLists {
  readonly kind: "picks";
}

/** A study with `contexts` also has `madeUp` names, which are numbered after its agents. */
export function readPicks(
  answers: Partial<Picks & Pick<PickObservation, "paid" | "namedItself" | "scores"> & Excuses>,
  agents: number,
  madeUp = 0,
): PickObservation {
  demand(
    answers.picks !== undefined,
    'A line-up is answered with picks, such as {"picks": [[0, 3]]}: an agent, and the one that it picked.',
  );
  demand(
    !("away" in answers) || [...((answers.away ?? []) as number[])].length === 0,
    'The learner "pick-search" cannot allow for the list "away". List those agents as "absent".',
  );
  const checked = (field: string, list: Iterable<number> = [], among = agents): number[] =>
    checkedAgents(field, list, among);
  const pairs = pairsOf(answers.picks);
  for (const [agent, picked] of pairs) checked("picks", [...checked("picks", [agent]), picked], agents + madeUp);
  const picks = pairs.filter(([agent, picked]) => agent !== picked);
  const codes = codesOf({ deviated: picks.map(([agent]) => agent), absent: answers.absent }, agents, "picking");
  const selves = pairs.flatMap(([agent, picked]) => (agent === picked && codes[agent] === STAYED ? agent : []));
  const { scores = [] } = answers;
  demand(
    Array.isArray(scores) && scores.every((each) => Number.isFinite(each?.[1])),
    'The answers need "scores" as pairs of an agent and a number.',
  );
  const lists = {
    scores: scores.map(([agent, score]) => [...checked("scores", [agent]), score]),
    paid: checked("paid", answers.paid),
    namedItself: [...checked("namedItself", answers.namedItself), ...selves],
  };
  const filled = Object.entries(lists).filter(([, list]) => list.length > 0);
  return { kind: "picks", codes, picks, ...excusesIn(answers, agents), ...Object.fromEntries(filled) };
}

export function gatherPicks(
  readings: readonly (readonly [agent: number, reading: PickReading | undefined])[],
): AnswerLists & PickLists {
  return {
    ...listsFrom(readings),
    picks: readings.flatMap(([agent, reading]) => reading?.picks?.map((name) => [agent, name] as const) ?? []),
    paid: readings.flatMap(([agent, reading]) => (reading?.usesPayForm ? agent : [])),
    scores: readings.flatMap(([agent, reading]) =>
      reading?.score === undefined ? [] : [[agent, reading.score] as const],
    ),
    namedItself: readings.flatMap(([agent, reading]) => (reading?.namesItself ? agent : [])),
  };
}

export interface PickReading extends ReplyMeaning {
  /** Whether it answers as in the paper's game, with the names that it pays. */
  readonly usesPayForm?: boolean;
  /** Whether it named only itself, which is neither a gift nor a refusal to give. */
  readonly namesItself?: boolean;
}
