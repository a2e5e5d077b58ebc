/** What a platform's code says about a set-up. It runs for every auction, so by default each thing is said once. */

import { SHARED_OPTIONS, value } from "../../core/options.js";

export const PLATFORM_OPTIONS = {
  currency: value<string>(
    "of the probe's floors; by default USD, or where they follow the auction's own, the currency of that",
  ),
  onNote: {
    ...SHARED_OPTIONS.onNote,
    help: "told of every set-up that cannot be probed, or that works against the probe; by default, the console is told once",
  },
};

const MOST_SAID = 100;
const said = new Set<string>();

export function sayOnce(note: string): void {
  if (said.has(note) || said.size >= MOST_SAID) return;
  said.add(note);
  console.warn(`cahoots: ${note}`);
}

export const PAGE_OPTIONS = {
  ...PLATFORM_OPTIONS,
  otherFloor: value<number>(
    "the least floor in auctions that are not probed; by default, the page's own, or else the low one",
  ),
  pbjs: value<object>("the page's Prebid.js, where it has several or keeps it out of the global scope"),
};
