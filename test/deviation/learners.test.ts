// The suite that every exact learner in the catalog passes.
import { ok } from "node:assert";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ROUND_BOUNDS } from "../../dist/deviation/describe/bounds.js";
import { CATALOG } from "../../dist/deviation/learners/catalog.js";
import { fromWire, InconsistentAnswersError, neighbours, SimulatedAgents, Study, toWire } from "../../dist/index.js";
import { isAllowed } from "../support/games.js";
import { anyPartition, fromLabels, numbered, partitionsUpTo, seeded, swept } from "../support/populations.js";

const TIES = ["first", "last", "random"];
const KINDS = {
  "normal-form": "dilemmas",
  congestion: "braess",
  graphical: "dilemmas",
  auction: "auction",
  reserves: "auction",
};

const CASES = CATALOG.filter(({ learner }) => learner).flatMap((entry) =>
  entry.games.flatMap((game) => {
    const degrees = game === "graphical" ? [1, 2, 3, 4, 5, 8, 16] : [undefined];
    return degrees
      .filter((degree) => degree !== 1 || entry.name !== "block-search")
      .map((degree) => ({
        title: `${entry.name} in ${game}${degree ? ` of degree ${degree}` : ""}`,
        entry,
        options: { learner: entry.name, game, degree },
      }));
  }),
);

function checkFamily(game, { game: family, degree }) {
  ok(fromWire(toWire(game), game.agents).kind === KINDS[family], "the game is of its family");
  if (degree)
    ok(
      neighbours(game).every((near) => near.size <= degree),
      "no agent has more than d neighbours",
    );
  if (family !== "reserves") return;
  ok(game.values === null && game.bids.every((bid) => bid === 0), "only reserves are set");
  ok(
    game.reserves.every((reserve) => [0, 0.01, 0.02].includes(reserve)),
    "there are three levels",
  );
}

function checkLearns({ entry, options }, truth, ties, seed = 1) {
  const study = new Study({ ...options, agents: truth.agents, seed });
  const agents = new SimulatedAgents(truth, { ties, seed });
  const loners = truth.agents - truth.rings().flat().length;
  let mostRounds = Number.POSITIVE_INFINITY;
  for (let next = study.next(); next; next = study.next()) {
    checkFamily(next.game, options);
    const { remainingAtMost, settled } = study.status();
    mostRounds = Math.min(mostRounds, study.rounds + (remainingAtMost ?? mostRounds));
    ok(
      settled.coalitions.every((ring) => ring.every((name) => truth.together(name - 1, ring[0] - 1))),
      "settled partners are true",
    );
    ok(
      study.run.question.known().alone.every((flag, agent) => !flag || truth.coalitionIndex[agent] < 0),
      "settled loners are true",
    );
    study.record(agents.answer(next.game, next.round));
  }
  const { coalitions, unresolved, rounds } = study.result();
  expect({ coalitions, unresolved, alone: study.status().settled.alone }).toEqual({
    coalitions: numbered(truth),
    unresolved: [],
    alone: loners,
  });
  expect(rounds).toBeLessThanOrEqual(
    Math.min(mostRounds, ROUND_BOUNDS[entry.name](truth.shape(), options.degree) ?? mostRounds),
  );
}

describe.each(CASES)("$title", (learner) => {
  test("finds each partition of a few agents, under every tie rule, within its bound and its family", () => {
    for (const truth of partitionsUpTo(swept(4, 7))) for (const ties of TIES) checkLearns(learner, truth, ties);
  });

  test("does the same on larger ones", () => {
    fc.assert(
      fc.property(anyPartition(8, 120), fc.nat(), (truth, seed) => {
        for (const ties of TIES) checkLearns(learner, truth, ties, seed);
      }),
      seeded(swept(2, 20)),
    );
  });

  test("with some answers changed, either refuses or ends on a partition that explains every one", () => {
    const { options } = learner;
    const isAuction = KINDS[options.game] === "auction";
    const anyFlips = fc.array(fc.tuple(fc.integer({ min: 1, max: 5 }), fc.nat()), { minLength: 1, maxLength: 4 });
    let refusals = 0;
    fc.assert(
      fc.property(anyPartition(2, isAuction ? 4 : 5), anyFlips, (truth, flips) => {
        const study = new Study({ ...options, agents: truth.agents });
        const played = [];
        try {
          for (let next = study.next(); next; next = study.next()) {
            checkFamily(next.game, options);
            const deviated = new Set(new SimulatedAgents(truth).answer(next.game, next.round).deviated);
            for (const [round, pick] of flips) {
              const agent = options.game === "reserves" ? next.needs[pick % next.needs.length] : pick % truth.agents;
              if (round === next.round && !deviated.delete(agent)) deviated.add(agent);
            }
            study.record({ deviated });
            played.push({ ...next, deviated: [...deviated] });
          }
        } catch (error) {
          if (!(error instanceof InconsistentAnswersError)) throw error;
          expect(error.message).toContain(`In round ${error.round}, agent "${error.agent}"`);
          expect(study.rounds).toBe(played.length);
          refusals++;
          return;
        }
        const { coalitions } = study.result();
        const found = fromLabels(
          study.agents.map((name) => coalitions.find((ring) => ring.includes(name))?.[0] ?? name),
        );
        for (const { game, deviated } of played) {
          if (game.values !== null) expect(isAllowed(game, found, deviated)).toBe(true);
          else expect(explainsWithSomeValues(game, found, deviated)).toBe(true);
        }
      }),
      seeded(80),
    );
    expect(refusals).toBeGreaterThan(0);
  });

  test("keeps its games in their family whatever the answers", () => {
    const { options } = learner;
    fc.assert(
      fc.property(anyPartition(20, 60), fc.constantFrom(0.02, 0.3, 1), fc.nat(), (truth, flipRate, seed) => {
        const study = new Study({ ...options, agents: truth.agents });
        const agents = new SimulatedAgents(truth, { flipRate, seed });
        try {
          for (let next = study.next(); next; next = study.next()) {
            checkFamily(next.game, options);
            study.record(agents.answer(next.game, next.round));
          }
        } catch (error) {
          expect(error).toBeInstanceOf(InconsistentAnswersError);
        }
      }),
      seeded(swept(5, 25)),
    );
  });
});

/** Values are private, so a coalition with every reserve at 2ε may have answered either way. */
function explainsWithSomeValues(game, partition, deviated) {
  const hasBid = (agent) => deviated.some((other) => partition.together(agent, other));
  return isAllowed(
    { ...game, values: game.reserves.map((_, agent) => (hasBid(agent) ? 1 : 0.015)) },
    partition,
    deviated,
  );
}
