// A made-up exchange that prints its bid log. Each of its 50 placements has a floor of its own. One buyer bids as both elm and oak.
// node exchange.js                 an ordinary week
// node exchange.js PROBE_FILE      the next week, with that probe's floors

import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { Probe } from "cahoots";

const AUCTIONS_A_WEEK = 21_000;
const WEEK_MS = 7 * 86_400_000;
const OWN_FLOORS = Array.from({ length: 50 }, (_, placement) => Math.round(5 * 1.1 ** placement) / 100);
const BUYERS = [["elm", "oak"], ["alder"], ["birch"], ["cedar"], ["fir"], ["hazel"], ["larch"], ["maple"]];

const probe = process.argv[2] && new Probe(JSON.parse(readFileSync(process.argv[2], "utf8")));
const first = probe ? AUCTIONS_A_WEEK + 1 : 1;
const rows = ["time,auction,bidder,bid,floor,baseFloor"];

for (let auction = first; auction < first + AUCTIONS_A_WEEK; auction++) {
  const time = new Date(Date.UTC(2026, 2, 2) + (WEEK_MS * auction) / AUCTIONS_A_WEEK).toISOString();
  const ownFloor = OWN_FLOORS[auction % OWN_FLOORS.length];
  // This line is all that an exchange adds.
  const floorOf = (bidder) => probe?.floor(auction, bidder, ownFloor) ?? ownFloor;

  for (const names of BUYERS) {
    // A buyer's whims come from a hash, so that every run is the same.
    const [wish, choice, ...worth] = hash("sha256", `${auction} ${names}`, "buffer");
    const bid = Math.round(ownFloor * (1200 + 10 * (worth[0] + worth[1]))) / 1000;
    const able = names.filter((name) => floorOf(name) === Math.min(...names.map(floorOf)));
    const bidder = able[choice % able.length];
    if (wish < 110 && bid >= floorOf(bidder)) rows.push([time, auction, bidder, bid, floorOf(bidder), ownFloor].join());
  }
}
console.log(rows.join("\n"));
