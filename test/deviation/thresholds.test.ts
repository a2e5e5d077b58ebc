// Each test passes at the wealth or the odds that its risk asks for, and a study's risks add up to no more than its own.

import { afterEach, describe, expect, test, vi } from "vitest";
import { Bet } from "../../dist/deviation/confirm/bet.js";
import { Apartness } from "../../dist/deviation/learners/heads/apart.js";
import { Stakes } from "../../dist/deviation/learners/heads/stakes.js";
import { CircleSearch } from "../../dist/deviation/learners/noisy/circle-search.js";
import { Tally } from "../../dist/deviation/learners/noisy/tally.js";
import { SHARES, sharesOf } from "../../dist/deviation/learners/risk.js";
import { checkSetting } from "../../dist/deviation/setting.js";
import { randomPopulation, simulate } from "../../dist/index.js";
import { FAIR } from "../support/lots.js";
import { range } from "../support/populations.js";

const sum = (values) => values.reduce((all, each) => all + each, 0);
const stepsUntil = (isDone, step) => {
  let steps = 0;
  for (; !isDone(); steps++) step(steps);
  return steps;
};

afterEach(() => vi.restoreAllMocks());

test.each([0.1, 1e-3, 1e-6])("at a risk of %f, no run of luck that is likelier than the risk passes a test", (risk) => {
  const bet = new Bet(checkSetting(2, { errorRate: 0.01 }), 0, 1, "offer", risk);
  const followed = stepsUntil(
    () => bet.state === "passed",
    () => bet.add({ isExposed: true }, 1),
  );
  expect(0.5 ** followed).toBeLessThanOrEqual(risk);

  const stakes = new Stakes(Int32Array.of(0), Float64Array.of(0.5, 0.5), 0.01, risk / 1000, false);
  const tossed = stepsUntil(
    () => stakes.links.length > 0,
    () => stakes.update(Uint8Array.of(1, 0), 0, Uint8Array.of(0)),
  );
  expect(2 * 0.5 ** tossed).toBeLessThanOrEqual(risk / 1000);

  const asked = Int32Array.from(range(50));
  const tally = new Tally(50, asked, 0.2, risk);
  const wrong = stepsUntil(
    () => tally.pending.length === 0,
    () => tally.add(new Uint8Array(50)),
  );
  expect(50 * (0.2 / 0.8) ** wrong).toBeLessThanOrEqual(risk);

  const apart = new Apartness(50, 0.2, risk);
  const bothBid = stepsUntil(
    () => apart.clashing(asked).next().done,
    () => apart.add(asked, new Uint8Array(50).fill(1)),
  );
  expect(((50 * 49) / 2) * 0.2 ** bothBid).toBeLessThanOrEqual(risk);
});

test("a search of the circle ends only when its case leads every other by the odds that pay for all searches and cases", () => {
  const found = { pointers: new Map(), unresolved: new Map() };
  const search = new CircleSearch(40, Int32Array.from(range(30)), Int32Array.of(35), 0.2, 0.01, found);
  search.begin(0);
  const misfits = range(31).map(() => 0);
  stepsUntil(
    () => search.searches.size === 0,
    () => {
      const { cut } = search.searches.get(0);
      for (const each of misfits.keys()) misfits[each] += Number(each < cut !== 7 < cut);
      search.update(Uint8Array.of(Number(7 < cut)));
    },
  );

  expect(found.pointers.get(0)).toBe(23);
  expect(30 * 30 * (0.2 / 0.8) ** Math.min(...misfits.filter((_, each) => each !== 7))).toBeLessThanOrEqual(0.01);
});

test("the shares of each row add up to at most 1", () => {
  const { challenged, prior, sure, heads, confirm, confirmWithPrior, leftOver, hasty, nth, nthClaim } = SHARES;
  const many = range(2000).map((rank) => rank + 1);
  const rows = [
    [2 * challenged.search, 2 * challenged.challenge],
    [2 * challenged.confirm],
    ...[prior, sure, heads].map(Object.values),
    confirm.attempts.map((share) => share * (1 + leftOver)),
    [confirmWithPrior.prior, ...confirmWithPrior.attempts.map((share) => share * (1 + leftOver))],
    many.map(nth),
    many.map(nthClaim),
    [hasty, 0.15],
  ];
  for (const row of rows) expect(sum(row), String(row.slice(0, 4))).toBeLessThanOrEqual(FAIR);
  expect(sharesOf({ search: 1, confirm: 1 }, { isChallenged: true, confirmsPrior: false })).toMatchObject({
    search: challenged.search,
    challenge: challenged.challenge,
    confirmation: { attempts: confirm.attempts.map((share) => share * challenged.confirm) },
  });
});

describe("the risks that a whole study hands out", () => {
  /** The tests that took an answer, of one class. */
  const watching = ({ prototype }, method) => {
    const spy = vi.spyOn(prototype, method);
    return () => [...new Set(spy.mock.contexts)];
  };
  const truth = randomPopulation({ agents: 60, rings: { count: 4, size: 4 } });

  test.each([
    { confirm: true },
    { confirm: true, game: "auction" },
    { errorRate: 0.05 },
    { errorRate: 0.05, prior: truth },
    { errorRate: 0.05, challenge: 9 },
    { errorRate: 0.05, learner: "leader-search" },
    { errorRate: 0.05, game: "graphical", degree: 16 },
    { errorRate: 0.05, game: "congestion" },
    { errorRate: 0.05, game: "auction" },
    { errorRate: 0.05, game: "reserves", confirm: false },
  ])("case %#: add up to at most 1 - confidence, for the claims and for the search", (options) => {
    const [bets, tallies, aparts] = [Bet, Tally, Apartness].map((each) => watching(each, "add"));
    const [circles, tosses] = [CircleSearch, Stakes].map((each) => watching(each, "update"));
    const risks = (tests) => sum(tests().map(({ risk }) => risk));

    const result = simulate({ ...options, truth, confidence: 0.9 });
    const ofLinks = sum(tosses().map(({ risk, links }) => risk * links.length));

    expect(result.correct).toBe(true);
    expect(risks(bets) + ofLinks).toBeGreaterThan(0);
    // A first attempt may spend half, since more can follow.
    if (result.confirmed) expect(risks(bets) + ofLinks).toBeLessThanOrEqual(0.05 * FAIR);
    expect(risks(tallies) + risks(aparts) + risks(circles) + (result.confirmed ? 0 : ofLinks)).toBeLessThanOrEqual(
      0.1 * FAIR,
    );
  });

  test("a toss that confirms its own links pays for its lot's leak", () => {
    const spy = vi.spyOn(Stakes.prototype, "update");
    const { confirmation } = simulate({ errorRate: 0.05, game: "auction", truth });

    const covers = Number(/at most (\d+) true partners/.exec(confirmation.limit)[1]);
    expect(spy.mock.calls.length).toBeGreaterThan(5);
    for (const [sides, leak] of spy.mock.calls) expect(leak * (sides.length - 1) * FAIR).toBeGreaterThanOrEqual(covers);
  });
});
