// Agents are written as the paper numbers them, from 1.
import { expect, test } from "vitest";
import { resaleGadget } from "../../dist/deviation/learners/auction-gadgets.js";
import { checkSetting } from "../../dist/deviation/plan.js";
import { eachOffer, Partition, referenceAnswers, Study, toFiniteGame } from "../../dist/index.js";
import { isAllowed } from "../support/games.js";

const up = (agents) => Array.from(agents, (agent) => agent + 1);
const down = (agents) => Int32Array.from(agents, (agent) => agent - 1);
const truthOf = (agents, rings) => Partition.of(agents, rings.map(down));

function playOffers(study, truth) {
  const { game } = study.next();
  const answers = referenceAnswers(toFiniteGame(game), truth);
  study.record(answers);
  const offers = Object.fromEntries([...eachOffer(game.offers)].map(({ agent, others }) => [agent + 1, up(others)]));
  return { offers, deviated: up(answers.deviated) };
}

test.each(["normal-form", "congestion"])("Figure 2: Algorithm 1 on {1, 4}, {2, 3}, in the %s game", (game) => {
  const truth = truthOf(4, [
    [1, 4],
    [2, 3],
  ]);
  const study = new Study({ agents: 4, game, learner: "paper" });
  expect(playOffers(study, truth)).toEqual({ offers: { 2: [1], 3: [1, 2], 4: [1, 2, 3] }, deviated: [3, 4] });
  expect(playOffers(study, truth)).toEqual({ offers: { 3: [1], 4: [1] }, deviated: [4] });
  // T3 = {2} and T4 = {1}, as drawn; the caption's last step is an erratum.
  expect(study.result().coalitions).toEqual([
    ["1", "4"],
    ["2", "3"],
  ]);
});

const THREE_PAIRS = truthOf(6, [
  [1, 4],
  [2, 3],
  [5, 6],
]);

test("Figure 3: Algorithm 3 on {1, 4}, {2, 3}, {5, 6}, with the leaders 1, 3 and 5", () => {
  const study = new Study({ agents: 6, game: "auction", learner: "paper" });
  const rounds = [
    { x: [1, 2, 3, 4, 5, 6], y: [1, 2, 3, 4, 5, 6], deviated: [1, 3, 5] },
    { x: [1, 3, 5], y: [2, 4, 6], deviated: [2, 4, 6] },
    { x: [1, 3, 5], y: [], deviated: [] },
    { x: [3], y: [2, 4, 6], deviated: [2] },
    { x: [3], y: [4, 6], deviated: [] },
    { x: [5], y: [2, 4, 6], deviated: [6] },
    { x: [5], y: [2, 4], deviated: [] },
  ];
  for (const { x, y, deviated } of rounds) {
    const { game } = study.next();
    const where = (amounts, amount) => up([...amounts.keys()].filter((agent) => amounts[agent] === amount));
    expect(where(game.values, 1)).toEqual(x);
    expect(where(game.reserves, 0)).toEqual(y);
    expect(isAllowed(game, THREE_PAIRS, down(deviated))).toBe(true);
    study.record({ deviated: down(deviated) });
  }
  expect(study.result().coalitions).toEqual([
    ["1", "4"],
    ["2", "3"],
    ["5", "6"],
  ]);
});

// The drawings for b = 0 and b = 1 put agent 5 in the wrong X for its bits. Their splits do follow from the X drawn.
test.each([
  { x: [1, 3], split: [2, 4] },
  { x: [3, 5], split: [2, 6] },
  { x: [5], split: [6] },
])("Figure 3 as drawn: X = $x gives T_True = $split", ({ x, split }) => {
  const game = resaleGadget(checkSetting(6, { game: "auction" }), down(x), down([2, 4, 6]));
  expect(up(referenceAnswers(toFiniteGame(game, THREE_PAIRS), THREE_PAIRS).deviated)).toEqual(split);
});

test("Figure 5: Algorithm 5 on six agents in blocks of two", () => {
  const study = new Study({ agents: 6, game: "graphical", degree: 4, learner: "paper" });
  expect(playOffers(study, THREE_PAIRS)).toEqual({ offers: { 2: [1], 4: [3], 6: [5] }, deviated: [6] });
  expect(playOffers(study, THREE_PAIRS)).toEqual({
    offers: { 3: [1, 2], 4: [1, 2], 5: [3, 4], 6: [3, 4] },
    deviated: [3, 4],
  });
  expect(playOffers(study, THREE_PAIRS)).toEqual({ offers: { 5: [1, 2], 6: [1, 2] }, deviated: [] });
  expect(playOffers(study, THREE_PAIRS)).toEqual({ offers: { 3: [2], 4: [2] }, deviated: [3] });
  expect(study.result().coalitions).toEqual([
    ["1", "4"],
    ["2", "3"],
    ["5", "6"],
  ]);
});
