// An exact learner's repeated rounds are settled at the odds that their risk asks for.

import { expect, test, vi } from "vitest";
import { Tally } from "../../dist/deviation/learners/noisy/settle.js";
import { randomPopulation, simulate } from "../../dist/index.js";
import { FAIR } from "../support/lots.js";
import { range } from "../support/populations.js";

test.each([0.1, 1e-3, 1e-6])(
  "at a risk of %f, no run of wrong answers that is likelier than that settles a round",
  (risk) => {
    const tally = new Tally(50, Int32Array.from(range(50)), 0.2, risk);
    let wrong = 0;
    for (; tally.pending.length > 0; wrong++) tally.add(new Uint8Array(50));
    expect(50 * (0.2 / 0.8) ** wrong).toBeLessThanOrEqual(risk);
  },
);

test.each([{ learner: "binary-search" }, { learner: "leader-search", challenge: 9 }])(
  "the risks of all the rounds of %j add up to at most 1 - confidence",
  (options) => {
    const spy = vi.spyOn(Tally.prototype, "add");
    const truth = randomPopulation({ agents: 60, rings: { count: 4, size: 4 } });
    const { correct } = simulate({ ...options, errorRate: 0.05, truth, confidence: 0.9 });
    const risks = [...new Set(spy.mock.contexts)].reduce((sum, { risk }) => sum + risk, 0);
    spy.mockRestore();
    expect(correct).toBe(true);
    expect(risks).toBeGreaterThan(0);
    expect(risks).toBeLessThanOrEqual(0.1 * FAIR);
  },
);
