/** Where OpenRTB 2, and Prebid Server's additions to it, keep bidders, bids and floors. */

import { amountAt, at, isJson, type Json, objectAt, objectsAt, textAt } from "../../core/json.js";

/** Prebid Server sends each bidder what stands under its name here, in place of the impression's own fields. */
export const OWN_IMP = ["ext", "prebid", "imp"];
/** Where a request keeps the platform's own floors: all of them with `times`, and otherwise those above the probe's. No bidder is sent it. */
export const BASE_FLOORS = ["ext", "prebid", "passthrough", "cahootsBaseFloors"];
/** Where a request keeps the id that its coins were drawn from, if the server may give it another. */
export const COINS_ID = ["ext", "prebid", "passthrough", "cahootsAuction"];
export const STORED = ["ext", "prebid", "storedrequest"];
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
  /** Whether it came under another seat from an adapter that was asked under several names, so that any may have sent it. */
  readonly isAmbiguous: boolean;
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
    const sent = sendersOf(request, asked, textAt(seat, "seat"), textAt(bid, "ext", "prebid", "meta", "adaptercode"));
    const original = { price: amountAt(details, "origbidcpm"), currency: textAt(details, "origbidcur") };
    return { bidder: sent.length > 1 ? undefined : sent[0], isAmbiguous: sent.length > 1, imp, bid, original };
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

/** A bidder may answer under another seat than its own. `adapter` is then the server's own name for it, and never an alias. */
function sendersOf(
  request: unknown,
  asked: string[],
  seat: string | undefined,
  adapter: string | undefined,
): (string | undefined)[] {
  const adapterOf = (name: string): string => textAt(request, "ext", "prebid", "aliases", name) ?? name;
  const senders = asked.filter((name) => adapterOf(name).toLowerCase() === adapter?.toLowerCase());
  return senders.length === 0 || senders.some((name) => name === seat) ? [seat] : senders;
}

/** Prebid Server names no currency where it has rejected every bid. The prices are then in the request's. */
export function currencyOf(request: unknown, response: unknown): string {
  const asked = at(request, "cur");
  const isEmpty = objectsAt(response, "seatbid").length === 0;
  return (
    textAt(response, "cur") ?? (isEmpty && Array.isArray(asked) && typeof asked[0] === "string" ? asked[0] : "USD")
  );
}

/** A deal's own floor governs, if the request offered that deal. */
export function isForDeal({ bid, imp }: Pick<PlacedBid, "bid" | "imp">): boolean {
  return objectsAt(imp, "pmp", "deals").some(({ id }) => id !== undefined && id === bid.dealid);
}
