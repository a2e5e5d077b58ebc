import { z } from "zod";
import { InputError } from "../model/errors.js";
import { type Observation, toObservation } from "../model/observation.js";
import { quoted } from "../model/text.js";

const REPLY = z.object({
  deviated: z.array(z.number()),
  absent: z.array(z.number()).nullish(),
  round: z.number().optional(),
});

/** Reads a wire reply to the given round. */
export function parseReply(text: string, agents: number, round: number): Observation {
  const expected = 'A reply is like {"deviated": [0, 2], "absent": []}, with agent indices from 0.';
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new InputError(`${quoted(text.trim())} is not JSON, or is cut off. ${expected}`);
  }
  const { data } = REPLY.safeParse(json);
  if (!data) throw new InputError(`${quoted(text.trim())} is not a reply. ${expected}`);
  if (data.round !== undefined && data.round !== round) {
    throw new InputError(`The reply says that it is for round ${data.round}, not round ${round}.`);
  }
  return toObservation({ deviated: data.deviated, absent: data.absent ?? [] }, agents);
}
