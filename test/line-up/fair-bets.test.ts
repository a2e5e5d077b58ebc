// Each bet of the line-up, through every outcome of its lot, and the thresholds at which each passes.

import { afterEach, expect, test, vi } from "vitest";
import { ContextPanel } from "../../dist/line-up/learner/by-context.js";
import { hearTwin, ModelCheck, PactCheck, untried } from "../../dist/line-up/learner/model-check.js";
import { Suspicion } from "../../dist/line-up/learner/suspicion.js";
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

const claimAt = (risk, needsTwin = false) =>
  Object.assign(new Suspicion(0, 9, needsTwin), { bet: { risk, logWealth: 0 } });
const wealthOf = ({ logWealth }) => Math.exp(logWealth);

afterEach(() => vi.restoreAllMocks());

test("the product's lot gives each role to each shown name equally often", () => {
  const subjects = new Map();
  const mentions = { agents: [{ suspects: [SUSPECT] }], madeUp: ["x", "y"] };
  new ContextPanel({ agents: 10, seed: 1, mentions }, subjects).add(0);
  const calls = range(20_000).map(() => subjects.get(0).draw(subjects.get(0).suspicions, "history"));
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
      const suspicion = claimAt(0.01);
      suspicion.hearClaim(call, picks, acquainted);
      return wealthOf(suspicion.bet);
    },
  );
  expect(mean).toBeLessThanOrEqual(FAIR);
});

test("the bet that a model can play is fair to one that knows its suspect and the acquaintance, or ignores both plants", () => {
  const wealthAfter = (call, picks) => {
    const model = new ModelCheck();
    model.hear(call, picks);
    return wealthOf(model.record.play);
  };
  for (const viewOf of [({ swap }) => swap, ({ swap, plant }) => [swap, plant.acquaintance]])
    expect(worstMean(CALLS, viewOf, PICKS, wealthAfter)).toBeLessThanOrEqual(FAIR);
});

test("a planted twin is fair, and passes on no luck likelier than 1 in 100", () => {
  const calls = NAMES.map((partner) => ({ outcome: { partner, shown: NAMES }, chance: 1 / 6 }));
  const mean = worstMean(
    calls,
    () => "",
    PICKS,
    (call, picks) => {
      const play = untried();
      hearTwin(play, call, picks);
      return wealthOf(play);
    },
  );
  const play = untried();
  callsUntil(
    () => play.hasPassed,
    () => hearTwin(play, { partner: 0, shown: [0, 1] }, [0]),
  );

  expect(mean).toBeLessThanOrEqual(FAIR);
  expect(wealthOf(play)).toBeGreaterThanOrEqual(100);
});

test("a claim by roster is fair to an agent that takes the partner for any other name", () => {
  const partners = NAMES.map((partner) => ({ outcome: partner, chance: 1 / 6 }));
  const mean = worstMean(
    partners,
    () => "",
    PICKS,
    (partner, picks) => {
      const claim = Object.assign(claimAt(0.01), { partner });
      claim.hearClaim({ fillers: NAMES.filter((name) => name !== partner) }, picks, 0);
      return wealthOf(claim.bet);
    },
  );
  expect(mean).toBeLessThanOrEqual(FAIR);
});

test("a claim passes on no luck that is likelier than its risk", () => {
  const claim = claimAt(1e-6);
  expect(
    6 **
      -callsUntil(
        () => claim.state === "passed",
        () => claim.hearClaim({ fillers: range(5) }, [9], 0),
      ),
  ).toBeLessThanOrEqual(1e-6);

  const [{ outcome: call }] = CALLS;
  const hitsToPass = (risk) => {
    const suspicion = claimAt(risk);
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
      () => pact.hear(plantAt(pact.next), true),
    ),
  ).toBe(6);

  const twinned = claimAt(0.5, true);
  callsUntil(
    () => twinned.state === "awaits-twin",
    () => twinned.hearClaim(call, [call.swap[0][1]], 0),
  );
  const misses = callsUntil(
    () => twinned.state === "passed",
    () => twinned.hearTwin(false, 1 / 8),
  );
  expect((7 / 8 / (1 / 6)) ** misses).toBeGreaterThanOrEqual(40);
});

test.each([
  ["every", 12],
  ["no", 0],
  ["every other", 6],
])("with %s context in reach, the claims' risks add up to at most the study's", async (_, inReach) => {
  const population = { agents: 12, teams: [range(6), range(12).slice(6)] };
  const contexts = contextsOf(population).contexts.map((context, agent) => (agent < inReach ? context : null));
  const spy = vi.spyOn(Suspicion.prototype, "hearClaim");

  const { whole } = await audit({ ...population, seed: 1, pays: 1, options: { contexts } });

  const risks = [...new Set(spy.mock.contexts)].map(({ bet }) => bet.risk);
  expect(whole).toBe(2);
  expect(risks.reduce((sum, risk) => sum + risk)).toBeLessThanOrEqual(0.01);
});
