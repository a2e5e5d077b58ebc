/** The sections that only some studies have: what changed since a prior, and the evidence of the confirmation. */

import { groupBy } from "../../core/group-by.js";
import { printable } from "../../core/text.js";
import { type Html, html } from "../../report/html.js";
import { blockList, itemList } from "../../report/lists.js";
import type { TestedClaim } from "../result-record.js";
import type { Findings, MethodSections } from "./findings.js";

export function changesSection({ result }: Findings): Html | undefined {
  if (!result?.changes) return undefined;
  return html`<section id="changes"><h2>What changed</h2>
<p>The study started from a prior: an earlier result, or a guess.</p>
${itemList(result.changes.sentences)}</section>`;
}

export function confirmationSection(findings: Findings, own: MethodSections): Html | undefined {
  const { result, rings, declared, roster } = findings;
  if (!result) return undefined;
  const { method, remarks, toldElsewhere = [] } = own.test(result);
  const { claims } = result.confirmation;
  if (claims.length + remarks.length === 0) return undefined;
  const rankOf = new Map(rings.flatMap((ring, rank) => ring.map((agent) => [roster.name(agent), rank])));
  const placeOf = ({ agent, partner, passed }: TestedClaim): number => {
    const rank = rankOf.get(agent);
    if (!passed) return rings.length + 2;
    if (rank !== undefined && rank === rankOf.get(partner)) return rank;
    return rings.length + Number(!teamOf.has(agent) || teamOf.get(agent) !== teamOf.get(partner));
  };
  const told = new Set(toldElsewhere);
  const teamOf = new Map([...rings, ...declared].flatMap((ring) => ring.map((agent) => [roster.name(agent), ring])));
  // Other tests joined these two, so theirs was not played to its end.
  const wasNeedless = ({ agent, partner, passed }: TestedClaim): boolean =>
    !passed && teamOf.has(agent) && teamOf.get(agent) === teamOf.get(partner);
  const groups = [
    ...groupBy(
      claims.filter((claim) => !told.has(claim.sentence) && !wasNeedless(claim)),
      placeOf,
    ),
  ].sort(([a], [b]) => a - b);
  const titles = [
    "Declared groups",
    "One-sided: these passed, but make no coalition",
    "Did not pass: these accuse nobody",
  ];
  const blocks = groups.map(
    ([place, some]) =>
      html`<h3>${titles[place - rings.length] ?? `Coalition ${place + 1}`}</h3>${itemList(some.map(({ sentence }) => sentence))}`,
  );
  return html`<section id="check"><h2>The controlled test</h2>
${claims.length > 0 && html`<p>${method}</p>`}
${remarks.map((sentence) => html`<p>${printable(sentence)}</p>`)}
${claims.some(wasNeedless) && html`<p>Some pairs within a coalition have no test of their own here. Other tests had joined them, so they needed none.</p>`}
${blockList(blocks)}</section>`;
}
