/** The rule that Prebid Server picks for an impression, among the floors in a request. It follows the server's `floors/rule.go`. */

import type { Json } from "./json.js";
import { amountAt, at, isJson, objectAt, objectsAt, textAt } from "./json.js";

export class Unfit extends Error {}

function sizeOf(imp: Json): string | undefined {
  const formats = objectsAt(imp, "banner", "format");
  const holder = formats.length > 1 ? {} : (formats[0] ?? imp.banner ?? imp.video);
  return amountAt(holder, "w") && amountAt(holder, "h")
    ? `${amountAt(holder, "w")}x${amountAt(holder, "h")}`
    : undefined;
}

function mediaTypeOf(imp: Json): string | undefined {
  const [only, second] = ["banner", "video", "audio", "native"].filter((type) => isJson(imp[type]));
  return second ? undefined : only === "video" && at(imp, "video", "placement") !== 1 ? "video-outstream" : only;
}

function deviceOf(agent: string | undefined): string | undefined {
  if (agent === undefined) return undefined;
  if (/phone|android.*mobile|mobile.*android/i.test(agent)) return "phone";
  return /tablet|ipad|android|touch.*windows nt|windows nt.*touch/i.test(agent) ? "tablet" : "desktop";
}

function valuesOf(request: Json, imp: Json): Record<string, string | undefined> {
  const place = request.site ?? request.app;
  const slot = textAt(imp, "ext", "data", "pbadslot");
  return {
    mediaType: mediaTypeOf(imp),
    size: sizeOf(imp),
    siteDomain: textAt(place, "domain"),
    pubDomain: textAt(place, "publisher", "domain"),
    domain: textAt(place, "domain") ?? textAt(place, "publisher", "domain"),
    bundle: textAt(request, "app", "bundle"),
    channel: textAt(request, "ext", "prebid", "channel", "name"),
    country: textAt(request, "device", "geo", "country"),
    deviceType: deviceOf(textAt(request, "device", "ua")),
    gptSlot:
      at(imp, "ext", "data", "adserver", "name") === "gam" ? textAt(imp, "ext", "data", "adserver", "adslot") : slot,
    adUnitCode: textAt(imp, "ext", "gpid") ?? textAt(imp, "tagid") ?? slot,
  };
}

/** Undefined if no rule gives the impression a floor. */
export function ruledFloor(request: Json, imp: Json): { amount: number; currency: string | undefined } | undefined {
  const floors = objectAt(request, "ext", "prebid", "floors");
  const data = objectAt(floors, "data");
  const [model, second] =
    floors.enabled === false ? [] : [...objectsAt(data, "modelgroups"), ...objectsAt(data, "modelGroups")];
  if (!model) return undefined;
  const skipRate =
    [model, data, floors].map((each) => amountAt(each, "skiprate") || amountAt(each, "skipRate")).find(Boolean) ?? 0;
  if (second || (skipRate > 0 && skipRate < 100))
    throw new Unfit(
      "A request's floors have a skip rate or several model groups. The server draws those later, so its own floor is not known yet.",
    );
  if (skipRate >= 100) return undefined;

  const known = valuesOf(request, imp);
  const wanted = [at(model, "schema", "fields") ?? []].flat().map((field) => known[String(field)]?.toLowerCase());
  const delimiter = textAt(model, "schema", "delimiter") ?? "|";
  const values = objectAt(model, "values");
  // The fewest wildcards win, and then the rule whose first fields are exact.
  const [best] = Object.keys(values)
    .map((rule) => ({ rule, parts: rule.toLowerCase().split(delimiter) }))
    .filter(
      ({ parts }) =>
        parts.length === wanted.length && parts.every((part, rank) => part === "*" || part === wanted[rank]),
    )
    .map(({ rule, parts }) => ({
      rule,
      cost: parts.reduce((sum, part, rank) => sum + (part === "*" ? 2 + 2 ** -(rank + 1) : 0), 0),
    }))
    .sort((a, b) => a.cost - b.cost);
  const amount = best ? amountAt(values, best.rule) : amountAt(model, "default");
  return amount > 0 ? { amount, currency: textAt(model, "currency") ?? textAt(data, "currency") } : undefined;
}
