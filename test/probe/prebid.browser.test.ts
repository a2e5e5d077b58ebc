import { createRequire } from "node:module";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { Probe } from "../../dist/index.js";
import { launchChromium } from "../support/browser.js";
import { ROOT } from "../support/command.js";
import { KEY, resultFor } from "../support/markets.js";
import { startProxy } from "../support/proxy.js";

const OPTIONS = { low: 0.1, high: 1.5, key: KEY, largestRing: 2 };
const probe = new Probe(OPTIONS);
const bidsOf = (...bidders) => bidders.map((bidder) => ({ bidder, params: { id: 1 } }));
const SLOT = { code: "slot", bids: bidsOf("amber", "basil", "coral") };
const due = ({ auction, bidder }) => probe.floor(auction, bidder);
let browser = null;
let script = "";

beforeAll(async () => {
  const example = join(ROOT, "examples/prebid");
  const { outputFiles } = await createRequire(join(example, "run.js"))("esbuild").build({
    entryPoints: [join(ROOT, "test/support/prebid-page.js")],
    nodePaths: [join(example, "node_modules")],
    alias: { "cahoots/prebid": join(ROOT, "dist/prebid.js") },
    bundle: true,
    write: false,
    logLevel: "error",
  });
  script = outputFiles[0].text;
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Every request is answered here. `served` are those that went to the server, where every bidder bids 1, or to the `proxy`. */
async function publish(setUp, proxy) {
  const [page, served] = [await browser.newPage(), []];
  await page.route("**", async (route) => {
    if (proxy && route.request().postDataBuffer()) {
      served.push(route.request().postDataBuffer());
      const reply = await fetch(proxy, { method: "POST", body: served.at(-1) });
      return route.fulfill({ status: reply.status, body: await reply.text() });
    }
    const request = route.request().postData() && JSON.parse(route.request().postData());
    if (!request) return route.fulfill({ contentType: "text/html", body: "<p>A page</p>" });
    served.push(request);
    const [{ id: impid, ext }] = request.imp;
    const seatbid = Object.keys(ext.prebid.bidder ?? {}).map((seat) => {
      const prebid = { type: "banner", meta: { adaptercode: request.ext.prebid.aliases?.[seat] ?? seat } };
      return { seat, bid: [{ id: seat, impid, price: 1, adm: "ad", crid: "1", w: 300, h: 250, ext: { prebid } }] };
    });
    return route.fulfill({ json: { id: request.id, cur: "USD", seatbid } });
  });
  await page.goto("http://127.0.0.1/publisher");
  await page.addScriptTag({ content: script });
  const seen = await page.evaluate((given) => globalThis.publish(given), {
    probes: [OPTIONS],
    units: [SLOT],
    ...setUp,
  });
  await page.close();
  return { ...seen, served };
}

function expectFloors(rows, count, floorOf = due) {
  expect(rows).toHaveLength(count);
  expect(rows.map(({ floor }) => floor)).toEqual(rows.map(floorOf));
}

function serverSide(bidders, more = {}) {
  const endpoint = { p1Consent: "http://127.0.0.1/auction", noP1Consent: "http://127.0.0.1/auction" };
  const s2sConfig = {
    accountId: "1",
    enabled: true,
    adapter: "prebidServer",
    timeout: 9000,
    bidders,
    endpoint,
    ...more,
  };
  return { config: { s2sConfig }, units: [{ code: "slot", bids: bidsOf(...bidders) }] };
}

it("sends each server-side bidder its own floor, and no shared one", async () => {
  const { served, rows } = await publish(serverSide(["openx", "sovrn", "pubmatic"]));
  const floors = served.flatMap(({ imp: [imp] }, rank) =>
    Object.entries(imp.ext.prebid.imp).map(([bidder, own]) => ({ auction: `p0-${rank}`, bidder, floor: own.bidfloor })),
  );
  expectFloors(floors, 72);
  for (const { imp } of served) delete imp[0].ext.prebid.imp;
  expect(JSON.stringify(served)).not.toMatch(/bidfloor|floorMin"/);
  expectFloors(rows, 72);
});

it("gets a compressed request through the example proxy", async () => {
  const { url } = await startProxy(probe, ({ id, imp }) => ({
    id,
    seatbid: [
      {
        seat: "openx",
        bid: [
          {
            id: "1",
            impid: imp[0].id,
            price: 2,
            adm: "ad",
            crid: "1",
            w: 300,
            h: 250,
            ext: { prebid: { type: "banner" } },
          },
        ],
      },
    ],
  }));
  const { served, rows } = await publish(serverSide(["openx"], { endpointCompression: true }), url);
  expect(served.map((body) => body[0])).toEqual(Array(24).fill(0x1f));
  expect(rows).toHaveLength(24);
});

it("logs a server-side alias under the name that its coin has", async () => {
  const { rows } = await publish(serverSide(["openx", "mine"], { extPrebid: { aliases: { mine: "sovrn" } } }));
  expect(new Set(rows.map(({ bidder }) => bidder))).toEqual(new Set(["openx", "mine"]));
  expectFloors(rows, 48);
});

it("leaves bidders that are stored on the server unprobed, and says so", async () => {
  const units = [
    { code: "slot", bids: bidsOf("openx"), ortb2Imp: { ext: { prebid: { storedrequest: { id: "7" } } } } },
  ];
  const { rows, notes } = await publish({ ...serverSide(["openx"]), units });
  expect(rows).toEqual([]);
  expect(notes[0]).toMatch(/stored on a server/);
});

it("keeps a floorMin to its own ad unit, or its own bid", async () => {
  const least = (floorMin) => ({ ortb2Imp: { ext: { prebid: { floors: { floorMin } } } } });
  const { sent, rows } = await publish({
    units: [
      { code: "top", bids: bidsOf("amber"), ...least(0.8) },
      { code: "side", bids: [...bidsOf("basil"), { bidder: "coral", ...least(0.6) }] },
    ],
  });
  const floorOf = (each) => Math.max(due(each), { amber: 0.8, basil: 0, coral: 0.6 }[each.bidder]);
  expectFloors(sent, 72, floorOf);
  expectFloors(rows, 72, floorOf);
  expect(resultFor(probe, rows).bids).toBe(72);
});

it.each([
  [
    "the config's rules",
    { config: { floors: { data: { schema: { fields: ["mediaType"] }, values: { banner: 0.9 } } } } },
  ],
  ["the config's default", { config: { floors: { data: { default: 0.9 } } } }],
  ["an ad unit's", { units: [{ ...SLOT, floors: { schema: { fields: ["mediaType"] }, values: { banner: 0.9 } } }] }],
])("only ever raises the page's floors, and logs what was sent: %s", async (_, setUp) => {
  const { sent, rows } = await publish(setUp);
  for (const each of [sent, rows]) expectFloors(each, 72, (row) => Math.max(0.9, due(row)));
  expect(resultFor(probe, rows).bids).toBe(72);
});

it("uses a second probe's key from its setConfig on", async () => {
  const second = { ...OPTIONS, key: "f".repeat(32) };
  const { sent, rows } = await publish({ probes: [OPTIONS, second] });
  const floorOf = (row) => (row.auction.startsWith("p0") ? probe : new Probe(second)).floor(row.auction, row.bidder);
  for (const each of [sent, rows]) expectFloors(each, 144, floorOf);
});

it("logs bids in another currency in the floors' own", async () => {
  const currency = { adServerCurrency: "EUR", rates: { USD: { EUR: 0.5, GBP: 0.25 } } };
  const { rows } = await publish({ config: { currency }, price: 0.3, currency: "GBP" });
  expectFloors(rows, 72);
  for (const { bid } of rows) expect(bid).toBeCloseTo(1.2);
});

it("logs an adjusted bid as it is held to the floor", async () => {
  const { rows } = await publish({ factor: 0.5, price: 2 });
  expectFloors(rows, 72);
  expect(new Set(rows.map(({ bid }) => bid))).toEqual(new Set([1]));
});

it("does not log the auctions that skipRate skips", async () => {
  const { sent, rows } = await publish({ later: { skipRate: 50 } });
  const floored = sent.filter(({ floor }) => floor !== undefined);
  expect(floored.length).toBeLessThan(sent.length);
  expectFloors(rows, floored.length);
});

it("says at set-up that floors in another currency cannot be probed, and leaves them", async () => {
  const { rows, notes } = await publish({ config: { floors: { data: { currency: "EUR", default: 0.9 } } } });
  expect(rows).toEqual([]);
  expect(notes[0]).toMatch(/floors are in "EUR".*left unprobed/);
});

describe("floors that follow the page's own", () => {
  const relative = { times: 4, upTo: 1, key: KEY, largestRing: 2 };
  const values = { "banner|300x250": 0.4, "banner|728x90": 0.1, "video|*": 12 };
  const floors = { data: { currency: "USD", schema: { fields: ["mediaType", "size"] }, values } };
  const dueFrom =
    (own) =>
    ({ auction, bidder }) =>
      new Probe(relative).floor(auction, bidder, own);

  it("are sent and enforced by size, and every row has the own one", async () => {
    const { sent, rows } = await publish({ probes: [relative], config: { floors } });
    expectFloors(sent, 72, dueFrom(0.4));
    expectFloors(rows, 72, dueFrom(0.4));
    expect(new Set(rows.map(({ baseFloor }) => baseFloor))).toEqual(new Set([0.4]));
  });

  it("leave a slot with no rule as it was, and its bidders still bid", async () => {
    const data = { ...floors.data, values: { "video|*": 12 } };
    const { sent } = await publish({ probes: [relative], config: { floors: { data } } });
    expectFloors(sent, 72, () => undefined);
  });

  it("reach a server for each size", async () => {
    const { config, units } = serverSide(["openx"]);
    const mediaTypes = {
      banner: {
        sizes: [
          [300, 250],
          [728, 90],
        ],
      },
    };
    const { served } = await publish({
      probes: [relative],
      config: { ...config, floors },
      units: [{ ...units[0], mediaTypes }],
    });
    const told = served.map(({ imp }) => imp[0].ext.prebid.imp.openx.banner.format.map(({ ext }) => ext.bidfloor));
    expect(told).toEqual(
      served.map((_, rank) => [0.4, 0.1].map((own) => dueFrom(own)({ auction: `p0-${rank}`, bidder: "openx" }))),
    );
  });
});
