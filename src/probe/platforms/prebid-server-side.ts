/**
 * Prebid.js sends a server the lowest of its bidders' floors, which shows each of them the others' coins. This takes
 * that floor out of the request, wherever it stands, and gives each bidder its own.
 */

import { amountAt, type Json, objectAt, objectsAt, textAt, withAt } from "./json.js";
import { biddersOf, OWN_IMP } from "./openrtb-forms.js";

/** `requests` are Prebid.js's bid requests for this auction. */
export function withOwnFloors(sent: Json, requests: readonly Json[]): Json {
  const imp = objectsAt(sent, "imp").map((each) => {
    const code = textAt(each, "ext", "prebid", "adunitcode") ?? each.id;
    const currency = textAt(each, "bidfloorcur") ?? "USD";
    dropSharedFloor(each);
    return biddersOf(each).reduce((all, [bidder]) => {
      const request = requests.find((one) => one.bidder === bidder && one.adUnitCode === code);
      const due = (request as { getFloor?(wanted: Json): unknown })?.getFloor?.({
        currency,
        mediaType: "*",
        size: "*",
      });
      if (amountAt(due, "floor") === 0) return all;
      const floor = { bidfloor: amountAt(due, "floor"), bidfloorcur: textAt(due, "currency") };
      return withAt(all, [...OWN_IMP, bidder], { ...objectAt(all, ...OWN_IMP, bidder), ...floor });
    }, each);
  });
  dropSharedFloor(sent);
  return { ...sent, imp };
}

function dropSharedFloor(holder: Json): void {
  const media = ["banner", "video", "native", "audio"].map((type) => objectAt(holder, type));
  const parts = [...media, ...objectsAt(holder, "banner", "format")].map((part) => objectAt(part, "ext"));
  for (const part of [holder, ...parts, objectAt(holder, "ext", "prebid", "floors")]) {
    for (const field of ["bidfloor", "bidfloorcur", "floorMin", "floorMinCur"]) delete part[field];
  }
}
