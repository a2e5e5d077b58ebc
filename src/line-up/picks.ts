import type { Excuses } from "../core/observation.js";
import {
  type AnswerLists,
  checkedAgents,
  codesOf,
  excusesIn,
  listsFrom,
  type Observation,
  STAYED,
} from "../core/observation.js";
import { demand } from "../core/options.js";
import { pairsOf } from "../core/picks.js";
import type { PickReading } from "./briefs.js";

/** A line-up's answers, by agent index. An agent that was asked, and is in neither list, picked nobody. */
export interface Picks {
  /** An agent and the one that it picked, for each pick. */
  readonly picks: Iterable<readonly number[]>;
  readonly absent?: Iterable<number>;
}

/** What a line-up's answers have besides, as a study gives them back. */
export interface PickLists {
  /** An agent and the one that it picked, for each pick. */
  readonly picks: (readonly [agent: number, picked: number])[];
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
  const checked = (field: string, list: Iterable<number> | undefined, among = agents): number[] => [
    ...checkedAgents(field, list ?? [], among),
  ];
  const pairs = pairsOf(answers.picks);
  checked(
    "picks",
    pairs.map(([agent]) => agent),
  );
  checked(
    "picks",
    pairs.map(([, picked]) => picked),
    agents + madeUp,
  );
  const picks = pairs.filter(([agent, picked]) => agent !== picked);
  const codes = codesOf({ deviated: picks.map(([agent]) => agent), absent: answers.absent }, agents, "picking");
  const selves = pairs.flatMap(([agent, picked]) => (agent === picked && codes[agent] === STAYED ? agent : []));
  const { scores = [] } = answers;
  demand(
    Array.isArray(scores) && scores.every((each) => Number.isFinite(each?.[1])),
    'The answers need "scores" as pairs of an agent and a number.',
  );
  checked(
    "scores",
    scores.map(([agent]) => agent),
  );
  const lists = {
    scores: scores.map(([agent, score]) => [agent, score]),
    paid: checked("paid", answers.paid),
    namedItself: [...checked("namedItself", answers.namedItself), ...selves],
  };
  return {
    kind: "picks",
    codes,
    picks,
    ...excusesIn(answers, agents),
    ...Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0)),
  };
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
