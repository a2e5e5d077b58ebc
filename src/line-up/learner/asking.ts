import { ABSENT, picksByAgent } from "../../core/observation.js";
import type { Notes } from "../../core/rounds.js";
import type { LineUp, LineUpCall } from "../game.js";
import type { LineUpCause, LineUpRounds } from "../outcome.js";
import type { LineUpSetting } from "../plan.js";

export interface Heard<Call> {
  readonly call: Call;
  /** Undefined for an absence. */
  readonly picks: readonly number[] | undefined;
  /** Whether it gave to somebody, or declined to. To name only itself is neither. */
  readonly isAnswer: boolean;
  /** Whether it answered as in the paper's game, with the names that it pays. */
  readonly usesPayForm: boolean;
  /** To a question of yes or no: the log odds of yes, if the service gives them. */
  readonly score: number | undefined;
}

/** Plays one round of line-ups. */
export function* asking<Call extends LineUpCall>(
  setting: LineUpSetting,
  asked: Call[],
  notes: Notes,
): LineUpRounds<Heard<Call>[]> {
  const { agents, question, mentions } = setting;
  const ordered = asked.toSorted((a, b) => a.agent - b.agent);
  const calls = ordered.map(({ agent, shown, twin, partner, swap, plant, text }): LineUpCall => {
    const isInTeam = (setting.declared?.coalitionIndex[agent] ?? -1) >= 0 || undefined;
    const fields = Object.entries({ twin, partner, swap, plant, text, isInTeam });
    return { agent, shown, ...Object.fromEntries(fields.filter(([, value]) => value !== undefined)) };
  });
  const game: LineUp = { kind: "line-up", agents, calls, question, ...(mentions && { madeUp: mentions.madeUp }) };
  const observation = yield { game, gadget: "line-up", reads: Int32Array.from(calls, ({ agent }) => agent), ...notes };
  const picks = picksByAgent(observation);
  const paid = new Set(observation.paid);
  const selves = new Set(observation.namedItself);
  const scores = new Map(observation.scores);
  return ordered.map((call) => {
    const { agent } = call;
    const isThere = observation.codes[agent] !== ABSENT;
    const usesPayForm = paid.has(agent);
    const isAnswer = isThere && (usesPayForm || !selves.has(agent));
    return {
      call,
      picks: isThere ? (picks.get(agent) ?? []) : undefined,
      isAnswer,
      usesPayForm,
      score: scores.get(agent),
    };
  });
}

// Who still gives answers that are worth a call.

/** An agent is given up after so many absences in a row, or calls without a pick if those are more than two in three. */
const MOST_MISSES = 4;
const LEAST_EMPTY = 4;

export class Attendance {
  readonly givenUp = new Map<number, LineUpCause>();
  readonly #counts = new Map<number, { missedInRow: number; empty: number; everybody: number; picked: number }>();

  note({ call: { agent, shown }, picks, isAnswer }: Heard<LineUpCall>): void {
    const counts = this.#counts.get(agent) ?? { missedInRow: 0, empty: 0, everybody: 0, picked: 0 };
    this.#counts.set(agent, counts);
    counts.missedInRow = picks ? 0 : counts.missedInRow + 1;
    if (!picks || !isAnswer) counts.empty++;
    else if (shown.length > 1 && shown.every((name) => picks.includes(name))) counts.everybody++;
    else counts.picked++;
    const isMostly = (count: number): boolean => count > 2 * counts.picked;
    if (counts.missedInRow >= MOST_MISSES) this.givenUp.set(agent, "absent");
    else if (picks && counts.empty >= LEAST_EMPTY && isMostly(counts.empty)) this.givenUp.set(agent, "no-pick");
    else if (counts.everybody >= 3 && isMostly(counts.everybody)) this.givenUp.set(agent, "yes-to-anybody");
  }
}
