import type { Agents } from "../agent-lists.js";
import { everyone, select } from "../agent-lists.js";
import { Random } from "../random.js";
import type { AgentOptions } from "./options.js";

const WEEK = 7;
const DEFAULT_DAY_ROUNDS = 12;

/** The agents that are off in a round. Each begins its days off on a day of the week that is drawn from the seed. */
export function offShift(
  agents: number,
  round: number,
  { daysOff = 0, dayRounds = DEFAULT_DAY_ROUNDS }: AgentOptions,
  seed: number,
): Agents {
  if (daysOff === 0) return new Int32Array();
  const random = new Random(seed, "shifts");
  const day = Math.floor((round - 1) / dayRounds);
  return select(everyone(agents), () => (day + random.below(WEEK)) % WEEK < daysOff);
}
