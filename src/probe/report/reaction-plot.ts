/** Who reacts to whom: a row for each bidder, and a column for each bidder whose floor it might know. */

import * as Plot from "@observablehq/plot";
import { printable } from "../../core/text.js";
import { gridAxes, gridFrame } from "../../report/name-grid.js";
import { drawPlot, labelsOf } from "../../report/plotting.js";
import { favouredWords } from "../coins/probe.js";
import type { Analysis } from "../result/analysis.js";
import { plainest } from "../test/link.js";

const CELL = 20;
/** The most that chance gives in a picture of this size, and where the colour is full, in standard deviations. */
const CHANCE = 3;
const FULL = 10;

export function reactionPlot({ counts, roster, result }: Analysis, shown: readonly number[]): string {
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
