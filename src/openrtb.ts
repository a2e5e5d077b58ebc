/** `cahoots/openrtb`: a probe on a server, as two functions over OpenRTB objects. It needs nothing from Node. */

import { amountAt, at, isJson, type Json, objectAt, objectsAt, withAt } from "./core/json.js";
import type { Bid } from "./probe/bid-log.js";
import type { Probe } from "./probe/coins/probe.js";
import { sayOnce } from "./probe/platforms/notes.js";
import {
  BASE_FLOORS,
  COINS_ID,
  currencyOf,
  isForDeal,
  OWN_IMP,
  placedBids,
  STORED,
} from "./probe/platforms/openrtb-forms.js";
import { type Due, type OpenRtbOptions, planOf } from "./probe/platforms/openrtb-plan.js";

export type { Bid } from "./probe/bid-log.js";
export { Probe, type ProbeOptions, type RelativeProbeOptions } from "./probe/coins/probe.js";
export type { OpenRtbOptions } from "./probe/platforms/openrtb-plan.js";

/** A plain request has no place for its own floor that its bidder would not see. */
const originals = new WeakMap<object, object>();

/**
 * A copy of a bid request, in which each bidder has its own floor. No floor is lowered. A request that cannot be probed
 * comes back as it is.
 */
export function setFloors<Request extends object>(
  probe: Probe,
  request: Request,
  options: OpenRtbOptions = {},
): Request {
  const { onNote = sayOnce, bidder } = options;
  const plan = planOf(probe, request, options);
  for (const note of typeof plan === "string" ? [plan] : plan.notes) onNote(note);
  if (typeof plan === "string") return request;

  const fields = ({ floor }: Due): Json => ({ bidfloor: floor, bidfloorcur: plan.currency });
  const floored = (imp: Json): Json => {
    const floors = plan.floors.get(imp);
    if (!floors) return imp;
    if (bidder !== undefined) return { ...imp, ...fields(floors.get(bidder) as Due) };
    const own = [...floors].map(([name, due]) => [name, { ...objectAt(imp, ...OWN_IMP, name), ...fields(due) }]);
    const bases = [...floors].flatMap(([name, { baseFloor }]) => (baseFloor ? [[name, baseFloor]] : []));
    const withOwn = withAt(imp, OWN_IMP, { ...objectAt(imp, ...OWN_IMP), ...Object.fromEntries(own) });
    return bases.length > 0 ? withAt(withOwn, BASE_FLOORS, Object.fromEntries(bases)) : withOwn;
  };
  const { imp } = request as Json;
  const copy = { ...request, ...(Array.isArray(imp) && { imp: imp.map(floored) }) };
  if (bidder !== undefined) {
    if (probe.pair.areRelative) originals.set(copy, request);
    return copy;
  }
  // Without this, Prebid Server drops the bids under a shared floor, and leaves no trace of them.
  const traced = withAt(copy as Json, ["ext", "prebid", "returnallbidstatus"], true);
  // The server may give a new id to a request that is partly stored.
  return (at(request, ...STORED) ? withAt(traced, COINS_ID, plan.auction) : traced) as Request;
}

const AMBIGUOUS =
  "A bid came under another seat, from an adapter that was asked under several names, so its sender and its floor are " +
  "unknown. It is passed on, and gives no row. Let each alias answer under its own name.";

/** What `enforceFloors` gives. */
export interface Enforced<Response> {
  /** A copy of the response, without the bids under their own floor. */
  readonly response: Response;
  /** Every bid, rejected or not, in the probe's currency. Log each as one line of JSON. */
  readonly bids: Bid[];
}

/**
 * Holds each bid to its bidder's own floor, which Prebid Server does not, and gives the rows to log. `request` is the
 * one that `setFloors` took or gave, with the same options. With `times` and `bidder`, it must be that very object, and no
 * copy of the one that it gave. A bid for one of the request's deals is held to no floor of the probe's, and gives no row.
 */
export function enforceFloors<Response>(
  probe: Probe,
  request: object,
  response: Response,
  options: OpenRtbOptions = {},
): Enforced<Response> {
  const plan = planOf(probe, originals.get(request) ?? request, options);
  if (typeof plan === "string" || !isJson(response)) return { response, bids: [] };

  const bids: Bid[] = [];
  const under = new Set<Json>();
  // The server rounds a floor that it adjusts, and itself allows a cent for that.
  const isAdjusted = ["bidadjustmentfactors", "bidadjustments"].some((field) => at(request, "ext", "prebid", field));
  for (const { bid, imp, bidder: seat, isAmbiguous } of placedBids(originals.get(request) ?? request, response)) {
    const bidder = options.bidder ?? seat;
    const price = plan.convert(amountAt(bid, "price"), currencyOf(request, response));
    if (bidder === undefined && isAmbiguous) (options.onNote ?? sayOnce)(AMBIGUOUS);
    if (bidder === undefined || price === 0 || isForDeal({ bid, imp })) continue;
    if (Number.isNaN(price)) {
      (options.onNote ?? sayOnce)("A response is in a currency that its request did not ask for. It gives no rows.");
      return { response, bids: [] };
    }
    const due = imp && plan.floors.get(imp)?.get(bidder);
    if (due && price < due.floor - (isAdjusted ? 0.01 : 1e-9)) under.add(bid);
    bids.push({ auction: plan.auction, bidder, bid: price, ...due });
  }
  if (under.size === 0) return { response, bids };
  const seatbid = objectsAt(response, "seatbid")
    .map((seat) => ({ ...seat, bid: objectsAt(seat, "bid").filter((bid) => !under.has(bid)) }))
    .filter(({ bid }) => bid.length > 0);
  return { response: { ...response, seatbid }, bids };
}
