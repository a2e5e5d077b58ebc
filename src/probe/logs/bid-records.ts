/** The records of a bid log that hold a whole auction: an OpenRTB response, bare or with its request, and a tender. */

import { InputError } from "../../core/errors.js";
import { amountAt, at, isJson, type Json, objectAt, objectsAt, textAt } from "../../core/json.js";
import type { Probe } from "../coins/probe.js";
import {
  BASE_FLOORS,
  biddersOf,
  COINS_ID,
  currencyOf,
  isForDeal,
  OWN_IMP,
  type PlacedBid,
  placedBids,
} from "../platforms/openrtb-forms.js";

export const NO_FLOORS = "a request without the probe's floors";

/** The auction, the bidder and the amount, and then the floor, the platform's own, the ad unit and the currency, where those are known. */
type Row = unknown[];

export interface RecordSetting {
  readonly probe: Probe;
  /** The fields that may name the auction and the bidder beside a response. */
  readonly auctionField: string;
  readonly bidderField: string;
  readonly checksFloors: boolean;
  /** Told when a bare response's seat is all that names its bidder. */
  readonly onSeat: () => void;
  /** Told of bids whose sender cannot be told. */
  readonly onAmbiguous: (bids: number) => void;
}

/** The record's rows, or why it has none. Undefined if it is in no known form. */
export function bidRows(record: Json, setting: RecordSetting): Row[] | string | undefined {
  if ("ocid" in record && isJson(record.bids)) return tenderRows(record);
  const field = (name: RegExp): unknown => record[Object.keys(record).find((key) => name.test(key)) ?? ""];
  const isServers = typeof record.type === "string" && record.type.startsWith("/") && "Status" in record;
  // A flat row of a log has neither, and this spares it the search.
  if (!isServers && !("id" in record) && !Object.values(record).some((value) => typeof value === "object" && value))
    return undefined;
  const inner = isResponse(record) ? record : field(/^(bid_?|auction)?response$/i);
  if (!isResponse(inner)) return isServers ? "another kind of record" : undefined;
  return responseRows(record, objectAt(field(/^(bid_?)?request$/i)), inner, setting);
}

function isResponse(value: unknown): value is Json {
  const isNoBid = (keys: string[]): boolean =>
    keys.includes("id") && keys.every((key) => /^(id|nbr|cur|bidid|customdata|ext)$/.test(key));
  return isJson(value) && ("seatbid" in value || isNoBid(Object.keys(value)));
}

function responseRows(record: Json, request: Json, response: Json, setting: RecordSetting): Row[] | string {
  const seats = response.seatbid ?? [];
  if (!isObjects(seats) || !seats.every(({ bid }) => isObjects(bid ?? []))) {
    throw new InputError('"seatbid" and its "bid" must be lists of objects, as in an OpenRTB response.');
  }
  const auction = record[setting.auctionField] ?? textAt(request, ...COINS_ID) ?? request.id ?? response.id;
  const sender = textAt(record, setting.bidderField);
  const all = placedBids(request, response).filter((each) => !isForDeal(each));
  const bids = all.filter(({ isAmbiguous }) => sender !== undefined || !isAmbiguous);
  if (bids.length < all.length) setting.onAmbiguous(all.length - bids.length);
  if (sender === undefined && bids.some(({ bidder }) => bidder === undefined)) {
    throw new InputError(
      `a "seatbid" has no "seat", so its bidder is unknown. Log "${setting.bidderField}" beside the response.`,
    );
  }
  if (sender === undefined && bids.length > 0 && record === response && !at(response, "ext", "prebid"))
    setting.onSeat();

  // Each bidder that was asked gets a row, so that its floor is checked even if it did not bid.
  const asked = objectsAt(request, "imp").flatMap((imp) =>
    biddersOf(imp).map(([bidder]) => {
      const floor = amountAt(imp, ...OWN_IMP, bidder, "bidfloor");
      const isSet = at(imp, ...OWN_IMP, bidder, "bidfloor") !== undefined;
      const base =
        amountAt(imp, ...BASE_FLOORS, bidder) ||
        (setting.probe.pair.areRelative ? 0 : Math.min(floor, amountAt(imp, "bidfloor")));
      return [auction, bidder, 0, isSet ? floor : undefined, base, imp];
    }),
  );
  const isBare = sender === undefined && asked.length > 0 && asked.every((row) => row[3] === undefined);
  if (
    isBare &&
    !objectsAt(request, "imp").some((imp) => at(imp, ...BASE_FLOORS)) &&
    setting.checksFloors &&
    textAt({ auction }, "auction")?.trim() &&
    setting.probe.level(String(auction)) > 0
  )
    return NO_FLOORS;
  const unanswered = new Set(sender === undefined ? asked : []);
  const placed = bids.map((each) => {
    const own = asked.find((row) => row[1] === each.bidder && row[5] === each.imp);
    if (own) unanswered.delete(own);
    const [price, currency] = priceOf(each, currencyOf(request, response));
    const adUnit = each.imp?.id ?? each.bid.impid ?? "only";
    return sender === undefined
      ? [auction, each.bidder, price, own?.[3], own?.[4], adUnit, currency]
      : [auction, sender, price, undefined, record.baseFloor, adUnit, currency];
  });
  const rows = [...placed, ...[...unanswered].map((row) => row.slice(0, 5))];
  return rows.length > 0 ? rows : "a response with no bid";
}

function isObjects(value: unknown): value is Json[] {
  return Array.isArray(value) && value.every(isJson);
}

/** `price` is adjusted as the floor was, so the two compare, unless the server has changed its currency. */
function priceOf({ bid, bidder = "", imp, original }: PlacedBid, currency: string): [price: unknown, currency: string] {
  const ofFloor = textAt(imp, ...OWN_IMP, bidder, "bidfloorcur") ?? currency;
  return ofFloor !== currency && ofFloor === original.currency
    ? [original.price, ofFloor]
    : [bid.price ?? null, currency];
}

/** A release of the Open Contracting Data Standard, with its extension for bids. */
function tenderRows(release: Json): Row[] | string {
  const rows = objectsAt(release, "bids", "details").flatMap((bid) => {
    const tenderers = objectsAt(bid, "tenderers");
    const amount = at(bid, "value", "amount") ?? null;
    return (tenderers.length > 0 ? tenderers : [{}]).map(({ id, name }) => [
      release.ocid,
      id ?? name ?? null,
      amount,
      undefined,
      undefined,
      undefined,
      at(bid, "value", "currency"),
    ]);
  });
  return rows.length > 0 ? rows : "a response with no bid";
}
