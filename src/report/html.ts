import { printable } from "../core/text.js";

/** Markup that is safe as it stands. Plain text placed in an `html` template is escaped. */
export class Html {
  constructor(readonly text: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.text;
  if (typeof content === "object") return content.map(render).join("");
  return content === false || content === undefined ? "" : escapeMarkup(String(content));
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(parts.map((part, index) => part + render(contents[index])).join(""));
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Text that stays text inside XML or HTML, in an element or a quoted attribute. */
export function escapeMarkup(text: string): string {
  return printable(text, "\n\t").replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

// Between two names that are written from right to left, an arrow turns round and a list changes its order. So each
// such name is set in an element of its own. A page's script runs this too.

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** What holds no running text: a picture, a script, or a tag. */
const NOT_TEXT = /(<svg.*?<\/svg>|<script.*?<\/script>|<[^>]*>)/s;

/** Splitting a text by this leaves such names in the odd places. Undefined if there are none. */
export function rightToLeftPattern(names: readonly string[]): RegExp | undefined {
  const longestFirst = names.filter((name) => RIGHT_TO_LEFT.test(name)).sort((a, b) => b.length - a.length);
  if (longestFirst.length === 0) return undefined;
  const choices = longestFirst.map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`(?<!\\p{L})(${choices.join("|")})(?!\\p{L})`, "gu");
}

export function isolateNames(body: Html, names: readonly string[]): Html {
  const escaped = names.filter((name) => RIGHT_TO_LEFT.test(name)).map((name) => escapeMarkup(printable(name)));
  const pattern = rightToLeftPattern(escaped);
  if (!pattern) return body;
  const parts = body.text.split(NOT_TEXT);
  return new Html(parts.map((part, place) => (place % 2 ? part : part.replace(pattern, "<bdi>$1</bdi>"))).join(""));
}
