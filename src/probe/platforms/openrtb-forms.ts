/** Where OpenRTB 2, and Prebid Server's additions to it, keep bidders, bids and floors. */

import { amountAt, isJson, type Json, objectAt, objectsAt, textAt } from "./json.js";

/** Prebid Server sends each bidder what stands under its name here, in place of the impression's own fields. */
export const OWN_IMP = ["ext", "prebid", "imp"];
/** Where a request keeps the platform's own floors that were above the probe's. No bidder is sent it. */
export const BASE_FLOORS = ["ext", "prebid", "passthrough", "cahootsBaseFloors"];
/** The keys of `imp.ext` that name no bidder. */
const RESERVED = /^(prebid|data|context|gpid|skadn|tid|ae|igs|all|general)$/i;

/** Each bidder of an impression, with its parameters. */
export function biddersOf(imp: Json): [string, unknown][] {
  const named = Object.entries(objectAt(imp, "ext", "prebid", "bidder"));
  if (named.length > 0) return named;
  return Object.entries(objectAt(imp, "ext")).filter(([name, params]) => isJson(params) && !RESERVED.test(name));
}

export interface PlacedBid {
  /** The name that the request gave its bidder, where that can be told. */
  readonly bidder: string | undefined;
  readonly imp: Json | undefined;
  /** The bid's own object, with `price`. */
  readonly bid: Json;
  /** What was bid, before any adjustment, in the bidder's own currency. */
  readonly original: { readonly price: number; readonly currency: string | undefined };
}

/** Every bid of a response, with those that the server rejected and kept in `seatnonbid`. */
export function placedBids(request: unknown, response: unknown): PlacedBid[] {
  const imps = objectsAt(request, "imp");
  const placed = (seat: Json, impId: unknown, bid: Json, details: Json): PlacedBid => {
    const imp = imps.find(({ id }) => id === impId) ?? (imps.length === 1 ? imps[0] : undefined);
    const asked = imp ? biddersOf(imp).map(([name]) => name) : [];
    // A bidder may answer under another code than its own.
    const names = [textAt(seat, "seat"), textAt(bid, "ext", "prebid", "meta", "adaptercode")];
    const bidder = names.find((name) => name !== undefined && asked.includes(name)) ?? names[0];
    const original = { price: amountAt(details, "origbidcpm"), currency: textAt(details, "origbidcur") };
    return { bidder, imp, bid, original };
  };
  const rejected = [...objectsAt(response, "ext", "prebid", "seatnonbid"), ...objectsAt(response, "ext", "seatnonbid")];
  return [
    ...objectsAt(response, "seatbid").flatMap((seat) =>
      objectsAt(seat, "bid").map((bid) => placed(seat, bid.impid, bid, objectAt(bid, "ext"))),
    ),
    ...rejected.flatMap((seat) =>
      objectsAt(seat, "nonbid").flatMap((nonbid) => {
        const bid = objectAt(nonbid, "ext", "prebid", "bid");
        return amountAt(bid, "price") > 0 ? [placed(seat, nonbid.impid, bid, bid)] : [];
      }),
    ),
  ];
}
