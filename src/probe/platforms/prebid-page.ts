/** A probe on a page: it keeps the page's own floors, and knows which auctions really got its floors. */

import { at, type Json, objectAt, objectsAt } from "../../core/json.js";
import type { Probe } from "../coins/probe.js";
import { type RuleSetting, rulesFor } from "./prebid-rules.js";
import { withOwnFloors } from "./prebid-server-side.js";

/** The fields of a Prebid.js bid request or response that are read. */
export interface PrebidBid {
  readonly auctionId?: string;
  readonly bidder?: string;
  readonly adapterCode?: string;
  readonly cpm?: number | string;
  readonly floorData?: { readonly floorRuleValue?: number };
}

/** The part of Prebid.js that a probe calls. */
export interface Prebid {
  onEvent(event: string, handler: (value: never) => void): void;
  offEvent(event: string, handler: (value: never) => void): void;
  getConfig(name: string): unknown;
  setConfig(config: object): void;
  convertCurrency?(amount: number, from: string, to: string): number;
}

export interface SetUp extends RuleSetting {
  readonly probe: Probe;
  /** The page's `floors` before any probe. */
  readonly page: Json;
  readonly onNote: (note: string) => void;
}

export const LEFT_UNPROBED = "Those auctions are left unprobed, and their bids are not collected.";
const MOST_AUCTIONS = 1000;

/** Prebid.js keeps the first function that a field is given, so every set-up has a field of its own. */
export const setUps: SetUp[] = [];
const watched = new WeakSet<Prebid>();
const unfit = new Map<string, true>();
/** The bid requests whose coins Prebid.js has asked for, since the code that is running began. */
let asked: { setUp: SetUp; request: Json }[] = [];

export function remember<Value>(recent: Map<string, Value>, auction: string, value: Value): void {
  if (recent.set(auction, value).size > MOST_AUCTIONS) recent.delete(recent.keys().next().value as string);
}

/** The page's Prebid.js, if it has just one. */
export function findPrebid(): Prebid | undefined {
  const page = globalThis as Json;
  const found = [page._pbjsGlobals ?? []].flat().map((name) => page[String(name)]);
  return found.length === 1 && isPrebid(found[0]) ? found[0] : undefined;
}

export function isPrebid(value: unknown): value is Prebid {
  return typeof (value as Prebid | undefined)?.getConfig === "function";
}

/** The set-up that the page's config holds now. */
export function setUpOf(pbjs: Prebid): SetUp | undefined {
  const fields = objectAt(pbjs.getConfig("floors"), "additionalSchemaFields");
  return setUps.findLast(({ coinField }) => coinField in fields);
}

/** Rule keys are lower-cased, so a rule is named after the coin and not after the bidder. */
export function ruleOf(setUp: SetUp, request?: PrebidBid, response?: PrebidBid): string {
  const auction = request?.auctionId ?? response?.auctionId;
  const bidder = request?.bidder ?? response?.adapterCode ?? response?.bidder;
  if (!auction || !bidder || unfit.has(auction)) return "other";
  // A least floor of the ad unit's own is applied after the rule, so it cannot be multiplied.
  if (setUp.pair.areRelative && at(request, "ortb2Imp", "ext", "prebid", "floors", "floorMin")) {
    if (request) asked.push({ setUp, request: request as Json });
    return "other";
  }
  if (request && asked.push({ setUp, request: request as Json }) === 1) Promise.resolve().then(takeAsked);
  const coin = setUp.probe.coin(auction, bidder);
  return coin === undefined ? "other" : coin ? "low" : "high";
}

function takeAsked(): typeof asked {
  const taken = asked;
  asked = [];
  return taken;
}

/** The set-up whose rules these bid requests get their floors from. Prebid.js may skip them, or have fetched others. */
export function setUpBehind(requests: readonly Json[]): SetUp | undefined {
  takeAsked();
  (requests.find(({ getFloor }) => getFloor) as { getFloor(): unknown } | undefined)?.getFloor();
  return takeAsked()[0]?.setUp;
}

export function watch(pbjs: Prebid): void {
  if (watched.has(pbjs)) return;
  watched.add(pbjs);
  pbjs.onEvent("requestBids", (auction: Json) => carryAdUnitFloors(pbjs, objectsAt(auction, "adUnits")));
  pbjs.onEvent("beforeRequestBids", (adUnits: Json[]) => {
    const setUp = setUpOf(pbjs);
    const isStored = (unit: Json): boolean =>
      Boolean(at(unit, "ortb2Imp", "ext", "prebid", "storedrequest")) ||
      objectsAt(unit, "bids").some((bid) => !bid.bidder);
    if (!setUp || !adUnits.some(isStored)) return;
    for (const { auctionId } of adUnits.flatMap((unit) => objectsAt(unit, "bids")))
      remember(unfit, String(auctionId), true);
    setUp.onNote(
      `An ad unit's bidders are stored on a server, where the page cannot give each its own floor. ${LEFT_UNPROBED}`,
    );
  });
  pbjs.onEvent("beforePBSHttp", (sent: { requestJson?: string }) => {
    const all = takeAsked();
    const latest = all.at(-1);
    const auction = latest?.request.auctionId;
    if (!latest || !sent.requestJson || latest.setUp.probe.level(String(auction)) === 0) return;
    const requests = all.map(({ request }) => request).filter(({ auctionId }) => auctionId === auction);
    sent.requestJson = JSON.stringify(withOwnFloors(JSON.parse(sent.requestJson), requests));
    takeAsked();
  });
}

const carried = new WeakMap<Prebid, { setUp: SetUp; rules: string }>();

/** Ad units may come with each auction, so their floors are put into the rules as it starts. */
function carryAdUnitFloors(pbjs: Prebid, adUnits: readonly Json[]): void {
  const setUp = setUpOf(pbjs);
  const hasFloors = adUnits.some((unit) => unit.floors || at(unit, "ortb2Imp", "bidfloor"));
  const before = carried.get(pbjs)?.setUp === setUp ? carried.get(pbjs)?.rules : undefined;
  if (!setUp || (!hasFloors && before === undefined)) return;
  const data = rulesFor(setUp, objectAt(setUp.page, "data"), adUnits);
  const rules = JSON.stringify(data);
  if (rules === before) return;
  carried.set(pbjs, { setUp, rules });
  if (typeof data === "string") setUp.onNote(`${data} ${LEFT_UNPROBED}`);
  const floors = { ...objectAt(pbjs.getConfig("floors")), data: typeof data === "string" ? setUp.page.data : data };
  pbjs.setConfig({ floors });
}
