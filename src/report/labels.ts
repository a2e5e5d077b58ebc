/** Names cut short for a picture, so that they can still be told apart. A page's script runs this too, so it imports nothing. */
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60]/gu;

/** In Latin letters. A letter of Chinese, Japanese or Korean is as wide as two. */
export function widthOf(text: string): number {
  return [...text].length + (text.match(WIDE)?.length ?? 0);
}

export function shortLabels(names: readonly string[], most = 18): string[] {
  const letters = names.map((name) => [...name]);
  const cut = (all: readonly string[], width: number): string => {
    const fitting = (most: number): string[] => {
      let used = 0;
      return all.filter((letter) => {
        used += widthOf(letter);
        return used <= most;
      });
    };
    return fitting(width).length < all.length ? `${fitting(width - 1).join("")}…` : all.join("");
  };
  const starts = letters.map((all) => cut(all, most));
  const labels = letters.map((all, rank) => {
    const alike = letters.filter((_, other) => other !== rank && starts[other] === starts[rank]);
    if (alike.length === 0) return starts[rank];
    // It keeps its start, and goes on where it parts from the name that is most like it.
    const parts = Math.max(...alike.map((other) => [...all, ""].findIndex((letter, at) => letter !== other[at])));
    const letterWidth = Math.round(widthOf(names[rank]) / all.length);
    const room = Math.floor(most / letterWidth);
    const kept = Math.floor(room / 3);
    const word = all.lastIndexOf(" ", parts) + 1;
    const from = Math.max(kept, Math.min(parts - word < kept ? word : parts, all.length - (room - kept - 1)));
    return `${all.slice(0, kept).join("")}…${cut(all.slice(from), (room - kept - 1) * letterWidth)}`;
  });
  return labels.map((label, rank) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : `${label} ${rank + 1}`,
  );
}
