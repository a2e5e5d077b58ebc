import * as Plot from "@observablehq/plot";
import { drawPlot } from "../report/plotting.js";
import type { History } from "../study/history.js";
import { knowledgeOf } from "../study/status.js";

const MOST_POINTS = 150;

export interface ProgressPoint {
  /** Rounds played. */
  readonly round: number;
  readonly open: number;
}

/** The open questions before the first round and after each, thinned out in a long study. */
export function progressOf(run: History): ProgressPoint[] {
  const every = Math.ceil(run.rounds / MOST_POINTS);
  const points = Array.from(
    run.openBefore((round) => (round - 1) % every === 0),
    ([round, open]) => ({ round: round - 1, open }),
  );
  return [...points, { round: run.rounds, open: knowledgeOf(run).openQuestions() }];
}

export function progressPlot(points: readonly ProgressPoint[], width: number): string {
  const last = points[points.length - 1].round;
  const position = { x: "round", y: "open" };
  const svg = drawPlot({
    width,
    height: 240,
    marginLeft: 48,
    marginTop: 32,
    marginBottom: 42,
    style: { fontSize: "13px", fontFamily: "inherit" },
    x: {
      label: "Rounds played",
      labelArrow: "none",
      labelAnchor: "center",
      domain: [0, Math.max(1, last)],
      ticks: Math.min(last, Math.floor(width / 80)),
      tickFormat: "d",
    },
    y: {
      label: "Open questions",
      labelArrow: "none",
      grid: true,
      ticks: 4,
      nice: true,
      tickFormat: "~s",
      domain: [0, Math.max(1, ...points.map(({ open }) => open))],
    },
    marks: [
      Plot.areaY(points, { ...position, fill: "var(--accent)", fillOpacity: 0.12 }),
      Plot.line(points, { ...position, stroke: "var(--accent)", strokeWidth: 2 }),
      points.length <= 30 ? Plot.dot(points, { ...position, fill: "var(--accent)", r: 3.5 }) : null,
      Plot.ruleY([0], { strokeOpacity: 0.4 }),
    ],
  });
  svg.setAttribute("aria-hidden", "true");
  return svg.outerHTML;
}
