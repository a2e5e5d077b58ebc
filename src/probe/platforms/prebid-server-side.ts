/**
 * Prebid.js sends a server the lowest of its bidders' floors, which shows each of them the others' coins. This takes
 * that floor out of the request, wherever it stands, and gives each bidder its own.
 */

import { amountAt, isJson, type Json, objectAt, objectsAt, textAt, withAt } from "../../core/json.js";
import { biddersOf, OWN_IMP } from "./openrtb-forms.js";

const MEDIA = ["banner", "video", "native", "audio"];

/** `requests` are Prebid.js's bid requests for this auction. */
export function withOwnFloors(sent: Json, requests: readonly Json[]): Json {
  const imp = objectsAt(sent, "imp").map((each) => {
    const code = textAt(each, "ext", "prebid", "adunitcode") ?? each.id;
    const currency = textAt(each, "bidfloorcur") ?? "USD";
    dropSharedFloor(each);
    return biddersOf(each).reduce((all, [bidder]) => {
      const request = requests.find((one) => one.bidder === bidder && one.adUnitCode === code);
      const floorFor = (mediaType: string, { w, h }: Json = {}): Json => {
        const due = (request as { getFloor?(wanted: Json): unknown })?.getFloor?.({
          currency,
          mediaType,
          size: w && h ? [w, h] : "*",
        });
        return amountAt(due, "floor") === 0
          ? {}
          : { bidfloor: amountAt(due, "floor"), bidfloorcur: textAt(due, "currency") };
      };
      const formats = objectsAt(each, "banner", "format");
      const bySize = formats.map((format) => floorFor("banner", format));
      const media = MEDIA.filter((type) => isJson(each[type]) && (type !== "banner" || formats.length === 0));
      const byMedia = media.map((type) => floorFor(type, objectAt(each, type)));
      const held = [...bySize, ...byMedia]
        .filter(({ bidfloor }) => bidfloor)
        .sort((a, b) => Number(a.bidfloor) - Number(b.bidfloor));
      const least = held[0] ?? floorFor("*");
      if (!least.bidfloor) return all;
      // Where they differ, the bidder is told each floor that it will be held to.
      const floor = held.every(({ bidfloor }) => bidfloor === least.bidfloor)
        ? least
        : {
            ...least,
            ...Object.fromEntries(media.map((type, rank) => [type, { ext: byMedia[rank] }])),
            ...(formats.length > 0 && {
              banner: {
                format: formats.map((format, rank) => ({
                  ...format,
                  ext: { ...objectAt(format, "ext"), ...bySize[rank] },
                })),
              },
            }),
          };
      return withAt(all, [...OWN_IMP, bidder], { ...objectAt(all, ...OWN_IMP, bidder), ...floor });
    }, each);
  });
  dropSharedFloor(sent);
  return { ...sent, imp };
}

function dropSharedFloor(holder: Json): void {
  const media = MEDIA.map((type) => objectAt(holder, type));
  const parts = [...media, ...objectsAt(holder, "banner", "format")].map((part) => objectAt(part, "ext"));
  for (const part of [holder, ...parts, objectAt(holder, "ext", "prebid", "floors")]) {
    for (const field of ["bidfloor", "bidfloorcur", "floorMin", "floorMinCur"]) delete part[field];
  }
}
