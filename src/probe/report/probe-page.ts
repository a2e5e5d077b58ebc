/** The report of a probe. It needs no script. */

import { counted, grouped, plainNumber, printable } from "../../core/text.js";
import { largestFirst } from "../../core/verdict.js";
import { coalitionPicture, colourOf } from "../../report/coalition-picture.js";
import { Html, html } from "../../report/html.js";
import { caveats, figureRow, foundAmong, nameList, notices, page } from "../../report/shell.js";
import type { Analysis } from "../analysis.js";
import type { Link } from "../link.js";
import { byName, chainOf, PROBE_MEANING, type ProbeResult, readingOf, remarksOn, trafficAdvice } from "../result.js";
import { chainPicture } from "./chain-picture.js";
import { reactionPlot } from "./reaction-plot.js";

const MOST_PLOTTED = 40;
const LINKS_IN_VIEW = 8;
const MOST_LINKS = 500;

function linkList(links: readonly Link[]): Html {
  const items = links.slice(0, MOST_LINKS).map(({ sentence }) => html`<li>${printable(sentence)}</li>`);
  const rest = items.slice(LINKS_IN_VIEW);
  return html`<ul>${items.slice(0, LINKS_IN_VIEW)}</ul>
${rest.length > 0 && html`<details><summary>${counted(rest.length, "more link")}</summary><ul>${rest}</ul></details>`}
${links.length > MOST_LINKS && html`<p class="aside">The weakest ${grouped(links.length - MOST_LINKS)} are left out. <code>--json</code> has them all.</p>`}`;
}

function evidenceOn(result: ProbeResult, coalition: readonly string[]): Html {
  const parts = chainOf(result, coalition);
  return html`${remarksOn(result, coalition).map((remark) => html`<p>${printable(remark)}</p>`)}
${parts.length > 0 && html`<figure class="chain">${new Html(chainPicture(parts))}<figcaption>Each line joins bidders that may share one buyer. Two that share no line are shown not to follow each other.</figcaption></figure>`}
${linkList(result.links.filter((link) => coalition.includes(link.bidder)))}`;
}

function unresolvedByReason({ unresolved }: ProbeResult): Html[] {
  return [...new Set(unresolved.map(({ reason }) => reason))].map(
    (reason) =>
      html`${nameList(unresolved.filter((each) => each.reason === reason).map(({ agent }) => agent))}<p>${reason}</p>`,
  );
}

export function renderProbeReport(analysis: Analysis): string {
  const { result, roster, partition, counts } = analysis;
  const indexOf = (name: string): number => Number(roster.find(name));
  const coalitions = largestFirst(result.coalitions);
  const rings = coalitions.map((ring) => ring.map(indexOf));
  const unresolved = new Map(result.unresolved.map(({ agent, cause }) => [indexOf(agent), cause]));
  const alone = Uint8Array.from(partition.coalitionIndex, (ring, bidder) =>
    ring < 0 && !unresolved.has(bidder) ? 1 : 0,
  );
  const unlinked = roster
    .all()
    .filter((_, bidder) => alone[bidder])
    .sort(byName);
  const shown = [...rings.flat(), ...unlinked.map(indexOf)].slice(0, MOST_PLOTTED);
  const title = foundAmong(rings.length, counted(result.agents, "bidder"), unresolved.size);
  const [low, high] = [counts.probe.low, counts.probe.high].map(plainNumber);
  const heading = (ring: readonly string[], rank: number): Html =>
    html`<h3>Coalition ${rank + 1} <small>${counted(ring.length, "bidder")}</small></h3>`;

  const body = html`<main><header>
<p class="kicker">Probe of live auctions</p>
<h1>${title}</h1>
<p class="lead">A coalition is a group of bidders that share what they are told in private, as the accounts of one buyer do.</p>
${notices(result.warnings)}
${figureRow([
  [result.probedAuctions, "auctions probed"],
  [rings.flat().length, "bidders in coalitions"],
  [unlinked.length, "with no link found"],
  [unresolved.size, "unresolved"],
])}
${caveats(
  `In each probed auction, a private coin gave each bidder a floor price of ${low} or ${high}. A bidder that works alone never sees another's floor, so its bids cannot depend on it.`,
  result.assumptions.statement,
  `${PROBE_MEANING} One owner or an open partnership looks the same.`,
)}
</header>
<section id="coalitions"><h2>The coalitions</h2>
<div class="beside">${coalitionPicture({ roster, rings, alone, unresolved }, "Grey dots have no link found.")}
${rings.length > 0 ? html`<ul class="rings">${coalitions.map((ring, rank) => html`<li class="${colourOf(rank)}">${heading(ring, rank)}${nameList(ring)}</li>`)}</ul>` : html`<p>No link was found.</p>`}</div></section>
${rings.length > 0 && html`<section id="links"><h2>The evidence</h2>${coalitions.map((ring, rank) => html`${heading(ring, rank)}${evidenceOn(result, ring)}`)}</section>`}
${
  shown.length > 1 &&
  html`<section id="reactions"><h2>Who reacts to whom</h2><figure>${new Html(reactionPlot(analysis, shown))}
<figcaption>The stronger the colour, the further the row's bids are from chance, given the column's floor. A dot marks a link.${shown.length < result.agents && ` The picture shows ${shown.length} of the bidders, those in coalitions first.`}</figcaption></figure></section>`
}
<section id="cost"><h2>What the probe cost</h2><p>${result.cost?.statement ?? "The log has too few unprobed auctions to compare with. To measure the cost, probe only a share of the auctions."}</p>
<p class="aside">The log holds ${counted(result.bids, "bid")} in ${counted(result.auctions, "auction")}. ${readingOf(result).join(" ")}</p></section>
${
  unresolved.size > 0 &&
  html`<section id="unresolved"><h2>Unresolved: ${counted(unresolved.size, "bidder")}</h2>
<p>These are neither named nor cleared. ${trafficAdvice(result)}</p>${unresolvedByReason(result)}</section>`
}
${unlinked.length > 0 && html`<section id="unlinked"><h2>No link found: ${counted(unlinked.length, "bidder")}</h2>${nameList(unlinked)}</section>`}
<footer>Made by cahoots, from a bid log.</footer></main>`;
  return page(title, body);
}
