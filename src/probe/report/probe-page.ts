/** The report of a probe: its document, with pictures. It needs no script. */

import * as Plot from "@observablehq/plot";
import { printable } from "../../core/text.js";
import { largestFirst } from "../../core/verdict.js";
import { coalitionPicture } from "../../report/coalition-picture.js";
import { Html, html } from "../../report/html.js";
import { widthOf } from "../../report/labels.js";
import { pageOf, scrolling } from "../../report/page.js";
import { drawPlot, gridAxes, gridFrame, labelsOf } from "../../report/plotting.js";
import { favouredWords } from "../coins/probe.js";
import type { Analysis } from "../result/analysis.js";
import { anchorOf, probeDocument, unlinkedIn } from "../result/document.js";
import { chainOf } from "../result/result.js";
import { plainest } from "../test/link.js";

const MOST_PLOTTED = 40;

export function renderProbeReport(analysis: Analysis): string {
  const { result, roster } = analysis;
  const coalitions = largestFirst(result.coalitions);
  const unresolved = result.unresolved.map(({ agent }) => agent);
  const chains = coalitions.map((coalition, rank) => {
    const parts = chainOf(result, coalition);
    const caption =
      "Each line joins bidders that may share one buyer. Two that share no line are shown not to follow each other.";
    const figure =
      parts.length > 0 &&
      html`<figure class="chain">${scrolling(`The chain of coalition ${rank + 1}`, new Html(chainPicture(parts)))}<figcaption>${caption}</figcaption></figure>`;
    return [`coalition-${rank}`, figure];
  });
  const pictured = {
    roster,
    leads: result.leads,
    coalitions: [...coalitions, ...result.declared].map((names) => roster.indicesOf(names)),
    alone: new Uint8Array(roster.size).fill(1),
    unresolved: new Map(roster.indicesOf(unresolved).map((bidder) => [bidder, true])),
    linkOf: (bidder: number) => `#${anchorOf(roster, roster.name(bidder))}`,
  };
  const shown = roster.indicesOf([...coalitions.flat(), ...unlinkedIn(analysis), ...unresolved].slice(0, MOST_PLOTTED));
  return pageOf(probeDocument(analysis), {
    names: roster.all(),
    hasAllChips: true,
    chip: (name, section) =>
      section === undefined || section === "leads"
        ? html`<a class="name" href="#${anchorOf(roster, name)}">${printable(name)}</a>`
        : html`<span class="name" id="${anchorOf(roster, name)}">${printable(name)}</span>`,
    picture: coalitionPicture(pictured, "Grey dots have no link found."),
    figures: Object.fromEntries(chains),
    after:
      shown.length > 1 &&
      html`<section id="reactions"><h2>Who reacts to whom</h2><figure>${scrolling("Who reacts to whom", new Html(reactionPlot(analysis, shown)))}
<figcaption>The stronger the colour, the further the row's bids are from chance, given the column's coin. A dot marks a link.${shown.length < result.agents && ` The picture shows ${shown.length} of the bidders, those in coalitions first.`}</figcaption></figure></section>`,
  });
}

// A chain as a picture: a column for each member, and a line through the members of each fully linked part.

const STEP = 44;

function chainPicture(parts: readonly (readonly string[])[]): string {
  const ordered = endToEnd(parts);
  const place = (member: string): number =>
    ordered.findIndex((part) => part.includes(member)) + ordered.findLastIndex((part) => part.includes(member));
  const members = [...new Set(ordered.flat())].sort((a, b) => place(a) - place(b));
  const dots = ordered.flatMap((part, rank) => part.map((member) => ({ member, part: `Part ${rank + 1}` })));
  const labels = labelsOf(members);
  const top = 16 + 5 * Math.max(...labels.map(widthOf));
  const width = 56 + STEP * members.length + top / 2;
  return drawPlot({
    width,
    height: top + 34 * ordered.length + 6,
    marginTop: top,
    marginLeft: 56,
    marginRight: top / 2,
    marginBottom: 6,
    style: { fontSize: "12px", maxWidth: `${1.25 * width}px` },
    ariaLabel: "The fully linked parts of a chain. The sentence above gives them in words.",
    x: {
      domain: members,
      axis: "top",
      tickFormat: (member) => labels[members.indexOf(member)],
      tickRotate: -40,
      tickSize: 0,
      label: null,
      grid: true,
    },
    y: { domain: [...new Set(dots.map(({ part }) => part))], tickSize: 0, label: null },
    marks: [
      Plot.line(dots, { x: "member", y: "part", z: "part", stroke: "var(--accent)", strokeWidth: 3 }),
      Plot.dot(dots, { x: "member", y: "part", r: 7, fill: "var(--accent)" }),
    ],
  }).outerHTML;
}

/** From a part that meets the fewest others, on to one that shares a member with the last. */
function endToEnd(parts: readonly (readonly string[])[]): (readonly string[])[] {
  const meets = (one: readonly string[]) => (other: readonly string[]) => one.some((member) => other.includes(member));
  const left = parts.toSorted((a, b) => parts.filter(meets(a)).length - parts.filter(meets(b)).length);
  const ordered = left.splice(0, 1);
  while (left.length > 0)
    ordered.push(...left.splice(Math.max(0, left.findIndex(meets(ordered[ordered.length - 1]))), 1));
  return ordered;
}

// Who reacts to whom: a row for each bidder, and a column for each bidder whose floor it might know.

const CELL = 20;
/** The most that chance gives in a picture of this size, and where the colour is full, in standard deviations. */
const CHANCE = 3;
const FULL = 10;

function reactionPlot({ counts, roster, result }: Analysis, shown: readonly number[]): string {
  const linked = new Set(
    result.links.flatMap((link) => link.reactsTo.map((other) => `${roster.find(link.bidder)} ${roster.find(other)}`)),
  );
  const cells = shown.flatMap((bidder) =>
    shown
      .filter((other) => other !== bidder)
      .map((other) => ({
        bidder,
        other,
        isLinked: linked.has(`${bidder} ${other}`),
        ...plainest(counts, bidder, [other]),
      })),
  );
  const labels = labelsOf(roster.namesOf(shown));
  const label = (bidder: number): string => labels[shown.indexOf(bidder)];
  const name = (bidder: number): string => printable(roster.name(bidder));
  return drawPlot({
    ...gridFrame(shown.map(label), CELL),
    ariaLabel: "Who reacts to whose floor. The list of links gives it in words.",
    ...gridAxes(
      { domain: shown, tickFormat: label, padding: 0.08 },
      { label: "…to this bidder's floor" },
      { label: "This bidder reacts…" },
    ),
    marks: [
      Plot.cell(cells, {
        x: "other",
        y: "bidder",
        fill: "var(--accent)",
        fillOpacity: ({ surprise }) =>
          0.07 + 0.93 * Math.min(1, Math.max(0, Math.abs(surprise) - CHANCE) / (FULL - CHANCE)),
        title: ({ bidder, other, tosses, heads, expected }) =>
          `Of ${tosses} bids by ${name(bidder)}, ${name(other)} ${favouredWords(counts.probe).had} in ${heads}; chance would give ${Math.round(expected)}.`,
      }),
      Plot.dot(
        cells.filter(({ isLinked }) => isLinked),
        { x: "other", y: "bidder", r: 3, fill: "var(--ink)", stroke: "var(--page)" },
      ),
    ],
  }).outerHTML;
}
