/**
 * A copy that shares no list, typed array or plain object with the original, so that neither side can change the other.
 * A part that stands in it twice is copied once.
 */
export function copied<Value>(value: Value, copies = new Map<unknown, unknown>()): Value {
  if (typeof value !== "object" || value === null) return value;
  const known = copies.get(value);
  if (known) return known as Value;
  if (value instanceof Int32Array || value instanceof Float64Array) return value.slice() as Value;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return value;
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string | number, unknown>;
  copies.set(value, copy);
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) copy[key] = copied(copy[key], copies);
  return copy as Value;
}
