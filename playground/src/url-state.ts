/** The page's whole state is in the URL's fragment, so a link replays what was on the screen. */

import { useEffect, useState } from "preact/hooks";

export interface UrlState {
  text(key: string): string;
  /** A whole number from 0 to `most`. Anything else in the URL gives `otherwise`. */
  number(key: string, most: number, otherwise?: number): number;
  set(changes: Record<string, string | number>): void;
  /** The link to a screen, with all else as it is. */
  linkTo(screen: number): string;
}

function withChanges(hash: string, changes: Record<string, string | number>): string {
  const params = new URLSearchParams(hash.slice(1));
  for (const [key, value] of Object.entries(changes)) {
    if (value === "") params.delete(key);
    else params.set(key, String(value));
  }
  return `#${params}`;
}

/** The addresses that this page has been at. */
const visited = new Set<string>();

export function useUrlState(): UrlState {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    // The browser's Back button leads to an older address. That says which screen to show, and nothing that was played since is lost.
    const follow = (): void =>
      setHash((latest) => {
        const screen = new URLSearchParams(location.hash.slice(1)).get("screen") ?? "";
        const isOlder = location.hash !== latest && visited.has(location.hash);
        if (isOlder) location.replace(withChanges(latest, { screen }));
        return isOlder ? withChanges(latest, { screen }) : location.hash;
      });
    addEventListener("hashchange", follow);
    follow();
    return () => removeEventListener("hashchange", follow);
  }, []);
  visited.add(hash);
  const params = new URLSearchParams(hash.slice(1));
  const text = (key: string): string => params.get(key) ?? "";
  return {
    text,
    number: (key, most, otherwise = 0) => (/^\d+$/.test(text(key)) ? Math.min(most, Number(text(key))) : otherwise),
    set(changes) {
      const next = withChanges(location.hash, changes);
      // Unlike `history.replaceState`, this is not limited to so many calls a second.
      location.replace(next);
      setHash(next);
    },
    linkTo: (screen) => withChanges(hash, { screen }),
  };
}
