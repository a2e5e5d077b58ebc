// The probe on many placements: what naming costs, whether odd own floors name strangers, and whether a member is ever cleared.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BidLog, Probe } from "../dist/index.js";
import { planProbe } from "../dist/node.js";
import { NATIVE } from "../dist/probe/coins/native-primitives.js";
import { keyOf } from "../simulators/flawed-markets.js";
import { inventory, NAMES } from "../simulators/inventory.js";
import { median, seedsUpTo, table, target } from "./support.js";

const MARKETS = Number(process.env.CAHOOTS_MARKETS ?? 100);
const RINGS = [
  { seats: [0, 1, 2], way: "buyer" },
  { seats: [3, 4, 5], way: "rota" },
];
const membersOf = (groups) => groups.map(({ seats }) => seats.map((seat) => NAMES[seat]));

/** The results as the log grows, with the revenue lost so far. */
function* looks(design, seed, groups, { last, first = 1000, growth = 2, isApplied = true, ...market }) {
  const probe = new Probe({ ...design, key: keyOf(seed) }, NATIVE);
  const play = inventory(seed, groups, market);
  const log = new BidLog(probe, { roster: NAMES });
  let lost = 0;
  for (let look = first, played = 0; look <= last; look *= growth) {
    for (; played < look; played++) {
      const auction = play(isApplied ? (...given) => probe.floor(...given) : undefined);
      lost += auction.lost;
      for (const { auction: id, bidder, bid, baseFloor } of auction.rows) log.addClean(id, bidder, bid, baseFloor ?? 0);
    }
    yield { result: log.result(), lost, played };
  }
}

async function plans() {
  const folder = mkdtempSync(join(tmpdir(), "cahoots-bench-"));
  const play = inventory(0, RINGS);
  const rows = Array.from({ length: 20_000 }, () => play().rows).flat();
  const path = join(folder, "log.csv");
  writeFileSync(
    path,
    `auction,bidder,bid,floor\n${rows.map(({ auction, bidder, bid, floor }) => `${auction},${bidder},${bid},${floor}\n`).join("")}`,
  );
  const { times, upTo } = await planProbe(path, { largestRing: 4 });
  const { low, high } = await planProbe(path, { largestRing: 4, low: 0.05 });
  rmSync(folder, { recursive: true });
  return [
    { times, upTo, largestRing: 4 },
    { low, high, largestRing: 4 },
  ];
}

function untilNamed(design, seed) {
  const wanted = String(membersOf(RINGS));
  for (const look of looks(design, seed, RINGS, { last: 400_000, first: 500, growth: 1.25 }))
    if (String(look.result.coalitions) === wanted) return look;
  return { lost: Infinity, played: Infinity };
}

const isCleared = ({ quiet }, name) => quiet.bounds.some(({ bidder }) => bidder === name);

export default async function inventoryBench() {
  const [relative, fixed] = await plans();
  const costs = [relative, fixed].map((design) => seedsUpTo(9).map((seed) => untilNamed(design, seed)));
  const middle = (runs, field) => Math.round(median(runs.map((run) => run[field])));
  table(
    ["floors", "revenue lost until named", "auctions"],
    [relative, fixed].map((design, rank) => [
      JSON.stringify(design),
      middle(costs[rank], "lost"),
      middle(costs[rank], "played"),
    ]),
  );
  target(
    "the planned probe's loss, as a share of that of fixed floors",
    middle(costs[0], "lost") / middle(costs[1], "lost"),
    0.2,
  );

  const everywhere = { times: relative.times, largestRing: 4 };
  const share = (design, groups, market, holds) =>
    seedsUpTo(MARKETS).filter((seed) => [...looks(design, seed, groups, market)].some(({ result }) => holds(result)))
      .length / MARKETS;
  const ownFloors = {
    "zero or missing": ({ floor }, random) => [floor, floor, 0, undefined][random.below(4)],
    "set from past bids": ({ floor, lastTop }) => Math.min(4 * floor, Math.max(0.01, Math.round(25 * lastTop) / 100)),
  };
  for (const [name, ownFloorOf] of Object.entries(ownFloors))
    for (const design of [everywhere, fixed])
      target(
        `markets with a stranger named, own floors ${name}, ${design.times ? "relative" : "fixed"}`,
        share(design, [], { last: 8000, ownFloorOf }, ({ coalitions }) => coalitions.length > 0),
        0.01,
      );

  const cases = {
    "floors never applied": [everywhere, [{ seats: [0, 1], way: "buyer" }], { isApplied: false }],
    "a ring that buys only above the high floor": [
      { low: 0.05, high: 1, largestRing: 4 },
      [{ seats: [0, 1], way: "buyer", buysFrom: 1.01 }],
      {},
    ],
    "a weak floor, and names that change only when stopped": [
      { times: 2, largestRing: 4 },
      RINGS.map((ring) => ({ ...ring, way: "rota" })),
      {},
    ],
    "cover bids": [everywhere, [{ seats: [0, 1, 2, 3], way: "cover" }], {}],
  };
  for (const [name, [design, groups, market]] of Object.entries(cases))
    target(
      `markets with a member cleared, ${name}`,
      share(design, groups, { last: 32_000, first: 4000, ...market }, (result) =>
        membersOf(groups)
          .flat()
          .some((member) => isCleared(result, member)),
      ),
      0.01,
    );

  const untilCleared = (seed) => {
    for (const { result, played } of looks(everywhere, seed, [], { last: 400_000, growth: 1.25 }))
      if (isCleared(result, NAMES[0])) return played;
    return Infinity;
  };
  console.log(
    `The busiest stranger is cleared after ${median(seedsUpTo(9).map(untilCleared))} probed auctions, as a median.`,
  );
}
