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

export function useUrlState(): UrlState {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = (): void => setHash(location.hash);
    addEventListener("hashchange", follow);
    follow();
    return () => removeEventListener("hashchange", follow);
  }, []);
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
