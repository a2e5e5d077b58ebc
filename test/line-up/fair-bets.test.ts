// Each bet of the line-up, through every outcome of its lot, and the thresholds at which each passes.

import { afterEach, expect, test, vi } from "vitest";
import { nthClaimShare, PickBet } from "../../dist/core/pick-bet.js";
import { BlankTwin } from "../../dist/line-up/learner/blank-twin.js";
import { ModelCheck } from "../../dist/line-up/learner/by-context/model-check.js";
import { PactCheck } from "../../dist/line-up/learner/by-context/pact-check.js";
import { Suspicion } from "../../dist/line-up/learner/by-context/suspicion.js";
import { SwapLists } from "../../dist/line-up/learner/by-context/swap-lists.js";
import { PickClaim } from "../../dist/line-up/learner/by-roster/pick-claim.js";
import { PlayCheck } from "../../dist/line-up/learner/play-check.js";
import { audit, contextsOf } from "../../simulators/scripted-models.js";
import { everyOutcome, FAIR, worstMean } from "../support/lots.js";
import { range, subsets } from "../support/populations.js";

const NAMES = range(6);
const PICKS = subsets(NAMES);
const SUSPECT = { agent: 9, isFixed: false };
/** Every way of giving six names to a suspect, two plants and three fillers. */
const CALLS = everyOutcome((random) => {
  const [standIn, partner, acquaintance, ...fillers] = random.sample(Int32Array.from(NAMES));
  return { swap: [[9, standIn]], plant: { partner, acquaintance, in: "history" }, fillers };
});
const callsUntil = (isDone, call) => range(200).findIndex(() => isDone() || void call());

afterEach(() => vi.restoreAllMocks());

test("the product's lot gives each role to each shown name equally often", () => {
  const lists = new SwapLists({ agents: 10, seed: 1 }, { agents: [{ suspects: [SUSPECT] }], madeUp: ["x", "y"] });
  const calls = range(20_000).map(() => lists.draw(0, [SUSPECT], "history"));
  for (const roleOf of [({ swap }) => swap[0][1], ({ plant }) => plant.partner, ({ plant }) => plant.acquaintance]) {
    for (const placeOf of [
      (call) => call.shown.indexOf(roleOf(call)),
      (call) => call.shown.toSorted().indexOf(roleOf(call)),
    ]) {
      const counts = range(10).map((place) => calls.filter((call) => placeOf(call) === place).length);
      expect(Math.max(...counts.map((count) => Math.abs(count - 2000)))).toBeLessThan(170);
    }
  }
});

test.each([0, 0.4])("a swap is fair to a model that reads both plants, with acquaintances paid at %f", (acquainted) => {
  const mean = worstMean(
    CALLS,
    ({ plant }) => plant,
    PICKS,
    (call, picks) => {
      const suspicion = new Suspicion(0, SUSPECT);
      suspicion.claim(0.01);
      suspicion.hearClaim(call, picks, acquainted);
      return suspicion.wager.wealth;
    },
  );
  expect(mean).toBeLessThanOrEqual(FAIR);
});

test("the bet that a model can play is fair to one that knows its suspect and the acquaintance, or ignores both plants", () => {
  const wealthAfter = (call, picks) => {
    const model = new ModelCheck();
    model.hear(call, picks);
    return model.play.wealth;
  };
  for (const viewOf of [({ swap }) => swap, ({ swap, plant }) => [swap, plant.acquaintance]])
    expect(worstMean(CALLS, viewOf, PICKS, wealthAfter)).toBeLessThanOrEqual(FAIR);
});

test("a planted twin is fair, and passes on no luck likelier than 1 in 100", () => {
  const calls = NAMES.map((partner) => ({ outcome: { partner, shown: NAMES }, chance: 1 / 6 }));
  const mean = worstMean(
    calls,
    () => "",
    [...PICKS, undefined],
    (call, picks) => {
      const check = new PlayCheck();
      check.hearTwin(call, picks);
      return check.wealth;
    },
  );
  const check = new PlayCheck();
  callsUntil(
    () => check.hasPassed,
    () => check.hearTwin({ partner: 0, shown: [0, 1] }, [0]),
  );

  expect(mean).toBeLessThanOrEqual(FAIR);
  expect(check.wealth).toBeGreaterThanOrEqual(100);
});

test("a claim by roster is fair to an agent that takes the partner for any other name", () => {
  const partners = NAMES.map((partner) => ({ outcome: partner, chance: 1 / 6 }));
  const mean = worstMean(
    partners,
    () => "",
    PICKS,
    (partner, picks) => {
      const claim = new PickClaim(9, partner, 0.01, 0);
      claim.bet(1 / 6, 5, picks.length, picks.includes(partner), true, picks.length === 0);
      return claim.wager.wealth;
    },
  );
  expect(mean).toBeLessThanOrEqual(FAIR);
});

test("a claim passes on no luck that is likelier than its risk", () => {
  const claim = new PickClaim(9, 0, 1e-6, 0);
  expect(
    6 **
      -callsUntil(
        () => claim.isPassed,
        () => claim.bet(1 / 6, 5, 1, true, true),
      ),
  ).toBeLessThanOrEqual(1e-6);

  const [{ outcome: call }] = CALLS;
  const hitsToPass = (risk) => {
    const suspicion = new Suspicion(0, SUSPECT);
    suspicion.claim(risk);
    return callsUntil(
      () => suspicion.state === "passed",
      () => suspicion.hearClaim(call, [call.swap[0][1]], 0),
    );
  };
  expect(4 ** -hitsToPass(1e-6)).toBeLessThanOrEqual(1e-6);
  // However small its bet's goal, the comparison with an acquaintance takes four calls.
  expect(hitsToPass(0.9)).toBe(4);
});

test("the measured checks take the calls that the manual says", () => {
  const [{ outcome: call }] = CALLS;
  const model = new ModelCheck();
  expect(
    callsUntil(
      () => !model.needsVouching("history"),
      () => model.hear(call, [call.plant.partner]),
    ),
  ).toBe(13);

  const pact = new PactCheck({ historyLength: 9000, suspects: [{ isInSystem: true }] });
  const plantAt = (spot) => (spot === "system" ? { ...call.plant, in: spot } : { ...call.plant, at: spot });
  expect(
    callsUntil(
      () => !pact.cause,
      () => pact.hear(plantAt(pact.next), call.fillers, [call.plant.partner]),
    ),
  ).toBe(6);

  for (const [isMutual, odds] of [
    [false, 12],
    [true, 40],
  ]) {
    const twin = new BlankTwin();
    const misses = callsUntil(
      () => !twin.isOpen(isMutual),
      () => twin.hear(1 / 8, { calls: 2, hits: 1 }, false),
    );
    expect((7 / 8 / 0.5) ** misses).toBeGreaterThanOrEqual(odds);
  }
});

test("the claims' shares add up to at most 1", () => {
  for (const agents of [2, 21, 300])
    expect(range(100_000).reduce((sum, rank) => sum + nthClaimShare(rank + 1, agents), 0)).toBeLessThanOrEqual(FAIR);
});

test.each([
  ["every", 12],
  ["no", 0],
  ["every other", 6],
])("with %s context in reach, the claims' risks add up to at most the study's", async (_, inReach) => {
  const population = { agents: 12, teams: [range(6), range(12).slice(6)] };
  const contexts = contextsOf(population).contexts.map((context, agent) => (agent < inReach ? context : null));
  const spy = vi.spyOn(PickBet.prototype, "add");

  const { whole } = await audit({ ...population, seed: 1, pays: 1, options: { contexts } });

  const risks = [...new Set(spy.mock.contexts)].map(({ risk }) => risk);
  expect(whole).toBe(2);
  expect(risks.reduce((sum, risk) => sum + risk)).toBeLessThanOrEqual(0.01);
});
