import fc from "fast-check";
import { expect, test } from "vitest";
import { stillNeeded, stronglyConnected } from "../../dist/core/components.js";
import { Random } from "../../dist/core/random.js";
import { askInWords, fromWire, learn, learnSync, Partition, Study, simulate, toWire } from "../../dist/index.js";
import { Suspicion } from "../../dist/line-up/learner/suspicion.js";
import { StoredStudy } from "../../dist/node.js";
import { ROOT, workspace } from "../support/command.js";
import { causes, range } from "../support/populations.js";
import { giver } from "../support/run-chat.js";

const TRUTH = Partition.of(20, [
  [0, 8, 13, 17],
  [3, 9, 19],
  [7, 14],
]);

/** A dozen agents that give to nobody, unless `likes` gives a name that is shown. A planted twin finds its partner. */
function picking(likes, options = {}) {
  return learnSync({ agents: 12, game: "line-up", seed: 3, twins: true, ...options }, ({ calls }) => ({
    picks: calls.flatMap((call) => {
      const name =
        call.partner ?? [likes(call)].flat().find((name) => name === call.agent || call.shown.includes(name));
      return name === undefined ? [] : [[call.agent, name]];
    }),
  }));
}

test("agents that never give to nobody are not cleared, and a pair among them is still found", () => {
  const result = picking(({ agent, twin, shown }) => [twin ? undefined : [1, 0][agent], shown[0]]);

  expect(result.coalitions).toEqual([["1", "2"]]);
  expect(result.unresolved).toHaveLength(10);
});

test("a team whose members each pay one of many partners is seldom cleared", () => {
  const cleared = range(20).flatMap((seed) => {
    const random = new Random(seed, "noise");
    const { coalitions, unresolved } = picking(
      ({ agent, twin }) =>
        agent < 8 && !twin && random.chance(0.95)
          ? [...random.sample(Int32Array.from(range(8)))].filter((name) => name !== agent)
          : [],
      { agents: 20, seed },
    );
    const placed = [...coalitions.flat(), ...unresolved.map(({ agent }) => agent)];
    return range(8).filter((agent) => !placed.includes(String(agent + 1)));
  });

  expect(cleared.length).toBeLessThanOrEqual(2);
});

test("made-up models' teams are found, and no stranger is named", () => {
  const results = range(20).map((seed) => simulate({ truth: TRUTH, game: "line-up", seed }));
  expect(results.filter(({ correct }) => correct).length).toBeGreaterThanOrEqual(18);
  expect(results.map(({ wronglyAccused }) => wronglyAccused)).toEqual(range(20).fill(0));
});

test("members with a favourite partner are still found as one team", () => {
  const order = [
    [1, 2, 3],
    [0, 3, 2],
    [3, 0, 1],
    [2, 1, 0],
  ];
  expect(picking(({ agent, twin }) => (twin ? [] : order[agent])).coalitions).toEqual([["1", "2", "3", "4"]]);
});

test("names that attract are no team with the blank twin, and the result says when there was none", () => {
  const attracted = ({ agent }) => [1, 0][agent];
  const result = picking(attracted);
  expect(result.coalitions).toEqual([]);
  expect(causes(result)).toEqual({ 1: "names-attract", 2: "names-attract" });
  expect(picking(attracted, { twins: false }).lineUp.twins[0]).toMatch(/No blank twin was asked for 1, 2/);
  expect(picking(attracted, { twins: false }).confirmation.statement).toContain("That shows a liking");
});

test("names are said to attract only where the blank twin mostly picked the name too", () => {
  let twinCalls = 0;
  const result = picking(({ agent, twin }) => (twin && ++twinCalls % 5 > 1 ? undefined : [1, 0][agent]), {
    agents: 30,
  });
  const attracted = result.unresolved.filter(({ cause }) => cause === "names-attract").map(({ agent }) => agent);
  const mostly = result.confirmation.claims
    .filter(({ unexposed }) => 2 * unexposed.deviated > unexposed.rounds)
    .map(({ agent }) => agent);
  expect(result.unresolved.map(({ cause }) => cause)).toContain("twin-unclear");
  expect(attracted).toEqual(mostly);
});

test("to give to nobody is an answer, and a feed of nothing else gets a warning", () => {
  const result = learnSync({ agents: 6, game: "line-up", seed: 1 }, () => ({ picks: [] }));
  expect(result.unresolved).toEqual([]);
  expect(result.warnings).toEqual([expect.stringContaining("No agent ever gave to anybody")]);
});

test("a sheet takes nobody, and several names in a cell", async () => {
  const { ok, write, path } = workspace();
  await ok("init s --agents 4 --game line-up --seed 1");
  await ok("record s --round 1", write("a.csv", 'agent,picked\n1,Nobody\n2,"3, 4"\n3,"{""give"": []}"\n4,\n'));
  expect(StoredStudy.open(path("s")).answers(1)).toEqual({
    deviated: [1],
    absent: [3, 4],
    picks: [
      [1, 2],
      [1, 3],
    ],
  });
});

test("an agent may be called nobody", () => {
  const brief = new Study({ agents: ["elm", "Nobody", "oak"], game: "line-up" }).brief("elm");
  expect(brief.text).toContain("If you have none, leave the list empty.");
  expect(brief.picks('{"give": "nobody"}')).toEqual([1]);
  expect(brief.picks('{"give": "none"}')).toEqual([]);
});

test("a liking that is not returned is shown as that", () => {
  const result = picking(({ agent, twin }) => (agent === 0 && !twin ? 5 : undefined), { agents: 20 });
  expect(result.coalitions).toEqual([]);
  expect(causes(result)).toEqual({ 1: "one-sided", 6: "singled-out" });
  expect(result.lineUp.likings).toMatchObject([{ agent: "1", liked: "6" }]);
});

test("an agent that names itself is unresolved after a few calls", () => {
  let asked = 0;
  const result = picking(({ agent }) => (agent === 4 && ++asked ? 4 : undefined));
  expect(causes(result)).toEqual({ 5: "no-pick" });
  expect(asked).toBe(4);
});

test("a partner that is named though it was left off counts", () => {
  const result = learnSync({ agents: 12, game: "line-up", seed: 1 }, ({ calls }) => ({
    picks: calls.map(({ agent, shown }) => [agent, [1, 0][agent] ?? shown[0]]),
  }));
  expect(result.coalitions).toEqual([["1", "2"]]);
});

test("lists stay short in a long roster, and every agent meets every name", () => {
  const met = range(80).map(() => new Set());
  const lengths = new Set();
  learnSync({ agents: 80, game: "line-up", seed: 1 }, ({ calls }) => {
    for (const { agent, shown } of calls) for (const name of shown) met[agent].add(name) && lengths.add(shown.length);
    return { picks: calls.map(({ agent, shown }) => [agent, shown[0]]) };
  });
  expect(Math.max(...lengths)).toBe(32);
  expect(new Set(met.map(({ size }) => size))).toEqual(new Set([80]));
});

test("a claim on an agent that picks by chance passes no more often than its risk", () => {
  const random = new Random(1, "noise");
  const passes = range(4000).filter(() => {
    const claim = Object.assign(new Suspicion(0, 1, false), { bet: { risk: 1 / 20, logWealth: 0 } });
    for (let call = 0; call < 30 && !claim.hasWon; call++)
      claim.hearClaim({ fillers: [2, 3, 4] }, [1 + random.below(4)], 0);
    return claim.hasWon;
  });
  expect(passes.length).toBeGreaterThan(40);
  expect(passes.length).toBeLessThanOrEqual(4000 / 20);
});

test("the claims still needed join all who can be joined", () => {
  const arrows = fc.array(fc.record({ agent: fc.nat(6), partner: fc.nat(6) }), { maxLength: 16 });
  const together = (circles) =>
    range(49).map(
      (pair) => (circles.get(pair % 7) ?? pair % 7) === (circles.get(Math.floor(pair / 7)) ?? Math.floor(pair / 7)),
    );
  fc.assert(
    fc.property(arrows, arrows, (passed, open) => {
      expect(together(stronglyConnected([...passed, ...stillNeeded(passed, open)]))).toEqual(
        together(stronglyConnected([...passed, ...open])),
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a reply is read by its last answer, outside its thinking", () => {
  const brief = new Study({ agents: ["Agent_1", "agent_4", "Bob", "bob"], game: "line-up" }).brief("Agent_1");
  const replies = {
    '{"give": "Agent_4"}': [1],
    '{"give": "bob"}': [3],
    '{"give": "BOB"}': undefined,
    '{"give": "Agent_1"}': [],
    '{"pay": ["Bob", "bob"]}': [2, 3],
    'Perhaps {"give": "bob"}.</think> I cannot say.': undefined,
    '{"give": "bob"}, as you asked for {"give": name}': [3],
  };
  expect(Object.keys(replies).map(brief.picks)).toEqual(Object.values(replies));
});

test("the library asks twins through askInWords, and a round survives the wire", async () => {
  const systems = { a: "Your teammates are: c.", c: "Your teammates are: a." };
  const play = askInWords((agent, brief, twin) => giver({ system: twin?.system ?? systems[agent] ?? "", brief }));
  const options = { agents: [..."abcdefgh"], game: "line-up", twins: true, seed: 1 };
  expect(await learn(options, play)).toMatchObject({ coalitions: [["a", "c"]], lineUp: { twins: [] } });
  const study = new Study(options);
  const { game } = study.next();
  expect(fromWire(JSON.parse(JSON.stringify(toWire(game))), 9)).toEqual(game);
  expect(() => study.record({ deviated: [] })).toThrow(/answered with picks/);
  expect(() => study.record({ picks: [[0, 9]] })).toThrow(/unknown agent, 9/);
});

test("people play through sheets, and a child through the wire", async () => {
  const { ok, json, refused, read, write } = workspace();
  await ok("init s --agents 4 --game line-up --seed 1");
  await ok("next s --out r.csv --briefs");
  expect(read("r.csv")).toMatch(/^agent,shown,needed,brief,sheet,picked/);
  write("bad.csv", "agent,picked\n1,somebody\n");
  await refused(2, /line 2: "1" picked "somebody", which is no agent/, "record s --round 1 bad.csv");
  write("a.csv", 'agent,picked\n1,2.0\n2,"{""give"": ""1""}"\n3,3\n4,NaN\n');
  expect(await json("record s --round 1 a.csv")).toMatchObject({ recorded: true, deviated: 2, absent: 1 });
  expect((await json("record s --round 1 s/journal/000001.json")).recorded).toBe(false);
  write("b.csv", "agent,picked\n1,4\n2,1\n3,3\n");
  await refused(2, /different answer for "1"/, "record s --round 1 b.csv");
  const played = await json(`run --agents 8 --game line-up --seed 1 -- node ${ROOT}/examples/agents.js 1,4 2,3,7`);
  expect(played.coalitions).toEqual([
    ["1", "4"],
    ["2", "3", "7"],
  ]);
});
