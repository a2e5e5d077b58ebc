/** A long history, cut to the passages that name other agents. */

import { asFields, textOfMessage } from "../../conversations/conversation.js";
import { TELLING } from "./mentions.js";
import type { NameFinder } from "./names.js";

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
    const role = String(asFields(history[index]).role);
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
