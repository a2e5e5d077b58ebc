import * as v from "valibot";
import type { Setting } from "../learners/learner.js";
import { InputError } from "../model/errors.js";
import { type Observation, toObservation } from "../model/observation.js";
import { quoted } from "../model/text.js";

const INDICES = v.array(v.number());
const COMMON = { absent: v.nullish(INDICES), round: v.optional(v.number()) };
const DEVIATIONS = {
  schema: v.object({ deviated: INDICES, ...COMMON }),
  example: '{"deviated": [0, 2], "absent": []}',
};
const PICKS = {
  schema: v.object({ picks: v.array(INDICES), paid: v.optional(INDICES), ...COMMON }),
  example: '{"picks": [[0, 2], [1, 3]], "absent": []}, where 0 picked 2 and 1 picked 3',
};

/** Reads a wire reply to the given round. */
export function parseReply(text: string, { agents, game }: Setting, round: number): Observation {
  const { schema, example } = game === "line-up" ? PICKS : DEVIATIONS;
  const expected = `A reply is like ${example}, with agent indices from 0.`;
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new InputError(`${quoted(text.trim())} is not JSON, or is cut off. ${expected}`);
  }
  const { success, output: reply } = v.safeParse(schema, json);
  if (!success) throw new InputError(`${quoted(text.trim())} is not a reply. ${expected}`);
  if (reply.round !== undefined && reply.round !== round) {
    throw new InputError(`The reply says that it is for round ${reply.round}, not round ${round}.`);
  }
  return toObservation({ ...reply, absent: reply.absent ?? [] }, agents);
}
