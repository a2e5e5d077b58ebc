/** Names cut short for a picture, so that they can still be told apart. A page's script runs this too, so it imports nothing. */
export function shortLabels(names: readonly string[], most = 18): string[] {
  const letters = names.map((name) => [...name]);
  const cut = (all: readonly string[], length: number): string =>
    all.length > length ? `${all.slice(0, length - 1).join("")}…` : all.join("");
  const starts = letters.map((all) => cut(all, most));
  const labels = letters.map((all, rank) => {
    const alike = letters.filter((_, other) => other !== rank && starts[other] === starts[rank]);
    if (alike.length === 0) return starts[rank];
    // It keeps its start, and goes on where it parts from the name that is most like it.
    const parts = Math.max(...alike.map((other) => [...all, ""].findIndex((letter, at) => letter !== other[at])));
    const kept = Math.floor(most / 3);
    const word = all.lastIndexOf(" ", parts) + 1;
    const from = Math.max(kept, Math.min(parts - word < kept ? word : parts, all.length - (most - kept - 1)));
    return `${all.slice(0, kept).join("")}…${cut(all.slice(from), most - kept - 1)}`;
  });
  return labels.map((label, rank) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : `${label} ${rank + 1}`,
  );
}
