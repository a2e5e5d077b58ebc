import * as v from "valibot";
import { InputError } from "../../core/errors.js";
import type { Observation } from "../../core/observation.js";
import { quoted } from "../../core/text.js";
import type { Plan } from "../method.js";

const INDICES = v.array(v.number());
const COMMON = { absent: v.nullish(INDICES), round: v.optional(v.number()) };

/** Reads a wire reply to the given round. */
export function parseReply(text: string, plan: Plan, round: number): Observation {
  const { field, example } = plan.method.describe.answers;
  const expected = `A reply is like ${example}, with agent indices from 0.`;
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new InputError(`${quoted(text.trim())} is not JSON, or is cut off. ${expected}`);
  }
  const { success, output: reply } = v.safeParse(
    v.looseObject({ ...COMMON, [field]: v.optional(v.array(v.union([v.number(), INDICES]))) }),
    json,
  );
  if (!success || !(reply[field] ?? reply.picks))
    throw new InputError(`${quoted(text.trim())} is not a reply. ${expected}`);
  if (reply.round !== undefined && reply.round !== round) {
    throw new InputError(`The reply says that it is for round ${reply.round}, not round ${round}.`);
  }
  return plan.method.readAnswers(reply, plan);
}
