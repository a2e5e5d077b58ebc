/** Who chose whom in a line-up: a row for each agent, and a column for each name. Coalitions stand together. */

import * as Plot from "@observablehq/plot";
import { counted } from "../core/text.js";
import { Html, html } from "../report/html.js";
import { gridAxes, gridFrame } from "../report/name-grid.js";
import { drawPlot, shortLabel } from "../report/plotting.js";
import { sentenceList } from "../study/page/evidence-sections.js";
import type { Findings, MethodSections } from "../study/page/findings.js";
import type { LineUpHistory } from "./outcome.js";
import { picksByAgent } from "./picks.js";
import { isLiking } from "./summary.js";

const CELL = 24;
const MOST_AGENTS = 40;

function pickPlot({ run: history, roster, rings }: Findings, shown: readonly number[]): string {
  const run = history as LineUpHistory;
  const counts = shown.map(() => new Int32Array(shown.length));
  const place = new Map(shown.map((agent, rank) => [agent, rank]));
  for (const { question, observation } of run.played()) {
    const twins = new Set(question.game.calls.filter(({ twin }) => twin).map(({ agent }) => agent));
    for (const [agent, names] of picksByAgent(observation)) {
      for (const name of twins.has(agent) || !place.has(agent) ? [] : names)
        if (place.has(name)) counts[Number(place.get(agent))][Number(place.get(name))]++;
    }
  }
  const cells = counts.flatMap((row, y) => Array.from(row, (picks, x) => ({ x, y, picks })).filter(({ x }) => x !== y));
  const { outcome } = run;
  const likings = (outcome?.claims ?? [])
    .filter((claim) => outcome && isLiking(claim, outcome) && place.has(claim.agent) && place.has(claim.partner))
    .map(({ agent, partner }) => ({ x: Number(place.get(partner)), y: Number(place.get(agent)) }));
  const boxes = rings
    .filter((ring) => ring.every((agent) => place.has(agent)))
    .map((ring) => ({ from: Number(place.get(ring[0])) - 0.5, to: Number(place.get(ring[0])) + ring.length - 0.5 }));
  const label = (rank: number): string => shortLabel(roster.name(shown[rank]));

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
        title: ({ x, y, picks }) => `${label(y)} chose ${label(x)} in ${counted(picks, "call")}.`,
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

function picksSection(findings: Findings): Html | false {
  const { run, roster, rings, unresolved, result } = findings;
  if (run.rounds === 0) return false;
  const all = [...new Set([...rings.flat(), ...unresolved.keys(), ...roster.all().keys()])];
  const shown = all.slice(0, MOST_AGENTS);
  const likings = result?.lineUp?.likings ?? [];
  return html`<section id="picks"><h2>Who chose whom</h2>
<figure class="reactions">${new Html(pickPlot(findings, shown))}
<figcaption>Each number counts the calls in which the agent of that row chose the name of that column. A box is a coalition.
${likings.length > 0 && "A dashed circle is a one-sided liking. "}Suspects were asked more often, and twins' picks are left out.
${all.length > shown.length && `The picture has ${MOST_AGENTS} of the ${counted(all.length, "agent")}, those in coalitions first.`}</figcaption></figure>
${
  likings.length > 0 &&
  html`<h3>One-sided likings</h3><p>These were not returned, so they make no coalition.</p>${sentenceList(
    likings.map(({ sentence }) => sentence),
    "The result's JSON has them all.",
  )}`
}
</section>`;
}

const SECTIONS: MethodSections = {
  found: "",
  agreement: () => "",
  limit: () => undefined,
  test: ({ lineUp }) => ({
    method:
      "Each suspect was shown one partner among outsiders, in new calls and in a new order each time. Its blank twin, the same model without the agent's instructions, was shown the same, to rule out names that merely attract.",
    remarks: lineUp?.twins ?? [],
  }),
  belowCoalitions: picksSection,
  belowSearch: () => false,
};

export default SECTIONS;
