/** How every report begins: who, how sure, and why. All else comes after. */

import { counted, grouped, printable } from "../core/text.js";
import type { Warning } from "../core/warnings.js";
import { isUrgent, textsOf } from "../core/warnings.js";
import { type Html, html } from "./html.js";

export interface Opening {
  readonly kicker: string;
  readonly title: string;
  readonly sure: Html;
  /** The coalitions, and their picture. */
  readonly who: Html;
  readonly picture: Html;
  readonly why: string;
  readonly warnings: readonly Warning[];
  /** They add up to all the agents. */
  readonly figures: readonly (readonly [count: number, label: string])[];
  readonly assumes: string;
  readonly limits: string;
}

export function opening({ kicker, title, sure, who, picture, why, warnings, figures, assumes, limits }: Opening): Html {
  return html`<header><p class="kicker">${kicker}</p><h1>${title}</h1>
${notices(textsOf(warnings.filter(isUrgent)))}
${sure}
<div class="beside"><div id="coalitions"><h2>Who</h2>${who}<h2>Why</h2><p>${why}</p></div>${picture}</div>
${notices(textsOf(warnings.filter((warning) => !isUrgent(warning))))}
<dl class="figures">${figures.map(([value, label]) => html`<div><dt>${label}</dt><dd>${grouped(value)}</dd></div>`)}</dl>
<div class="columns">
<div><h2>What it assumes</h2><p>${assumes}</p></div>
<div><h2>What it does not prove</h2><p>${limits}</p></div>
</div></header>`;
}

/** A sentence with a flag or a command in it is set apart, since most readers cannot act on it. */
export function forReaders(text: string): Html {
  const sentences = printable(text)
    .replace(/ \(--[a-z-]+\)/g, "")
    .split(/(?<=\.) (?=[A-Z])/);
  const technical = sentences.filter(
    (sentence, rank) => rank > 0 && /(^| )(--[a-z]|cahoots [a-z]+ [A-Z])/.test(sentence),
  );
  return html`${sentences.filter((sentence) => !technical.includes(sentence)).join(" ")}${technical.length > 0 && html` <small class="technical">For whoever ran this: ${technical.join(" ")}</small>`}`;
}

export function notices(texts: readonly string[]): Html[] {
  return texts.map((text) => html`<p class="notice">${forReaders(text)}</p>`);
}

export function howSure(statement: string, isFirm: boolean): Html {
  return html`<p class="notice${isFirm ? " plain" : ""}" id="confirmation">${forReaders(statement)}</p>`;
}

export function foundAmong(rings: number, among: string, unresolved: number): string {
  const found = rings === 0 ? "No coalition" : counted(rings, "coalition");
  return `${found} ${rings === 0 && unresolved > 0 ? "named" : "found"} among ${among}${unresolved > 0 ? `, with ${grouped(unresolved)} unresolved` : ""}`;
}
