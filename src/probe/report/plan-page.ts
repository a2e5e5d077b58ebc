/** A probe's plan as one page, for whoever must approve it. */

import * as Plot from "@observablehq/plot";
import { counted, plainNumber } from "../../core/text.js";
import { Html, html } from "../../report/html.js";
import { nameList, scrolling } from "../../report/lists.js";
import { notices } from "../../report/opening.js";
import { drawPlot } from "../../report/plotting.js";
import { page } from "../../report/shell.js";
import { ASSUMES, answersOf, choicesTable, logOf, scheduleTable } from "../plan/describe.js";
import type { ProbePlan } from "../plan/plan.js";

function table([header, ...rows]: readonly string[][], label: string): Html {
  return scrolling(
    label,
    html`<table class="numbers">
<thead><tr>${header.map((cell) => html`<th scope="col">${cell}</th>`)}</tr></thead>
<tbody>${rows.map((cells) => html`<tr>${cells.map((cell, column) => html`<td data-header="${header[column]}">${cell}</td>`)}</tr>`)}</tbody></table>`,
  );
}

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
  const title = "A plan for finding bidders that work together";
  const { floors, cost, time } = answersOf(plan);
  const body = html`<main><header>
<h1>${title}</h1>
<p class="lead">In some auctions, a secret coin gives each bidder a low or a high floor, the least bid that is accepted. Names that belong to one buyer then give way to each other, and so show themselves. That is a probe.</p>
<div class="columns"><div><h2>The cost</h2><p>${cost}</p></div><div><h2>The time</h2><p>${time}</p></div><div><h2>The floors</h2><p>${floors}</p></div></div>
${notices(plan.warnings)}
</header>
<section><h2>Cost against time</h2>${table(choicesTable(plan), "High floors")}${costAgainstTime(plan)}</section>
<section><h2>Days</h2>${plan.schedule.length > 0 ? table(scheduleTable(plan), "Days") : html`<p>The log does not say how many auctions a day brings, so the days are not known.</p>`}</section>
${plan.tooRare.length > 0 && html`<section><h2>Not yet cleared by then: ${counted(plan.tooRare.length, "bidder")}</h2>${nameList(plan.tooRare)}</section>`}
<section><h2>What this assumes</h2>${ASSUMES.map((text) => html`<p>${text}</p>`)}</section>
<section><h2>To begin</h2><p><code>${plan.command}</code></p></section>
<footer>Made by cahoots, from a log of ${logOf(plan)}.</footer></main>`;
  return page(title, body);
}
