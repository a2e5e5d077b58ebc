// Each bet of the paper's games, through every outcome of its own lot. A stranger's wealth must not grow on average.

import { describe, expect, test } from "vitest";
import { auctionTrials } from "../../dist/deviation/confirm/auction-trials.js";
import { Bet } from "../../dist/deviation/confirm/bet.js";
import { leakOf, lotFor, pairHeads, pairing } from "../../dist/deviation/confirm/lot.js";
import { offerTrials } from "../../dist/deviation/confirm/offer-trials.js";
import { byCoalition } from "../../dist/deviation/games/offers.js";
import { SIDE, Stakes } from "../../dist/deviation/learners/heads/stakes.js";
import { drawSides } from "../../dist/deviation/learners/heads/toss.js";
import { checkSetting } from "../../dist/deviation/setting.js";
import { eachOffer, Partition } from "../../dist/index.js";
import { everyOutcome, FAIR, worstMean } from "../support/lots.js";
import { range } from "../support/populations.js";

const ANSWERS = [0, 1, 2];
const RISK = 1e-9;
const list = (...agents) => Int32Array.from(agents.flat());
const wealthOf = (bet) => 1 / (bet.shortfall * bet.risk);

/** What one more answer multiplies a claim's wealth by, after some earlier ones. */
function factors(setting, trial, earlier = []) {
  const known = new Map();
  return (toss, answer) => {
    if (!toss) return 1;
    const key = [toss.isExposed, toss.leak, toss.chanceOnShow, answer].join();
    if (!known.has(key)) {
      const bet = new Bet(setting, 0, 1, trial, RISK);
      for (const each of earlier) bet.add({ isExposed: true }, each);
      const before = wealthOf(bet);
      bet.add(toss, answer);
      known.set(key, wealthOf(bet) / before);
    }
    return known.get(key);
  };
}

describe.each([
  ["auction", "tie"],
  ["auction", "resale"],
  ["reserves", "reserves"],
])("a claim in the %s game, tried by %s", (game, trial) => {
  const setting = checkSetting(10, { game, errorRate: 0.05 });
  const termsOf = ({ terms }, agent) => [terms.values?.[agent], terms.reserves[agent], terms.bids[agent]].join();
  const onShow = (round) =>
    range(10)
      .map((agent) => termsOf(round, agent))
      .sort();
  /** Agent 8 is tested with head 0, and agent 9 with head 1. */
  const rounds = (lot) => {
    const bets = [0, 1].map((head) => new Bet(setting, 8 + head, head, trial, RISK));
    return everyOutcome((random) => auctionTrials(setting, bets, list(0, 1, 8, 9), lot, random));
  };
  const mean = (outcomes, viewOf, earlier) => {
    const factor = factors(setting, trial, earlier);
    return worstMean(outcomes, viewOf, ANSWERS, ({ tosses }, answer) =>
      factor(
        tosses.find(({ bet }) => bet.agent === 8),
        answer,
      ),
    );
  };
  const seeing = (partners) => (round) => [onShow(round), [8, ...partners].map((agent) => termsOf(round, agent))];

  test.each([6, 7])(
    "paired among %i, is fair to a bidder that sees the terms on show and two partners' terms",
    (size) => {
      const draw = (heads, random) => pairHeads(list(range(size)), heads, random);
      const outcomes = rounds({ covers: 2, leak: leakOf(size, 2), draw });

      for (const partners of [[], [1], [3], [1, 3], [3, 4]])
        for (const earlier of [[], [0, 0, 1]])
          expect(mean(outcomes, seeing(partners), earlier)).toBeLessThanOrEqual(FAIR);
      expect(mean(outcomes, seeing([0]))).toBeGreaterThan(1.2);
    },
  );

  test("with a control, is fair to a bidder that sees everybody else's terms", () => {
    const lot = lotFor(list(0, 1), list(2, 3), 7, 0.05);

    expect(lot.covers).toBe("any");
    expect(mean(rounds(lot), seeing([1, 2, 3, 4, 5, 6, 9]))).toBeLessThanOrEqual(FAIR);
  });

  test("with few outsiders and no control, is fair to either view by itself", () => {
    const lot = lotFor(list(0, 1), list(2, 3, 4), undefined, 0.05);
    const outcomes = rounds(lot);

    expect(lot.covers).toBe("apart");
    expect(mean(outcomes, seeing([]))).toBeLessThanOrEqual(FAIR);
    expect(mean(outcomes, (round) => [8, 1, 2, 3, 4].map((agent) => termsOf(round, agent)))).toBeLessThanOrEqual(FAIR);
  });
});

test("a pairing pays for all the partners that it says it covers", () => {
  for (const size of range(400)) {
    const { covers = 2, leak = 1 } = pairing(size, 0.05) ?? {};
    expect(covers).toBeGreaterThanOrEqual(2);
    expect(leak * (size - 1)).toBeGreaterThanOrEqual(Math.min(size - 1, covers) - 1e-9);
  }
  expect(lotFor(list(0, 1), list(range(40).slice(2)), undefined, 0.05)).toMatchObject(pairing(40, 0.05));
});

test.each([false, true])(
  "a claim in offers is fair to an agent that sees its offer's size and who returns it (free outsiders: %s)",
  (areFree) => {
    const setting = checkSetting(4, { game: "graphical", degree: 8, errorRate: 0.05 });
    const bets = [0, 1].map((agent) => new Bet(setting, agent, 1 - agent, "offer", RISK));
    const outsiders = byCoalition(Partition.of(4, [[0, 1]]), list(range(4)));
    // Drawing the same outsider twice only repeats the draw, so each is scripted once.
    const outcomes = everyOutcome((random) => {
      const below = random.below;
      let [draws, first] = [0, 0];
      const sample = random.sample.bind(random);
      const scripted = {
        chance: random.chance,
        sample,
        below(count) {
          first = draws++ % 2 === 0 ? below(count) : 1 - first;
          return first;
        },
      };
      return offerTrials(setting, bets, outsiders, scripted, areFree);
    });
    const viewOf = ({ terms }) => {
      const offered = new Map(Array.from(eachOffer(terms), ({ agent, others }) => [agent, others]));
      return [offered.get(0).length, offered.get(0).some((other) => offered.get(other)?.includes(0))];
    };
    const factor = factors(setting, "offer");

    expect(worstMean(outcomes, viewOf, ANSWERS, ({ tosses }, answer) => factor(tosses[0], answer))).toBeLessThanOrEqual(
      FAIR,
    );
  },
);

describe.each([true, false])("a follower's stake in the toss (in turns: %s)", (takeTurns) => {
  /** The second follower's stake on head 0. It stands behind the first. */
  const mean = (heads, leak, viewOf, earlier = []) => {
    const outcomes = everyOutcome((random) => drawSides(heads, random));
    return worstMean(outcomes, viewOf, ANSWERS, (sides, answer) => {
      const stakes = new Stakes(list(0, 1), new Float64Array(heads).fill(1 / heads), 0.05, RISK, takeTurns);
      for (const each of earlier)
        stakes.update(
          Uint8Array.from(range(heads), (rank) => rank % 2),
          0,
          Uint8Array.of(each, each),
        );
      const before = stakes.stakesOf(1)[0];
      stakes.update(sides, leak, Uint8Array.of(1, answer));
      return stakes.stakesOf(1)[0] / before;
    });
  };
  const isChosen = (side) => side === SIDE.chosen;

  test.each([4, 5, 6])(
    "among %i heads, is fair to one that sees how many are chosen and two partners' sides",
    (heads) => {
      const viewOf = (sides) => [sides.filter(isChosen).length, isChosen(sides[1]), isChosen(sides[2])];
      for (const earlier of [[], [0, 1]])
        expect(mean(heads, leakOf(heads, 2), viewOf, earlier)).toBeLessThanOrEqual(FAIR);
    },
  );

  test("among three heads, is fair to one that sees both other sides", () => {
    expect(mean(3, 0, (sides) => [sides[1], sides[2]])).toBeLessThanOrEqual(FAIR);
  });

  test("all that is ever staked, with second tries and later stakes, adds up to at most 1", () => {
    const followers = range(6);
    const stakes = new Stakes(list(followers), Float64Array.of(0.5, 0.5), 0.05, 0.01, takeTurns);
    let staked = 0;
    // The last follower's answers never move its stakes: it is silent until the others are placed, and then both heads sit out.
    for (let round = 0; stakes.stakesOf(5); round++) {
      staked = stakes.stakesOf(5)[0] + stakes.stakesOf(5)[1];
      const isLast = stakes.open.length === 1;
      const sides = isLast ? [SIDE.sitsOut, SIDE.sitsOut] : [round % 2, 1 - (round % 2)];
      stakes.update(
        Uint8Array.from(sides),
        0,
        Uint8Array.from(followers, (agent) => (agent === 5 ? (isLast ? 0 : 2) : 1 - sides[0])),
      );
    }

    expect(stakes.links).toHaveLength(5);
    expect(staked).toBeGreaterThan(0.9);
    expect(staked).toBeLessThanOrEqual(FAIR);
  });
});
