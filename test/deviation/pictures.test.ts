// Every number in a picture is held to the game's own payoffs, worked out by brute force.

import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { gamePicture, roundPicture } from "../../dist/deviation/pictures/pictures.js";
import {
  auctionGadget,
  bestResponses,
  fromWire,
  Partition,
  referenceAnswers,
  SimulatedAgents,
  Study,
  toFiniteGame,
} from "../../dist/index.js";

const nameOf = (agent) => `n${agent}`;
const parsed = ({ text }) => parseHTML(`<html><body>${text}</body></html>`).document;
const cellsIn = (document, figure) =>
  Array.from(document.querySelectorAll(`${figure} tbody tr`), (row) =>
    Array.from(row.children, (cell) => cell.textContent),
  );
const amount = (text) => Number(text.replace("−", "-"));

test.each([
  { kind: "dilemmas", cost: 1, gift: 2 },
  { kind: "dilemmas", cost: 0.5, gift: 7 },
  { kind: "braess", detour: 2.5 },
  { kind: "braess", detour: 2.75 },
])("the table of one offer has the payoffs of %o", (stakes) => {
  const game = fromWire({ ...stakes, pool: [0], offers: [[2, 0, 1]] }, 3);
  const document = parsed(gamePicture(game, nameOf));
  const expected = [0, 1].map((strategy) => {
    const [other, , holder] = toFiniteGame(game).payoffs([0, 0, strategy]);
    return [holder, other, holder + other];
  });
  expect(cellsIn(document, ".gadget").map((cells) => cells.slice(1).map(amount))).toEqual(expected);
  if (stakes.kind === "braess") {
    const [[shared], [detour, clear]] = expected.map((payoffs) => payoffs.map(Math.abs));
    expect(document.querySelector("svg").textContent).toMatch(
      new RegExp(`road: ${clear} for one driver,${shared} each for two\\s+detour: ${detour}link: 0`),
    );
  }
});

function* roundsOf(options) {
  const study = new Study({ agents: 5, ...options });
  const agents = new SimulatedAgents(
    Partition.of(5, [
      [0, 3],
      [1, 2],
    ]),
  );
  for (let next = study.next(); next; next = study.next()) {
    yield next.game;
    study.record(agents.answer(next.game));
  }
}

test.each([{ game: "auction" }, { game: "auction", learner: "paper" }, { game: "reserves" }])(
  "an auction's tables have its terms and its payoffs: %o",
  (options) => {
    for (const game of roundsOf(options)) {
      const document = parsed(roundPicture(game, nameOf, () => "stayed"));
      const terms = [game.values, game.reserves, game.bids].filter(Boolean);
      expect(cellsIn(document, ".round").map((cells) => cells.slice(1, -1).map(amount))).toEqual(
        Array.from(game.bids, (_, bidder) => terms.map((amounts) => amounts[bidder])),
      );
      const supposed = /supposes ([\d.]+) for each/.exec(document.body.textContent)?.[1];
      const values = game.values ?? new Float64Array(5).fill(Number(supposed));
      const rows = cellsIn(document, ".gadget");
      expect(rows).toHaveLength(3);
      for (const [who, asTold, atBest, outcome] of rows) {
        const members = who.match(/\d/g).map(Number);
        const finite = toFiniteGame({ ...game, values }, Partition.of(5, [members]));
        const total = (profile) => members.reduce((sum, member) => sum + finite.payoffs(profile)[member], 0);
        const [before, after] = [finite.proposed, bestResponses(finite, members)[0]].map(total);
        expect(amount(asTold)).toBeCloseTo(before, 3);
        expect(amount(atBest)).toBeCloseTo(after, 3);
        expect(outcome === "no change").toBe(after - before < 1e-9);
      }
    }
  },
);

test("a graphical round draws each edge and each block, and a name stays text", () => {
  const [, second] = roundsOf({ game: "graphical", degree: 4, learner: "paper" });
  const document = parsed(
    roundPicture(
      second,
      (agent) => `<img>${agent}`,
      () => "stayed",
      { degree: 4, blockSize: 2 },
    ),
  );
  expect([".offer", ".block", "img"].map((part) => document.querySelectorAll(part).length)).toEqual([6, 3, 0]);
  expect(document.body.textContent).toContain("any agent has here is 3, and the limit is 4");
});

test("the exported auction gadget has Lemma 4.1's answers, and refuses an unknown agent", () => {
  const truth = Partition.of(5, [
    [0, 3],
    [1, 2],
  ]);
  expect(referenceAnswers(toFiniteGame(auctionGadget(5, [0], [2, 3, 4]), truth), truth).deviated).toEqual([3]);
  expect(() => auctionGadget(5, [5], [])).toThrow("5 is no agent");
});
