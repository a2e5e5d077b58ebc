/**
 * Chooses a random half of the heads in each round, until every follower is placed. As many are chosen each time, so a
 * stranger sees the same terms whatever the coins. That makes this the search and the confirmation at once.
 */

import { everyone, membership } from "../../../core/agent-lists.js";
import { Knowledge } from "../../../core/knowledge.js";
import { DEVIATED, STAYED } from "../../../core/observation.js";
import { Random } from "../../../core/random.js";
import type { Arm } from "../../../core/rounds.js";
import type { DeviationCause } from "../../causes.js";
import { chooseHalf } from "../../confirm/auction-trials.js";
import { answersToGain } from "../../confirm/bet.js";
import { rankedReserves, tieGadget } from "../auction-gadgets.js";
import { bidding, type Claim, type RoundNotes, type Rounds, type Setting } from "../learner.js";
import type { Elected } from "./election.js";
import type { Candidates } from "./loners.js";
import { Stakes } from "./stakes.js";

export interface Tossed {
  /** Each follower that was placed, with its head. */
  readonly claims: readonly Claim[];
  readonly givenUp: ReadonlyMap<number, DeviationCause>;
}

interface Played {
  readonly isChosen: Uint8Array;
  /** The answers of the followers that were read. */
  readonly answers: Map<number, number>;
}

/** With ranked reserves, followers are placed one after another. This is about how much longer that takes. */
const IN_TURN = 2;

/** About how many rounds the toss takes, if a stake must grow by this factor. */
export function tossRounds(setting: Setting, gain: number): number {
  return answersToGain(setting, gain) * (setting.game === "reserves" ? IN_TURN : 1);
}

/** `risk` is the chance allowed that any follower is linked to a stranger. */
export function* toss(
  setting: Setting,
  elected: Elected,
  { heads, weights }: Candidates,
  risk: number,
): Rounds<Tossed> {
  const { followers, wavering } = elected;
  // The tie gadget needs a bid from outside the coalition.
  const trial = setting.game === "auction" && heads.length > 1 ? "tie" : "reserves";
  const stakes = new Stakes(followers, weights, setting.errorRate ?? 0, risk / followers.length, trial === "reserves");
  const coins = new Random(setting.seed, "confirm", 5);
  const played: Played[] = [];
  for (let open = stakes.open; open.length > 0; open = stakes.open) {
    const { chosen, chance } = chooseHalf(everyone(heads.length), coins);
    const named = chosen.map((rank) => heads[rank]);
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
        return known;
      },
    };
    const observation = yield trial === "tie"
      ? bidding("tie", tieGadget(setting, named), open, notes)
      : bidding("ranked", rankedReserves(setting, named, open), open.toSorted(), notes);
    const isChosen = membership(chosen, heads.length);
    stakes.update(isChosen, chance, observation);
    played.push({ isChosen, answers: new Map(Array.from(open, (agent) => [agent, observation[agent]])) });
  }
  const claims = stakes.links.map(([agent, rank]): Claim => {
    const [unexposed, exposed] = [0, 1].map((arm) =>
      armOf(
        played.filter(({ isChosen }) => isChosen[rank] === arm),
        agent,
      ),
    );
    return { kind: "coin", agent, partner: heads[rank], trial, passed: true, exposed, unexposed };
  });
  return { claims, givenUp: stakes.givenUp };
}

function armOf(played: readonly Played[], agent: number): Arm {
  const count = (code: number): number => played.filter(({ answers }) => answers.get(agent) === code).length;
  return { rounds: count(STAYED) + count(DEVIATED), deviated: count(DEVIATED) };
}
