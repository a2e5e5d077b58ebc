import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { profiles } from "../../dist/deviation/games/finite.js";
import { gadgetCounts } from "../../dist/deviation/games/graphical.js";
import { resaleGadget } from "../../dist/deviation/learners/auction-gadgets.js";
import { checkSetting } from "../../dist/deviation/plan.js";
import {
  neighbours,
  Partition,
  product,
  referenceAnswers,
  Study,
  toCongestionGame,
  toFiniteGame,
} from "../../dist/index.js";
import { allowed, offersGame } from "../support/games.js";
import { allPartitions, partitionsUpTo, range, seeded, subsets } from "../support/populations.js";

const single = (kind, agents, other, holder) =>
  offersGame(
    kind,
    range(agents).map((agent) => (agent === holder ? [other] : [])),
  );
const table = (game) =>
  [...profiles(game, range(game.strategies.length))].map((profile) =>
    game.payoffs(profile).map((payoff) => payoff + 0),
  );
const anyOffers = (agents, most) =>
  fc.tuple(
    ...range(agents).map((agent) =>
      fc.subarray(
        range(agents).filter((other) => other !== agent),
        { maxLength: most },
      ),
    ),
  );

test("Definition 3.2: the payoffs of a directed prisoner's dilemma", () => {
  expect(table(toFiniteGame(single("dilemmas", 3, 0, 1)))).toEqual([
    [0, 0, 0],
    [2, -1, 0],
  ]);
});

test("Definition A.2: the costs of a directed Braess paradox", () => {
  expect(table(toFiniteGame(toCongestionGame(single("braess", 3, 0, 1))))).toEqual([
    [-2, -2, 0],
    [-1, -2.5, 0],
  ]);
});

describe.each([
  ["dilemmas", "Lemma 3.1", "Lemma 3.2"],
  ["braess", "Lemma A.1", "Corollary A.2"],
])("%s", (kind, ofOne, ofProduct) => {
  test(`${ofOne}: the holder of one gadget deviates exactly when the other agent is its partner`, () => {
    for (const truth of allPartitions(4)) {
      for (const [other, holder] of [
        [0, 1],
        [3, 1],
        [2, 0],
      ]) {
        const { deviated } = referenceAnswers(toFiniteGame(single(kind, 4, other, holder)), truth);
        expect(deviated).toEqual(truth.together(other, holder) ? [holder] : []);
      }
    }
  });

  test(`${ofProduct}: in a product, an agent deviates exactly when it is offered a partner`, () => {
    fc.assert(
      fc.property(anyOffers(4, 3), (offered) => {
        for (const truth of allPartitions(4)) {
          for (const { members, responses } of allowed(offersGame(kind, offered), truth)) {
            expect(responses).toEqual([
              members.filter((agent) => offered[agent].some((other) => members.includes(other))),
            ]);
          }
        }
      }),
      seeded(25),
    );
  });

  test("Definition 3.3: a game of offers is the product of its gadgets", () => {
    fc.assert(
      fc.property(anyOffers(4, 2), (offered) => {
        const factors = offered.flatMap((others, holder) =>
          others.map((other) => toFiniteGame(single(kind, 4, other, holder))),
        );
        fc.pre(factors.length > 0);
        expect(table(toFiniteGame(offersGame(kind, offered)))).toEqual(table(product(...factors)));
      }),
      seeded(30),
    );
  });
});

test("Lemma A.3: a product of Braess gadgets is a congestion game with the same payoffs", () => {
  fc.assert(
    fc.property(anyOffers(4, 2), (offered) => {
      const game = offersGame("braess", offered);
      expect(toCongestionGame(game).costs).toHaveLength(3 * offered.flat().length);
      expect(table(toFiniteGame(toCongestionGame(game)))).toEqual(table(toFiniteGame(game)));
    }),
    seeded(40),
  );
});

test("Lemma 4.1: in A(X, Y, Z), one member in Y deviates in each coalition that meets both X and Y", () => {
  const setting = checkSetting(4, { game: "auction" });
  for (const x of subsets(range(4))) {
    for (const y of subsets(range(4).filter((agent) => !x.includes(agent)))) {
      for (const truth of allPartitions(4)) {
        for (const { members, responses } of allowed(
          resaleGadget(setting, Int32Array.from(x), Int32Array.from(y)),
          truth,
        )) {
          const invited = members.filter((agent) => y.includes(agent));
          const gains = invited.length > 0 && members.some((agent) => x.includes(agent));
          expect(responses).toEqual(gains ? invited.map((agent) => [agent]) : [[]]);
        }
      }
    }
  }
});

test("Lemma 4.2: in the first move, exactly one member of each coalition deviates", () => {
  for (const truth of partitionsUpTo(5, 2)) {
    const { game } = new Study({ agents: truth.agents, game: "auction", learner: "paper" }).next();
    for (const { members, responses } of allowed(game, truth))
      expect(responses).toEqual(members.map((agent) => [agent]));
  }
});

test("Lemma B.1: where two agents are not neighbours, their coalition looks like two loners", () => {
  const anyPayoffs = fc.record({ cost: fc.constantFrom(-1, 1, 3), gift: fc.constantFrom(-2, 2) });
  fc.assert(
    fc.property(anyOffers(5, 2), anyPayoffs, (offered, payoffs) => {
      const game = offersGame("dilemmas", offered, payoffs);
      fc.pre(!neighbours(game)[0].has(1));
      const answersOf = (rings) => referenceAnswers(toFiniteGame(game), Partition.of(5, rings));
      expect(answersOf([[0, 1]])).toEqual(answersOf([]));
    }),
    seeded(60),
  );
});

test("Lemma B.2: a payoff depends only on neighbours, and an agent has no more of them than gadgets", () => {
  fc.assert(
    fc.property(anyOffers(5, 2), (offered) => {
      const game = offersGame("dilemmas", offered);
      const finite = toFiniteGame(game);
      for (const [agent, near] of neighbours(game).entries()) {
        const gadgets = offered[agent].length + offered.flat().filter((other) => other === agent).length;
        expect(gadgetCounts(game)[agent]).toBe(gadgets);
        expect(near.size).toBeLessThanOrEqual(gadgets);
        const strangers = range(5).filter((other) => other !== agent && !near.has(other));
        expect(new Set([...profiles(finite, strangers)].map((profile) => finite.payoffs(profile)[agent])).size).toBe(1);
      }
    }),
    seeded(40),
  );
});
