/** The bid log of a page. */

import { amountAt, at, type Json, objectAt, objectsAt, textAt } from "../../core/json.js";
import type { Bid } from "../bid-log.js";
import {
  isPrebid,
  LEFT_UNPROBED,
  type Prebid,
  type PrebidBid,
  remember,
  type SetUp,
  setUpBehind,
  setUpOf,
  setUps,
  watch,
} from "./prebid-page.js";
import { ruleKey } from "./prebid-rules.js";

/** The part of Prebid.js that `collectBids` needs. */
export interface PrebidEvents {
  /** As in Prebid.js. */
  onEvent(event: "bidResponse" | "bidRejected", handler: (bid: PrebidBid) => void): void;
  /** As in Prebid.js. */
  offEvent(event: "bidResponse" | "bidRejected", handler: (bid: PrebidBid) => void): void;
}

/** What `collectBids` gives. */
export interface BidCollector {
  /** The bids since the last call, as JSON Lines for `cahoots probe result`. */
  take(): string;
  /** Stops listening for bids. */
  stop(): void;
}

interface Auction {
  /** Undefined if it did not get a probe's floors. */
  readonly setUp: SetUp | undefined;
  /** By the id of each bid request: its bidder, and whether it was told its floor. */
  readonly requests: Map<unknown, { bidder: string | undefined; hasFloor: boolean }>;
}

/**
 * Collects every bid, whether it wins, loses or is below its floor. Amounts are as Prebid.js holds them to the floor:
 * in the floors' currency, after any adjustment. Auctions that should have had the probe's floors, and did not, give none.
 */
export function collectBids(events: PrebidEvents): BidCollector {
  const pbjs = events as Prebid;
  if (isPrebid(pbjs)) watch(pbjs);
  const bids: Bid[] = [];
  const auctions = new Map<string, Auction>();

  const start = (auction: Json): void => {
    if (setUps.length === 0) return;
    const all = objectsAt(auction, "bidderRequests").flatMap((each) => objectsAt(each, "bids"));
    const setUp = setUpBehind(all);
    const requests: Auction["requests"] = new Map(
      all.map((each) => [each.bidId, { bidder: textAt(each, "bidder"), hasFloor: Boolean(each.getFloor) }]),
    );
    remember(auctions, String(auction.auctionId), { setUp, requests });
    const isReplaced =
      all.some((each) => at(each, "floorData", "location") === "fetch") || (isPrebid(pbjs) && !setUpOf(pbjs));
    if (!setUp && isReplaced)
      setUps[setUps.length - 1].onNote(`Other floors have taken the place of the probe's. ${LEFT_UNPROBED}`);
  };
  const collect = (response: Json): void => {
    const auction = textAt(response, "auctionId");
    const known = auctions.get(auction ?? "");
    const request = known?.requests.get(response.requestId);
    const bidder =
      request?.bidder ??
      textAt(response, "requestBidder") ??
      textAt(response, "adapterCode") ??
      textAt(response, "bidder");
    if (!auction || !bidder || amountAt(response, "cpm") === 0 || (known && !known.setUp)) return;
    const given = amountAt(response, "floorData", "floorValue") || amountAt(response, "floorData", "floorRuleValue");
    const floor = given > 0 && request?.hasFloor !== false ? given : undefined;
    const bid = amountOf(pbjs, response, known?.setUp?.currency);
    const baseFloor =
      floor && known?.setUp && baseFloorOf(known.setUp, auction, bidder, floor, objectAt(response, "floorData"));
    bids.push({ auction, bidder, bid, floor, ...(baseFloor && { baseFloor }) });
  };

  const handlers = Object.entries({ auctionInit: start, bidResponse: collect, bidRejected: collect });
  for (const [event, handler] of handlers) pbjs.onEvent(event, handler);
  return {
    take: () => bids.splice(0).reduce((text, bid) => `${text}${JSON.stringify(bid)}\n`, ""),
    stop() {
      for (const [event, handler] of handlers) pbjs.offEvent(event, handler);
    },
  };
}

function baseFloorOf(
  { probe, ownFloors }: SetUp,
  auction: string,
  bidder: string,
  floor: number,
  floorData: Json,
): number | undefined {
  if (!probe.pair.areRelative) return floor > (probe.floor(auction, bidder) ?? floor) ? floor : undefined;
  const rule = textAt(floorData, "floorRule") ?? "";
  const isLeftOut = rule.startsWith("other") && probe.level(auction) > 0;
  return isLeftOut ? undefined : ownFloors.get(ruleKey(rule, amountAt(floorData, "floorRuleValue")));
}

/** Prebid.js works that amount out only where there is a floor. Elsewhere `cpm` is adjusted, but in the page's currency. */
function amountOf(pbjs: Prebid, response: Json, currency: string | undefined): number {
  const held = amountAt(response, "floorData", "cpmAfterAdjustments");
  const cpm = amountAt(response, "cpm");
  const own = textAt(response, "currency") ?? "USD";
  if (held > 0 || !currency || own === currency) return held || cpm;
  try {
    return pbjs.convertCurrency?.(cpm, own, currency) ?? cpm;
  } catch {
    // With no rate, that the bidder bid at all is still evidence.
    return cpm;
  }
}
