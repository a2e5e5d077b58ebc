/** The sections that only some studies have: what changed since a prior, and the evidence of the confirmation. */

import { grouped, printable } from "../../core/text.js";
import { type Html, html } from "../../report/html.js";
import type { Findings, MethodSections } from "./findings.js";

const IN_VIEW = 12;
const MOST_LISTED = 1000;

export function sentenceList(sentences: readonly string[], where: string): Html {
  const items = (from: number, to: number): Html =>
    html`<ul class="sentences">${sentences.slice(from, to).map((sentence) => html`<li>${printable(sentence)}</li>`)}</ul>`;
  const hidden = Math.min(sentences.length, MOST_LISTED) - IN_VIEW;
  return html`${items(0, IN_VIEW)}
${hidden > 0 && html`<details><summary>${grouped(hidden)} more</summary>${items(IN_VIEW, MOST_LISTED)}</details>`}
${sentences.length > MOST_LISTED && html`<p class="aside">This list leaves out ${grouped(sentences.length - MOST_LISTED)}. ${where}</p>`}`;
}

export function changesSection({ result }: Findings): Html | undefined {
  if (!result?.changes) return undefined;
  return html`<section id="changes"><h2>What changed</h2>
<p>The study started from a prior: an earlier result, or a guess.</p>
${sentenceList(result.changes.sentences, "The result's JSON has them all.")}</section>`;
}

export function confirmationSection({ result }: Findings, own: MethodSections): Html | undefined {
  if (!result) return undefined;
  const { method, remarks } = own.test(result);
  if (result.confirmation.claims.length + remarks.length === 0) return undefined;
  const claims = result.confirmation.claims.toSorted((a, b) => Number(b.passed) - Number(a.passed));

  return html`<section id="check"><h2>The controlled test</h2>
${claims.length > 0 && html`<p>${method}</p>`}
${remarks.map((sentence) => html`<p>${printable(sentence)}</p>`)}
${sentenceList(
  claims.map(({ sentence }) => sentence),
  "The search below shows any agent's.",
)}</section>`;
}
