/** A probe's plan as one page, for whoever must approve it. */

import * as Plot from "@observablehq/plot";
import { plainNumber } from "../../core/text.js";
import { Html, html } from "../../report/html.js";
import { pageOf } from "../../report/page.js";
import { drawPlot } from "../../report/plotting.js";
import { planDocument } from "../plan/document.js";
import type { ProbePlan } from "../plan/plan.js";

function costAgainstTime({ choices, high, upTo, largestRing }: ProbePlan): Html | false {
  const points = choices
    .filter((choice) => choice.upTo === upTo)
    .flatMap((choice) =>
      [
        ...new Map([
          [2, choice.pairAuctions],
          [largestRing, choice.auctions],
        ]),
      ].flatMap(([size, auctions]) => (auctions ? { ...choice, size, auctions } : [])),
    );
  if (points.length === 0) return false;
  const largest = points.filter(({ size }) => size === largestRing);
  const pairs = points.filter(({ size }) => size !== largestRing);
  const place = { x: "auctions", y: "revenueLost" };
  const times = points.map(({ auctions }) => auctions);
  const plot = drawPlot({
    width: 420,
    height: 300,
    marginLeft: 44,
    marginTop: 30,
    marginBottom: 42,
    style: { fontSize: "13px", maxWidth: "480px" },
    ariaLabel: "Cost against time, for each high floor. The table above has the figures.",
    x: {
      type: "log",
      label: "Probed auctions until it is named",
      domain: [Math.min(...times) / 2, Math.max(...times) * 3],
      ticks: 4,
      grid: true,
    },
    y: {
      label: "Revenue lost in a probed auction",
      tickFormat: ".0%",
      domain: [0, 1.2 * Math.max(...points.map((each) => each.revenueLost))],
      ticks: 5,
      grid: true,
    },
    marks: [
      Plot.line(largest, { ...place, stroke: "var(--accent)" }),
      Plot.line(pairs, { ...place, stroke: "var(--accent)", strokeDasharray: "4 4" }),
      Plot.dot(points, {
        ...place,
        r: 5,
        stroke: "var(--accent)",
        fill: (each) => (each.high === high ? "var(--accent)" : "var(--page)"),
      }),
      Plot.text(largest, { ...place, text: (each) => plainNumber(each.high), dx: 9, textAnchor: "start" }),
    ],
  });
  return html`<figure>${new Html(plot.outerHTML)}<figcaption>Each dot is a high floor, and the filled one is this plan's. The solid line is for a buyer with ${largestRing} names${pairs.length > 0 && ", and the dashed one for a buyer with 2"}. Left is sooner, and lower is cheaper.</figcaption></figure>`;
}

export function renderPlan(plan: ProbePlan): string {
  return pageOf(planDocument(plan), { names: plan.tooRare, figures: { choices: costAgainstTime(plan) } });
}
