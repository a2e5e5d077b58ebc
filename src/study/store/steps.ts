/** Where a study stands between two rounds, as format 4 holds it. */

import * as v from "valibot";
import type { BaseClaim } from "../../core/claim.js";
import type { BaseGame, Blobs } from "../../core/kind.js";
import { Partition } from "../../core/partition.js";
import type { BaseQuestion, Outcome } from "../../core/rounds.js";
import { roundsExpected } from "../history.js";
import type { Method } from "../method.js";
import { kindIn } from "../method.js";
import type { Step } from "../step.js";
import { blobId } from "./blobs.js";
import { digestOf } from "./digest.js";

const COUNT = v.pipe(v.number(), v.safeInteger());
const BLOB = v.string();

export const STEP = v.intersect([
  v.object({ answersRead: COUNT, wavering: v.optional(v.object({ answers: COUNT, disagreed: COUNT })) }),
  v.union([
    v.object({
      game: v.looseObject({ kind: v.string(), agents: COUNT }),
      digest: v.string(),
      gadget: v.string(),
      purpose: v.string(),
      needs: BLOB,
      remaining: v.nullable(v.number()),
      expected: v.nullable(v.number()),
      known: v.object({ partners: BLOB, alone: BLOB, open: v.number(), leads: v.optional(v.array(v.array(COUNT))) }),
    }),
    v.object({
      outcome: v.looseObject({
        coalitions: BLOB,
        unresolved: v.array(v.strictTuple([COUNT, v.string()])),
        claims: v.optional(BLOB),
      }),
    }),
  ]),
]);

export type StoredStep = v.InferOutput<typeof STEP>;

export function storeStep(
  method: Method,
  { question, outcome, answersRead, wavering }: Step,
  blobs: Blobs,
): StoredStep {
  if (outcome) {
    const { partition, unresolved = [], claims, ...own } = outcome;
    const found = {
      coalitions: blobs.put(partition.smallest),
      unresolved: [...unresolved],
      claims: claims && blobs.put(claims),
    };
    return { outcome: { ...found, ...own }, answersRead, wavering };
  }
  const { game, gadget, purpose, reads, remaining } = question;
  const known = question.known();
  return {
    purpose,
    gadget,
    game: kindIn(method, game).store(game, blobs),
    digest: digestOf(method, game),
    needs: blobs.put(reads),
    remaining,
    expected: roundsExpected(question),
    known: {
      partners: blobs.put(known.partner),
      alone: blobs.put(new Int32Array(known.alone)),
      open: known.openQuestions(),
      leads: known.leads?.length ? known.leads.map((lead) => [...lead]) : undefined,
    },
    answersRead,
    wavering,
  };
}

/** A game is unpacked only when it is looked at. */
export function restoreStep(method: Method, stored: StoredStep, blobs: Blobs): Step {
  const { answersRead, wavering } = stored;
  if ("outcome" in stored) {
    const { coalitions, unresolved, claims, ...own } = stored.outcome;
    const outcome: Outcome = {
      ...own,
      partition: new Partition(blobs.get(coalitions)),
      unresolved: new Map(unresolved),
      claims: claims === undefined ? undefined : blobs.get<BaseClaim[]>(claims),
    };
    return { outcome, answersRead, wavering };
  }
  const { gadget, purpose, remaining, expected, known } = stored;
  let game: BaseGame | undefined;
  const question: BaseQuestion = {
    gadget,
    purpose,
    remaining,
    expected: expected ?? undefined,
    get game() {
      game ??= kindIn(method, stored.game).restore(stored.game, blobs);
      return game;
    },
    get reads() {
      return blobs.get<Int32Array>(stored.needs);
    },
    known: () => ({
      partner: blobs.get<Int32Array>(known.partners),
      alone: new Uint8Array(blobs.get<Int32Array>(known.alone)),
      openQuestions: () => known.open,
      leads: known.leads,
    }),
  };
  return { question, answersRead, wavering };
}

/** Whether a learner asks what was stored. */
export function asksTheSame(method: Method, { question }: Step, stored: StoredStep): boolean {
  if (!question || "outcome" in stored) return false;
  return (
    question.gadget === stored.gadget &&
    digestOf(method, question.game) === stored.digest &&
    blobId(question.reads) === stored.needs
  );
}
