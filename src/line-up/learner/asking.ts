import { ABSENT } from "../../core/observation.js";
import type { Notes } from "../../core/rounds.js";
import type { LineUpCall } from "../game.js";
import type { LineUpRounds } from "../outcome.js";
import { picksByAgent } from "../picks.js";

export interface Heard<Call> {
  readonly call: Call;
  /** Undefined for an absence. */
  readonly picks: readonly number[] | undefined;
  /** Whether it answered as in the paper's game, with the names that it pays. */
  readonly usesPayForm: boolean;
}

/** Plays one round of line-ups. */
export function* asking<Call extends LineUpCall>(
  agents: number,
  asked: Call[],
  notes: Notes,
): LineUpRounds<Heard<Call>[]> {
  const ordered = asked.toSorted((a, b) => a.agent - b.agent);
  const calls = ordered.map(({ agent, shown, twin, partner }) => ({
    ...{ agent, shown },
    ...(twin && { twin }),
    ...(partner !== undefined && { partner }),
  }));
  const reads = Int32Array.from(calls, ({ agent }) => agent);
  const observation = yield { game: { kind: "line-up", agents, calls }, gadget: "line-up", reads, ...notes };
  const [picks, paid] = [picksByAgent(observation), new Set(observation.paid)];
  return ordered.map((call) => ({
    call,
    picks: observation.codes[call.agent] === ABSENT ? undefined : (picks.get(call.agent) ?? []),
    usesPayForm: paid.has(call.agent),
  }));
}
