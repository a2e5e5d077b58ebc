// Learners and agents of the user's own.
import { join } from "node:path";
import { expect, test } from "vitest";
import { timed } from "../../dist/cli/own-code.js";
import {
  checkLearner,
  compare,
  InputError,
  Partition,
  randomPopulation,
  SimulatedAgents,
  simulate,
} from "../../dist/index.js";
import halving from "../../examples/halving-learner.js";
import { ROOT, workspace } from "../support/command.js";
import { range } from "../support/populations.js";

const truth = randomPopulation({ agents: 40, rings: { count: 3, size: 4 } });
const EXAMPLE = ["--learner", join(ROOT, "examples/halving-learner.js")];

/** Tries each pair in an auction in which one values the item and the other has no reserve. */
function* pairs({ agents }) {
  const rings = [];
  for (const agent of range(agents)) {
    let home = null;
    for (const ring of rings) {
      const values = range(agents).map((each) => Number(each === ring[0]));
      const reserves = range(agents).map((each) => Number(each !== agent));
      const { deviated } = yield { game: { kind: "auction", values, reserves, bids: values.map(() => 0) } };
      if (deviated.includes(agent)) home = ring;
    }
    home ? home.push(agent) : rings.push([agent]);
  }
  return rings;
}

test("the example passes the shared suite, and so does a learner of whole games", () => {
  expect(checkLearner(halving)).toEqual({ passed: true, cases: 3 * 1155, mostRounds: 4, failure: null });
  expect(checkLearner(pairs, { game: "auction", upTo: 5 }).passed).toBe(true);
  expect(checkLearner("tie-search", { game: "auction", upTo: 5 }).passed).toBe(true);
});

test("the suite gives the smallest case that fails", () => {
  function* pairsOnly({ agents }) {
    return (yield* halving({ agents })).map((ring) => ring.slice(0, 2));
  }
  expect(checkLearner(pairsOnly).failure).toMatchObject({
    agents: 3,
    coalitions: [[0, 1, 2]],
    message: expect.stringMatching(/does not explain these answers/),
  });
});

test.each([
  { errorRate: 0.05, absentRate: 0.1 },
  { confirm: true, control: "house" },
  { observe: 7 },
  { prior: [["1", "2"]] },
  { challenge: 5, hideBelow: 2 },
])("an own learner gets %j", (options) => {
  expect(simulate({ truth, learner: halving, ...options })).toMatchObject({
    correct: true,
    learner: "halving",
    promisedRounds: null,
  });
});

test("an own learner of auctions is wrapped and confirmed too", () => {
  expect(
    simulate({ truth: Partition.of(6, [[0, 2, 5]]), game: "auction", learner: pairs, errorRate: 0.05 }),
  ).toMatchObject({ correct: true, confirmed: true });
});

const yielding = (round, result = []) =>
  function* broken() {
    yield round;
    return result;
  };
const offer = (agent, ...others) => ({ offers: [{ agent, others }] });
const auction = { game: { kind: "auction", values: [1, 0, 0], reserves: [0, 0, 0], bids: [0, 0, 0] } };
let coin = 0;

test.each([
  [yielding([1]), {}, /round 1\. A round must be either/],
  [yielding(offer(0, 3)), {}, /offer of agent 0, 3 is no agent/],
  [yielding(offer(0, 0)), {}, /offered itself/],
  [yielding(offer(0, 2, 1, 2)), {}, /repeats an agent/],
  [yielding({ game: { kind: "chess" } }), {}, /must have agents|kind must be/],
  [yielding(auction), {}, /outside the normal-form game/],
  [yielding(auction), { game: "reserves" }, /outside the reserves game/],
  [yielding(offer(0, 1)), { game: "auction" }, /Offers are outside the auction game/],
  [
    yielding({ game: { kind: "dilemmas", cost: 2, gift: 1, pool: [1], offers: [[0, 0, 1]] } }),
    {},
    /must pay for a partner/,
  ],
  [yielding(offer(0, 1, 2)), { game: "graphical", degree: 1 }, /over the degree limit of 1/],
  [
    yielding(offer(0, 1), [
      [0, 1],
      [1, 2],
    ]),
    {},
    /no partition\. Agent 1 is listed twice/,
  ],
  [yielding(offer(0, 1), null), {}, /no partition\. It must return/],
  [() => [], {}, /must be a generator/],
  [
    function* endless() {
      while (true) yield offer(0, 1);
    },
    {},
    /never ends/,
  ],
  [
    function* fickle() {
      yield offer(0, 1 + (coin++ % 2));
      return [];
    },
    {},
    /randomness from its seed/,
  ],
  [
    function* faulty() {
      yield null.offers;
    },
    {},
    /It threw TypeError/,
  ],
  [
    timed(function* spinning() {
      while (coin >= 0) coin = 1;
      yield offer(0, 1);
    }, 0.05),
    {},
    /never ends: it ran for 0.05 s/,
  ],
])("bad learner %# gets an error that says so", (learner, options, message) => {
  const run = () => simulate({ truth: Partition.of(3), learner, ...options });
  expect(run).toThrow(message);
  expect(run).toThrow(InputError);
});

test("a study of an own learner is read without its file, and goes on with no other", async () => {
  const { ok, json, refused, write, read } = workspace();
  await ok("simulate --study s", EXAMPLE);
  expect(read("s/study.json")).not.toContain("examples");
  expect(await ok("result s")).toContain("elm, oak");
  const { undone, keptIn } = await json("undo s");
  const again = `record s --round ${undone} ${keptIn}`;
  await refused(2, /give that again with --learner FILE/, again);
  write("other.mjs", "export default function* () { yield { offers: [{ agent: 0, others: [1] }] }; return []; }");
  await refused(2, /different game.*the learner that recorded it/, again, "--learner other.mjs");
  await ok(again, EXAMPLE);
  expect(await ok("explain s elm", EXAMPLE)).toContain("1 other agent: oak");
  await ok("report s --out r.html", EXAMPLE);
  expect(read("r.html")).toContain("game, learner halving-learner");
  write("bad.mjs", "export default 7;");
  await refused(2, /default export of bad.mjs must be a generator/, "simulate --learner bad.mjs");
  await refused(2, /no file .\/gone.js/, "simulate --learner ./gone.js");
});

test("it stands beside ours in the plot, and is skipped in games that it does not play", async () => {
  const { json, read } = workspace();
  const { rows } = await json("compare --agents 30,60 --rings 3x4 --plot p.svg", EXAMPLE);
  const own = rows.filter((row) => row.source === "own" && row.agents === 30);
  expect(own.map(({ game, correct }) => `${game} ${correct}`)).toEqual([
    "normal-form true",
    "congestion true",
    "graphical null",
    "auction null",
    "reserves null",
  ]);
  expect(read("p.svg")).toContain("halving-learner (yours)");
});

test("own agents give the shares of exact runs and of false accusations", () => {
  const makeAgents = (given, { seed }) => new SimulatedAgents(given, { flipRate: 0.02, seed });
  const [plain] = compare({ truths: [truth], game: "auction", makeAgents, learner: "tie-search" });
  const [allowing] = compare({ truths: [truth], game: "auction", makeAgents, errorRate: 0.05 });
  const runs = range(20).map((run) => {
    try {
      return simulate({ truth, game: "auction", makeAgents, learner: "tie-search", seed: run + 1 });
    } catch {
      return {};
    }
  });
  expect(plain).toMatchObject({
    runs: 20,
    correct: false,
    exactShare: runs.filter((run) => run.correct).length / 20,
    falseAccusationShare: runs.filter((run) => run.wronglyAccused).length / 20,
  });
  expect(allowing).toMatchObject({ exactShare: 1, falseAccusationShare: 0, refusedShare: 0 });
  expect(() => simulate({ truth, makeAgents: () => 7 })).toThrow(/makeAgents must return/);
});

test("an unknown option is refused, with the one that may be meant", () => {
  expect(() => simulate({ truth, errorrate: 0.1 })).toThrow(/"errorrate".*Did you mean "errorRate"/);
  expect(() => simulate({ truth, myOwnLabel: 1 })).toThrow(/no option "myOwnLabel"/);
});
