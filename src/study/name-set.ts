/** A sentence of a round has `{set}` in place of a list of agents, and `{{` in place of a brace. The report's page runs this too. */

const MARKS = /\{\{|\{set\}/g;

/** A name as it is written into such a sentence. */
export function literally(name: string): string {
  return name.replaceAll("{", "{{");
}

export function hasSet(sentence: string): boolean {
  return sentence.match(MARKS)?.includes("{set}") ?? false;
}

export function withSet(sentence: string, set: () => string): string {
  return sentence.replace(MARKS, (mark) => (mark === "{{" ? "{" : set()));
}

/** Names the agents of `pool[from..to)` other than `self`: all of a few, or the first of many. */
export function fillSet(
  sentence: string,
  slice: { pool: ArrayLike<number>; from: number; to: number; self: number },
  nameOf: (agent: number) => string,
  most: number,
): string {
  return withSet(sentence, () => {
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
