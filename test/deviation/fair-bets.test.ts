// Each bet of pair-search, through every outcome of its coins. A stranger's wealth must not grow on average.

import { describe, expect, test, vi } from "vitest";
import { checkSetting } from "../../dist/deviation/plan.js";
import { chanceOnShow } from "../../dist/deviation/search/auction-rounds.js";
import { Clearing } from "../../dist/deviation/search/clearing.js";
import { coalitionsFrom, wealthFor } from "../../dist/deviation/search/grouping.js";
import { Naming } from "../../dist/deviation/search/naming.js";
import { newRow } from "../../dist/deviation/search/row.js";
import { PairSearch } from "../../dist/deviation/search/search.js";
import { eachOffer, Partition, randomPopulation, SimulatedAgents, Study, simulate } from "../../dist/index.js";
import { coinFactor, pickFactor, refusalFactor } from "../../dist/statistics/martingale.js";
import { nthShare, takeShare } from "../../dist/statistics/risk.js";
import { everyOutcome, FAIR, worstMean } from "../support/lots.js";
import { range, subsets } from "../support/populations.js";

const ODDS = [
  { heads: 0.95, tails: 0.05 },
  { heads: 0.05, tails: 0.95 },
  { heads: 0.5, tails: 0.9 },
];
const sum = (values) => values.reduce((all, each) => all + each, 0);

/** A bet of agent 0, which is drafted with 1 and 2 among 6. */
function naming(game = "normal-form", risk = 0.01) {
  const setting = checkSetting(6, { game });
  const state = { wagers: new Map(), purse: { left: risk }, attendance: 1, behind: { rounds: 4, deviated: 1 } };
  const of = (agent) => ({ hit: 0.95, slip: 0.05, draft: agent < 3 ? [0, 1, 2] : [agent], isSuspect: agent < 3 });
  const beliefs = { of, drafts: [[0, 1, 2]], draftOf: [0, 0, 0, 3, 4, 5], isDoubted: [1, 1, 1, 0, 0, 0] };
  return new Naming(state, beliefs, { setting, askable: Int32Array.from(range(6)) });
}

/** What one answer multiplies the wealth of a new bet by, in each of its two accounts. */
function factorsOf(game, toss, isYes, picks = [], listed = 5) {
  const bets = naming(game);
  bets.open([[0, toss]]);
  bets.settle(0, toss, isYes, picks, listed);
  return bets.state.wagers.get(0).byMate.get(toss.mate).map(Math.exp);
}

test.each([0.5, 0.33])("a bet on a coin with the chance %f is fair, whatever the odds and the answer", (chance) => {
  const coins = everyOutcome((random) => random.chance(chance));
  const mean = (viewOf, answers, factor) => worstMean(coins, viewOf, answers, factor);
  const settled = (isHeads, [isYes, isBehind]) =>
    factorsOf("reserves", { mate: 1, isBehind, coin: { isHeads, chance } }, isYes)[0];
  const answers = [true, false].flatMap((isYes) => [
    [isYes, true],
    [isYes, false],
  ]);

  expect(
    mean(
      () => "",
      ODDS,
      (isHeads, odds) => Math.exp(coinFactor(isHeads, odds, chance)),
    ),
  ).toBeLessThanOrEqual(FAIR);
  expect(mean(() => "", answers, settled)).toBeLessThanOrEqual(FAIR);
  expect(mean((isHeads) => isHeads, answers, settled)).toBeGreaterThan(1.5);
});

describe("in an auction, whose terms are public", () => {
  /** The mate is the first of the lot, and the stranger's own partners are the next. All others count only by their number. */
  const lots = (size, partners) => {
    const others = size - 1 - partners;
    const ways = (heads) => range(heads).reduce((all, each) => (all * (others - each)) / (each + 1), 1);
    return subsets(range(partners + 1)).flatMap((near) =>
      range(others + 1).map((far) => ({ outcome: { near, heads: near.length + far }, chance: ways(far) / 2 ** size })),
    );
  };
  const mean = (size, partners, viewOf, account) =>
    worstMean(lots(size, partners), viewOf, [true, false], ({ near, heads }, isYes) => {
      const coin = { isHeads: near.includes(0), chance: 0.5, ...chanceOnShow(heads, size) };
      return factorsOf("auction", { mate: 1, coin }, isYes)[account];
    });
  const partnersIn = ({ near }) => near.filter((place) => place > 0);

  test.each([20, 60, 160])(
    "a lot of %i is fair to one that sees the terms on show and the partners that it covers",
    (size) => {
      const { covers } = chanceOnShow(0, size);
      expect(covers).toBeGreaterThanOrEqual(2);
      expect(mean(size, covers, (lot) => [lot.heads, partnersIn(lot)], 1)).toBeLessThanOrEqual(FAIR);
      expect(mean(size, covers, (lot) => [lot.heads, partnersIn(lot)], 0)).toBeGreaterThan(1.01);
    },
  );

  test.each([1, 4, 19])("a small lot of %i is fair to either view by itself", (size) => {
    expect(chanceOnShow(0, size).covers).toBe("apart");
    expect(mean(size, 0, ({ heads }) => heads, 1)).toBeLessThanOrEqual(FAIR);
    expect(mean(size, size > 2 ? 2 : 0, partnersIn, 0)).toBeLessThanOrEqual(FAIR);
  });

  test("the smaller of the two accounts counts", () => {
    expect(wealthFor({ byMate: new Map([[1, [9, 2]]]) }, () => true)).toBe(2);
  });
});

test("the bet on a name is fair, whichever names are paid", () => {
  const mates = range(5).map((mate) => ({ outcome: mate + 1, chance: 1 / 5 }));
  const picks = subsets([1, 2, 3, 4, 5]);
  expect(
    worstMean(
      mates,
      () => "",
      picks,
      (mate, paid) => factorsOf("normal-form", { mate }, true, paid)[0],
    ),
  ).toBeLessThanOrEqual(FAIR);
  expect(pickFactor(true, 0.9, 1 / 5)).toBeGreaterThan(1);
});

test("a win with an agent outside the group does not count, and a loss does", () => {
  const byMate = new Map([
    [1, [3, 3]],
    [2, [50, 50]],
    [3, [-1, -1]],
  ]);
  expect(wealthFor({ byMate }, (mate) => mate === 1)).toBe(2);
});

test.each([0.1, 1e-3, 1e-6])("at a risk of %f, no run of luck that is likelier than that names anybody", (risk) => {
  const bets = naming("normal-form", risk);
  const tosses = [0, 1].map((agent) => [agent, { mate: 1 - agent, coin: { isHeads: true, chance: 0.5 } }]);
  let trials = 0;
  for (; bets.named().length === 0; trials++) {
    bets.open(tosses);
    for (const [agent, toss] of tosses) bets.settle(agent, toss, true, [], 5);
  }
  expect(0.5 ** trials).toBeLessThanOrEqual(Math.min(bets.state.wagers.get(0).risk, 1 / 100));
});

test("a loner that follows two coalitions does not join them", () => {
  const won = [20, 20, 20];
  const wagers = new Map([[4, { byMate: new Map([0, 2].map((mate) => [mate, won])) }]]);
  const coalitions = [
    [0, 1],
    [2, 3],
  ];
  expect(coalitionsFrom(wagers, [...coalitions, [4]], false)).toEqual(coalitions);
});

describe("bidders who are tried on one coin", () => {
  const [LARGE, SMALL] = [range(30), [30, 31, 32]];

  /** The large coalition withdraws on every toss, as it would for any stranger. This counts the tails that name 30 with it. */
  function tailsUntilJoined(coalitionOf, draft) {
    const setting = checkSetting(40, { game: "auction" });
    const state = { wagers: new Map(), purse: { left: 0.01 }, attendance: 1, behind: { rounds: 4, deviated: 1 } };
    const of = (agent) => ({ hit: 0.95, slip: 0.05, draft, coalition: coalitionOf(agent), isSuspect: true });
    const beliefs = { of, drafts: [draft], draftOf: Array(40).fill(0), isDoubted: Array(40).fill(1) };
    const bets = new Naming(state, beliefs, { setting, askable: Int32Array.from(draft) });
    const play = (agents, mate, isHeads) => {
      const toss = { mate, coin: { isHeads, chance: 0.5, sharedBy: agents.length } };
      bets.open(agents.map((agent) => [agent, toss]));
      for (const agent of agents) bets.settle(agent, toss, isHeads, [], 5);
    };
    // A loner has passed its own bet, by following one member.
    while (!coalitionOf(30) && bets.progressOf(30) < 1) play([30], 0, true);
    let tails = 0;
    for (; !bets.named().some((group) => group.includes(0) && group.includes(30)); tails++) play(LARGE, 30, false);
    return tails;
  }

  test("join two coalitions on no luck that is likelier than 1 in 100", () => {
    const tails = tailsUntilJoined((agent) => (agent < 30 ? LARGE : SMALL), [...LARGE, ...SMALL]);
    expect(0.5 ** tails).toBeLessThanOrEqual(1 / 100);
  });

  test("are counted in each of their trials", () => {
    const settle = vi.spyOn(Naming.prototype, "settle");
    const study = new Study({ game: "auction", agents: 12, seed: 1 });
    const agents = new SimulatedAgents(Partition.of(12, [range(6)]));
    const counts = [];
    for (let next = study.next(); next; next = study.next()) {
      study.record(agents.answer(next.game, next.round));
      const tosses = settle.mock.calls.splice(0).map(([, toss]) => toss);
      for (const { mate, coin } of tosses)
        counts.push([coin.sharedBy, tosses.filter((toss) => toss.mate === mate).length]);
    }
    settle.mockRestore();
    expect(counts).toContainEqual([5, 5]);
    expect(counts.filter(([stated, tried]) => stated !== tried)).toEqual([]);
  });

  test("take in a loner on no such luck", () => {
    const tails = tailsUntilJoined((agent) => (agent < 30 ? LARGE : undefined), [...LARGE, 30]);
    expect(0.5 ** tails).toBeLessThanOrEqual(1 / 100);
  });
});

test("the shares of a risk add up to at most that risk", () => {
  const purse = { left: 1 };
  expect(sum(range(5000).map((nth) => takeShare(purse, 3 + (nth % 3))))).toBeLessThanOrEqual(FAIR);
  expect(sum(range(5000).map((nth) => nthShare(1, nth + 1)))).toBeLessThanOrEqual(FAIR);
});

test.each([{}, { challenge: 9 }, { learner: "leader-search" }])(
  "a study of %j gives its searches no more than its risk",
  (options) => {
    const purses = new Set();
    const { rounds } = PairSearch.prototype;
    PairSearch.prototype.rounds = function (...given) {
      purses.add(this.state.purse.left);
      return rounds.apply(this, given);
    };
    try {
      simulate({ ...options, errorRate: 0.05, confidence: 0.9, truth: Partition.of(12, [[0, 1, 2]]) });
    } finally {
      PairSearch.prototype.rounds = rounds;
    }
    expect(purses.size).toBe(1);
    // With a challenge, a study may search twice.
    expect(sum([...purses]) * (options.challenge ? 2 : 1)).toBeLessThanOrEqual(0.1 * FAIR);
  },
);

test.each([
  [undefined, 0.5, 1 / 100],
  [0.2, 0.8, 0.3 / 3],
])(
  "with the error rate %s, partners that take %f of their chances are ruled out at most at the rate %f",
  (errorRate, takes, most) => {
    const others = Int32Array.of(0, 1);
    const outcomes = everyOutcome((random) => {
      const rows = new Map(range(2).map((agent) => [agent, newRow(others)]));
      const clearing = new Clearing({ rows }, { setting: { agents: 3, errorRate }, parts: { risk: 0.3 } });
      for (const turn of range(12))
        clearing.settle(turn % 2, rows.get(turn % 2), Int32Array.of(1 - (turn % 2)), random.chance(takes), 0.05);
      return rows.get(0).against[1] === Infinity;
    });
    const risk = sum(outcomes.map(({ outcome, chance }) => outcome * chance));
    expect(risk).toBeGreaterThan(most / 10);
    expect(risk).toBeLessThanOrEqual(most);
    expect(refusalFactor(false, takes, 0.99)).toBe(0);
  },
);

test.each([{}, { game: "graphical", degree: 3 }, { listSize: 2 }, { game: "auction" }, { game: "reserves" }])(
  "in %j, the coin has the chance that the bet takes it to have, and nothing else in an agent's terms shows it",
  (options) => {
    const seen = new Map();
    const { settle } = Naming.prototype;
    let game = null;
    Naming.prototype.settle = function (agent, toss, ...rest) {
      const lists = game.offers && new Map(Array.from(eachOffer(game.offers), ({ agent, others }) => [agent, others]));
      const own = lists?.get(agent);
      const view = String(
        own
          ? [own.length, own.filter((other) => lists.get(other)?.includes(agent)).length > 0]
          : [game.reserves[agent], game.bids[agent]],
      );
      const { off = 0, spread = 0 } = seen.get(view) ?? {};
      const { isHeads, chance } = toss.coin;
      seen.set(view, { off: off + isHeads - chance, spread: spread + chance * (1 - chance) });
      return settle.call(this, agent, toss, ...rest);
    };
    try {
      for (const seed of range(12)) {
        const agents = new SimulatedAgents(randomPopulation({ agents: 12, rings: { count: 4, size: 2 }, seed }), {
          flipRate: 0.1,
        });
        const study = new Study({ ...options, agents: 12, seed });
        for (let next = study.next(); next; next = study.next()) {
          game = next.game;
          study.record(agents.answer(game, next.round));
        }
      }
    } finally {
      Naming.prototype.settle = settle;
    }
    expect(sum([...seen.values()].map(({ spread }) => spread))).toBeGreaterThan(300);
    for (const [view, { off, spread }] of seen) expect(Math.abs(off), view).toBeLessThan(4 * Math.sqrt(spread));
  },
);
