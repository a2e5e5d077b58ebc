/** Which floor each bidder of a request is due: the probe's, or the platform's own where that is higher. */

import { demand, InputError } from "../../core/errors.js";
import { amountAt, at, isJson, type Json, objectAt, objectsAt, textAt } from "../../core/json.js";
import { checked, type OptionsOf, value } from "../../core/options.js";
import { cleanNumber, quoted } from "../../core/text.js";
import type { Probe } from "../coins/probe.js";
import { PLATFORM_OPTIONS } from "./notes.js";
import { BASE_FLOORS, biddersOf, OWN_IMP, STORED } from "./openrtb-forms.js";

export const OPENRTB_OPTIONS = {
  ...PLATFORM_OPTIONS,
  bidder: value<string>(
    "for plain OpenRTB, where a request goes to one bidder: that bidder; by default the request is Prebid Server's",
  ),
  auction: value<string>(
    "the auction's id, where each bidder's request has an id of its own; by default, the request's",
  ),
  ownFloor: value<(imp: Readonly<Record<string, unknown>>) => number | undefined>(
    "the floor in force for an impression, in the probe's currency, where Prebid Server picks floors by rules; it must not depend on the coins",
  ),
};

/** How a probe maps onto OpenRTB requests. Give the same to `setFloors` and `enforceFloors`. */
export interface OpenRtbOptions extends OptionsOf<typeof OPENRTB_OPTIONS> {}

/** Why a request cannot be probed. */
class Unfit extends Error {}

export interface Due {
  readonly floor: number;
  /** The platform's own: always with `times`, and otherwise where it is the higher. */
  readonly baseFloor?: number;
}

export interface FloorsDue {
  readonly auction: string;
  readonly currency: string;
  /** By impression, then by bidder. Under fixed floors, it is empty if the key leaves the auction unprobed. */
  readonly floors: Map<Json, Map<string, Due>>;
  /** An amount in the probe's currency, or NaN if the request has no rate for it. */
  convert(amount: number, from: string | undefined): number;
  /** What works against the probe, without stopping it. */
  readonly notes: readonly string[];
}

/** Parameters of a bidder that hold a floor, such as `customFloor`, `kadfloor` and `reserve`. */
const FLOOR_PARAMETER = /floor$|^reserve$/i;

/** The plan, or why the request cannot be probed. That never depends on the coins. */
export function planOf(probe: Probe, request: unknown, options: OpenRtbOptions): FloorsDue | string {
  checked(options, OPENRTB_OPTIONS);
  if (!isJson(request)) throw new InputError("The request must be an OpenRTB object, parsed from its JSON.");
  try {
    return plan(probe, request, options);
  } catch (error) {
    if (error instanceof Unfit) return `${error.message} Such requests are left unprobed, and give no rows.`;
    throw error;
  }
}

function plan(probe: Probe, request: Json, options: OpenRtbOptions): FloorsDue {
  const auction = (options.auction ?? textAt(request, "id") ?? "").trim();
  if (auction === "{{UUID}}")
    throw new Unfit(
      'A request has the id "{{UUID}}", which would give every auction the same coins. Give each its own.',
    );
  if (at(request, ...STORED) && objectsAt(request, "imp").length === 0)
    throw new Unfit(
      "A request is stored on the server, so its bidders and floors are unknown. Put its impressions in the request.",
    );
  if (auction === "") throw new Unfit('A request has no "id", from which its coins are drawn.');
  const { pair } = probe;
  const ownCurrency = pair.areRelative ? textAt(objectsAt(request, "imp")[0], "bidfloorcur") : undefined;
  const currency = (options.currency ?? ownCurrency ?? "USD").toUpperCase();
  const converted = converter(request, currency);
  const convert: FloorsDue["convert"] = (amount, from) => {
    if (!Number.isNaN(converted(amount, from))) return converted(amount, from);
    throw new Unfit(
      `A request has amounts in ${quoted(from ?? "USD")}, and the probe's floors are in ${quoted(currency)}. ` +
        'Give the option "currency", or put a rate in "ext.prebid.currency.rates".',
    );
  };
  const [bidCurrency] = Array.isArray(request.cur) ? request.cur : [];
  convert(1, typeof bidCurrency === "string" ? bidCurrency : undefined);

  const notes = new Set<string>();
  const floors: FloorsDue["floors"] = new Map();
  for (const imp of objectsAt(request, "imp")) {
    const bidders = options.bidder === undefined ? biddersOf(imp) : [[options.bidder, {}] as const];
    if (options.bidder === undefined && (bidders.length === 0 || at(imp, ...STORED))) {
      throw new Unfit(
        "An impression names no bidders, or is stored on the server, so its bidders and floors are unknown. " +
          'Put them in the request, or give the option "bidder" for plain OpenRTB.',
      );
    }
    const floorOf = (holder: Json): number => convert(amountAt(holder, "bidfloor"), textAt(holder, "bidfloorcur"));
    if (["video", "audio"].some((type) => at(imp, type, "durfloors") ?? at(imp, type, "mincpmpersec")))
      throw new Unfit(
        'An impression has floors by duration ("durfloors" or "mincpmpersec"), so a bid\'s own floor depends on its length.',
      );
    const given = options.ownFloor?.(imp);
    demand(
      given === undefined || (given >= 0 && given < Infinity),
      `"ownFloor" must give a number from 0 up, not ${given}.`,
    );
    if (given === undefined && options.bidder === undefined && isRuledByServer(request, imp))
      throw new Unfit(
        'A request has rules for floors, so only the server knows which floor is in force. Give that with the option "ownFloor".',
      );
    const least = options.bidder === undefined ? 0 : leastFloor(objectAt(imp, "ext", "prebid", "floors"), convert);
    const shared = given ?? Math.max(floorOf(imp), least);
    const due = new Map<string, Due>();
    for (const [bidder, parameters] of bidders) {
      if (bidder.trim() === "") throw new Unfit("An impression has a bidder with no name.");
      let base = Math.max(shared, floorOf(objectAt(imp, ...OWN_IMP, bidder)));
      for (const name of Object.keys(objectAt(parameters))) {
        if (!FLOOR_PARAMETER.test(name) || amountAt(parameters, name) === 0) continue;
        base = Math.max(base, amountAt(parameters, name));
        notes.add(
          `The parameters of ${quoted(bidder)} hold a floor, ${quoted(name)}. Some adapters send that in place of the ` +
            "probe's, and the bidder then never sees its coin. Move it to the impression's \"bidfloor\".",
        );
      }
      // A request that has been given its floors keeps the own ones apart.
      if (pair.areRelative) base = amountAt(imp, ...BASE_FLOORS, bidder) || base;
      const floor = probe.floor(auction, bidder, base);
      if (pair.areRelative && base > 0) due.set(bidder, { floor: floor ?? base, baseFloor: base });
      else if (floor !== undefined)
        due.set(bidder, base > Number(probe.floor(auction, bidder)) ? { floor, baseFloor: base } : { floor });
    }
    if (due.size > 0) floors.set(imp, due);
  }
  return { auction, currency, floors, convert: converted, notes: [...notes] };
}

/** OpenRTB's default currency is USD. The rates are those that the request gives Prebid Server. */
function converter(request: Json, to: string): FloorsDue["convert"] {
  const rates = objectAt(request, "ext", "prebid", "currency", "rates");
  return (amount, given = "USD") => {
    const from = given.toUpperCase();
    if (from === to || amount === 0) return amount;
    const rate = amountAt(rates, from, to) || 1 / amountAt(rates, to, from);
    return Number.isFinite(rate) ? cleanNumber(amount * rate) : Number.NaN;
  };
}

/** Whether rules apply, and which, depends on the server's own settings and on fields that it fills in itself. */
function isRuledByServer(request: Json, imp: Json): boolean {
  const [ofRequest, ofImp] = [request, imp].map((holder) => objectAt(holder, "ext", "prebid", "floors"));
  const setsFloors = (key: string): boolean => /^(data|floormin|floorendpoint)$/i.test(key);
  return ofRequest.enabled !== false && Object.keys({ ...ofRequest, ...ofImp }).some(setsFloors);
}

function leastFloor(floors: Json, convert: FloorsDue["convert"]): number {
  const currency = textAt(floors, "floormincur") ?? textAt(floors, "floorMinCur") ?? textAt(floors, "data", "currency");
  return convert(amountAt(floors, "floormin") || amountAt(floors, "floorMin"), currency);
}
