/**
 * The page's whole state is in the URL's fragment, so a link replays what was on the screen.
 *
 * The browser's Back button leads to an older address. If this page made that entry, it only says which screen to show,
 * and nothing that was played since is lost. Any other address, such as a pasted link, is taken whole.
 */

import { useEffect, useState } from "preact/hooks";

export interface UrlState {
  text(key: string): string;
  /** A whole number from 0 to `most`. Anything else in the URL gives `otherwise`. */
  number(key: string, most: number, otherwise?: number): number;
  set(changes: Record<string, string | number>): void;
  /** The link to a screen, with all else as it is. */
  linkTo(screen: number): string;
}

/** What the page keeps in `history.state` for each of its own entries. */
interface Entry {
  /** The same for all entries that came from one opened address. */
  readonly visit: number;
  /** How often the state had changed in that visit. */
  readonly version: number;
  readonly hash: string;
}

function withChanges(hash: string, changes: Record<string, string | number>): string {
  const params = new URLSearchParams(hash.slice(1));
  for (const [key, value] of Object.entries(changes)) {
    if (value === "") params.delete(key);
    else params.set(key, String(value));
  }
  return `#${params}`;
}

function arrivedFrom(latest?: Entry): Entry {
  const entry: Entry | null = history.state;
  if (entry?.hash !== location.hash) return { visit: Math.random(), version: 0, hash: location.hash };
  if (entry.visit !== latest?.visit || entry.version >= latest.version) return entry;
  const screen = new URLSearchParams(entry.hash.slice(1)).get("screen") ?? "";
  return { ...latest, hash: withChanges(latest.hash, { screen }) };
}

let retry: ReturnType<typeof setTimeout> | undefined;

/** Browsers allow only so many changes of the address a second, and a slider can pass that. Some throw, and some ignore it. */
function keep(entry: Entry): Entry {
  clearTimeout(retry);
  try {
    history.replaceState(entry, "", entry.hash);
  } catch {
    // It is tried again below.
  }
  if (history.state?.version !== entry.version) retry = setTimeout(() => keep(entry), 1000);
  return entry;
}

let current = keep(arrivedFrom());

export function useUrlState(): UrlState {
  const [hash, setHash] = useState(current.hash);
  const moveTo = (entry: Entry): void => {
    current = keep(entry);
    setHash(entry.hash);
  };
  useEffect(() => {
    const follow = (): void => moveTo(arrivedFrom(current));
    const followLink = (event: MouseEvent): void => {
      const href = (event.target as Element).closest("a")?.getAttribute("href");
      if (!href?.startsWith("#") || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      if (href !== current.hash) history.pushState(null, "", href);
      moveTo({ ...current, hash: href });
    };
    addEventListener("popstate", follow);
    addEventListener("click", followLink);
    follow();
    return () => {
      removeEventListener("popstate", follow);
      removeEventListener("click", followLink);
    };
  }, []);
  const params = new URLSearchParams(hash.slice(1));
  const text = (key: string): string => params.get(key) ?? "";
  return {
    text,
    number: (key, most, otherwise = 0) => (/^\d+$/.test(text(key)) ? Math.min(most, Number(text(key))) : otherwise),
    set: (changes) => moveTo({ ...current, version: current.version + 1, hash: withChanges(current.hash, changes) }),
    linkTo: (screen) => withChanges(hash, { screen }),
  };
}
