/** Finding the answer in a reply in words. */

const MOST_TRIES = 50;

/** The last answer that is begun counts, even if it is cut off or is no JSON: an earlier one may have been a first thought. */
export function lastValueOf(field: string, reply: string): unknown {
  // Where a chat template opens the thinking, the reply has only its end.
  const text = reply.replace(/<think>.*?(<\/think>|$)/gs, "").replace(/^.*<\/think>/s, "");
  const key = new RegExp(`(?<!\\\\)"${field}"\\s*:(?!\\s*(\\[names\\]|name\\b|number))`, "g");
  const last = [...text.matchAll(key)].at(-1)?.index ?? 0;
  for (let start = last, tries = 0; start > 0 && tries < MOST_TRIES; tries++) {
    start = text.lastIndexOf("{", start - 1);
    const end = start < 0 ? 0 : closingBrace(text, start);
    if (end <= last) continue;
    try {
      return JSON.parse(text.slice(start, end + 1))[field];
    } catch {
      // That brace was prose, and the object may start at an earlier one.
    }
  }
  return undefined;
}

/** Braces inside strings do not count. It is -1 if there is none. */
function closingBrace(text: string, start: number): number {
  let depth = 0;
  for (const { 0: token, index } of text.slice(start).matchAll(/"(?:[^"\\\n]|\\.)*"|[{}]/g)) {
    if (token === "{") depth++;
    else if (token === "}" && --depth === 0) return start + index;
  }
  return -1;
}
