// Whether a probe's names stay as its log grows, whether a sorted file gets strangers named, and what many bidders cost.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "../dist/core/random.js";
import { BidLog, Partition } from "../dist/index.js";
import { initProbe } from "../dist/node.js";
import { NATIVE } from "../dist/probe/coins/native-primitives.js";
import { ProbedMarket } from "../dist/probe/market/simulate.js";
import { keyOf } from "../simulators/flawed-markets.js";
import { measure, seedsUpTo, target } from "./support.js";

const TRUTH = Partition.of(12, [
  [0, 1, 2],
  [3, 4],
]);

function isEverUnnamed(seed, behaviour) {
  const market = new ProbedMarket({ truth: TRUTH, behaviour, seed }, NATIVE);
  const log = new BidLog(market.probe);
  let named = [];
  while (market.played < 6000) {
    market.play((auction, bidder, bid) => log.addClean(auction, bidder, bid));
    if (market.played % 100 > 0) continue;
    const now = log.result().coalitions.flat();
    if (named.some((bidder) => !now.includes(bidder))) return true;
    named = now;
  }
  return false;
}

const ORDERS = [
  (a, b) => a.bidder - b.bidder,
  (a, b) => a.bid - b.bid,
  (a, b) => b.bid - a.bid,
  (a, b) => a.floor - b.floor || a.bidder - b.bidder,
];

function namesStrangers(seed) {
  const market = new ProbedMarket({ truth: Partition.of(12), seed }, NATIVE);
  const bids = [];
  while (market.played < 3000) market.play((auction, bidder, bid, floor) => bids.push({ auction, bidder, bid, floor }));
  const log = new BidLog(market.probe);
  for (const { auction, bidder, bid } of bids.sort(ORDERS[seed % ORDERS.length])) log.addClean(auction, bidder, bid);
  return log.result().coalitions.length > 0;
}

/** The same 43,000 rows, dealt among more or fewer names. Two of the names are one buyer. */
function secondsFor(bidders, folder) {
  const probe = initProbe(join(folder, `${bidders}.json`), { low: 0.1, high: 1.5, key: keyOf(1) });
  const random = new Random(1, "market");
  const rows = ["auction,bidder,bid"];
  for (let auction = 1; rows.length <= 43_000; auction++) {
    const bids = Array.from({ length: 9 }, () => [`b${2 + random.below(bidders - 2)}`, Math.exp(random.normal() / 2)]);
    if (random.chance(0.3)) bids.push([probe.coin(auction, "b0") ? "b0" : "b1", Math.exp(random.normal() / 2)]);
    for (const [bidder, bid] of bids)
      if (bid >= probe.floor(auction, bidder)) rows.push(`${auction},${bidder},${bid.toFixed(4)}`);
  }
  writeFileSync(join(folder, `${bidders}.csv`), `${rows.join("\n")}\n`);
  return measure(`probe result ${bidders}.json ${bidders}.csv`, { cwd: folder }).seconds;
}

export default function looks() {
  for (const behaviour of ["random", "half"])
    target(
      `of 100 markets (${behaviour}), those in which a name is taken back`,
      seedsUpTo(100).filter((seed) => isEverUnnamed(seed, behaviour)).length,
      0,
    );
  target("of 1,000 sorted logs of strangers, those with a name", seedsUpTo(1000).filter(namesStrangers).length, 10);
  const folder = mkdtempSync(join(tmpdir(), "cahoots-bench-"));
  try {
    target("the time for 1,000 bidders over that for 30", secondsFor(1000, folder) / secondsFor(30, folder), 4);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
