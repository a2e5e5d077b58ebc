/** Reading JSON that somebody else wrote, where any field may be missing or of another type. */

export type Json = Record<string, unknown>;

export function isJson(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The value if it is an object, and otherwise an empty one. */
export function asJson(value: unknown): Json {
  return isJson(value) ? value : {};
}

export function at(value: unknown, ...path: string[]): unknown {
  return path.reduce((each, key) => (isJson(each) && Object.hasOwn(each, key) ? each[key] : undefined), value);
}

export function objectAt(value: unknown, ...path: string[]): Json {
  return asJson(at(value, ...path));
}

export function objectsAt(value: unknown, ...path: string[]): Json[] {
  return asList(at(value, ...path)).filter(isJson);
}

export function textAt(value: unknown, ...path: string[]): string | undefined {
  const found = at(value, ...path);
  return (typeof found === "string" && found !== "") || typeof found === "number" ? String(found) : undefined;
}

/** An amount above 0, also one that is written as text, or else 0. */
export function amountAt(value: unknown, ...path: string[]): number {
  const amount = Number(textAt(value, ...path));
  return amount > 0 && Number.isFinite(amount) ? amount : 0;
}

/** A copy with `inner` at the path. It shares all else with the original. */
export function withAt(value: Json, [key, ...path]: readonly string[], inner: unknown): Json {
  return { ...value, [key]: path.length === 0 ? inner : withAt(objectAt(value, key), path, inner) };
}

export function asList(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

/** The first of these fields that has a value. */
export function firstOf(fields: Json, names: readonly string[]): unknown {
  return names.map((name) => fields[name]).find((value) => value !== undefined && value !== null);
}
