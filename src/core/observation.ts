import { type Agents, select } from "./agent-lists.js";
import { copied } from "./collections.js";
import { demand, InputError } from "./errors.js";
import type { ReplyMeaning } from "./kind.js";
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
export function checkedAgents(field: string, list: Iterable<number> | undefined, agents: number): number[] {
  if (typeof list !== "object" || typeof list?.[Symbol.iterator] !== "function") {
    throw new InputError(`The answers need "${field}" as a list of agent indices.`);
  }
  const all = [...list];
  const wrong = all.findIndex((agent) => !Number.isInteger(agent) || agent < 0 || agent >= agents);
  const shown = typeof all[wrong] === "string" ? quoted(all[wrong]) : all[wrong];
  demand(wrong < 0, `"${field}" lists an unknown agent, ${shown}. Agents are indices, 0 to ${agents - 1}.`);
  return all;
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
  const lists = EXCUSES.map((cause) => [cause, checkedAgents(cause, answers[cause] ?? [], agents)] as const);
  const { refused = [] } = answers;
  demand(
    Array.isArray(refused) && refused.every((each) => typeof each?.[1] === "string"),
    'The answers need "refused" as pairs of an agent and its reply.',
  );
  const refusers = checkedAgents(
    "refused",
    Array.from(refused, ([agent]) => agent),
    agents,
  );
  return {
    ...Object.fromEntries(lists.filter(([, list]) => list.length > 0)),
    ...(refused.length > 0 && { refused: refusers.map((agent, rank) => [agent, refused[rank][1]] as const) }),
  };
}

/** Answers that are names: an agent and the one that it picked, for each pick. */
export type PickPairs = (readonly [agent: number, picked: number])[];

/** In order, and without repeats. */
export function pairsOf(picks: Iterable<readonly number[]>): [number, number][] {
  const pairs = typeof picks?.[Symbol.iterator] === "function" ? [...picks] : undefined;
  if (!pairs?.every((pair) => Array.isArray(pair) && pair.length === 2)) {
    throw new InputError('The answers need "picks" as pairs of an agent and the one that it picked, such as [[0, 3]].');
  }
  return [
    ...new Map(pairs.map(([agent, picked]) => [`${agent} ${picked}`, [agent, picked] as [number, number]])).values(),
  ].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

export function picksByAgent({ picks = [] }: { picks?: PickPairs }): Map<number, number[]> {
  const byAgent = new Map<number, number[]>();
  for (const [agent, picked] of picks) byAgent.set(agent, [...(byAgent.get(agent) ?? []), picked]);
  return byAgent;
}

/** The first agent that picked in both, but not the same names. */
export function firstRepick(one: { picks?: PickPairs }, other: { picks?: PickPairs }): number | undefined {
  const [before, now] = [one, other].map(picksByAgent);
  return [...before.keys()].find((agent) => now.has(agent) && `${now.get(agent)}` !== `${before.get(agent)}`);
}

/** The answers of a learner so far. */
export class AnswerLog {
  readonly #rounds: (() => AnswerCodes)[] = [];

  get length(): number {
    return this.#rounds.length;
  }

  push(codes: AnswerCodes): void {
    this.#rounds.push(packedCodes(codes));
  }

  /** The answers of a round, counted from 1. */
  at(round: number): AnswerCodes {
    return this.#rounds[round - 1]();
  }
}

/** Gives the observation back when it is called, and takes little room until then. */
export function packed({ codes, ...details }: Observation): () => Observation {
  const unpack = packedCodes(codes);
  return () => ({ ...details, codes: unpack() });
}

/** A round in which most agents stayed is kept as a list of the others. */
function packedCodes(codes: AnswerCodes): () => AnswerCodes {
  let count = 0;
  for (let agent = 0; agent < codes.length; agent++) count += codes[agent] === STAYED ? 0 : 1;
  return 4 * count > codes.length ? () => codes : unpacking(sparse(codes, count), codes.length);
}

function unpacking(entries: Int32Array, agents: number): () => AnswerCodes {
  return () => {
    const codes = new Uint8Array(agents);
    for (let index = 0; index < entries.length; index++) codes[entries[index] >> 2] = entries[index] & 3;
    return codes;
  };
}

/** Four times the agent, plus its answer, for each of the `count` agents that did not stay. */
function sparse(observation: AnswerCodes, count: number): Int32Array {
  const entries = new Int32Array(count);
  for (let agent = 0, filled = 0; filled < count; agent++) {
    if (observation[agent] !== STAYED) entries[filled++] = agent * 4 + observation[agent];
  }
  return entries;
}
