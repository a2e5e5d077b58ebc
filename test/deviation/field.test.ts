// The paper's games on a real population: shifts, neighbours, names and a budget.

import { describe, expect, test } from "vitest";
import { eachOffer, learnSync, neighbours, Partition, SimulatedAgents, Study, simulate } from "../../dist/index.js";
import { StoredStudy } from "../../dist/node.js";
import { drivers, tally } from "../../simulators/field.js";
import { workspace } from "../support/command.js";
import { causes, numbered, range } from "../support/populations.js";

const TRUTH = Partition.of(30, [
  [0, 7, 14, 21],
  [3, 4],
]);
const NOISY = { errorRate: 0.05, truth: TRUTH };
const GAMES = [
  { game: "normal-form", learner: "pair-search" },
  { game: "congestion" },
  { game: "graphical", degree: 4 },
];

/** A study in which `awayIn` says who is away in each round. */
function withAway(options, truth, awayIn, habit = () => undefined) {
  return learnSync(
    { agents: truth.agents, errorRate: 0.05, seed: 1, game: "congestion", ...options },
    (game, round) => {
      const away = range(truth.agents).filter((agent) => awayIn(agent, round));
      const honest = new SimulatedAgents(truth.without(away), { flipRate: 0.02 }).answer(game, round).deviated;
      const deviated = [...eachOffer(game.offers)].filter(
        ({ agent, others }) => habit(agent, others, away) ?? honest.includes(agent),
      );
      return { deviated: deviated.map(({ agent }) => agent).filter((agent) => !away.includes(agent)), away };
    },
  );
}

describe.each(GAMES)("pair-search in $game", (game) => {
  test("is exact on shifts, within any degree limit", () => {
    const agents = new SimulatedAgents(TRUTH, { flipRate: 0.05, daysOff: 2 });
    const result = learnSync({ ...game, agents: 30, errorRate: 0.05, seed: 1 }, (played, round) => {
      if (game.degree) expect(Math.max(...neighbours(played).map(({ size }) => size))).toBeLessThanOrEqual(game.degree);
      return agents.answer(played, round);
    });
    expect(result).toMatchObject({
      learner: "pair-search",
      coalitions: numbered(TRUTH),
      unresolved: [],
      confirmed: true,
    });
  });

  test.each(["yes", "no", "random", "silent", "claim"])(
    "a member and a loner that lie by %s cost only themselves",
    (lie) => {
      for (const seed of range(3)) {
        const liars = [0, 1].map((agent) => ({ agent, lie, victim: 2 }));
        const result = simulate({ ...game, ...NOISY, liars, seed });
        const truthful = (names) => names.filter((name) => name > 2);

        expect(result.wronglyAccused).toBe(0);
        expect(result.coalitions.map(truthful).sort()).toEqual(numbered(TRUTH).map(truthful).sort());
        // The agent that a liar claims may stay unresolved, but no lead points to it.
        expect(truthful(Object.keys(causes(result))).filter((name) => lie !== "claim" || name !== "3")).toEqual([]);
        expect(result.leads.flat()).not.toContain("3");
      }
    },
  );

  test("offers only neighbours, and says so of those that it calls alone", () => {
    const zones = [range(15), range(30).slice(14)].map((zone) => zone.map((agent) => String(agent + 1)));
    const agents = new SimulatedAgents(TRUTH, { flipRate: 0.05 });
    const result = learnSync({ ...game, agents: 30, errorRate: 0.05, neighbours: zones, seed: 1 }, (played, round) => {
      for (const { agent, others } of eachOffer(played.offers))
        expect(others.filter((other) => Math.min(agent, other) < 14 && Math.max(agent, other) > 14)).toEqual([]);
      return agents.answer(played, round);
    });
    expect(result).toMatchObject({ coalitions: numbered(TRUTH), unresolved: [] });
    expect(result.assumptions.statement).toMatch(/alone among those/);
  });
});

describe("shifts", () => {
  const isNight = (round) => Math.floor(round / 8) % 2 === 1;

  test.each(["normal-form", "congestion"])(
    "in %s, two partners that never share a shift are neither named nor cleared",
    (game) => {
      const result = withAway({ game }, Partition.of(12, [[0, 1]]), (agent, round) => agent === Number(isNight(round)));
      expect(result.coalitions).toEqual([]);
      expect(causes(result)).toEqual({
        1: expect.stringMatching(/never-met|absent/),
        2: expect.stringMatching(/never-met|absent/),
      });
    },
  );

  test("strangers that share a shift, and take an offer whenever all of it is there, are not named", () => {
    const habit = (agent, others, away) => (agent < 4 ? others.every((other) => !away.includes(other)) : undefined);
    for (const seed of range(5))
      expect(
        withAway({ seed }, Partition.of(16), (agent, round) => agent < 8 === isNight(round), habit).coalitions,
      ).toEqual([]);
  });

  test("agents that first go away late in a study are allowed for", () => {
    const result = withAway(
      { game: "normal-form" },
      TRUTH,
      (agent, round) => round > 18 && round < 30 && agent % 3 === 0,
    );
    expect(result).toMatchObject({ learner: "pair-search", coalitions: numbered(TRUTH), unresolved: [] });
  });

  test("a study waits as long as its patience, and says when more could settle a suspect", () => {
    const play = (patience) => withAway({ patience }, TRUTH, (agent, round) => agent === 3 && round > 14 && round < 90);
    expect(play(5).warnings).toEqual([expect.stringMatching(/More --patience/)]);
    expect(play(100)).toMatchObject({ coalitions: numbered(TRUTH), warnings: [] });
  });

  test.each(["normal-form", "graphical", "auction", "reserves"])(
    "in %s, an agent that comes back is asked again",
    (game) => {
      const agents = new SimulatedAgents(TRUTH, { flipRate: 0.02 });
      const options = { agents: 30, game, degree: game === "graphical" ? 8 : undefined, errorRate: 0.05, seed: 1 };
      const result = learnSync(options, (played, round) => {
        const { deviated } = agents.answer(played, round);
        return round > 26 ? { deviated } : { deviated: deviated.filter((agent) => agent !== 9), absent: [9] };
      });
      expect(result).toMatchObject({ coalitions: numbered(TRUTH), unresolved: [] });
    },
  );

  test.each([{ errorRate: 0 }, { errorRate: 0.05, learner: "leader-search" }])(
    "%j refuses the list by name",
    (options) => {
      const study = new Study({ agents: 4, ...options });
      expect(() => study.record({ deviated: [], away: [1] })).toThrow(/"away"/);
      expect(study.rounds).toBe(0);
    },
  );
});

describe("a budget", () => {
  test.each([{ game: "normal-form" }, { game: "congestion" }])(
    "of 20 rounds in $game leaves most members in leads, and few others",
    (game) => {
      const runs = range(3).map((seed) => ({
        truth: drivers(seed),
        result: simulate({ ...game, errorRate: 0.05, truth: drivers(seed), maxRounds: 20, seed }),
      }));
      const { held, right, clearing, accusing, rounds } = tally(runs);

      expect(Math.min(held, right)).toBeGreaterThan(0.8);
      expect([clearing, accusing, rounds]).toEqual([0, 0, 20]);
      expect(new Set(Object.values(causes(runs[0].result)))).toEqual(new Set(["out-of-rounds"]));
    },
  );

  test.each([
    {},
    { game: "auction" },
    { errorRate: 0.05 },
    { errorRate: 0.05, game: "auction" },
    { game: "line-up" },
    { challenge: 5, confirm: true },
  ])("wherever it ends %j, no stranger is named and no member is called alone", (options) => {
    const { rounds } = simulate({ ...options, truth: TRUTH });
    const runs = range(rounds).map((last) => ({
      truth: TRUTH,
      result: simulate({ ...options, truth: TRUTH, maxRounds: last + 1 }),
    }));

    expect(tally(runs)).toMatchObject({ accusing: 0, clearing: 0 });
    expect(runs.at(-1).result.correct).toBe(true);
    expect(runs.slice(0, -1).filter(({ result }) => result.challenge?.priceOfHiding)).toEqual([]);
  });

  test("init says that it looks too small, and an unfinished study shows its leads", async () => {
    const space = workspace();
    expect((await space.cahoots("init small --agents 30 --error-rate 0.05 --max-rounds 5")).stderr).toMatch(
      /looks too small/,
    );
    const study = StoredStudy.init(space.path("s"), { agents: 30, errorRate: 0.05, seed: 1 });
    const agents = new SimulatedAgents(TRUTH);
    for (const round of range(10)) study.record(round + 1, agents.answer(study.next().game));

    await space.ok("report s --out r.html");

    expect((await space.json("status s")).leads.sort()).toEqual(numbered(TRUTH).sort());
    expect(space.read("r.html")).toMatch(/Not finished.*Named no coalition.*Lead 2/s);
    expect(() => StoredStudy.open(space.path("s"), { game: "auction" })).toThrow(/plays normal-form, not auction/);
  });
});

describe("answers that are names", () => {
  test("save most of the rounds, and each is counted as an offer taken", () => {
    const [named, plain] = [true, false].map((picks) => simulate({ ...NOISY, picks }));
    expect(named).toMatchObject({ correct: true, learner: "pair-search" });
    expect(named.rounds).toBeLessThanOrEqual(plain.rounds / 2);
    expect(simulate({ truth: Partition.of(2, [[0, 1]]), game: "congestion" }).offers).toEqual({ taken: 1, cost: 0.5 });
  });

  test("loners that always pick the first or the best-liked name are not named", () => {
    for (const seed of range(5)) {
      const result = learnSync({ agents: 12, errorRate: 0.1, seed }, (game) => ({
        picks: [...eachOffer(game.offers)]
          .filter(({ agent }) => agent < 5)
          .map(({ agent, others }) => [agent, seed % 2 ? others[0] : Math.min(...others)]),
      }));
      expect(result.coalitions).toEqual([]);
    }
  });
});

describe("files", () => {
  test.each([
    ["agent,neighbour\nada,bo\nbo,zed\n", /line 3: "zed" is not in the roster/],
    ["agent,neighbour\nada,ada\n", /line 2: "ada" is given as its own neighbour/],
    ["agent,zone\nada,north\nbo,\n", /line 3: "bo" has no zone/],
    ["agent,shift\nada,early\n", /needs a column "neighbour" or "zone"/],
  ])("a bad table of neighbours is refused by line and cause: %j", async (table, message) => {
    const space = workspace();
    space.write("r.csv", "agent\nada\nbo\ncy\n");
    space.write("n.csv", table);
    await space.refused(2, message, "init s --roster r.csv --neighbours n.csv --error-rate 0.05");
    await space.refused(2, /no study/, "status s");
  });

  test("a sheet takes names and the word away, and refuses a name that was not offered", async () => {
    const space = workspace();
    space.write("r.csv", "agent,zone\nada,n\nbo,n\ncy,n\ndee,s\neli,s\n");
    await space.ok("init s --roster r.csv --neighbours r.csv --error-rate 0.05");
    await space.ok("next s --print slips.html");
    space.write("bad.csv", "agent,deviated\nada,bo\nbo,dee\n");
    space.write("good.csv", 'agent,deviated\nada,"bo, cy"\nbo,nobody\ncy,no\ndee,away\neli,\n');

    await space.refused(2, /line 3: "bo" picked "dee", which it was not offered/, "record s --round 1 bad.csv");
    await space.ok("record s --round 1 good.csv");

    expect(StoredStudy.open(space.path("s")).answers(1)).toEqual({
      deviated: [0],
      absent: [3, 4],
      away: [3],
      picks: [
        [0, 1],
        [0, 2],
      ],
    });
    expect(space.read("slips.html").match(/class="slip"/g)).toHaveLength(5);
    expect(space.read("slips.html")).not.toMatch(/JSON/);
  });
});
