import { describe, expect, it } from "vitest";
import { Random } from "../../dist/core/random.js";
import { BidLog, Probe } from "../../dist/index.js";
import { readBidLog } from "../../dist/node.js";
import { FLAWS, flawedMarket, QUIET_FLAWS } from "../../simulators/flawed-markets.js";
import { workspace } from "../support/command.js";
import { KEY, resultFor } from "../support/markets.js";

function played(flaw, bidders, auctions, buyers = [], seed = 3) {
  const { probe, play } = flawedMarket(flaw, bidders, seed, buyers);
  return { probe, bids: Array.from({ length: auctions }, play).flat() };
}
const resultOf = (...market) => (({ probe, bids }) => resultFor(probe, bids))(played(...market));
const csv = (bids) => `auction,bidder,bid\n${bids.map((each) => Object.values(each).join(",")).join("\n")}\n`;

describe("a flawed platform", () => {
  const told = {
    "sold only": /only the auctions that sold.*Log unsold auctions too/,
    "contested only": /only contested auctions.*Log auctions with one bid too/,
    "losers sampled": /move everybody|too few bids/,
    "price paid": /prices paid, and not bids.*second-price/,
    "near the top": /only bids near the top.*Log every bid/,
    "tied winners": /only the winners.*Log every bid/,
    "lowest for all": /move everybody.*shows one bidder's floor/,
    "cached floor": /move everybody.*shows one bidder's floor/,
  };
  it.each(Object.keys(FLAWS))("names no stranger, and says what it saw: %s", (flaw) => {
    const { coalitions, warnings } = resultOf(FLAWS[flaw], 6, 48_000);
    expect(coalitions).toEqual([]);
    expect(warnings.join(" ")).toMatch(told[flaw]);
  });

  it.each(["closes early", "closes at once", "one connection"])("takes a crowded-out bid for no link: %s", (flaw) => {
    const { coalitions, unresolved, warnings } = resultOf(QUIET_FLAWS[flaw], 6, 64_000, [], 8);
    expect(coalitions).toEqual([]);
    expect(unresolved.filter(({ cause }) => cause === "crowded-out")).toHaveLength(2);
    expect(warnings.join(" ")).toMatch(/close early/);
  });

  it("still names a ring where an auction closes early", () => {
    expect(resultOf(QUIET_FLAWS["closes early"], 8, 48_000, [[1, 4]]).coalitions).toEqual([["b1", "b4"]]);
  });

  it("gets no warning where it is sound", () => {
    expect(resultOf({}, 6, 160_000)).toMatchObject({ coalitions: [], warnings: [], leads: [] });
  });

  it.each(["sold only", "price paid"])("still shows a ring where a sound test is left: %s", (flaw) => {
    expect(resultOf(FLAWS[flaw], 8, 24_000, [[1, 4]]).coalitions).toEqual([["b1", "b4"]]);
  });

  it("names the one flawed file among sound ones, and tests the rest", async () => {
    const { write } = workspace();
    const sound = played({}, 8, 16_000, [[1, 4]]);
    const late = played(FLAWS["near the top"], 8, 32_000, [[1, 4]]).bids.filter(({ auction }) => auction > 16_000);
    const files = [write("monday.csv", csv(sound.bids)), write("tuesday.csv", csv(late))];
    const { coalitions, warnings } = (await readBidLog(files, sound.probe)).result();
    expect(coalitions).toEqual([["b1", "b4"]]);
    expect(warnings.filter((warning) => /\.csv/.test(warning))).toEqual([
      expect.stringMatching(/tuesday.csv seems to hold only bids near the top/),
    ]);
  });
});

describe("a group of everybody", () => {
  const { probe, bids } = played({}, 2, 16_000, [[0, 1]]);

  it("is unresolved, since no outsider is left as a control", () => {
    const all = played({}, 3, 8000, [[0, 1, 2]]);
    const twice = all.bids.flatMap((bid) => [
      bid,
      { ...bid, bidder: `b${(Number(bid.bidder[1]) + 1) % 3}`, bid: bid.bid / 9 },
    ]);
    const { coalitions, unresolved } = resultFor(all.probe, twice);
    expect(coalitions).toEqual([]);
    expect(unresolved.map(({ cause }) => cause)).toEqual(Array(3).fill("no-outsider"));
  });

  it("is named on the user's word, with a warning", () => {
    const { coalitions, warnings } = resultFor(probe, bids, { wholeLog: true });
    expect(coalitions).toEqual([["b0", "b1"]]);
    expect(warnings.join()).toMatch(/named on your word/);
  });
});

it("does not name the victims of a spy that reads two floors", () => {
  const probe = new Probe({ low: 0.1, high: 1.5, key: KEY });
  const [log, random] = [new BidLog(probe), new Random(1, "market")];
  for (let auction = 1; auction <= 12_000; auction++) {
    for (const bidder of ["spy", "ann", "bo", "cy", "di", "ed"]) {
      const bid = Math.exp(0.5 * random.normal());
      const staysOut = bidder === "spy" && (probe.coin(auction, "ann") || probe.coin(auction, "bo"));
      if (random.chance(0.5) && bid >= probe.floor(auction, bidder) && !staysOut) log.add({ auction, bidder, bid });
    }
  }
  const { coalitions, links, unresolved } = log.result();
  expect(coalitions).toEqual([]);
  expect(links.map(({ bidder, reactsTo }) => `${bidder} ${reactsTo}`).sort()).toEqual(["spy ann", "spy bo"]);
  expect(unresolved.flatMap(({ agent, cause }) => (cause === "not-ruled-out" ? [] : `${agent} ${cause}`))).toEqual([
    "ann one-way",
    "bo one-way",
    "spy one-way",
  ]);
});

it("shows shared buyers as a chain, in the JSON and the report, and splits no plain ring", async () => {
  const buyers = [
    [0, 1],
    [1, 2],
    [4, 5, 6],
  ];
  const { probe, bids } = played({}, 12, 60_000, buyers);
  const { write, ok, read } = workspace();
  write("probe.json", JSON.stringify({ kind: "cahoots-probe", format: 1, ...probe.secretOptions() }));
  write("bids.csv", csv(bids));
  const { coalitions, cliques } = JSON.parse(await ok("probe result probe.json bids.csv --json --report r.html"));
  expect(coalitions.map(String)).toEqual(["b0,b1,b2", "b4,b5,b6"]);
  expect(cliques.map(String)).toEqual(["b0,b1", "b1,b2", "b4,b5,b6"]);
  expect(read("r.html")).toMatch(/b0, b1 and b2 form a chain|b0, b1, b2 form a chain/);
});
