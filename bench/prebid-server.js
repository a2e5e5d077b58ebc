// The example proxy in front of a real Prebid Server, whose own adapters call mock bidders. All of it is on loopback.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

import { fileURLToPath } from "node:url";

import pLimit from "p-limit";
import { Random } from "../dist/core/random.js";
import { CREATIVE, listening, requestIn, startServer } from "./prebid-process.js";
import { setUps } from "./prebid-set-ups.js";
import { BIN, table, target } from "./support.js";

const AUCTIONS = 3000;
const PROXY = fileURLToPath(new URL("../examples/prebid-server/proxy.js", import.meta.url));
const PARAMETERS = {
  appnexus: { placementId: 1 },
  openx: { unit: "1", delDomain: "a-d.openx.net" },
  pubmatic: { publisherId: "1" },
  sharethrough: { pkey: "a" },
  sovrn: { tagid: "1" },
  triplelift: { inventoryCode: "a" },
};
const BIDDERS = Object.keys(PARAMETERS);
const PLANTED = ["pubmatic", "triplelift"];

/** A buyer waits for the requests of all its bidders, and bids through one with the lowest floor. */
function mockBidders(buyers) {
  const waiting = new Map();
  const decide = (calls, buyer) => {
    const random = new Random(Number(calls[0].request.id.slice(1)) * 8 + buyer, "market");
    const floorOf = ({ request }) => request.imp[0].bidfloor ?? 0;
    const able = calls.filter((call) => floorOf(call) === Math.min(...calls.map(floorOf)));
    const chosen = random.chance(0.5) && able.toSorted((a, b) => a.rank - b.rank)[random.below(able.length)];
    const price = Math.ceil(100 * Math.exp(0.5 * random.normal())) / 100;
    // One bid in five ignores its floor, which leaves the proxy something to enforce.
    const isPlaced = price >= floorOf(able[0]) || random.chance(0.2);
    for (const call of calls) {
      const ext = { appnexus: { bid_ad_type: 0 }, triplelift_pb: { format: 1 } };
      const bid = {
        id: "1",
        impid: call.request.imp[0].id,
        price,
        ...CREATIVE,
        ext,
      };
      if (call === chosen && isPlaced)
        call.outgoing.end(JSON.stringify({ id: call.request.id, seatbid: [{ bid: [bid] }] }));
      else call.outgoing.writeHead(204).end();
    }
  };
  return createServer(async (incoming, outgoing) => {
    const bidder = /^\/(\w+)/.exec(incoming.url)?.[1];
    const buyer = buyers.findIndex((bidders) => bidders.includes(bidder));
    if (buyer < 0) return outgoing.writeHead(404).end();

    const request = await requestIn(incoming);
    const key = `${request.id} ${buyer}`;
    const calls = [...(waiting.get(key) ?? []), { request, outgoing, rank: BIDDERS.indexOf(bidder) }];
    waiting.set(key, calls);
    if (calls.length === buyers[buyer].length && waiting.delete(key)) decide(calls, buyer);
  }).on("connect", (_, socket) => socket.destroy());
}

async function traffic(url) {
  const imp = { id: "1", banner: { format: [{ w: 300, h: 250 }] }, ext: { prebid: { bidder: PARAMETERS } } };
  const site = { page: "https://publisher.example/", publisher: { id: "1" } };
  const auction = async (rank) => {
    const request = { id: `a${rank}`, imp: [imp], site, device: { ua: "bench" }, tmax: 20_000 };
    const reply = await fetch(url, { method: "POST", body: JSON.stringify(request) });
    if (!reply.ok) throw new Error(`Auction ${rank} failed: ${await reply.text()}`);
    return ((await reply.json()).seatbid ?? []).length;
  };
  const kept = await pLimit(4).map(Array(AUCTIONS).keys(), auction);
  return kept.reduce((sum, bids) => sum + bids);
}

async function market(binary, planted) {
  const cwd = mkdtempSync(join(tmpdir(), "cahoots-bench-"));
  const probe = (words) => {
    const ran = spawnSync(process.execPath, [BIN, "probe", ...words.split(" ")], { cwd, encoding: "utf8" });
    if (ran.status !== 0) throw new Error(ran.stderr);
    return ran.stdout;
  };
  const mock = mockBidders([planted, ...BIDDERS.filter((name) => !planted.includes(name)).map((name) => [name])]);
  const children = [];
  try {
    probe("init probe.json --low 0.1 --high 1.5 --largest-ring 4");
    const server = await startServer(
      binary,
      `http://127.0.0.1:${await listening(mock)}`,
      join(cwd, "server.log"),
      BIDDERS,
    );
    const stdio = ["ignore", "pipe", "inherit"];
    children.push(
      server.child,
      spawn(process.execPath, [PROXY, "probe.json", server.url, "proxy.log", "0"], { cwd, stdio }),
    );
    const kept = await traffic(/http:\S+/.exec(await once(children[1].stdout, "data"))[0]);
    for (const child of children) await Promise.all([once(child, "exit"), child.kill()]);
    const serverLog = readdirSync(cwd).find((name) => name.startsWith("server.log-"));
    return Object.entries({ "the proxy's": "proxy.log", "the server's": serverLog }).map(([log, file]) => ({
      ...JSON.parse(probe(`result probe.json ${file} --json`)),
      planted,
      log,
      kept,
    }));
  } finally {
    for (const child of children) child.kill();
    mock.close();
    rmSync(cwd, { recursive: true, force: true });
  }
}

export default async function prebidServer(binary = process.env.CAHOOTS_PREBID_SERVER) {
  if (!binary || !existsSync(binary))
    return console.log("Left out: there is no Prebid Server. Name its binary in CAHOOTS_PREBID_SERVER.");
  const runs = [...(await market(resolve(binary), PLANTED)), ...(await market(resolve(binary), []))];
  table(
    ["planted buyer", "log", "bids", "bids let through", "named", "unresolved", "warnings"],
    runs.map(({ planted, log, bids, kept, coalitions, unresolved, warnings }) => [
      planted.join(", ") || "none",
      log,
      bids,
      kept,
      coalitions.map((each) => each.join(", ")).join("; ") || "nobody",
      unresolved.length,
      warnings.length,
    ]),
  );
  const wrong = runs.filter(({ coalitions, planted }) => coalitions.join(";") !== String(planted));
  target("logs that do not name exactly the planted buyer", wrong.length, 0);
  await setUps(resolve(binary));
}
