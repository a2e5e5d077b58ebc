/** Reading JSON that somebody else wrote, where any field may be missing or of another type. */

export type Json = Record<string, unknown>;

export function isJson(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function at(value: unknown, ...path: string[]): unknown {
  return path.reduce((each, key) => (isJson(each) && Object.hasOwn(each, key) ? each[key] : undefined), value);
}

export function objectAt(value: unknown, ...path: string[]): Json {
  const found = at(value, ...path);
  return isJson(found) ? found : {};
}

export function objectsAt(value: unknown, ...path: string[]): Json[] {
  const found = at(value, ...path);
  return Array.isArray(found) ? found.filter(isJson) : [];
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
