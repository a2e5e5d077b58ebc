import { expect, test } from "vitest";
import { Partition, referenceAnswers, Study } from "../../dist/index.js";
import { StoredStudy, writeNfg } from "../../dist/node.js";
import { workspace } from "../support/command.js";

/** Reads the payoff form as Gambit's manual describes it, with the first player's strategy as the lowest digit. */
function readNfg(text) {
  const tokens = text.match(/"(?:\\"|[^"])*"|[{}]|[^\s{}"]+/g);
  expect(tokens.splice(0, 4).slice(0, 3)).toEqual(["NFG", "1", "R"]);
  const braced = () => tokens.splice(0, tokens.indexOf("}") + 1).slice(1, -1);
  const players = braced().map((label) => label.slice(1, -1).replaceAll('\\"', '"'));
  const strategies = braced().map(Number);
  const numbers = tokens.slice(tokens[0].startsWith('"') ? 1 : 0).map(Number);
  expect(numbers).toHaveLength(strategies.reduce((count, each) => count * each, players.length));
  const payoffs = (profile) => {
    const index = profile.reduceRight((higher, strategy, player) => higher * strategies[player] + strategy, 0);
    return numbers.slice(index * players.length, (index + 1) * players.length);
  };
  return { players, strategies, proposed: players.map(() => 0), payoffs };
}

test.each(["normal-form", "congestion", "graphical --degree 2"])(
  "solving each exported round of %s gives the recorded answers",
  async (game) => {
    const { ok, write, read, path } = workspace();
    write("truth.csv", "agent,group\na,x\nb,y\nc,y\nd,\ne,x\n");
    await ok(`simulate --truth truth.csv --study s --game ${game}`);
    const study = StoredStudy.open(path("s"));
    expect(study.rounds).toBeGreaterThan(1);
    for (let round = 1; round <= study.rounds; round++) {
      await ok(`export s --round ${round} --out round.nfg`);
      const table = readNfg(read("round.nfg"));
      expect(table.players).toEqual(["a", "b", "c", "d", "e"]);
      expect(
        referenceAnswers(
          table,
          Partition.of(5, [
            [0, 4],
            [1, 2],
          ]),
        ).deviated,
      ).toEqual(study.answers(round).deviated);
    }
  },
);

test("labels are what Gambit accepts", () => {
  const { path, read } = workspace();
  writeNfg(path("a.nfg"), new Study({ agents: ['say "hi"', "back\\", "é  }"] }), 1);
  expect(readNfg(read("a.nfg")).players).toEqual(['say "hi"', "back<U+005C>", "<U+00E9><U+0020> }"]);
});

test.each([
  ["--agents 7 --error-rate 0", 1, /2\^21 strategy profiles, over the limit of 100,000/],
  ["--agents 3 --game auction", 1, /is an auction.*no finite table/],
  ["--agents 3", 2, /no round 2/],
])("with %s, round %i is refused", async (flags, round, message) => {
  const { ok, refused } = workspace();
  await ok(`init s ${flags}`);
  await refused(2, message, `export s --round ${round} --out round.nfg`);
});
