// Markets whose platform or log breaks what the probe rests on. The tests use them too.
import { createHash } from "node:crypto";
import { Random } from "../dist/core/random.js";
import { Probe } from "../dist/index.js";
import { NATIVE } from "../dist/probe/coins/native-primitives.js";
import { numbered } from "../dist/probe/coins/probe.js";

export const keyOf = (seed, word = "key") => createHash("sha256").update(`${word} ${seed}`).digest("hex");
const topOf = (bids) => Math.max(0, ...bids.map(({ bid }) => bid));
const highestFirst = (bids) => bids.toSorted((a, b) => b.bid - a.bid);

const closedEarly = (bids, isClosed, fast, slow) =>
  isClosed && bids.some(({ bidder }) => bidder === fast) ? bids.filter(({ bidder }) => bidder !== slow) : bids;

/** `shown` turns the probe's floors into those that the bidders see, and `logged` the bids into the log's rows. */
export const FLAWS = {
  "sold only": { bidsUnderFloor: true, logged: (bids) => (bids.some(({ bid, floor }) => bid >= floor) ? bids : []) },
  "contested only": { logged: (bids) => (bids.length > 1 ? bids : []) },
  "losers sampled": { logged: (bids, random) => highestFirst(bids).filter((_, rank) => !rank || random.chance(0.3)) },
  "price paid": {
    logged(bids) {
      const [winner, ...losers] = highestFirst(bids);
      return winner ? [{ ...winner, bid: Math.max(winner.floor, topOf(losers) + 0.01) }, ...losers] : [];
    },
  },
  "near the top": { logged: (bids) => bids.filter(({ bid }) => bid >= 0.7 * topOf(bids)) },
  "tied winners": {
    logged(bids) {
      const coarse = bids.map((each) => ({ ...each, bid: Math.ceil(2 * each.bid) / 2 }));
      return coarse.filter(({ bid }) => bid === topOf(coarse));
    },
  },
  "lowest for all": { shown: (floors) => floors.map(() => Math.min(...floors)) },
  "cached floor": { shown: (floors, random) => (random.chance(1 / 3) ? floors.map(() => floors[0]) : floors) },
};

/** These leave no mark, or one that is easy to miss. */
export const QUIET_FLAWS = {
  // Once the fastest bidder has bid, the slowest misses half the time.
  "closes early": { logged: (bids, random, names) => closedEarly(bids, random.chance(0.5), names[0], names.at(-1)) },
  "closes at once": { logged: (bids, _, names) => closedEarly(bids, true, names[0], names.at(-1)) },
  // The same, among bidders that all want the same auctions.
  "closes early, alike": {
    isAlike: true,
    logged: (bids, random, names) => closedEarly(bids, random.chance(0.5), names[0], names.at(-1)),
  },
  // Two bidders share a connection, and the later of them is lost half the time.
  "one connection": {
    logged: (bids, random, names) =>
      closedEarly(bids, random.chance(0.5), ...(random.chance(0.5) ? [names[0], names[1]] : [names[1], names[0]])),
  },
  // A waterfall asks the bidders in turn, and stops at the second bid.
  waterfall: { logged: (bids) => bids.slice(0, 2) },
  // A throttle drops most of the auctions whose best bid is cheap.
  "cheap auctions sampled": { logged: (bids, random) => (topOf(bids) >= 1.2 || random.chance(0.2) ? bids : []) },
};

/**
 * Bidders differ in how often they bid, from 8% to 60% of the auctions, and in how high. They are strangers, but for
 * `buyers`: lists of bidders, of which a buyer sends one with the lowest floor. `play` gives the next auction's rows.
 */
export function flawedMarket(flaw, bidders, seed, buyers = []) {
  const { shown = (floors) => floors, logged = (bids) => bids, bidsUnderFloor, isAlike, isThrifty } = flaw;
  const key = keyOf(seed, "flaw");
  const probe = new Probe({ low: 0.1, high: 1.5, key }, NATIVE);
  const random = new Random(seed, "market");
  const names = Array.from({ length: bidders }, (_, bidder) => `b${bidder}`);
  const loners = [...names.keys()].filter((bidder) => !buyers.flat().includes(bidder));
  const habits = [...buyers, ...loners.map((bidder) => [bidder])].map((paths) => ({
    paths,
    rate: 0.08 + 0.52 * random.fraction(),
    usual: 0.5 * 3 ** random.fraction(),
    spread: 0.3 + 0.3 * random.fraction(),
  }));
  const auctions = probe.floors(numbered(Number.POSITIVE_INFINITY), names);
  const bidsUnder = (floors) => {
    const appeal = isAlike ? (random.chance(0.5) ? 1.6 : 0.4) : 1;
    return habits.flatMap(({ paths, rate, usual, spread }) => {
      if (!random.chance(rate * appeal)) return [];
      const floor = Math.min(...paths.map((path) => floors[path]));
      const bid = Math.ceil(100 * usual * Math.exp(spread * random.normal())) / 100;
      // A thrifty buyer minds the floors only where one would stop its bid.
      const able = paths.filter((path) => floors[path] === floor || (isThrifty && bid >= floors[path]));
      return bid >= floor || bidsUnderFloor ? [{ bidder: names[able[random.below(able.length)]], bid, floor }] : [];
    });
  };
  const play = () => {
    const [auction, due] = auctions.next().value;
    return logged(bidsUnder(shown(due, random)), random, names).map(({ bidder, bid }) => ({ auction, bidder, bid }));
  };
  return { probe, play, bidsUnder };
}
