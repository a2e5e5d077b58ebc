/** Where a study stands between two rounds, as its files hold it. */

import * as v from "valibot";
import type { BaseGame, Blobs } from "../../core/kind.js";
import { Partition } from "../../core/partition.js";
import { type BaseClaim, type BaseQuestion, type Outcome, roundsExpected } from "../../core/rounds.js";
import { kindIn, type Method, type Step } from "../method.js";
import { blobId, digestOf } from "./blobs.js";

const COUNT = v.pipe(v.number(), v.safeInteger());
const BLOB = v.string();

export const STEP = v.intersect([
  v.object({
    answersRead: COUNT,
    cost: v.optional(v.number()),
    wavering: v.optional(v.object({ answers: COUNT, disagreed: COUNT })),
  }),
  v.union([
    v.object({
      game: v.looseObject({ kind: v.string(), agents: COUNT }),
      digest: v.string(),
      gadget: v.string(),
      purpose: v.string(),
      needs: BLOB,
      remaining: v.nullable(v.number()),
      expected: v.nullable(v.number()),
      known: v.object({
        partners: BLOB,
        alone: BLOB,
        open: v.number(),
        leads: v.optional(v.array(v.array(COUNT))),
        leadsHoldMembers: v.optional(v.boolean()),
        claims: v.optional(BLOB),
        causes: v.optional(BLOB),
      }),
    }),
    v.object({
      told: v.optional(BLOB),
      outcome: v.looseObject({
        coalitions: BLOB,
        unresolved: v.array(v.strictTuple([COUNT, v.string()])),
        claims: v.optional(BLOB),
      }),
    }),
  ]),
]);

export type StoredStep = v.InferOutput<typeof STEP>;

/** `told` is the result in words, if the step is the study's end. */
export function storeStep(
  method: Method,
  { question, outcome, answersRead, wavering, cost }: Step,
  blobs: Blobs,
  told?: object,
): StoredStep {
  if (outcome) {
    const { partition, unresolved = [], claims, ...own } = outcome;
    const found = {
      coalitions: blobs.put(partition.smallest),
      unresolved: [...unresolved],
      claims: claims && blobs.put(claims),
    };
    return { outcome: { ...found, ...own }, told: told && blobs.put([told]), answersRead, wavering, cost };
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
      leadsHoldMembers: known.leadsHoldMembers || undefined,
      claims: known.claims?.length ? blobs.put(known.claims) : undefined,
      causes: known.causes?.size ? blobs.put([...known.causes]) : undefined,
    },
    answersRead,
    wavering,
    cost,
  };
}

/** A game is unpacked only when it is looked at. */
export function restoreStep(method: Method, stored: StoredStep, blobs: Blobs): Step {
  const { answersRead, wavering, cost } = stored;
  if ("outcome" in stored) {
    const { coalitions, unresolved, claims, ...own } = stored.outcome;
    const outcome: Outcome = {
      ...own,
      partition: new Partition(blobs.get(coalitions)),
      unresolved: new Map(unresolved),
      claims: claims === undefined ? undefined : blobs.get<BaseClaim[]>(claims),
    };
    const { told } = stored;
    return {
      outcome,
      answersRead,
      wavering,
      cost,
      told: told === undefined ? told : () => blobs.get<object[]>(told)[0],
    };
  }
  const { gadget, purpose, remaining, expected, known } = stored;
  let game: BaseGame | undefined;
  const question: BaseQuestion = {
    gadget,
    purpose,
    remaining,
    expected,
    wavering,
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
      leadsHoldMembers: known.leadsHoldMembers,
      claims: known.claims === undefined ? [] : blobs.get<BaseClaim[]>(known.claims),
      causes: new Map(known.causes === undefined ? [] : blobs.get<[number, string][]>(known.causes)),
    }),
  };
  return { question, answersRead, wavering, cost };
}

/** Whether a learner asks what was stored. */
export function asksTheSame(method: Method, { question }: Step, stored: StoredStep): boolean {
  if (!question || "outcome" in stored) return !question && "outcome" in stored;
  return (
    question.gadget === stored.gadget &&
    digestOf(method, question.game) === stored.digest &&
    blobId(question.reads) === stored.needs
  );
}
