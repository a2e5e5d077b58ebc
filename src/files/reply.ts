import * as v from "valibot";
import { InputError } from "../model/errors.js";
import { type Observation, toObservation } from "../model/observation.js";
import { quoted } from "../model/text.js";

const REPLY = v.object({
  deviated: v.array(v.number()),
  absent: v.nullish(v.array(v.number())),
  round: v.optional(v.number()),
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
  if (!v.is(REPLY, json)) throw new InputError(`${quoted(text.trim())} is not a reply. ${expected}`);
  if (json.round !== undefined && json.round !== round) {
    throw new InputError(`The reply says that it is for round ${json.round}, not round ${round}.`);
  }
  return toObservation({ deviated: json.deviated, absent: json.absent ?? [] }, agents);
}
