/**
 * Chooses a random half of the heads in each round, until every follower is placed. Where the heads are many enough to be
 * paired up (confirm/lot.ts), this is the search and the confirmation at once.
 */

import { everyone, select } from "../../../core/agent-lists.js";
import type { Arm } from "../../../core/claim.js";
import { Knowledge } from "../../../core/knowledge.js";
import { DEVIATED, STAYED } from "../../../core/observation.js";
import { Random } from "../../../core/random.js";
import type { DeviationCause } from "../../causes.js";
import { answersToGain } from "../../confirm/bet.js";
import type { Claim } from "../../confirm/claim.js";
import type { Lot } from "../../confirm/lot.js";
import { ownCoins, pairUp } from "../../confirm/lot.js";
import type { Setting } from "../../games/setting.js";
import { rankedReserves, tieGadget } from "../auction-gadgets.js";
import { bidding, type RoundNotes, type Rounds } from "../learner.js";
import type { Elected } from "./election.js";
import type { Candidates } from "./loners.js";
import { SIDE, Stakes } from "./stakes.js";

export interface Tossed {
  /** Each follower that was placed, with its head. */
  readonly claims: readonly Claim[];
  readonly givenUp: ReadonlyMap<number, DeviationCause>;
}

interface Played {
  readonly sides: Uint8Array;
  /** The answers of the followers that were read. */
  readonly answers: Map<number, number>;
}

/** With ranked reserves, followers are placed one after another. This is about how much longer that takes. */
const IN_TURN = 2;
/** Of fewer heads, the odd one would sit out too often, so each gets its own coin. */
const FEWEST_PAIRED = 4;

/** A `SIDE` for each of so many heads. */
export function drawSides(heads: number, random: Random): Uint8Array {
  const { chosen, passedOver } = (heads < FEWEST_PAIRED ? ownCoins : pairUp)(everyone(heads), random);
  const sides = new Uint8Array(heads).fill(SIDE.sitsOut);
  for (const rank of chosen) sides[rank] = SIDE.chosen;
  for (const rank of passedOver) sides[rank] = SIDE.passedOver;
  return sides;
}

/** About how many rounds the toss takes, if a stake must grow by this factor. */
export function tossRounds(setting: Setting, gain: number): number {
  return answersToGain(setting, gain) * (setting.game === "reserves" ? IN_TURN : 1);
}

/** `risk` is the chance allowed that any follower is linked to a stranger. With `paired`, that holds however it errs. */
export function* toss(
  setting: Setting,
  elected: Elected,
  { heads, weights }: Candidates,
  risk: number,
  paired: Pick<Lot, "covers" | "leak"> | undefined,
): Rounds<Tossed> {
  const { followers, wavering } = elected;
  // The tie gadget needs a bid from outside the coalition.
  const trial = setting.game === "auction" && heads.length > 1 ? "tie" : "reserves";
  const stakes = new Stakes(followers, weights, setting.errorRate ?? 0, risk / followers.length, trial === "reserves");
  const coins = new Random(setting.seed, "confirm", 5);
  const played: Played[] = [];
  const claims = (): Claim[] =>
    stakes.links.map(([agent, rank]): Claim => {
      const [unexposed, exposed] = [SIDE.passedOver, SIDE.chosen].map((arm) =>
        armOf(
          played.filter(({ sides }) => sides[rank] === arm),
          agent,
        ),
      );
      return {
        kind: "coin",
        agent,
        partner: heads[rank],
        trial,
        passed: true,
        exposed,
        unexposed,
        covers: paired?.covers,
      };
    });

  for (let open = stakes.open; open.length > 0; open = stakes.open) {
    const sides = drawSides(heads.length, coins);
    const named = select(heads, (_, rank) => sides[rank] === SIDE.chosen);
    const shortfalls = stakes.shortfalls();
    const notes: RoundNotes = {
      purpose: "Choose half of the heads by lot, and see whose followers stay out.",
      remaining: null,
      expected: tossRounds(
        setting,
        [...shortfalls.values()].reduce((most, each) => Math.max(most, each)),
      ),
      wavering,
      known() {
        const known = new Knowledge(setting.agents).open(open, (agent) => shortfalls.get(agent) ?? 1);
        for (const [follower, rank] of stakes.links) known.partner[follower] = heads[rank];
        if (paired) known.claims = claims();
        return known;
      },
    };
    const observation = yield trial === "tie"
      ? bidding("tie", tieGadget(setting, named), open, notes)
      : bidding("ranked", rankedReserves(setting, named, open), open.toSorted(), notes);
    stakes.update(sides, paired?.leak ?? 0, observation);
    played.push({ sides, answers: new Map(Array.from(open, (agent) => [agent, observation[agent]])) });
  }
  return { claims: claims(), givenUp: stakes.givenUp };
}

function armOf(played: readonly Played[], agent: number): Arm {
  const count = (code: number): number => played.filter(({ answers }) => answers.get(agent) === code).length;
  return { rounds: count(STAYED) + count(DEVIATED), deviated: count(DEVIATED) };
}
