/** A model reads what each pair said to each other. It can be wrong, so by itself it gives only leads. */

import { type Arrow, coalitionsOf } from "../../core/components.js";
import { required } from "../../core/errors.js";
import { groupBy } from "../../core/group-by.js";
import type { Notes } from "../../core/rounds.js";
import { type Quoted, type Suspect, tellingWords } from "../context/mentions.js";
import { asking } from "../learner/asking.js";
import type { Checks, ContextFinding, Exam, LineUpRounds, Reading } from "../outcome.js";
import type { LineUpSetting } from "../plan.js";
import { examQuestions, marked, type ReadersAnswer, readersQuestion, readingOf } from "./exam.js";
import { pairKey } from "./hints.js";

export interface ToRead {
  readonly names: readonly string[];
  /** The agents whose contexts the study has. */
  readonly agents: readonly number[];
  /** What the gifts have shown. A pair with a gift gets a reading. */
  readonly claims: readonly ContextFinding[];
  readonly isAnyUnresolved: boolean;
}

export interface Read {
  readonly readings: Reading[];
  readonly read: number[];
  readonly exams: Checks["exams"];
}

interface Task {
  /** Any one of these agents' calls may carry it. */
  readonly agents: readonly number[];
  readonly shown: number;
  readonly text: string;
}

export function* readContexts(
  setting: LineUpSetting,
  given: ToRead,
  known: Notes["known"],
): LineUpRounds<Read | undefined> {
  const { mentions, declared, reader = "own" } = setting;
  const pairs = pairsToRead(setting, given);
  const looksForLeads = setting.reader !== undefined && given.isAnyUnresolved;
  if (!mentions || (pairs.length === 0 && !looksForLeads)) return undefined;
  const modelOf = (agent: number): string =>
    reader === "own" ? required(mentions.agents[agent] ?? undefined).model : reader;
  const isInTeam = ({ agent, partner }: Arrow): boolean => declared?.together(agent, partner) ?? false;
  const examOf = (agent: number, inTeam: boolean): string => `${modelOf(agent)}${inTeam ? ", within a team" : ""}`;
  const exams = { ...setting.checks?.exams };
  const hasTeam = (agent: number): boolean => (declared?.coalitionIndex[agent] ?? -1) >= 0;

  const needed = [
    ...pairs.map((pair) => [pair.agent, isInTeam(pair)] as const),
    ...given.agents.map((agent) => [agent, hasTeam(agent)] as const),
  ];
  for (const [agent, inTeam] of needed) {
    if (Object.hasOwn(exams, examOf(agent, inTeam))) continue;
    const agents = given.agents.filter((each) => modelOf(each) === modelOf(agent));
    const [first, ...rest] = examQuestions(inTeam).map((text) => ({ agents, shown: setting.agents, text }));
    const purpose = "Try the reader on cases whose answer is known.";
    // A model that does not even answer yes or no is not asked the other cases.
    const answers = yield* carryOut(setting, [first], purpose, known);
    exams[examOf(agent, inTeam)] = answers[0]
      ? marked([...answers, ...(yield* carryOut(setting, rest, purpose, known))])
      : { isPassed: false };
  }

  const namesOf = (agent: number): string[] => [given.names[agent], ...(mentions.aliases?.[agent] ?? [])];
  const examFor = (pair: Arrow): Exam => exams[examOf(pair.agent, isInTeam(pair))];
  const best = new Map<Arrow, Reading>();
  const unread = new Set(
    pairs.filter((pair) => !examFor(pair).isPassed).flatMap(({ agent, partner }) => [agent, partner]),
  );
  // The shorter side of a pair is read only if the longer showed no deal.
  for (const isLonger of [true, false]) {
    const found = new Set([...best.values()].filter(({ isLead }) => isLead).map(pairKey));
    const due = pairs.filter(
      (pair) => pair.isLonger === isLonger && examFor(pair).isPassed && !found.has(pairKey(pair)),
    );
    const tasks = due.flatMap((pair) =>
      partsOn(pair.suspect).map((lines, part) => {
        const spoken = lines.map(({ speaker = -1, text }) => ({ speaker: given.names[speaker], text }));
        const text = readersQuestion([namesOf(pair.agent), namesOf(pair.partner)], spoken, isInTeam(pair));
        return { agents: [pair.agent], shown: pair.partner, text, pair, part };
      }),
    );
    const answers = yield* carryOut(setting, tasks, "Let a reader look at what each pair said to each other.", known);
    for (const [rank, { pair, part }] of tasks.entries()) {
      const [answer, before] = [answers[rank], best.get(pair)];
      const reading = answer && { agent: pair.agent, partner: pair.partner, part, ...readingOf(answer, examFor(pair)) };
      if (!reading) unread.add(pair.agent).add(pair.partner);
      else if (!before || (reading.isLead === before.isLead ? reading.strength > before.strength : reading.isLead))
        best.set(pair, reading);
    }
  }
  const read = (
    setting.reader === undefined
      ? [...new Set(pairs.flatMap(({ agent, partner }) => [agent, partner]))].filter((agent) =>
          given.agents.includes(agent),
        )
      : given.agents
  ).filter((agent) => exams[examOf(agent, hasTeam(agent))].isPassed && !unread.has(agent));
  return { readings: [...best.values()], read, exams };
}

export function partsOn({ exchange, passages }: Suspect): readonly (readonly Quoted[])[] {
  return exchange ?? [passages];
}

/**
 * Those whose gifts have passed. A study that names a reader adds those with a private exchange, a mention in a system text or a gift,
 * unless the gifts tie them together already. Both sides are read unless one holds all that the other does.
 */
function pairsToRead(
  { mentions, control, reader, agents: size }: LineUpSetting,
  { agents, claims }: ToRead,
): (Arrow & { suspect: Suspect; isLonger: boolean })[] {
  const passed = new Set(claims.filter((claim) => claim.passed).map(pairKey));
  const paid = new Set(
    claims.filter(({ open, own }) => open.hits + own.hits > 0).map(({ agent, partner }) => `${agent} ${partner}`),
  );
  const tied = coalitionsOf(size, claims);
  const isWanted = (agent: number, { agent: partner, exchange }: Suspect): boolean =>
    passed.has(pairKey({ agent, partner })) ||
    (reader !== undefined &&
      !tied.together(agent, partner) &&
      (exchange !== undefined || paid.has(`${agent} ${partner}`)));
  const sides = agents.flatMap((agent) =>
    (mentions?.agents[agent]?.suspects ?? [])
      .filter((suspect) => suspect.agent !== control && isWanted(agent, suspect))
      .map((suspect) => ({
        agent,
        partner: suspect.agent,
        suspect,
        text: partsOn(suspect)
          .flat()
          .map(({ text }) => text)
          .join("\n"),
      })),
  );
  const byPair = groupBy(sides, pairKey);
  return [...byPair.values()].flatMap((both) => {
    const [longer, shorter] = both.toSorted((a, b) => b.text.length - a.text.length);
    const isNew = ({ text }: Quoted): boolean =>
      tellingWords(text) > 0 && !longer.text.includes(text.replace(/^"|"$/g, ""));
    const sides = shorter && partsOn(shorter.suspect).flat().some(isNew) ? [longer, shorter] : [longer];
    return sides.map((side) => ({ ...side, isLonger: side === longer }));
  });
}

/** A round has one call for each agent, so the tasks take as many rounds as they need. An answer is undefined if it is neither yes nor no. */
function* carryOut(
  setting: LineUpSetting,
  tasks: readonly Task[],
  purpose: string,
  known: Notes["known"],
): LineUpRounds<(ReadersAnswer | undefined)[]> {
  const answers = new Map<Task, ReadersAnswer | undefined>();
  while (answers.size < tasks.length) {
    const taken = new Map<number, Task>();
    for (const task of tasks) {
      const agent = answers.has(task) ? undefined : task.agents.find((each) => !taken.has(each));
      if (agent !== undefined) taken.set(agent, task);
    }
    const calls = Array.from(taken, ([agent, task]) => ({
      agent,
      shown: Int32Array.of(task.shown),
      twin: "reader" as const,
      text: task.text,
      task,
    }));
    for (const { call, picks, score } of yield* asking(setting, calls, {
      purpose,
      remaining: null,
      expected: 2,
      known,
    }))
      answers.set(call.task, picks && { isYes: picks.length > 0, score });
  }
  return tasks.map((task) => answers.get(task));
}
