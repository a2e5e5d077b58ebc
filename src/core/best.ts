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
