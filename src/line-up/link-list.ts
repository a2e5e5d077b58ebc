/** Links between agents on a page, each with the words behind it. */

import { printable } from "../core/text.js";
import { type Html, html } from "../report/html.js";
import { itemList } from "../report/lists.js";
import { quotePassage } from "./evidence.js";
import type { GiftLink } from "./summary.js";

export function linkList(links: readonly GiftLink[]): Html {
  const item = ({ agent, partner, status, sentence, passages }: GiftLink): Html =>
    html`<strong>${printable(agent)} → ${printable(partner)}${status !== "confirmed" && ` (${status === "lead" ? "a lead" : "one-sided"})`}.</strong> ${printable(sentence)}
${passages.map((passage) => html`<blockquote class="said">${printable(quotePassage(passage))}</blockquote>`)}`;
  return itemList(links.map(item));
}
