import { printable } from "../core/text.js";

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
