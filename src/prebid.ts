/** `cahoots/prebid`: a probe inside Prebid.js. Other scripts of the page can read the key, so a server is the safer place. */

import { warnOfTypos } from "./model/options.js";
import type { Bid } from "./probe/bid-log.js";
import type { Probe } from "./probe/probe.js";

export { Probe, type ProbeOptions } from "./probe/probe.js";

const FIELD = "cahootsCoin";

/** The fields of a Prebid.js bid request or response that are read. */
export interface PrebidBid {
  readonly auctionId?: string;
  readonly bidder?: string;
  readonly adapterCode?: string;
  readonly cpm?: number | string;
  readonly floorData?: { readonly floorRuleValue?: number };
}

export interface PrebidEvents {
  onEvent(event: "bidResponse" | "bidRejected", handler: (bid: PrebidBid) => void): void;
  offEvent(event: "bidResponse" | "bidRejected", handler: (bid: PrebidBid) => void): void;
}

export interface PrebidFloorsOptions {
  /** Of the probe's floors. Default `USD`. */
  readonly currency?: string;
  /** The floor in auctions that are not probed. By default, the low one. */
  readonly otherFloor?: number;
}

export interface PrebidFloors {
  readonly additionalSchemaFields: Record<string, (request?: PrebidBid, response?: PrebidBid) => string>;
  readonly data: { currency: string; schema: { fields: string[] }; values: Record<string, number> };
}

/** The value for `floors` in `pbjs.setConfig`. It needs the `priceFloors` module. */
export function prebidFloors(probe: Probe, options: PrebidFloorsOptions = {}): PrebidFloors {
  warnOfTypos(options);
  // Rule keys are lower-cased, so a rule is named after the coin and not after the bidder.
  const ruleOf = (request?: PrebidBid, response?: PrebidBid): string => {
    const auction = request?.auctionId ?? response?.auctionId;
    const bidder = request?.bidder ?? response?.adapterCode ?? response?.bidder;
    const coin = auction && bidder ? probe.coin(auction, bidder) : undefined;
    return coin === undefined ? "other" : coin ? "low" : "high";
  };
  const values = { low: probe.low, high: probe.high, other: options.otherFloor ?? probe.low };
  return {
    additionalSchemaFields: { [FIELD]: ruleOf },
    data: { currency: options.currency ?? "USD", schema: { fields: [FIELD] }, values },
  };
}

export interface BidCollector {
  /** The bids since the last call, as JSON Lines for `cahoots probe result`. */
  take(): string;
  stop(): void;
}

/** Collects every bid, whether it wins, loses or is below its floor. */
export function collectBids(pbjs: PrebidEvents): BidCollector {
  const bids: Bid[] = [];
  const events = ["bidResponse", "bidRejected"] as const;
  const collect = ({ auctionId: auction, adapterCode, bidder: code, cpm, floorData }: PrebidBid): void => {
    const bidder = adapterCode ?? code;
    if (auction && bidder && Number(cpm) > 0)
      bids.push({ auction, bidder, bid: Number(cpm), floor: floorData?.floorRuleValue });
  };
  for (const event of events) pbjs.onEvent(event, collect);
  return {
    take: () => bids.splice(0).reduce((text, bid) => `${text}${JSON.stringify(bid)}\n`, ""),
    stop() {
      for (const event of events) pbjs.offEvent(event, collect);
    },
  };
}
