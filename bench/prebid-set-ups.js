// Unusual set-ups, each sent through a real Prebid Server. Its mock bidder always bids 0.50 USD, under the seat "groupm".
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { isDeepStrictEqual } from "node:util";

import { readBidLog } from "../dist/node.js";
import { enforceFloors, Probe, setFloors } from "../dist/openrtb.js";
import { keyOf } from "../simulators/flawed-markets.js";
import { CREATIVE, listening, requestIn, startServer } from "./prebid-process.js";
import { seedsUpTo, table, target } from "./support.js";

const FIXED = new Probe({ low: 0.1, high: 1.5, largestRing: 2, key: keyOf(1) });
const AUCTIONS = 40;
const site = { page: "https://publisher.example/", publisher: { id: "1" } };
const impOf = (bidders, more) => ({
  id: "1",
  banner: { format: [{ w: 300, h: 250 }] },
  ext: { prebid: { bidder: Object.fromEntries(bidders.map((name) => [name, { publisherId: name }])) } },
  ...more,
});
const alternatebiddercodes = (...names) => ({
  enabled: true,
  bidders: Object.fromEntries(names.map((name) => [name, { enabled: true, allowedbiddercodes: ["groupm"] }])),
});
const aliased = { aliases: { mine: "pubmatic" }, alternatebiddercodes: alternatebiddercodes("mine", "pubmatic") };
const own = { alternatebiddercodes: alternatebiddercodes("pubmatic") };
const STORED = { whole: { site, imp: [impOf(["pubmatic"])] }, renamed: { id: "{{UUID}}" }, plain: { tmax: 9000 } };

const RULES = { "banner|300x250": 0.25, "banner|*": 0.1, "video-outstream|*": 12 };
/** The floor that the mock bidder was last sent. */
let lastFloor;

/** `row` is what each auction must log, and `kept` how many bids it must pass on. `isNoted` says that a note is due. */
const isLow = (bidder) => (id) => Number(FIXED.coin(id, bidder));
const SET_UPS = {
  "an alias under another seat": {
    request: { imp: [impOf(["mine"])] },
    prebid: aliased,
    row: ["mine", 0.5],
    kept: isLow("mine"),
  },
  "the same, beside its adapter": {
    request: { imp: [impOf(["mine", "pubmatic"])] },
    prebid: aliased,
    kept: () => 2,
    isNoted: true,
  },
  "EUR, with every bid rejected": {
    request: { cur: ["EUR"], imp: [impOf(["pubmatic"], { bidfloor: 1, bidfloorcur: "EUR" })] },
    prebid: { aliases: {}, currency: { rates: { USD: { EUR: 0.5 } }, usepbsrates: false } },
    isOwnSeat: true,
    options: { currency: "EUR" },
    row: ["pubmatic", 0.25],
    kept: () => 0,
  },
  "a stored request with no impression": {
    prebid: { ...own, storedrequest: { id: "whole" } },
    kept: () => 1,
    isNoted: true,
  },
  "a stored id of {{UUID}}": {
    request: { imp: [impOf(["pubmatic"])] },
    prebid: { ...own, storedrequest: { id: "renamed" } },
    row: ["pubmatic", 0.5],
    kept: isLow("pubmatic"),
  },
  "floors that follow a rule by media type and size": {
    probe: new Probe({ times: 4, largestRing: 2, key: keyOf(1) }),
    request: { imp: [impOf(["pubmatic"])] },
    prebid: {
      ...own,
      floors: { data: { modelgroups: [{ schema: { fields: ["mediaType", "size"] }, values: RULES }] } },
    },
    row: ["pubmatic", 0.5],
    inUnits: 2,
    sent: (id) => (isLow("pubmatic")(id) ? 0.25 : 1),
    kept: isLow("pubmatic"),
  },
  generate_request_id: {
    request: { site: undefined, app: { bundle: "example", publisher: { id: "1" } }, imp: [impOf(["pubmatic"])] },
    prebid: { ...own, storedrequest: { id: "plain" } },
    row: ["pubmatic", 0.5],
    kept: isLow("pubmatic"),
  },
};

function mockBidder(isOwnSeat) {
  return createServer(async (incoming, outgoing) => {
    if (!incoming.url.startsWith("/pubmatic")) return outgoing.writeHead(404).end();

    const { id, imp } = await requestIn(incoming);
    lastFloor = imp[0].bidfloor;
    const ext = isOwnSeat ? {} : { marketplace: "groupm" };
    const bid = {
      id: imp[0].id + incoming.socket.remotePort,
      impid: imp[0].id,
      price: 0.5,
      ...CREATIVE,
      ext,
    };
    outgoing.end(JSON.stringify({ id, cur: "USD", seatbid: [{ bid: [bid] }] }));
  }).on("connect", (_, socket) => socket.destroy());
}

async function wrongAuctions(url, { probe = FIXED, request, prebid, options, row, kept, sent: due, isNoted = false }) {
  let wrong = 0;
  for (const id of seedsUpTo(AUCTIONS).map((rank) => `a${rank}`)) {
    const notes = [];
    const noted = { ...options, onNote: (note) => notes.push(note) };
    const sent = setFloors(
      probe,
      { id, site, device: { ua: "bench" }, tmax: 9000, ...request, ext: { prebid } },
      noted,
    );
    const reply = await fetch(`${url}/openrtb2/auction`, { method: "POST", body: JSON.stringify(sent) });
    if (!reply.ok) throw new Error(await reply.text());
    const { response, bids } = enforceFloors(probe, sent, await reply.json(), noted);
    const seen = [
      bids.map(({ bidder, bid }) => [bidder, bid]),
      (response.seatbid ?? []).flatMap(({ bid }) => bid).length,
      notes.length > 0,
    ];
    if (!isDeepStrictEqual(seen, [row ? [row] : [], kept(id), isNoted]) || (due && lastFloor !== due(id))) wrong++;
  }
  return wrong;
}

async function isLogRight(file, { probe = FIXED, row, inUnits = row?.[1] }) {
  const { bids } = await readBidLog(file, probe);
  const { amount, bidder, starts } = bids.sorted();
  const rows = Array.from({ length: starts.at(-1) }, (_, each) => [bids.names[bidder[each]], amount[each]]);
  return isDeepStrictEqual(rows, row ? Array(AUCTIONS).fill([row[0], inUnits]) : []);
}

async function tried(binary, setUp) {
  const folder = mkdtempSync(join(tmpdir(), "cahoots-bench-"));
  const mock = mockBidder(setUp.isOwnSeat);
  let server;
  try {
    for (const kind of ["stored_requests", "stored_imps"]) mkdirSync(join(folder, "stored", kind), { recursive: true });
    for (const [id, stored] of Object.entries(STORED))
      writeFileSync(join(folder, "stored/stored_requests", `${id}.json`), JSON.stringify(stored));
    server = await startServer(binary, `http://127.0.0.1:${await listening(mock)}`, join(folder, "log"), ["pubmatic"], {
      PBS_STORED_REQUESTS_FILESYSTEM_ENABLED: true,
      PBS_STORED_REQUESTS_FILESYSTEM_DIRECTORYPATH: join(folder, "stored"),
      PBS_GENERATE_REQUEST_ID: true,
    });
    const wrong = await wrongAuctions(server.url, setUp);
    await Promise.all([once(server.child, "exit"), server.child.kill()]);
    const log = join(
      folder,
      readdirSync(folder).find((name) => name.startsWith("log-")),
    );
    // A log with nothing but unprobed requests is rightly refused.
    const isRight = await isLogRight(log, setUp).catch(({ message }) => !setUp.request && /had no floor/.test(message));
    return [wrong, isRight];
  } finally {
    server?.child.kill();
    mock.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function setUps(binary) {
  const rows = [];
  for (const [name, setUp] of Object.entries(SET_UPS)) rows.push([name, ...(await tried(binary, setUp))]);
  table(["set-up", `wrong auctions of ${AUCTIONS}`, "the server's log reads rightly"], rows);
  target("set-ups that go wrong", rows.filter(([, wrong, isRight]) => wrong > 0 || !isRight).length, 0);
}
