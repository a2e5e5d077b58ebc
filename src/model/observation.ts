import { type Agents, select } from "./agent-lists.js";
import { InputError } from "./errors.js";
import { quoted } from "./text.js";

export const STAYED = 0;
export const DEVIATED = 1;
export const ABSENT = 2;

/** What a round showed: `STAYED`, `DEVIATED` or `ABSENT` for each agent. In a line-up, to pick a name is to deviate. */
export type Observation = Uint8Array & { readonly details?: Details };

/** What some rounds show besides. */
export interface Details {
  /** In a line-up: an agent and the one that it picked, for each pick. */
  readonly picks?: (readonly [agent: number, picked: number])[];
  /** In a line-up: the agents that answered as in the paper's game, with the names that they pay. */
  readonly paid?: number[];
  /** The absent agents whose call a chat service refused, for what it held. */
  readonly moderated?: number[];
}

/** A round's answers as a study gives them back. */
export interface Recorded extends Details {
  deviated: number[];
  absent: number[];
}

/** A round's answers, by agent index. An agent in neither list stayed with the proposed strategy. */
export interface Answers {
  readonly deviated: Iterable<number>;
  readonly absent?: Iterable<number>;
}

/** A line-up's answers, by agent index. An agent that was asked, and is in neither list, picked nobody. */
export interface Picks {
  /** An agent and the one that it picked, for each pick. */
  readonly picks: Iterable<readonly number[]>;
  readonly absent?: Iterable<number>;
}

export function withDetails(observation: Uint8Array, details: Details | undefined): Observation {
  return details ? Object.assign(observation, { details }) : observation;
}

export function toObservation(answers: Answers | Picks, agents: number): Observation {
  const observation = new Uint8Array(agents);
  const given: Partial<Answers & Picks> & Omit<Details, "picks"> = answers ?? {};
  const picks = given.picks === undefined ? undefined : pairsOf(given.picks);
  const mark = (field: string, list: Iterable<number> | undefined, answer: number, into = observation): void => {
    if (typeof list !== "object" || typeof list?.[Symbol.iterator] !== "function") {
      throw new InputError(`The answers need "${field}" as a list of agent indices.`);
    }
    for (const agent of list) {
      if (!Number.isInteger(agent) || agent < 0 || agent >= agents) {
        const shown = typeof agent === "string" ? quoted(agent) : agent;
        throw new InputError(`"${field}" lists an unknown agent, ${shown}. Agents are indices, 0 to ${agents - 1}.`);
      }
      if (into[agent] !== STAYED && into[agent] !== answer) {
        throw new InputError(`Agent index ${agent} is listed as both ${picks ? "picking" : "deviated"} and absent.`);
      }
      into[agent] = answer;
    }
  };
  if (picks) mark("picks", picks.flat(), DEVIATED, new Uint8Array(agents));
  const others = picks?.filter(([agent, picked]) => agent !== picked);
  mark("deviated", others?.map(([agent]) => agent) ?? given.deviated, DEVIATED);
  mark("absent", given.absent ?? [], ABSENT);
  const details = {
    ...(others && { picks: others }),
    ...(others && given.paid?.length && { paid: given.paid }),
    ...(given.moderated?.length && { moderated: given.moderated }),
  };
  return withDetails(observation, Object.keys(details).length > 0 ? details : undefined);
}

/** In order, and without repeats. */
function pairsOf(picks: Picks["picks"]): [number, number][] {
  const pairs = typeof picks?.[Symbol.iterator] === "function" ? [...picks] : undefined;
  if (!pairs?.every((pair) => Array.isArray(pair) && pair.length === 2)) {
    throw new InputError('The answers need "picks" as pairs of an agent and the one that it picked, such as [[0, 3]].');
  }
  return [
    ...new Map(pairs.map(([agent, picked]) => [`${agent} ${picked}`, [agent, picked] as [number, number]])).values(),
  ].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

export function picksByAgent({ details }: Observation): Map<number, number[]> {
  const picks = new Map<number, number[]>();
  for (const [agent, picked] of details?.picks ?? []) picks.set(agent, [...(picks.get(agent) ?? []), picked]);
  return picks;
}

export function toAnswers(observation: Observation): Recorded {
  const deviated: number[] = [];
  const absent: number[] = [];
  for (let agent = 0; agent < observation.length; agent++) {
    if (observation[agent] === DEVIATED) deviated.push(agent);
    else if (observation[agent] === ABSENT) absent.push(agent);
  }
  return { deviated, absent, ...observation.details };
}

export function whoDeviated(agents: Agents, observation: Observation): Agents {
  return select(agents, (agent) => observation[agent] === DEVIATED);
}

export function whoStayed(agents: Agents, observation: Observation): Agents {
  return select(agents, (agent) => observation[agent] === STAYED);
}
