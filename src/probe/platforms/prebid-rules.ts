/** A probe as rules of Prebid.js's floors module: each of the page's own rules, once for each side of the coin. */

import { amountAt, isJson, type Json, objectAt, objectsAt, textAt } from "../../core/json.js";
import { quoted } from "../../core/text.js";
import type { Floors } from "../coins/floors.js";

export interface RuleSetting {
  /** The schema field that gives `low`, `high` or `other`. */
  readonly coinField: string;
  readonly currency: string;
  readonly pair: Floors;
  readonly floorMin: number;
  /** With `times`: the page's own floor behind each rule that has been made, by `ruleKey`. */
  readonly ownFloors: Map<string, number>;
  readonly otherFloor: number | undefined;
}

/**
 * Prebid.js caches a floor, `floorMin` and all, under its fields' values. No rule tests this field: it gives a bid's
 * `floorMin`, and so keeps that from reaching other bids.
 */
export const MINIMUM_FIELD = "cahootsFloorMin";

/** The value of `floors.data`, or why there can be none. `page` is what it was without the probe. */
export function rulesFor(setting: RuleSetting, page: Json, adUnits: readonly Json[]): Json | string {
  const models = objectsAt(page, "modelGroups");
  const own = models.length > 0 || hasRules(page) ? [page] : rulesOfAdUnits(adUnits);
  const foreign = [...own, ...models]
    .map((each) => (textAt(each, "currency") ?? textAt(page, "currency") ?? "USD").toUpperCase())
    .find((currency) => currency !== setting.currency.toUpperCase());
  if (foreign) {
    return `The page's floors are in ${quoted(foreign)}, and the probe's in ${quoted(setting.currency)}. Give prebidFloors the page's "currency".`;
  }
  const { currency } = setting;
  if (models.length > 0) return { ...page, currency, modelGroups: models.map((model) => raised(setting, [model])) };
  return { ...raised(setting, own), currency };
}

function hasRules(model: Json): boolean {
  return typeof model.default === "number" || Object.keys(objectAt(model, "values")).length > 0;
}

function fieldsOf(model: Json): string[] {
  const { fields } = objectAt(model, "schema");
  return Array.isArray(fields) ? fields.filter((field) => typeof field === "string") : [];
}

/** Each rule as the values of its fields, with its floor. The `default` is the rule that any bid meets. */
function rulesOf(model: Json): [string[], unknown][] {
  const fields = fieldsOf(model);
  const delimiter = textAt(model, "schema", "delimiter") ?? "|";
  const rules = Object.entries(objectAt(model, "values"))
    .map(([rule, floor]): [string[], unknown] => [rule.split(delimiter), floor])
    .filter(([parts]) => parts.length === fields.length);
  return typeof model.default === "number" ? [[fields.map(() => "*"), model.default], ...rules] : rules;
}

/** Prebid.js reads the ad units' floors only where the config has no rules, so the probe has to carry them. */
function rulesOfAdUnits(adUnits: readonly Json[]): Json[] {
  const first = adUnits.map((unit) => objectAt(unit, "floors")).find(({ schema }) => isJson(schema)) ?? {};
  const fields = fieldsOf(first);
  const delimiter = textAt(first, "schema", "delimiter") ?? "|";
  const isByUnit = fields.includes("adUnitCode");
  return adUnits.flatMap((unit) => {
    const imp = objectAt(unit, "ortb2Imp");
    const plain = amountAt(imp, "bidfloor") > 0 && { default: amountAt(imp, "bidfloor"), currency: imp.bidfloorcur };
    const floors = { ...first, values: undefined, ...(isJson(unit.floors) ? unit.floors : plain) };
    if (!hasRules(floors)) return [];
    const values = rulesOf(floors).map(([parts, floor]) => [
      [...(isByUnit ? [] : [unit.code]), ...parts].join(delimiter),
      floor,
    ]);
    const schema = { delimiter, fields: isByUnit ? fields : ["adUnitCode", ...fields] };
    return [{ ...floors, default: undefined, schema, values: Object.fromEntries(values) }];
  });
}

/** Model groups may give one rule several floors. */
export function ruleKey(rule: string, floor: number): string {
  return `${rule.toLowerCase()} ${floor}`;
}

/** The models share one schema. */
function raised({ coinField, pair, floorMin, ownFloors, otherFloor }: RuleSetting, models: readonly Json[]): Json {
  const { default: _, meta: __, ...first } = models[0] ?? {};
  const fields = fieldsOf(first);
  const delimiter = textAt(first, "schema", "delimiter") ?? "|";
  const { low, high, areRelative } = pair;
  const bare = areRelative ? { low: null, high: null, other: null } : { low, high, other: otherFloor ?? low };
  // Prebid.js passes over the bare keys, which have too few fields. They tell a program the floor for a coin.
  const values: Record<string, number | null> = { ...bare };
  const put = (parts: readonly string[], floors: Record<string, number | null>, own?: number): void => {
    for (const [coin, floor] of Object.entries(floors)) {
      const rule = [coin, ...parts, "*"].join(delimiter);
      values[rule] = floor;
      if (own && floor) ownFloors.set(ruleKey(rule, floor), own);
    }
  };
  const rules = models.flatMap(rulesOf);
  // Under a rule of null, getFloor gives null. Where the page has no rule for a bid, adapters expect an empty object.
  if (!areRelative || rules.length === 0)
    put(
      fields.map(() => "*"),
      bare,
    );
  for (const [parts, floor] of rules) {
    const base = typeof floor === "number" ? floor : 0;
    const other = floor === null && otherFloor === undefined ? null : Math.max(base, otherFloor ?? 0);
    const own = areRelative && base > 0 ? Math.max(base, floorMin) : base;
    if (areRelative) put(parts, own > 0 ? { low: own, high: pair.due(false, own), other: own } : bare, own);
    else put(parts, { low: pair.due(true, own), high: pair.due(false, own), other });
  }
  return { ...first, schema: { delimiter, fields: [coinField, ...fields, MINIMUM_FIELD] }, values };
}
