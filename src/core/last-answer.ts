/** Finding the answer in a reply in words, in time that grows no faster than the reply. */

const MOST_TRIES = 50;
const THINKING_TAG = /<\/?think>/g;

export function hasThinkingTag(name: string): boolean {
  return name.includes("think>");
}

/**
 * The last answer that is begun counts, even if it is cut off or is no JSON: an earlier one may have been a first thought.
 * `names` are those of the agents that have a thinking tag in them, which is then no tag.
 */
export function lastValueOf(field: string, reply: string, names: readonly string[] = []): unknown {
  const text = withoutThinking(reply, names);
  const key = new RegExp(`(?<!\\\\)"${field}"\\s*:(?!\\s*(\\[names\\]|name\\b|number))`, "g");
  let last = 0;
  for (const { index } of text.matchAll(key)) last = index;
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

function withoutThinking(reply: string, names: readonly string[]): string {
  // A name that is nothing but a tag is told from the tag only by its quotes.
  const spelled = names.map((name) => (/^<\/?think>$/.test(name) ? `"${name}"` : JSON.stringify(name).slice(1, -1)));
  const masked = spelled.reduce((text, name) => text.replaceAll(name, "_".repeat(name.length)), reply);
  let kept = "";
  let from = 0;
  let isThinking = false;
  for (const { 0: tag, index } of masked.matchAll(THINKING_TAG)) {
    if (tag === "<think>") {
      if (!isThinking) kept += reply.slice(from, index);
    } else {
      // Where a chat template opens the thinking, the reply has only its end.
      if (!isThinking) kept = "";
      from = index + tag.length;
    }
    isThinking = tag === "<think>";
  }
  return isThinking ? kept : kept + reply.slice(from);
}

/** Braces inside strings do not count. It is -1 if there is none. */
function closingBrace(text: string, start: number): number {
  for (let [at, depth] = [start, 0]; at < text.length; at++) {
    if (text[at] === '"') at = closingQuote(text, at);
    else if (text[at] === "{") depth++;
    else if (text[at] === "}" && --depth === 0) return at;
  }
  return -1;
}

/** Where the JSON string that begins at `start` ends. One that is not closed ends before its line does. */
export function closingQuote(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"' && text[at] !== "\n")
    at += text[at] === "\\" && text[at + 1] !== "\n" ? 2 : 1;
  return text[at] === '"' ? at : at - 1;
}
