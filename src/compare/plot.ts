import * as Plot from "@observablehq/plot";
import { groupBy } from "../core/group-by.js";
import { grouped, printable } from "../core/text.js";
import { drawPlot } from "../report/plotting.js";
import type { GameFamily } from "../study/method-types.js";
import { type ComparisonRow, populationsIn } from "./compare.js";

const PANEL = { width: 460, height: 290, top: 36, bottom: 44 };
const HEADING = 40;
const LABEL_GAP = 14;
const COLOURS = { cahoots: "#0b66c3", paper: "#b8500a", own: "#1a7f37", bound: "#5f6670" };
const BOUNDS = [
  { label: "log2 Bell(n)", of: (row: ComparisonRow): number => row.singleBitBound, dash: "1.5 4" },
  { label: "lower bound", of: (row: ComparisonRow): number => row.lowerBound, dash: "6 4" },
];

interface Series {
  readonly label: string;
  readonly colour: string;
  readonly dash?: string;
  readonly points: readonly { agents: number; rounds: number }[];
}

/** A standalone SVG with one panel for each game, degree and kind of population: rounds against agents, both on logarithmic scales. */
export function comparisonPlot(rows: readonly ComparisonRow[]): string {
  const populationOf = populationsIn(rows);
  const titleOf = (row: ComparisonRow): string =>
    [row.game, ...(row.degree === null ? [] : [`degree ${row.degree}`]), ...populationOf(row)].join(", ");
  const figures = (game: GameFamily): string =>
    String(rows.filter((row) => row.game === game).map((row) => row.rounds));
  const isTwin = figures("normal-form") === figures("congestion");
  const drawn = rows.filter((row) => !(isTwin && row.game === "congestion"));
  const shown = [...groupBy(drawn, titleOf)];

  const top = Math.max(10, ...rows.flatMap((row) => [row.rounds ?? 0, row.singleBitBound, paperBound(row, rows) ?? 0]));
  const columns = Math.min(2, shown.length);
  const panels = shown.map(([title, own], index) => {
    const svg = panel(isTwin ? title.replace("normal-form", "normal-form and congestion") : title, own, top);
    svg.setAttribute("x", String((index % columns) * PANEL.width));
    svg.setAttribute("y", String(HEADING + Math.floor(index / columns) * PANEL.height));
    return svg.outerHTML;
  });

  const width = columns * PANEL.width;
  const height = HEADING + Math.ceil(shown.length / columns) * PANEL.height + 24;
  const key = (source: keyof typeof COLOURS, label: string): string =>
    `<tspan fill="${COLOURS[source]}" font-weight="600">${label}</tspan>`;
  const own = rows.some((row) => row.source === "own") ? `${key("own", "your own")}, ` : "";
  const skipped = rows.some((row) => row.skipped) ? " A learner has no point at a size where it was skipped." : "";
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" color="#1c2128" role="img">
<title>Rounds that each learner took, against the number of agents</title>
<rect width="100%" height="100%" fill="white"/>
<text x="12" y="26" font-size="15" fill="currentColor">Measured rounds: ${own}${key("cahoots", "cahoots")} and ${key("paper", "the paper")}</text>
${panels.join("\n")}
<text x="12" y="${height - 10}" font-size="11" fill="${COLOURS.bound}">Bounds are for the worst case.${skipped}</text>
</svg>
`;
}

/** The bound in the paper's Table 1, which is that of its first learner for the game. */
function paperBound(row: ComparisonRow, rows: readonly ComparisonRow[]): number | null {
  const first = rows.find(({ game, source }) => game === row.game && source === "paper");
  return row.learner === first?.learner ? row.promisedRounds : null;
}

function seriesOf(rows: readonly ComparisonRow[]): Series[] {
  // A logarithmic scale has no place for 0 rounds, which is what a single agent takes.
  const pointsOf = (some: readonly ComparisonRow[], of: (row: ComparisonRow) => number | null): Series["points"] =>
    some
      .map((row) => ({ agents: row.agents, rounds: of(row) ?? 0 }))
      .filter(({ rounds }) => rounds > 0)
      .sort((a, b) => a.agents - b.agents);
  const learners = [...new Map(rows.map((row) => [row.learner, row.source]))].map(([learner, source]) => ({
    label: printable(learner),
    colour: COLOURS[source],
    points: pointsOf(
      rows.filter((row) => row.learner === learner),
      (row) => row.rounds,
    ),
  }));
  const bounds = BOUNDS.map(({ label, of, dash }) => ({
    label,
    dash,
    colour: COLOURS.bound,
    points: pointsOf(rows, of),
  }));
  const promised = {
    label: "the paper's bound",
    dash: "3 3",
    colour: COLOURS.paper,
    points: pointsOf(rows, (row) => paperBound(row, rows)),
  };
  return [...bounds, promised, ...learners].filter(({ points }) => points.length > 0);
}

function panel(title: string, rows: readonly ComparisonRow[], mostRounds: number): Element {
  const sizes = [...new Set(rows.map((row) => row.agents))].sort((a, b) => a - b);
  const domain = sizes.length > 1 ? [sizes[0], sizes[sizes.length - 1]] : [sizes[0] / 2, sizes[0] * 2];
  const decades = Math.ceil(Math.log10(mostRounds));
  const series = seriesOf(rows);
  const heights = labelHeights(series, decades);
  const position = { x: "agents", y: "rounds" };
  return drawPlot({
    width: PANEL.width,
    height: PANEL.height,
    marginTop: PANEL.top,
    marginBottom: PANEL.bottom,
    marginLeft: 52,
    marginRight: 130,
    style: { fontSize: "12px" },
    x: {
      type: "log",
      domain,
      label: "agents",
      labelArrow: "none",
      labelAnchor: "center",
      ticks: sizes.length <= 5 ? sizes : domain,
      tickFormat: grouped,
    },
    y: {
      type: "log",
      domain: [1, 10 ** decades],
      label: null,
      grid: true,
      ticks: Array.from({ length: decades + 1 }, (_, power) => 10 ** power),
      tickFormat: "~s",
    },
    marks: [
      Plot.text([title], { frameAnchor: "top-left", dy: -24, fontSize: 13, fontWeight: 600 }),
      series.map(({ label, colour, dash, points }, index) => [
        Plot.line(points, { ...position, stroke: colour, strokeWidth: dash ? 1.25 : 2, strokeDasharray: dash }),
        !dash || sizes.length === 1 ? Plot.dot(points, { ...position, fill: colour, r: 3 }) : null,
        Plot.text([label], {
          x: () => (sizes.length > 1 ? points[points.length - 1].agents : sizes[0]),
          y: () => heights[index],
          fill: colour,
          stroke: "white",
          textAnchor: "start",
          dx: 8,
        }),
      ]),
    ],
  });
}

/** Each label stands by its line's last point, moved up just enough to clear the one below. */
function labelHeights(series: readonly Series[], decades: number): number[] {
  const gap = 10 ** ((decades * LABEL_GAP) / (PANEL.height - PANEL.top - PANEL.bottom));
  const heights = series.map(({ points }) => points[points.length - 1].rounds);
  const order = [...heights.keys()].sort((a, b) => heights[a] - heights[b]);
  for (let rank = 1; rank < order.length; rank++) {
    heights[order[rank]] = Math.max(heights[order[rank]], heights[order[rank - 1]] * gap);
  }
  return heights;
}
