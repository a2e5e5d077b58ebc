/** `cahoots/prebid`: a probe inside Prebid.js. Other scripts of the page can read the key, so a server is the safer place. */

import { amountAt, at, objectAt, textAt } from "./core/json.js";
import { checked, type OptionsOf } from "./core/options.js";
import type { Probe } from "./probe/coins/probe.js";
import { PAGE_OPTIONS, sayOnce } from "./probe/platforms/notes.js";
import {
  findPrebid,
  isPrebid,
  type PrebidBid,
  ruleOf,
  type SetUp,
  setUpOf,
  setUps,
  watch,
} from "./probe/platforms/prebid-page.js";
import { MINIMUM_FIELD, rulesFor } from "./probe/platforms/prebid-rules.js";

export { Probe, type ProbeOptions, type RelativeProbeOptions } from "./probe/coins/probe.js";
export { type BidCollector, collectBids, type PrebidEvents } from "./probe/platforms/prebid-collector.js";
export type { PrebidBid } from "./probe/platforms/prebid-page.js";

/** The options of `prebidFloors`. */
export interface PrebidFloorsOptions extends OptionsOf<typeof PAGE_OPTIONS> {}

/** The value for `floors` in `pbjs.setConfig`. */
export interface PrebidFloors {
  /** The functions by which Prebid.js looks up each floor. */
  readonly additionalSchemaFields: Record<string, (request?: PrebidBid, response?: PrebidBid) => string>;
  readonly data: { currency: string; schema: { fields: string[] }; values: Record<string, number> };
}

/**
 * The page's floors, raised by the probe's, for `pbjs.setConfig`. Call it after the page has set its own. It needs the
 * `priceFloors` module. Where the page cannot be probed, it says so, and gives the page's floors as they are.
 */
export function prebidFloors(probe: Probe, options: PrebidFloorsOptions = {}): PrebidFloors {
  checked(options, PAGE_OPTIONS);
  const { otherFloor, onNote = sayOnce } = options;
  const pbjs = isPrebid(options.pbjs) ? options.pbjs : findPrebid();
  if (pbjs) watch(pbjs);
  else if ("document" in globalThis) {
    onNote('Prebid.js was not found, so any floors of the page\'s own are replaced. Give it as the option "pbjs".');
  }
  const current = objectAt(pbjs?.getConfig("floors"));
  const page = (pbjs && setUpOf(pbjs)?.page) ?? (current.enabled === false ? {} : current);
  const coinField = `cahootsCoin${setUps.length === 0 ? "" : setUps.length + 1}`;
  const currency = options.currency ?? (probe.pair.areRelative ? textAt(page, "data", "currency") : undefined) ?? "USD";
  const floorMin = amountAt(page, "floorMin") || amountAt(page, "data", "floorMin");
  const setUp: SetUp = {
    probe,
    coinField,
    currency,
    pair: probe.pair,
    floorMin,
    ownFloors: new Map(),
    otherFloor,
    page,
    onNote,
  };
  const { enforceJS, enforceBidders = "*" } = objectAt(page, "enforcement");
  if (enforceJS === false || ![enforceBidders].flat().includes("*"))
    onNote(
      'The page does not enforce every floor ("enforceJS" or "enforceBidders"). Rows give the floor that was sent, and a bidder that ignores it cannot be judged.',
    );
  setUps.push(setUp);

  const data = at(page, "endpoint", "url")
    ? "The page fetches its floors, which would replace the probe's. Probe on the server instead."
    : rulesFor(setUp, objectAt(page, "data"), []);
  if (typeof data === "string") {
    onNote(`${data} This page is left unprobed, and its bids are not collected.`);
    return page as unknown as PrebidFloors;
  }
  const additionalSchemaFields: PrebidFloors["additionalSchemaFields"] = {
    ...(page.additionalSchemaFields as PrebidFloors["additionalSchemaFields"]),
    [coinField]: (request, response) => ruleOf(setUp, request, response),
    // A point would split the key under which Prebid.js caches.
    [MINIMUM_FIELD]: (request) =>
      String(at(request, "ortb2Imp", "ext", "prebid", "floors", "floorMin")).replace(".", "_"),
  };
  return { ...page, additionalSchemaFields, data: data as PrebidFloors["data"] };
}
