/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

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

/** The few items with the lowest keys, out of many that are offered one at a time. */
export class Best {
  /** From the lowest key. */
  readonly items: number[] = [];
  readonly #keys: number[] = [];

  constructor(readonly most: number) {}

  offer(item: number, key: number): void {
    const keys = this.#keys;
    if (keys.length >= this.most && !(key < keys[this.most - 1])) return;
    let place = Math.min(keys.length, this.most - 1);
    for (; place > 0 && keys[place - 1] > key; place--) {
      keys[place] = keys[place - 1];
      this.items[place] = this.items[place - 1];
    }
    keys[place] = key;
    this.items[place] = item;
  }
}
