/** What the pictures of the games share. They are markup, with their style in assets/games.css. */

import { plainNumber, printable } from "../../core/text.js";
import { type Html, html } from "../../report/html.js";

export type NameOf = (agent: number) => string;

export type ShownAnswer = "stayed" | "deviated" | "absent" | "unasked";

export type AnswerOf = (agent: number) => ShownAnswer;

export function inWords(answer: ShownAnswer): string {
  return answer === "unasked" ? "not asked" : answer;
}

/** A name whose direction of writing does not spread to the words beside it. */
export function isolated(name: string): Html {
  return html`<bdi>${printable(name)}</bdi>`;
}

/** To four digits, with a true minus sign. */
export function signed(amount: number): string {
  return plainNumber(Number(amount.toPrecision(4))).replace("-", "−");
}

export function payoffTable(caption: string, headers: readonly (Html | string)[], rows: readonly Html[]): Html {
  return html`<table class="payoffs"><caption>${caption}</caption>
<thead><tr>${headers.map((header) => html`<th scope="col">${header}</th>`)}</tr></thead><tbody>${rows}</tbody></table>`;
}
