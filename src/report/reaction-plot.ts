/** Who reacts to whom: a row for each bidder, and a column for each bidder whose floor it might know. */

import * as Plot from "@observablehq/plot";
import type { Analysis } from "../probe/analysis.js";
import { plainest } from "../probe/link.js";
import { drawPlot, shortLabel } from "./plotting.js";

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
  const label = (bidder: number): string => shortLabel(roster.name(bidder));
  const margin = 34 + 6.5 * Math.max(...shown.map((bidder) => label(bidder).length));
  const side = Math.max(CELL * shown.length, 240);
  const axis = { domain: shown, tickFormat: label, tickSize: 0, padding: 0.08, labelAnchor: "center" as const };
  return drawPlot({
    width: margin + side + 10,
    height: margin + side + 10,
    marginLeft: margin,
    marginTop: margin,
    marginRight: 10,
    marginBottom: 10,
    style: { fontSize: "11px", maxWidth: `${1.3 * (margin + side)}px` },
    ariaLabel: "Who reacts to whose floor. The list of links gives it in words.",
    x: { ...axis, axis: "top", tickRotate: -90, label: "…to this bidder's floor" },
    y: { ...axis, label: "This bidder reacts…" },
    opacity: { type: "identity" },
    marks: [
      Plot.cell(cells, {
        x: "other",
        y: "bidder",
        fill: "var(--accent)",
        fillOpacity: ({ surprise }) =>
          0.07 + 0.93 * Math.min(1, Math.max(0, Math.abs(surprise) - CHANCE) / (FULL - CHANCE)),
        title: ({ bidder, other, tosses, heads, expected }) =>
          `Of ${tosses} bids by ${label(bidder)}, ${label(other)} had the low floor in ${heads}; chance would give ${Math.round(expected)}.`,
      }),
      Plot.dot(
        cells.filter(({ isLinked }) => isLinked),
        { x: "other", y: "bidder", r: 3, fill: "var(--ink)", stroke: "var(--page)" },
      ),
    ],
  }).outerHTML;
}
