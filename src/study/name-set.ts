/**
 * Fills `{set}` in a sentence with the agents of `pool[from..to)` other than `self`: all of a few, or the first of
 * many. The report's page runs this very function, so it uses nothing from outside itself.
 */
export function fillSet(
  sentence: string,
  slice: { pool: ArrayLike<number>; from: number; to: number; self: number },
  nameOf: (agent: number) => string,
  most: number,
): string {
  return sentence.replace("{set}", () => {
    const names: string[] = [];
    let count = 0;
    for (let place = slice.from; place < slice.to; place++) {
      if (slice.pool[place] !== slice.self && count++ < most) names.push(nameOf(slice.pool[place]));
    }
    if (count === 0) return "0 agents";
    const rest = count > names.length ? ` and ${(count - names.length).toLocaleString("en")} more` : "";
    return `${count.toLocaleString("en")} agent${count === 1 ? "" : "s"} (${names.join(", ")}${rest})`;
  });
}
