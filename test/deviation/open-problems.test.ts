// A prior, few watched agents, and the challenge. The bounds are those of docs/proofs/learners.md.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { lg } from "../../dist/core/bounds.js";
import { learnSync, Partition, randomPopulation, SimulatedAgents, Study, simulate } from "../../dist/index.js";
import {
  allPartitions,
  anyPartition,
  fromLabels,
  numbered,
  partitionsUpTo,
  range,
  seeded,
  swept,
} from "../support/populations.js";

function watchedRun(truth, options, behaviour = {}) {
  const agents = new SimulatedAgents(truth, behaviour);
  let bound = Number.POSITIVE_INFINITY;
  const result = learnSync(
    { ...options, errorRate: options.errorRate ?? 0, agents: truth.agents },
    (game, round, study) => {
      expect(game.offers.agent.length).toBeLessThanOrEqual(options.observe ?? truth.agents);
      bound = Math.min(bound, round - 1 + (study.status().remainingAtMost ?? bound));
      return agents.answer(game, round);
    },
  );
  expect(result.coalitions).toEqual(numbered(truth));
  expect(result.unresolved).toEqual([]);
  expect(result.rounds).toBeLessThanOrEqual(Math.min(bound, result.promisedRounds ?? bound));
  return result;
}

/** The fewest agents whose removal makes the two partitions agree. */
function distance(one, other) {
  const agree = (kept) => kept.every((a) => kept.every((b) => one.together(a, b) === other.together(a, b)));
  const subsets = range(2 ** one.agents).map((bits) => range(one.agents).filter((agent) => (bits >> agent) & 1));
  return one.agents - Math.max(...subsets.filter(agree).map((kept) => kept.length));
}

const withMoves = anyPartition(8, 150).chain((prior) =>
  fc.tuple(
    fc.constant(prior),
    fc.array(fc.tuple(fc.nat(prior.agents - 1), fc.nat(prior.agents + 20)), { minLength: 1, maxLength: 9 }),
  ),
);

describe("a prior", () => {
  test("every prior of every partition of a few agents: 1 round if right, else within both bounds", () => {
    for (const truth of partitionsUpTo(swept(4, 5), 2)) {
      const plain = simulate({ truth });
      for (const prior of allPartitions(truth.agents)) {
        const { rounds, changes } = watchedRun(truth, { prior });
        const moved = distance(prior, truth);
        expect(rounds).toBeLessThanOrEqual(moved === 0 ? 1 : Math.min(4 + lg(moved), plain.promisedRounds + 1));
        expect(changes.moved.length === 0).toBe(moved === 0);
        const kept = range(truth.agents).filter((agent) => !changes.moved.includes(String(agent + 1)));
        expect(kept.every((a) => kept.every((b) => prior.together(a, b) === truth.together(a, b)))).toBe(true);
      }
    }
  });

  test("with x agents moved among many, at most 4 + lg x rounds", () => {
    fc.assert(
      fc.property(withMoves, fc.constantFrom("normal-form", "congestion"), ([prior, moves], game) => {
        const labels = [...prior.smallest];
        for (const [agent, to] of moves) labels[agent] = prior.smallest[to] ?? to;
        expect(watchedRun(fromLabels(labels), { prior, game }).rounds).toBeLessThanOrEqual(4 + lg(moves.length));
      }),
      seeded(swept(30, 150)),
    );
  });

  test("the result says who joined and left, what merged and split, and who came and went", () => {
    const names = [..."abcdefghijklmnopq"];
    const rings = (...texts) => texts.map((text) => [...text]);
    const truth = Partition.of(
      17,
      rings("abq", "cdef", "gh", "ij", "klmn").map((ring) => ring.map((name) => names.indexOf(name))),
    );
    const prior = { coalitions: rings("abnoz", "cd", "ef", "ghij", "klm"), names: [...names.slice(0, -1), "z"] };
    const { changes } = simulate({ truth, names, prior });
    expect(changes).toMatchObject({
      merged: [rings("cd", "ef")],
      split: [rings("gh", "ij")],
      newcomers: ["q"],
      leavers: ["z"],
    });
    expect(changes.joined.map(({ agent }) => agent)).toEqual(["n", "q"]);
    expect(changes.left.map(({ agent }) => agent)).toEqual(["n", "o"]);
    expect(changes.sentences).toContain("n left (a, b, o) and joined (k, l, m).");
  });

  test.each([{ game: "auction" }, { game: "reserves" }, { game: "graphical", degree: 2 }])(
    "in $game it changes no round, and still says what changed",
    (options) => {
      const truth = Partition.of(9, [[0, 1, 2]]);
      const result = simulate({ ...options, truth, prior: [["1", "2"]] });
      expect(result.rounds).toEqual(simulate({ ...options, truth }).rounds);
      expect(result.changes.moved).toEqual(["3"]);
    },
  );

  test("a liar gains nothing from a prior that puts it in a ring", () => {
    const truth = Partition.of(20, [[0, 1, 2]]);
    for (const seed of [1, 2]) {
      const result = simulate({
        truth,
        errorRate: 0.05,
        seed,
        prior: [
          ["1", "2", "3", "9"],
          ["5", "6"],
        ],
        liars: [
          { agent: 8, lie: "claim", victim: 0 },
          { agent: 5, lie: "claim", victim: 4 },
        ],
      });
      expect(result.coalitions).toEqual([["1", "2", "3"]]);
    }
  });
});

describe("few watched agents", () => {
  const bound = (truth, observe) => {
    const { agents, coalitions } = truth.shape();
    return Math.ceil((agents - 1 + (agents - coalitions) * lg(coalitions)) / observe) + lg(coalitions) + 1;
  };

  test("every partition of a few agents, at every limit", () => {
    for (const truth of partitionsUpTo(swept(5, 6))) {
      for (let observe = 1; observe <= truth.agents; observe++)
        expect(watchedRun(truth, { observe }).rounds).toBeLessThanOrEqual(bound(truth, observe));
    }
  });

  test("larger ones, and any other learner in parts", () => {
    fc.assert(
      fc.property(anyPartition(8, 150), fc.integer({ min: 1, max: 60 }), (truth, observe) => {
        expect(watchedRun(truth, { observe, game: "congestion" }).rounds).toBeLessThanOrEqual(bound(truth, observe));
        watchedRun(truth, { observe, learner: "paper" });
      }),
      seeded(swept(8, 40)),
    );
  });
});

describe("the challenge", () => {
  test("on every partition of a few agents: one more round, exact above the rings' price, and no claim beyond it", () => {
    for (const truth of partitionsUpTo(swept(4, 5), 2)) {
      const open = simulate({ truth, challenge: 10 });
      expect(open.rounds - simulate({ truth }).rounds).toBe(truth.shape().coalitions > 1 ? 1 : 0);
      expect(simulate({ truth, hideBelow: 5, challenge: 10 })).toMatchObject({
        correct: true,
        warnings: [],
        challenge: { priceOfHiding: 10, relearned: truth.rings().length > 0 },
      });
      expect(simulate({ truth, hideBelow: 5, challenge: 3 })).toMatchObject({
        coalitions: [],
        challenge: { priceOfHiding: 3, statement: expect.stringMatching(/passed up 3\. .*not found.*tempt strangers/) },
      });
    }
  });

  test("an agent that takes every challenge and names no partner leaves no price", () => {
    const result = learnSync({ agents: 4, errorRate: 0, challenge: 7 }, (game, round, study) => ({
      deviated: study.round(round).purpose.includes("high stakes") ? [game.agents - 1] : [],
    }));
    expect(result).toMatchObject({
      coalitions: [],
      unresolved: [{ agent: "4", cause: "took-challenge" }],
      challenge: { priceOfHiding: null },
    });
  });
});

test("the three work together, also with an error rate, a check and a control", () => {
  const anyOptions = fc.record(
    {
      observe: fc.integer({ min: 2, max: 20 }),
      challenge: fc.constant(9),
      errorRate: fc.constant(0.03),
      confirm: fc.constant(true),
      learner: fc.constant("leader-search"),
    },
    { requiredKeys: [] },
  );
  const anyPair = fc
    .integer({ min: 2, max: 16 })
    .chain((agents) => fc.tuple(anyPartition(agents, agents), anyPartition(agents, agents)));
  fc.assert(
    fc.property(anyPair, anyOptions, fc.boolean(), fc.nat(), ([truth, guess], options, isRight, seed) => {
      const confidence = options.errorRate && 0.9999;
      const all = { ...options, confidence, seed, prior: isRight ? truth : guess };
      const behaviour = { flipRate: options.errorRate, hideBelow: options.challenge && 4, seed };
      const { warnings } = watchedRun(truth, all, behaviour);
      expect(warnings.filter((warning) => !warning.includes("no outsider"))).toEqual([]);
      expect(simulate({ ...all, ...behaviour, truth, confirm: true, control: "house" })).toMatchObject({
        correct: true,
        warnings: [],
      });
    }),
    seeded(swept(24, 120)),
  );
});

test("a right prior also saves rounds under noise", () => {
  const truth = randomPopulation({ agents: 300, rings: { count: 8, size: 5 } });
  const rounds = (prior) => simulate({ truth, errorRate: 0.05, prior }).rounds;
  expect(rounds(truth)).toBeLessThan(rounds());
});

test.each([
  [{ game: "auction", observe: 3 }, /not to auction. In an auction a coalition may send in any/],
  [{ game: "graphical", degree: 2, challenge: 3 }, /degree limit forbids/],
  [{ game: "congestion", challenge: 3 }, /stakes cannot be raised/],
  [{ observe: 0 }, /whole number from 1 up/],
  [{ challenge: -1 }, /challenge must be above 1e-9/],
  [
    {
      prior: [
        ["1", "2"],
        ["2", "3"],
      ],
    },
    /"2" in its coalitions twice/,
  ],
  [{ prior: "last-week" }, /readPrior/],
  [{ confirm: false }, /--no-confirm is gone.*--error-rate 0/],
])("%j is refused with its reason", (options, message) => {
  expect(() => new Study({ agents: 5, ...options })).toThrow(message);
});
