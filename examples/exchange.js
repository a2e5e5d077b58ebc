// A made-up exchange that prints its bid log. One buyer bids as both elm and oak.
// node exchange.js                 an ordinary week
// node exchange.js PROBE_FILE      the next week, with that probe's floors
import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { Probe } from "cahoots";

const AUCTIONS_A_WEEK = 21_000;
const WEEK_MS = 7 * 86_400_000;
const USUAL_FLOOR = 0.1;
const BUYERS = [["elm", "oak"], ["alder"], ["birch"], ["cedar"], ["fir"], ["hazel"], ["larch"], ["maple"]];

const probe = process.argv[2] && new Probe(JSON.parse(readFileSync(process.argv[2], "utf8")));
const first = probe ? AUCTIONS_A_WEEK + 1 : 1;
const rows = ["time,auction,bidder,bid,floor"];

for (let auction = first; auction < first + AUCTIONS_A_WEEK; auction++) {
  const time = new Date(Date.UTC(2026, 2, 2) + (WEEK_MS * auction) / AUCTIONS_A_WEEK).toISOString();
  // This line is all that an exchange adds.
  const floorOf = (bidder) => probe?.floor(auction, bidder) ?? USUAL_FLOOR;
  for (const names of BUYERS) {
    // A buyer's whims come from a hash, so that every run is the same.
    const [wish, choice, ...worth] = hash("sha256", `${auction} ${names}`, "buffer");
    const bid = Math.round(20 + (worth[0] + worth[1]) / 3) / 100;
    const able = names.filter((name) => floorOf(name) === Math.min(...names.map(floorOf)));
    const bidder = able[choice % able.length];
    if (wish < 110 && bid >= floorOf(bidder)) rows.push([time, auction, bidder, bid, floorOf(bidder)].join());
  }
}
console.log(rows.join("\n"));
