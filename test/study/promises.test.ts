import { describe, expect, test } from "vitest";
import { learnSync, Partition, SimulatedAgents, Study, simulate } from "../../dist/index.js";
import { StoredStudy } from "../../dist/node.js";
import { workspace } from "../support/command.js";
import { range } from "../support/populations.js";

const TRUTH = Partition.of(24, [
  [0, 5, 9, 20],
  [2, 7, 13],
  [4, 23],
]);

function played(study, options = {}, coalitions = TRUTH.rings()) {
  const agents = new SimulatedAgents(Partition.of(study.agents.length, coalitions), options);
  for (let next = study.next(); next; next = study.next()) {
    const answers = agents.answer(next.game, next.round);
    if (study instanceof Study) study.record(answers);
    else study.record(next.round, answers);
  }
  return study;
}

describe("old answers that are played back", () => {
  const playedBack = (first, options) => learnSync(options, (_, round) => first.answers(round) ?? { deviated: [] });

  test("are not confirmed again, unless the result's seed is given", () => {
    const options = { agents: 24, errorRate: 0, confirm: true, confidence: 0.999999 };
    const first = played(new Study(options));
    const { coalitions, seed } = first.result();
    expect(coalitions).toHaveLength(3);
    expect(playedBack(first, options).coalitions).toEqual([]);
    expect(playedBack(first, { ...options, seed }).coalitions).toEqual(coalitions);
  });

  test("meet new coins in a stored study too, also where confirm comes later", () => {
    const { path } = workspace();
    const seedOf = (name, options) => {
      played(StoredStudy.init(path(name), { agents: 24, errorRate: 0, ...options })).confirm();
      return played(StoredStudy.open(path(name))).result().confirmation.seed;
    };
    const seeds = [seedOf("a"), seedOf("b"), seedOf("c", { confirm: true }), seedOf("d", { seed: 1 })];
    expect(new Set(seeds).size).toBe(4);
    expect(seeds[3]).toBe(1);
    expect(simulate({ truth: TRUTH, errorRate: 0.05 }).seed).toBe(1);
  });
});

test.each(["auction", "reserves"])("a noisy %s is exact though partners move bids for no gain", (game) => {
  const options = { truth: TRUTH, game, errorRate: 0.05, flipRate: 0.02 };
  const runs = range(10).map((seed) => simulate({ ...options, seed, idleMoves: true }));
  expect(runs.filter(({ correct, warnings }) => correct && warnings.length === 0).length).toBeGreaterThanOrEqual(9);
  expect(simulate({ ...options, ties: "last", flipRate: 0.05 })).toMatchObject({ correct: true, warnings: [] });
  // The tie gadget of pair-search leaves no bid free, so idle moves show in the rounds of a repeated learner.
  const learner = game === "auction" ? "tie-search" : undefined;
  const roundsOf = (more) =>
    range(6).map((seed) => simulate({ ...options, learner, seed, flipRate: 0.1, ...more }).rounds);
  expect(roundsOf({})).toEqual(roundsOf({ idleMoves: true }));
  expect(roundsOf({})).not.toEqual(roundsOf({ idleMoves: false }));
});

test("under an error rate, a right prior is confirmed in fewer rounds than none, and a changed one is mended", () => {
  const prior = Partition.of(
    1000,
    range(8).map((ring) => range(5).map((member) => 100 * ring + 7 * member)),
  );
  const runs = range(3).map((seed) => simulate({ truth: prior, prior, errorRate: 0.05, seed }));
  expect(runs.every(({ correct, confirmed }) => correct && confirmed)).toBe(true);
  expect(runs.map(({ rounds }) => rounds).sort((a, b) => a - b)[1]).toBeLessThan(
    simulate({ truth: prior, errorRate: 0.05 }).rounds,
  );
  const [a, b, c, ...rest] = prior.rings();
  const truth = Partition.of(1000, [[...a, ...b], [...c.slice(1), 999], [3, 4], ...rest]);
  expect(simulate({ truth, prior, errorRate: 0.05 }).correct).toBe(true);
});

test.each(["normal-form", "auction"])("in %s, a coalition of everybody is confirmed only with a control", (game) => {
  const study = played(new Study({ agents: 4, game, errorRate: 0, confirm: true, seed: 1 }), {}, [range(4)]);
  expect(study.result()).toMatchObject({
    confirmed: false,
    confirmation: { statement: expect.stringMatching(/^Not confirmed/) },
  });
  expect(study.explain("1").confirmed).toBe(false);
  expect(simulate({ truth: Partition.of(4, [range(4)]), game, control: "house" })).toMatchObject({
    correct: true,
    confirmed: true,
  });
});

test.each([
  { game: "auction", errorRate: 0 },
  { game: "reserves", errorRate: 0.05 },
])("a stuck feed gets a warning in %j", (options) => {
  expect(simulate({ truth: TRUTH, stuck: true, ...options }).warnings).toContainEqual(
    expect.stringMatching(/No answer ever varied|feed/),
  );
  expect(simulate({ truth: TRUTH, ...options }).warnings).toEqual([]);
});

test("after confirm, a result says what is still true of its challenge", () => {
  const challenged = () => played(new Study({ agents: 24, errorRate: 0, challenge: 10, seed: 1 }), { hideBelow: 5 });
  const [same, changed] = [challenged(), challenged()];
  const before = same.result().challenge;
  for (const study of [same, changed]) study.confirm({ control: "house" });
  expect(played(same).result().challenge).toEqual(before);
  expect(played(changed, {}, TRUTH.rings().slice(1)).result().challenge).toMatchObject({
    relearned: true,
    priceOfHiding: null,
    statement: expect.stringMatching(/came before the confirmation, which has changed the result/),
  });
});

test("undo takes back a confirm with its control, and no round", async () => {
  const { path, json } = workspace();
  for (const study of [
    new Study({ agents: 24, errorRate: 0 }),
    StoredStudy.init(path("s"), { agents: 24, errorRate: 0 }),
  ]) {
    const before = played(study).result();
    study.confirm({ control: "huose" });
    study.undo();
    expect(study.result()).toEqual(before);
    study.confirm({ control: "house" });
    expect(study.agents.slice(24)).toEqual(["house"]);
  }
  const { rounds } = played(StoredStudy.open(path("s"))).result();
  expect(await json("undo s")).toMatchObject({ undone: rounds, rounds: rounds - 1 });
  const stored = StoredStudy.open(path("s"));
  while (stored.agents.length > 24) stored.undo();
  expect(await json("result s")).toMatchObject({ agents: 24, confirmed: false });
});
