// How soon the probe finds rings, and whether anything makes it link strangers.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { Random } from "../dist/core/random.js";
import { BidLog, Partition, Probe } from "../dist/index.js";
import { readBidLog } from "../dist/node.js";
import { NATIVE } from "../dist/probe/coins/native-primitives.js";
import { BEHAVIOURS } from "../dist/probe/market/market.js";
import { looks, ProbedMarket } from "../dist/probe/market/simulate.js";
import { keyOf } from "../simulators/flawed-markets.js";
import { median, seedsUpTo, table, target } from "./support.js";

const NEVER = Number.POSITIVE_INFINITY;
/**
 * `most` is what a prototype with a plain pairwise test needed; where it gave up at 256,000, twice that or none.
 * `uncontrolled` is what our test needs without its controls, as measured at commit 16b6637.
 */
const MARKETS = [
  { rings: [2, 2, 2], bidders: 30, most: [1000, 5700, 16000, 16000], uncontrolled: [1000, 2830, 16000, 11300] },
  { rings: [5, 3, 2, 2], bidders: 30, most: [5700, 16000, 64000, 256000], uncontrolled: [1410, 8000, 32000, 64000] },
  {
    rings: [8, 5, 3, 2],
    bidders: 40,
    most: [11300, 32000, 128000, 512000],
    uncontrolled: [4000, 22600, 64000, 181000],
  },
  { rings: [16, 2], bidders: 40, most: [45300, 256000, 512000], uncontrolled: [11300, 64000, 256000] },
];

function auctionsToExact({ rings, bidders }, behaviour, seed) {
  let next = 0;
  const truth = Partition.of(
    bidders,
    rings.map((size) => Array.from({ length: size }, () => next++)),
  );
  for (const { played, analysis } of looks({ truth, behaviour, seed }, NATIVE))
    if (analysis.partition.equals(truth)) return played;
  return NEVER;
}

function power() {
  const found = MARKETS.map((market) =>
    BEHAVIOURS.map((behaviour) => median(seedsUpTo(9).map((seed) => auctionsToExact(market, behaviour, seed)))),
  );
  const shown = (auctions) => (auctions === NEVER ? "over 512,000" : auctions.toLocaleString("en"));
  table(
    ["rings", "bidders", ...BEHAVIOURS],
    MARKETS.map(({ rings, bidders }, row) => [rings.join(", "), bidders, ...found[row].map(shown)]),
  );
  for (const [row, { rings, most }] of MARKETS.entries()) {
    for (const [column, behaviour] of BEHAVIOURS.slice(0, most.length).entries())
      target(`auctions for ${rings}, ${behaviour}`, found[row][column], most[column]);
  }
  const growth = MARKETS.flatMap(({ uncontrolled }, row) =>
    uncontrolled.map((each, column) => found[row][column] / each),
  );
  console.log(`The controls cost at most ${Math.max(...growth).toFixed(2)} times the auctions.`);
  target("the median of that cost", median(growth), 1.5);
}

/** One floor at a time, as a server asks for them, with ids as long as a UUID. */
function floorCost() {
  const probe = new Probe({ low: 0.1, high: 1.5, key: keyOf(1) });
  const ids = seedsUpTo(50_000).map((seed) => keyOf(seed).slice(0, 36));
  const timed = (bidders, work) => {
    const start = performance.now();
    for (const id of ids) for (const bidder of bidders) work(id, bidder);
    return performance.now() - start;
  };
  for (const bidders of [["openx"], ["openx", "sovrn", "pubmatic", "appnexus", "triplelift", "sharethrough"]]) {
    const floors = () => timed(bidders, (id, bidder) => probe.floor(id, bidder));
    const hashes = () => timed(bidders, (id) => createHash("sha256").update(id).digest());
    const ratio = median(seedsUpTo(5).map(() => floors() / hashes()));
    target(`a floor, with ${bidders.length} an auction: times one SHA-256`, ratio, 1.5);
  }
}

/** The usual screen: pairs that bid together less often than chance, at the same confidence over all pairs. */
function passiveScreen(auctions, bidders) {
  const together = Array.from({ length: bidders }, () => new Int32Array(bidders));
  for (const present of auctions) for (const a of present) for (const b of present) together[a][b]++;
  const needed = Math.sqrt(2 * Math.log((bidders * (bidders - 1)) / 2 / 0.01));
  let flagged = 0;
  for (let a = 0; a < bidders; a++) {
    for (let b = 0; b < a; b++) {
      const expected = (together[a][a] * together[b][b]) / auctions.length;
      if (expected - together[a][b] > needed * Math.sqrt(expected)) flagged++;
    }
  }
  return flagged;
}

/** Every other market also has shared outages and price shocks, and bidders that arrive late or copy the last winner. */
function strangers(seed) {
  const bidders = [3, 12, 30][seed % 3];
  const market = new ProbedMarket({ truth: Partition.of(bidders), seed }, NATIVE);
  const log = new BidLog(market.probe, { wholeLog: true });
  const random = new Random(seed, "noise");
  const isRough = seed % 2 === 0;
  const auctions = [];
  let [shock, isDown, lastTop, isLinked] = [1, false, 0, false];
  for (let look = 250; look < 16_001; look *= Math.SQRT2) {
    while (market.played < look) {
      if (isRough && random.chance(0.01)) [shock, isDown] = [Math.exp(random.normal()), random.chance(0.3)];
      const present = [];
      let top = 0;
      market.play((auction, bidder, bid) => {
        if (isRough && ((isDown && bidder % 2 === 1) || market.played < 200 * bidder - 600)) return;
        const amount = isRough && bidder % 5 === 0 ? Math.max(bid, lastTop) : bid * shock;
        log.addClean(auction, bidder, amount);
        present.push(bidder - 1);
        top = Math.max(top, bid);
      });
      lastTop = top;
      auctions.push(present);
    }
    isLinked ||= log.result().links.length > 0;
  }
  return { isLinked, pairs: (bidders * (bidders - 1)) / 2, flagged: passiveScreen(auctions, bidders) };
}

function falseLinks() {
  const markets = seedsUpTo(1200).map(strangers);
  const sum = (count) => markets.reduce((total, market) => total + Number(count(market)), 0);
  table(
    ["method", `markets of ${markets.length} with strangers linked`],
    [
      ["the probe, at any of 13 looks", sum((market) => market.isLinked)],
      [
        "the passive screen, at the last look",
        `${sum((market) => market.flagged > 0)} (${sum((market) => market.flagged)} of ${sum((market) => market.pairs)} pairs)`,
      ],
    ],
  );
  target("share of markets with a false link", sum((market) => market.isLinked) / markets.length, 0.01);
}

async function realBids(path = process.env.CAHOOTS_TSUCHIURA) {
  if (!path || !existsSync(path))
    return console.log("Left out: real bids. Name tsuchiura-bids.csv in CAHOOTS_TSUCHIURA.");
  let linked = 0;
  for (const seed of seedsUpTo(200)) {
    const probe = new Probe({ low: 1e6, high: 1e7, key: keyOf(seed) }, NATIVE);
    const log = await readBidLog(path, probe, { auctionColumn: "pid", bidderColumn: "bidder_id" });
    if (log.result().links.length > 0) linked++;
  }
  target("keys of 200 that link anyone in the Tsuchiura bids", linked, 2);
}

export default async function probe() {
  floorCost();
  power();
  falseLinks();
  await realBids();
}
