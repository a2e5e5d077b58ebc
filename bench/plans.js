// Whether a probe's plan comes true, and whether a quiet result ever clears a member.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BidLog, Partition, Probe } from "../dist/index.js";
import { planProbe } from "../dist/node.js";
import { NATIVE } from "../dist/probe/coins/native-primitives.js";
import { numbered } from "../dist/probe/coins/probe.js";
import { Market } from "../dist/probe/market/market.js";
import { looks } from "../dist/probe/market/simulate.js";
import { flawedMarket, keyOf } from "../simulators/flawed-markets.js";
import { median, seedsUpTo, table, target } from "./support.js";

const LOGGED = 20_000;
const COSTED = 40_000;

function truthOf(bidders, rings) {
  let next = 0;
  return Partition.of(
    bidders,
    rings.map((size) => Array.from({ length: size }, () => next++)),
  );
}

/** Each kind gives a market from a seed: a function from every bidder's floor to an auction's bids. */
const paced = (bidders, rings, behaviour, price) => ({
  name: `${bidders} that pace budgets, ${behaviour}`,
  bidders,
  rings,
  open(seed) {
    const market = new Market(truthOf(bidders, rings), behaviour, { price, stopped: 0.8 }, seed);
    return (floors) => {
      const bids = [];
      market.play(floors, (seat, bid) => bids.push({ bidder: `b${seat}`, bid }));
      return bids;
    };
  },
});
const uneven = (bidders, rings, isAlike) => ({
  name: `${bidders} of uneven size${isAlike ? ", with the same tastes" : ""}`,
  bidders,
  rings,
  open: (seed) => flawedMarket({ isAlike }, bidders, seed, truthOf(bidders, rings).rings()).bidsUnder,
});
const KINDS = [
  paced(10, [2], "favourite", 1.5),
  paced(30, [2, 2, 2], "random", 50),
  paced(20, [4, 2], "random", 0.3),
  paced(16, [2], "random", 1.5),
  paced(20, [2], "favourite", 1.5),
  uneven(6, [2], false),
  uneven(14, [3, 2], true),
];

const topOf = (bids) => Math.max(0, ...bids.map(({ bid }) => bid));

/** The mean top bid of a market that has had time to learn, in the auctions that are probed and in all. */
function revenueUnder(play, probe, names, low) {
  const usual = names.map(() => low);
  const [probed, all] = [[], []];
  for (const [auction, floors] of probe?.floors(numbered(3 * COSTED), names) ??
    Array.from(numbered(3 * COSTED), (id) => [id])) {
    const top = topOf(play(floors ?? usual));
    if (Number(auction) <= COSTED / 2) continue;
    all.push(top);
    if (floors) probed.push(top);
  }
  const mean = (tops) => tops.reduce((sum, top) => sum + top, 0) / tops.length;
  return { probed: mean(probed), all: mean(all) };
}

async function tryPlan({ name, bidders, rings, open }, seed, folder) {
  const names = Array.from({ length: bidders }, (_, seat) => `b${seat}`);
  const play = open(seed);
  const none = names.map(() => 0);
  const week = Array.from({ length: LOGGED }, () => play(none));
  const rows = week.flatMap((bids, auction) => bids.map(({ bidder, bid }) => `${auction + 1},${bidder},${bid}\n`));
  writeFileSync(join(folder, "week.csv"), `auction,bidder,bid\n${rows.join("")}`);
  // Each seed leads to another share.
  const share = [undefined, 0.5, 0.2, 0.05][(seed % 10) - 1];
  const plan = await planProbe(join(folder, "week.csv"), { largestRing: Math.max(...rings), share });
  const { low, high, largestRing } = plan;
  const probe = new Probe({ low, high, largestRing, share: plan.share, key: keyOf(seed) }, NATIVE);
  const [usual, under] = [undefined, probe].map((each) => revenueUnder(open(seed), each, names, low));

  const log = new BidLog(probe);
  const usualFloors = names.map(() => low);
  for (const [auction, floors] of probe.floors(numbered(plan.auctions / plan.share), names))
    for (const { bidder, bid } of play(floors ?? usualFloors)) log.addClean(auction, bidder, bid);
  const named = log.result().coalitions.map((ring) => ring.map((each) => Number(each.slice(1))).sort((a, b) => a - b));
  return {
    name,
    plan,
    probed: [plan.revenueLost, 1 - under.probed / usual.all],
    all: [plan.share * plan.revenueLost + (1 - plan.share) * plan.revenueLostUnprobed, 1 - under.all / usual.all],
    isNamed: Partition.of(bidders, named).equals(truthOf(bidders, rings)),
  };
}

export async function plansComeTrue() {
  const folder = mkdtempSync(join(tmpdir(), "cahoots-bench-"));
  const tried = [];
  try {
    for (const [rank, kind] of KINDS.entries())
      for (const seed of seedsUpTo(4)) tried.push(await tryPlan(kind, 10 * rank + seed, folder));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  const percent = (share) => `${(100 * share).toFixed(1)}%`;
  table(
    [
      "bidders",
      "share",
      "a probed auction: stated",
      "true",
      "all auctions: stated",
      "true",
      "if nobody learns",
      "named in time",
    ],
    tried.map(({ name, plan, probed, all, isNamed }) => [
      name,
      plan.share,
      ...[...probed, ...all, plan.revenueLostUnlearned].map(percent),
      isNamed,
    ]),
  );
  for (const where of ["probed", "all"])
    target(
      `in ${where} auctions, the most that the true loss is over the stated one`,
      Math.max(...tried.map((each) => each[where][1] / each[where][0])),
      1.5,
    );
  target("the share of markets not named in time", tried.filter(({ isNamed }) => !isNamed).length / tried.length, 0.1);
}

/** A market is looked at until its coalitions are named, or if `isToEnd`, until everybody else is cleared too. */
function watch(truth, behaviour, seed, isToEnd) {
  const members = truth
    .rings()
    .flat()
    .map((member) => String(member + 1));
  let isCleared = false;
  for (const { played, analysis, result } of looks({ truth, behaviour, seed }, NATIVE)) {
    isCleared ||= result.quiet.bounds.some(({ bidder }) => members.includes(bidder));
    if (isToEnd ? result.correct : analysis.partition.equals(truth)) return { isCleared, played };
  }
  return { isCleared, played: Number.POSITIVE_INFINITY };
}

/** The same among bidders of uneven size, for a buyer that changes names only where a floor would stop it. */
function watchThrifty(truth, seed) {
  const { probe, play } = flawedMarket({ isThrifty: true }, truth.agents, seed, truth.rings());
  const members = truth
    .rings()
    .flat()
    .map((member) => `b${member}`);
  const log = new BidLog(probe);
  for (let look = 250, played = 0; look <= 256_000; look *= Math.SQRT2) {
    for (; played < look; played++) for (const { auction, bidder, bid } of play()) log.addClean(auction, bidder, bid);
    const { quiet, coalitions } = log.result();
    if (quiet.bounds.some(({ bidder }) => members.includes(bidder))) return { isCleared: true };
    if (coalitions.flat().length === members.length) break;
  }
  return { isCleared: false };
}

function membersCleared() {
  const cases = [
    [12, [2], "favourite", 300],
    [12, [2], "random", 300],
    [16, [4, 2], "random", 200],
    [16, [8], "favourite", 100],
    [16, [8], "random", 100],
    [10, [2], "thrifty", 50],
    [10, [4], "thrifty", 20],
    [12, [2], "half", 50],
    [12, [2], "cover", 50],
    [12, [4], "half", 20],
    [12, [4], "cover", 20],
  ].map(([bidders, rings, behaviour, markets]) => {
    const seen = seedsUpTo(markets).map((seed) =>
      behaviour === "thrifty"
        ? watchThrifty(truthOf(bidders, rings), seed)
        : watch(truthOf(bidders, rings), behaviour, seed, false),
    );
    return { bidders, rings, behaviour, markets, cleared: seen.filter(({ isCleared }) => isCleared).length };
  });
  table(
    ["bidders", "coalitions", "behaviour", "markets", "a member is cleared in"],
    cases.map((each) => Object.values(each)),
  );
  for (const { rings, behaviour, markets, cleared } of cases.filter((each) => /favourite|random/.test(each.behaviour)))
    target(`${rings}, ${behaviour}: the share of markets that clear a member`, cleared / markets, 0.01);
  const waits = seedsUpTo(9).map((seed) => watch(truthOf(30, []), "random", seed, true).played);
  console.log(`30 strangers are all cleared after a median of ${median(waits)} auctions.`);
}

export default async function plans() {
  await plansComeTrue();
  membersCleared();
}
