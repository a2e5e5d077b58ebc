import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { Random } from "../../dist/core/random.js";
import { readBidLog } from "../../dist/node.js";
import { enforceFloors, Probe, setFloors } from "../../dist/openrtb.js";
import { workspace } from "../support/command.js";
import { KEY } from "../support/markets.js";
import { startProxy } from "../support/proxy.js";

const probe = new Probe({ low: 0.1, high: 1.5, key: KEY, largestRing: 4 });
const BIDDERS = ["OpenX", "sovrn", "pubmatic", "appnexus", "triplelift"];
/** An auction in which OpenX has the low floor, and sovrn the high one. */
const ID = Array.from({ length: 99 }, (_, id) => `a${id}`).find(
  (id) => probe.coin(id, "OpenX") && !probe.coin(id, "sovrn"),
);

function requestOf(id = ID, imp = {}, rest = {}) {
  const bidder = Object.fromEntries(BIDDERS.map((name) => [name, { unit: "1" }]));
  return { id, imp: [{ id: "1", ext: { prebid: { bidder } }, ...imp }], ...rest };
}
const seatOf = (seat, price, more = {}) => ({ seat, bid: [{ id: seat, impid: "1", price, ...more }] });
const floorsOf = (request) => request.imp[0].ext.prebid.imp;

/** What Prebid Server does with a request: it enforces only the shared floor. OpenX and sovrn are one buyer. */
function serverResponse(request) {
  const random = new Random(Number(request.id.slice(1)), "market");
  const floors = floorsOf(request);
  const first = floors.OpenX.bidfloor <= floors.sovrn.bidfloor ? "OpenX" : "sovrn";
  const seats = [first, ...BIDDERS.slice(2)]
    .filter(() => random.chance(0.6))
    .map((seat) => seatOf(seat, Math.ceil(100 * Math.exp(0.5 * random.normal())) / 100));
  const isUnder = ({ bid }) => bid[0].price < (request.imp[0].bidfloor ?? 0);
  const seatnonbid = seats.filter(isUnder).map(({ seat, bid: [{ price }] }) => ({
    seat,
    nonbid: [{ impid: "1", statuscode: 301, ext: { prebid: { bid: { price } } } }],
  }));
  return {
    id: request.id,
    cur: "USD",
    seatbid: seats.filter((seat) => !isUnder(seat)),
    ext: { prebid: { seatnonbid } },
  };
}

describe("setFloors", () => {
  it("gives each bidder its own floor, under its exact name, and leaves the request given as it was", () => {
    const given = requestOf();
    const request = setFloors(probe, given);
    expect(floorsOf(request).OpenX).toEqual({ bidfloor: 0.1, bidfloorcur: "USD" });
    expect(floorsOf(request).sovrn.bidfloor).toBe(1.5);
    expect(request.ext.prebid.returnallbidstatus).toBe(true);
    expect(given).toEqual(requestOf());
  });

  it.each([
    ["the impression's", { bidfloor: 0.7 }, {}],
    ["another currency's", { bidfloor: 0.35, bidfloorcur: "GBP" }, { currency: { rates: { GBP: { USD: 2 } } } }],
  ])("never lowers a floor: %s", (_, imp, prebid) => {
    const floors = floorsOf(setFloors(probe, requestOf(ID, imp, { ext: { prebid } })));
    expect(floors.OpenX.bidfloor).toEqual(0.7);
    expect(floors.sovrn.bidfloor).toEqual(1.5);
  });

  it("warns of a floor in a bidder's parameters", () => {
    const [request, notes] = [requestOf(), []];
    request.imp[0].ext.prebid.bidder.triplelift.floor = 0.4;
    setFloors(probe, request, { onNote: (note) => notes.push(note) });
    expect(notes).toEqual([expect.stringMatching(/"triplelift" hold a floor, "floor"/)]);
  });

  it.each([
    [/no "id"/, requestOf("")],
    [/stored on the server/, requestOf(ID, { ext: { prebid: { storedrequest: { id: "7" } } } })],
    [/amounts in "EUR"/, requestOf(ID, { bidfloor: 1, bidfloorcur: "EUR" })],
  ])("leaves what it cannot probe as it is, with no rows: %s", (why, request) => {
    const notes = [];
    const options = { onNote: (note) => notes.push(note) };
    expect(setFloors(probe, request, options)).toBe(request);
    expect(notes[0]).toMatch(why);
    expect(enforceFloors(probe, request, { seatbid: [seatOf("sovrn", 1)] }, options).bids).toEqual([]);
  });
});

describe("enforceFloors", () => {
  it("removes a bid under its own floor, and logs them all", () => {
    const seatbid = [seatOf("OpenX", 1), seatOf("sovrn", 1)];
    const { response, bids } = enforceFloors(probe, setFloors(probe, requestOf()), { id: ID, seatbid });
    expect(response.seatbid).toEqual([seatbid[0]]);
    expect(bids).toEqual([
      { auction: ID, bidder: "OpenX", bid: 1, floor: 0.1 },
      { auction: ID, bidder: "sovrn", bid: 1, floor: 1.5 },
    ]);
  });

  it("takes the bidder from the caller in plain OpenRTB, where a seat is an advertiser", () => {
    const options = { bidder: "sovrn", auction: ID };
    const request = setFloors(probe, { id: "for-sovrn", imp: [{ id: "1" }] }, options);
    expect(request.imp).toEqual([{ id: "1", bidfloor: 1.5, bidfloorcur: "USD" }]);
    const { bids } = enforceFloors(probe, request, { seatbid: [seatOf("agency-9", 2)] }, options);
    expect(bids).toEqual([{ auction: ID, bidder: "sovrn", bid: 2, floor: 1.5 }]);
  });
});

describe("Prebid Server's file log", () => {
  const requests = Array.from({ length: 3000 }, (_, id) => setFloors(probe, requestOf(`a${id}`, { bidfloor: 0.6 })));
  const lineOf = (Request, Response = serverResponse(Request)) =>
    `[2026-01-05 10:00:00] [DEBUG] ${JSON.stringify({ type: "/openrtb2/auction", Status: 200, Request, Response })}\n`;

  it("is read as it is, with the rejected bids, and gives what the rows of enforceFloors give", async () => {
    const { write } = workspace();
    const rows = requests.flatMap((request) => enforceFloors(probe, request, serverResponse(request)).bids);
    expect(rows.some(({ bid }) => bid < 0.6)).toBe(true);
    const files = [
      write("auctions.log-20260105", requests.map((request) => lineOf(request)).join("")),
      write("bids.jsonl", rows.map((row) => JSON.stringify(row)).join("\n")),
    ];
    for (const file of files) {
      const result = (await readBidLog(file, probe)).result();
      expect(result).toMatchObject({ coalitions: [["OpenX", "sovrn"]], bids: rows.length });
      expect(result.warnings).toEqual([expect.stringContaining("unresolved")]);
    }
  });

  it("is refused if its requests hold another key's floors, or none", async () => {
    const { write } = workspace();
    const other = new Probe({ low: 0.1, high: 1.5, key: "f".repeat(32) });
    const log = requests.slice(0, 50).map((request) => lineOf(request));
    await expect(readBidLog(write("a.log", log.join("")), other)).rejects.toThrow(/a.log, line \d+.*floor/);
    const bare = lineOf(requestOf(), { id: ID, seatbid: [seatOf("sovrn", 1)] });
    await expect(readBidLog(write("b.log", bare), probe)).rejects.toThrow(/had no floor for any bidder.*setFloors/);
  });
});

it("the example proxy floors a request, enforces the response and logs it", async () => {
  const { url, read } = await startProxy(probe, (request) => ({
    seatbid: [seatOf("OpenX", floorsOf(request).OpenX.bidfloor), seatOf("sovrn", 1)],
  }));
  const post = (body) => fetch(url, { method: "POST", body });
  expect((await post("{")).status).toBe(400);
  expect((await post(gzipSync("{}").subarray(0, 12))).status).toBe(400);
  expect(await (await post(gzipSync(JSON.stringify(requestOf())))).json()).toEqual({ seatbid: [seatOf("OpenX", 0.1)] });
  expect(
    read("log")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).floor),
  ).toEqual([0.1, 1.5]);
});

describe("an unusual set-up", () => {
  const enforced = (request, response, options) => {
    const notes = [];
    const noted = { ...options, onNote: (note) => notes.push(note) };
    return { notes, ...enforceFloors(probe, setFloors(probe, request, noted), response, noted) };
  };
  const elsewhere = { seatbid: [seatOf("groupm", 1, { ext: { prebid: { meta: { adaptercode: "rubicon" } } } })] };
  const withAliases = (aliases) => requestOf(ID, {}, { ext: { prebid: { aliases } } });

  it("holds an alias under another seat to its own floor", () => {
    expect(enforced(withAliases({ OpenX: "rubicon" }), elsewhere)).toMatchObject({
      response: elsewhere,
      bids: [{ bidder: "OpenX", floor: 0.1 }],
    });
    expect(enforced(withAliases({ sovrn: "rubicon" }), elsewhere).response.seatbid).toEqual([]);
  });

  it("keeps a bid that either of two aliases may have sent, as no evidence", () => {
    const { response, bids, notes } = enforced(withAliases({ OpenX: "rubicon", sovrn: "rubicon" }), elsewhere);
    expect([response, bids, notes]).toEqual([elsewhere, [], [expect.stringMatching(/several names/)]]);
  });

  it("takes rejected bids in the request's currency", () => {
    const seatnonbid = [{ seat: "sovrn", nonbid: [{ impid: "1", ext: { prebid: { bid: { price: 0.25 } } } }] }];
    const { bids } = enforced(
      requestOf(ID, {}, { cur: ["EUR"] }),
      { ext: { prebid: { seatnonbid } } },
      { currency: "EUR" },
    );
    expect(bids).toMatchObject([{ bidder: "sovrn", bid: 0.25 }]);
  });

  it.each([
    [{ id: ID, ext: { prebid: { storedrequest: { id: "1" } } } }, /stored on the server/],
    [requestOf("{{UUID}}"), /same coins/],
  ])("leaves request %# unprobed, with a note", (request, note) => {
    expect(enforced(request, elsewhere)).toMatchObject({ bids: [], notes: [expect.stringMatching(note)] });
  });

  it("sends the auction's id along with a request that the server may rename", async () => {
    const Request = {
      ...setFloors(probe, requestOf(ID, {}, { ext: { prebid: { storedrequest: { id: "1" } } } })),
      id: "renamed",
    };
    const line = JSON.stringify({ Request, Response: { id: "renamed", seatbid: [seatOf("OpenX", 1)] } });
    const { samples } = await readBidLog(workspace().write("log", line), probe);
    expect([...samples.values()]).toEqual([{ auction: ID, bidder: "OpenX" }]);
  });
});
