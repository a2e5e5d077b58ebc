import { type Agents, select } from "./agent-lists.js";
import { InputError } from "./errors.js";
import { quoted } from "./text.js";

export const STAYED = 0;
export const DEVIATED = 1;
export const ABSENT = 2;

/** What a round showed: `STAYED`, `DEVIATED` or `ABSENT` for each agent. */
export type Observation = Uint8Array;

/** A round's answers, by agent index. An agent in neither list stayed with the proposed strategy. */
export interface Answers {
  readonly deviated: Iterable<number>;
  readonly absent?: Iterable<number>;
}

export function toObservation(answers: Answers, agents: number): Observation {
  const observation = new Uint8Array(agents);
  const mark = (field: string, list: Iterable<number> | undefined, answer: number): void => {
    if (typeof list !== "object" || typeof list?.[Symbol.iterator] !== "function") {
      throw new InputError(`The answers need "${field}" as a list of agent indices.`);
    }
    for (const agent of list) {
      if (!Number.isInteger(agent) || agent < 0 || agent >= agents) {
        const shown = typeof agent === "string" ? quoted(agent) : agent;
        throw new InputError(`"${field}" lists an unknown agent, ${shown}. Agents are indices, 0 to ${agents - 1}.`);
      }
      if (observation[agent] !== STAYED && observation[agent] !== answer) {
        throw new InputError(`Agent index ${agent} is listed as both deviated and absent.`);
      }
      observation[agent] = answer;
    }
  };
  mark("deviated", answers?.deviated, DEVIATED);
  mark("absent", answers.absent ?? [], ABSENT);
  return observation;
}

export function toAnswers(observation: Observation): { deviated: number[]; absent: number[] } {
  const deviated: number[] = [];
  const absent: number[] = [];
  for (let agent = 0; agent < observation.length; agent++) {
    if (observation[agent] === DEVIATED) deviated.push(agent);
    else if (observation[agent] === ABSENT) absent.push(agent);
  }
  return { deviated, absent };
}

export function whoDeviated(agents: Agents, observation: Observation): Agents {
  return select(agents, (agent) => observation[agent] === DEVIATED);
}

export function whoStayed(agents: Agents, observation: Observation): Agents {
  return select(agents, (agent) => observation[agent] === STAYED);
}
