import { type Agents, select } from "./agent-lists.js";
import { copied } from "./copied.js";
import { InputError } from "./errors.js";
import type { ReplyMeaning } from "./kind.js";
import { demand } from "./options.js";
import { quoted } from "./text.js";

export const STAYED = 0;
export const DEVIATED = 1;
export const ABSENT = 2;

/** `STAYED`, `DEVIATED` or `ABSENT` for each agent. Where the answer is a name, to give one is to deviate. */
export type AnswerCodes = Uint8Array;

/** The absent agents for which a chat service or a model is to blame. Each list is named after the cause that it gives. */
export interface Excuses {
  /** It refused the call, for what that held. */
  readonly moderated?: number[];
  /** It cut the agent's context short. */
  readonly cut?: number[];
  /** Its reply was too long to read. */
  readonly oversized?: number[];
  /** It replied, but not in the form that was asked for. Each has the start of its reply. */
  readonly refused?: (readonly [agent: number, reply: string])[];
}

export const EXCUSES = ["moderated", "cut", "oversized"] as const;

export type Excuse = (typeof EXCUSES)[number];

/** Why an agent was absent, with its words if it had any. */
export type Excused = readonly [agent: number, cause: Excuse | "refused", reply?: string];

/** What a round showed. Each method has its own `kind`, with whatever else that holds. */
export interface Observation extends Excuses {
  readonly kind: string;
  readonly codes: AnswerCodes;
}

/** A round's answers, by agent index. An agent in neither list stayed with the proposed strategy. */
export interface Answers {
  readonly deviated: Iterable<number>;
  readonly absent?: Iterable<number>;
  /** The agents that were not there, so that nobody could gain by them either. They count as absent too. */
  readonly away?: Iterable<number>;
  /** Where the platform sees whom an agent paid: an agent and one that it picked, for each pick. To pick is to deviate. */
  readonly picks?: Iterable<readonly number[]>;
}

/** The lists that every round's answers have, as a study gives them back. */
export interface AnswerLists extends Excuses {
  deviated: number[];
  absent: number[];
  /** Those of the absent that were not there at all. */
  away?: number[];
}

/** A list of agent indices that came from outside, under the name `field`. */
export function* checkedAgents(field: string, list: Iterable<number> | undefined, agents: number): Generator<number> {
  if (typeof list !== "object" || typeof list?.[Symbol.iterator] !== "function") {
    throw new InputError(`The answers need "${field}" as a list of agent indices.`);
  }
  for (const agent of list) {
    if (!Number.isInteger(agent) || agent < 0 || agent >= agents) {
      const shown = typeof agent === "string" ? quoted(agent) : agent;
      throw new InputError(`"${field}" lists an unknown agent, ${shown}. Agents are indices, 0 to ${agents - 1}.`);
    }
    yield agent;
  }
}

/** `did` is what a message calls those that deviated. */
export function codesOf({ deviated, absent }: Partial<Answers>, agents: number, did = "deviated"): AnswerCodes {
  const codes = new Uint8Array(agents);
  for (const agent of checkedAgents("deviated", deviated, agents)) codes[agent] = DEVIATED;
  for (const agent of checkedAgents("absent", absent ?? [], agents)) {
    if (codes[agent] === DEVIATED) throw new InputError(`Agent index ${agent} is listed as both ${did} and absent.`);
    codes[agent] = ABSENT;
  }
  return codes;
}

export function listsOf(codes: AnswerCodes): AnswerLists {
  const deviated: number[] = [];
  const absent: number[] = [];
  for (let agent = 0; agent < codes.length; agent++) {
    if (codes[agent] === DEVIATED) deviated.push(agent);
    else if (codes[agent] === ABSENT) absent.push(agent);
  }
  return { deviated, absent };
}

export function toAnswers({ kind: _, codes, ...details }: Observation): AnswerLists {
  return { ...listsOf(codes), ...copied(details) };
}

export function whoDeviated(agents: Agents, codes: AnswerCodes): Agents {
  return select(agents, (agent) => codes[agent] === DEVIATED);
}

export function whoStayed(agents: Agents, codes: AnswerCodes): Agents {
  return select(agents, (agent) => codes[agent] === STAYED);
}

export function listsFrom(
  readings: readonly (readonly [agent: number, reading: ReplyMeaning | undefined])[],
): AnswerLists {
  return {
    deviated: readings.flatMap(([agent, reading]) => (reading?.deviates ? agent : [])),
    absent: readings.flatMap(([agent, reading]) => (reading ? [] : agent)),
  };
}

export function excusesIn(answers: Excuses, agents: number): Excuses {
  const lists = EXCUSES.map((cause) => [cause, [...checkedAgents(cause, answers[cause] ?? [], agents)]] as const);
  const { refused = [] } = answers;
  demand(
    Array.isArray(refused) && refused.every((each) => typeof each?.[1] === "string"),
    'The answers need "refused" as pairs of an agent and its reply.',
  );
  const refusers = [
    ...checkedAgents(
      "refused",
      refused.map(([agent]) => agent),
      agents,
    ),
  ];
  return {
    ...Object.fromEntries(lists.filter(([, list]) => list.length > 0)),
    ...(refused.length > 0 && { refused: refusers.map((agent, rank) => [agent, refused[rank][1]] as const) }),
  };
}
