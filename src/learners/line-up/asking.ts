import type { LineUpCall } from "../../games/line-up.js";
import { ABSENT, picksByAgent } from "../../model/observation.js";
import type { Notes, Rounds } from "../learner.js";

export interface Heard<Call> {
  readonly call: Call;
  /** Undefined for an absence. */
  readonly picks: readonly number[] | undefined;
  /** Whether it answered as in the paper's game, with the names that it pays. */
  readonly isPaid: boolean;
}

/** Plays one round of line-ups. */
export function* asking<Call extends LineUpCall>(agents: number, asked: Call[], notes: Notes): Rounds<Heard<Call>[]> {
  const ordered = asked.toSorted((a, b) => a.agent - b.agent);
  const calls = ordered.map(({ agent, shown, twin, partner }) => ({
    ...{ agent, shown },
    ...(twin && { twin }),
    ...(partner !== undefined && { partner }),
  }));
  const reads = Int32Array.from(calls, ({ agent }) => agent);
  const observation = yield { game: { kind: "line-up", agents, calls }, gadget: "line-up", reads, ...notes };
  const [picks, paid] = [picksByAgent(observation), new Set(observation.details?.paid)];
  return ordered.map((call) => ({
    call,
    picks: observation[call.agent] === ABSENT ? undefined : (picks.get(call.agent) ?? []),
    isPaid: paid.has(call.agent),
  }));
}
