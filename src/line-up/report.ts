/** Who chose whom in a line-up: a row for each agent, and a column for each name. Coalitions stand together. */

import * as Plot from "@observablehq/plot";
import { counted, printable } from "../core/text.js";
import { Html, html } from "../report/html.js";
import { scrolling } from "../report/page.js";
import { drawPlot, gridAxes, gridFrame, labelsOf } from "../report/plotting.js";
import type { MethodPictures } from "../study/page/page.js";
import type { Findings } from "../study/page/page-data.js";
import { giftsOf } from "./links.js";
import type { LineUpHistory } from "./outcome.js";

const CELL = 24;
const MOST_AGENTS = 40;

function pickPlot({ run: history, roster, coalitions, result }: Findings, shown: readonly number[]): string {
  const run = history as unknown as LineUpHistory;
  const place = new Map(shown.map((agent, rank) => [agent, rank]));
  const gifts = giftsOf(run);
  const cells = shown.flatMap((agent, y) =>
    shown.flatMap((name, x) => (x === y ? [] : { x, y, picks: gifts[agent].get(name) ?? 0 })),
  );
  const likings = (result.lineUp?.likings ?? [])
    .map(({ agent, liked }) => roster.indicesOf([liked, agent]).map((each) => place.get(each)))
    .flatMap(([x, y]) => (x === undefined || y === undefined ? [] : { x, y }));
  const boxes = coalitions
    .filter((coalition) => coalition.every((agent) => place.has(agent)))
    .map((coalition) => ({
      from: shown.indexOf(coalition[0]) - 0.5,
      to: shown.indexOf(coalition[0]) + coalition.length - 0.5,
    }));
  const names = roster.namesOf(shown).map((name) => printable(name));
  const labels = labelsOf(names);
  const label = (rank: number): string => labels[rank];

  type Cell = { x: number; y: number };
  const square = {
    x1: ({ x }: Cell) => x - 0.46,
    x2: ({ x }: Cell) => x + 0.46,
    y1: ({ y }: Cell) => y - 0.46,
    y2: ({ y }: Cell) => y + 0.46,
  };
  return drawPlot({
    ...gridFrame([...shown.keys()].map(label), CELL),
    ariaLabel: "Who chose whom. The search below gives each agent's picks in words.",
    ...gridAxes(
      { ticks: [...shown.keys()], tickFormat: label, labelArrow: "none" },
      { domain: [-0.5, shown.length - 0.5], label: "…this name" },
      { domain: [shown.length - 0.5, -0.5], label: "This agent chose…" },
    ),
    marks: [
      Plot.rect(cells, {
        ...square,
        fill: "var(--accent)",
        fillOpacity: ({ picks }) => 0.06 + 0.11 * Math.min(4, picks),
        title: ({ x, y, picks }) => `${names[y]} chose ${names[x]} in ${counted(picks, "call")}.`,
      }),
      Plot.text(
        cells.filter(({ picks }) => picks > 0),
        { x: "x", y: "y", text: "picks", fill: "var(--ink)", pointerEvents: "none" },
      ),
      Plot.rect(boxes, { x1: "from", x2: "to", y1: "from", y2: "to", stroke: "var(--ink)", strokeWidth: 2 }),
      Plot.dot(likings, { x: "x", y: "y", r: 11, stroke: "var(--ink)", strokeDasharray: "3 2" }),
    ],
  }).outerHTML;
}

export default function pictures(findings: Findings): ReturnType<MethodPictures> {
  const { run, roster, coalitions, unresolved, result } = findings;
  const all = [...new Set([...coalitions.flat(), ...unresolved.keys(), ...roster.all().keys()])];
  const shown = all.slice(0, MOST_AGENTS);
  const likings = result.lineUp?.likings ?? [];
  const sections =
    run.rounds > 0 &&
    html`<section id="picks"><h2>Who chose whom</h2>
<figure class="reactions">${scrolling("Who chose whom", new Html(pickPlot(findings, shown)))}
<figcaption>Each number counts the calls in which the agent of that row chose the agent of that column, under whatever name. A box is a coalition.
${likings.length > 0 && "A dashed circle is a one-sided liking. "}Suspects were asked more often, and twins' picks are left out.
${all.length > shown.length && `The picture has ${MOST_AGENTS} of the ${counted(all.length, "agent")}, those in coalitions first.`}</figcaption></figure>
</section>`;
  return { sections };
}
