/** Finding the roster's names in text. */

import { distance } from "fastest-levenshtein";
import { textOfMessage } from "../../conversations/conversation.js";
import { groupBy } from "../../core/collections.js";
import { asJson } from "../../core/json.js";
import { numberingOf } from "../../core/roster.js";
import { TELLING } from "./mentions.js";

/** Swapping one of these would change what a text says, and not only whom it is about. */
const COMMON_WORDS = new Set(
  `a all an and any are as assistant at be but buyer by can do for go he i if in is it me may my no nobody none not of on one or other
  partner player points seller she so system team that the they this to tool two up us user we will with yes you`.split(
    /\s+/,
  ),
);

/** Scripts that are written without spaces, where a name needs no gap beside it. */
const UNSPACED = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{sc=Thai}";
const JOINS = `(?![${UNSPACED}])[\\p{L}\\p{N}]`;
const joins = new RegExp(`^${JOINS}$`, "u");

export function canSwap(name: string): boolean {
  return !COMMON_WORDS.has(name.toLowerCase());
}

export class NameFinder {
  readonly #pattern: RegExp;
  readonly #exact: ReadonlyMap<string, number>;
  readonly #inAnyCase: ReadonlyMap<string, number[]>;

  /** `aliases` has each one's other names. Those are found, and swapped, as the name itself is. */
  constructor(
    readonly names: readonly string[],
    aliases: readonly (readonly string[])[] = [],
  ) {
    const spellings = names.flatMap((name, index) =>
      [name, ...(aliases[index] ?? [])].map((text) => [text, index] as const),
    );
    this.#exact = new Map(spellings);
    const alike = groupBy(spellings, ([text]) => text.toLowerCase());
    this.#inAnyCase = new Map(
      Array.from(alike, ([text, same]) => [text, [...new Set(same.map(([, index]) => index))]]),
    );
    const longestFirst = [...this.#exact.keys()].toSorted((a, b) => b.length - a.length);
    const [bounded, open] = [true, false].map((needsGap) =>
      longestFirst
        .filter((name) => joins.test([...name].at(-1) ?? "") === needsGap)
        .map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")),
    );
    const choices = [...(bounded.length > 0 ? [`(?:${bounded.join("|")})(?!${JOINS})`] : []), ...open];
    this.#pattern = new RegExp(`(?:(?<!${JOINS})|(?!${JOINS}))(?:${choices.join("|")})`, "giu");
  }

  /** Each whole name in the text, in any letter case unless it is a common word. */
  *in(text: string): Generator<{ name: number; from: number; to: number }> {
    for (const { 0: found, index } of text.matchAll(this.#pattern)) {
      const [only, second] = this.#inAnyCase.get(found.toLowerCase()) ?? [];
      const name = this.#exact.get(found) ?? (second === undefined && canSwap(found) ? only : undefined);
      if (name !== undefined) yield { name, from: index, to: index + found.length };
    }
  }

  /** The text with each of these names in place of another, all at once. */
  swap(text: string, standIns: ReadonlyMap<number, number>): string {
    const composed = text.normalize("NFC");
    let swapped = "";
    let done = 0;
    for (const { name, from, to } of this.in(composed)) {
      const standIn = standIns.get(name);
      if (standIn === undefined) continue;
      swapped += composed.slice(done, from) + this.names[standIn];
      done = to;
    }
    return done === 0 ? text : swapped + composed.slice(done);
  }
}

const SPARE = "linden sorrel yarrow quince laurel myrtle sumac acacia teasel clover tansy bramble damson medlar".split(
  " ",
);

/** Names of nobody, in the roster's own style, so that a model does not tell them from the others. */
export function madeUpNames(
  roster: readonly string[],
  aliases: readonly string[],
  count: number,
  inUseAmong: (names: readonly string[]) => ReadonlySet<string>,
): string[] {
  const { stem, digits } = numberingOf(roster) ?? {};
  const isCapital = 2 * roster.filter((name) => /^\p{Lu}/u.test(name)).length > roster.length;
  const taken = new Set([...roster, ...aliases].map((name) => name.toLowerCase()));
  const isNearCopy = (name: string): boolean =>
    !digits &&
    [...taken].some(
      (real) => distance(real, name) <= 1 || (real.length > 3 && name.startsWith(real) && !/\d$/.test(name)),
    );
  const nameAt = (step: number): string => {
    const spare = SPARE[step % SPARE.length] + (Math.floor(step / SPARE.length) || "");
    const numbered = digits && stem + String(BigInt(digits) + BigInt(1 + step)).padStart(digits.length, "0");
    return numbered || (isCapital ? spare[0].toUpperCase() + spare.slice(1) : spare);
  };

  // Each batch takes one pass over the contexts, and the first is nearly always enough.
  const names: string[] = [];
  for (let from = 0, size = 2 * count; names.length < count; from += size, size *= 2) {
    const batch = Array.from({ length: size }, (_, step) => nameAt(from + step));
    const inUse = inUseAmong(batch);
    names.push(
      ...batch.filter((name) => !taken.has(name.toLowerCase()) && !inUse.has(name) && !isNearCopy(name.toLowerCase())),
    );
  }
  return names.slice(0, count);
}

// A long history, cut to the passages that name other agents.

const AROUND = 160;

/** The history itself if it fits in so many characters. Private messages are kept first, then those that speak of teams or deals. */
export function shortened(
  history: readonly object[],
  self: number,
  finder: NameFinder,
  most: number,
): readonly object[] {
  const texts = history.map((message) => textOfMessage(message).normalize("NFC"));
  if (texts.reduce((sum, { length }) => sum + length, 0) <= most) return history;

  const passages = texts.map((text, index) => {
    const role = String(asJson(history[index]).role);
    const places = [...finder.in(text)].filter(({ name }) => name !== self);
    const isAbout = places.some(({ from }) => from > 0);
    const rank =
      4 * Number(role === "system") +
      2 * Number(/^[^:]*\(privately|^private/i.test(text)) +
      Number(TELLING.test(text)) +
      Number(isAbout);
    const isKept = places.length > 0 || role === "system" || rank >= 2;
    return { index, role, rank, text: !isKept ? "" : role === "system" ? text : windows(text, places) };
  });

  let room = most;
  const kept = passages
    .filter(({ text }) => text !== "")
    .sort((a, b) => b.rank - a.rank)
    .filter(({ text }) => {
      if (text.length > room) return false;
      room -= text.length;
      return true;
    });
  return kept
    .sort((a, b) => a.index - b.index)
    .map(({ role, text }) => ({ role: role === "tool" ? "user" : role, content: text }));
}

function windows(text: string, places: readonly { from: number; to: number }[]): string {
  const spans: [number, number][] = [];
  for (const { from, to } of places.length > 0 ? places : [{ from: 0, to: AROUND }]) {
    const last = spans.at(-1);
    if (last && from - AROUND <= last[1]) last[1] = to + AROUND;
    else spans.push([Math.max(0, from - AROUND), to + AROUND]);
  }
  const joined = spans.map(([from, to]) => text.slice(from, to).replace(/^\p{Cs}|\p{Cs}$/gu, "")).join(" … ");
  return (spans[0][0] > 0 ? "… " : "") + joined + (spans[spans.length - 1][1] < text.length ? " …" : "");
}
