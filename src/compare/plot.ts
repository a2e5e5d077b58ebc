/** A comparison as a figure. It is plain SVG with no style sheet, so that converters for print draw it as browsers do. */

import * as Plot from "@observablehq/plot";
import { groupBy } from "../core/collections.js";
import { counted, grouped, plainNumber, printable } from "../core/text.js";
import { escapeMarkup } from "../report/html.js";
import { drawPlot } from "../report/plotting.js";
import type { ComparisonRow } from "./compare.js";
import { populationsIn, variedIn } from "./compare.js";
import { type SweptOption, spelled } from "./sweep.js";

const PANEL = { width: 540, height: 320, key: 160 };
const LINE = 17;
/** From Okabe and Ito's palette for colour-blind readers. Each has its own symbol, for print in grey. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#000000", "#e69f00", "#56b4e9"];
const SYMBOLS = ["circle", "square", "triangle", "diamond", "star", "cross", "wye"] as const;
const GREY = "#5f6670";
/** A point is hollow if fewer of its runs were exact. */
const MOSTLY_EXACT = 0.95;

interface Point {
  readonly x: number;
  readonly rounds: number;
  readonly row: ComparisonRow;
}

interface Series {
  readonly label: string;
  readonly colour: string;
  /** A learner has a symbol, and a bound has dashes. */
  readonly symbol?: (typeof SYMBOLS)[number];
  readonly dash?: string;
  readonly points: readonly Point[];
}

/** The x-axis is the first option with several values, or else the agents. All else that differs gets a panel of its own. */
export function comparisonPlot(rows: readonly ComparisonRow[]): string {
  const axis = axisOf(rows);
  const populationOf = populationsIn(rows);
  const settingOf = (row: ComparisonRow): string[] => [
    ...(row.degree === null || axis === "degree" ? [] : [`degree ${row.degree}`]),
    ...(axis === "agents" ? [] : [counted(row.agents, "agent")]),
    ...populationOf(row),
    ...variedIn(row, axis, "degree"),
  ];
  const figures = (game: string): string => String(rows.filter((row) => row.game === game).map((row) => row.rounds));
  const isTwin = figures("normal-form") === figures("congestion");
  const drawn = rows.filter((row) => !(isTwin && row.game === "congestion"));
  const shown = groupBy(drawn, (row) =>
    [isTwin && row.game === "normal-form" ? "normal-form and congestion" : row.game, ...settingOf(row)].join(", "),
  );
  const columns = Math.min(2, shown.size);
  const panels = Array.from(shown, ([title, own], index) => {
    const place = `${(index % columns) * PANEL.width} ${Math.floor(index / columns) * PANEL.height}`;
    return `<g transform="translate(${place})">${panel(title, own, axis)}</g>`;
  });
  const notes = notesOn(rows);
  const width = columns * PANEL.width;
  const bottom = Math.ceil(shown.size / columns) * PANEL.height;
  const height = bottom + LINE * notes.length + 8;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-size="12" font-family="Helvetica, Arial, DejaVu Sans, sans-serif" color="#1c2128" role="img">
<title>Rounds that each learner took, against the ${axis === "agents" ? "number of agents" : spelled(axis)}</title>
<rect width="${width}" height="${height}" fill="white"/>
${panels.join("\n")}
${notes.map((note, line) => `<text x="12" y="${bottom + LINE * line + 12}" font-size="11" fill="${GREY}">${escapeMarkup(note)}</text>`).join("\n")}
</svg>
`;
}

function axisOf(rows: readonly ComparisonRow[]): SweptOption {
  const options = Object.keys(rows[0].varied) as SweptOption[];
  return options.find((option) => new Set(rows.map(({ varied }) => varied[option])).size > 1) ?? "agents";
}

function notesOn(rows: readonly ComparisonRow[]): string[] {
  return [
    rows[0].runs > 1 && `A point is the median of ${rows[0].runs} runs, and its band holds the middle 80% of them.`,
    rows.some(isInexact) && "At a hollow point, fewer than 95% of the runs were exactly right.",
    rows.some((row) => row.skipped) && "A learner has no point where it was skipped.",
  ].filter((note) => note !== false);
}

function isInexact({ exactShare }: ComparisonRow): boolean {
  return (exactShare ?? 1) < MOSTLY_EXACT;
}

/**
 * The lower bound is for the hardest population. Counting partitions binds almost every one that is drawn at random, and
 * a degree limit binds where all are alone. Coalitions of a fixed size can be found sooner.
 */
function isWorstCase({ game, population, rings }: ComparisonRow): boolean {
  return game === "graphical" ? rings === 0 : population === "random";
}

function seriesOf(rows: readonly ComparisonRow[], axis: SweptOption): Series[] {
  const pointsOf = (some: readonly ComparisonRow[], of: (row: ComparisonRow) => number | null): Point[] =>
    some
      .map((row) => ({ x: row.varied[axis] ?? row.agents, rounds: of(row) ?? 0, row }))
      .filter(({ rounds }) => rounds > 0)
      .sort((a, b) => a.x - b.x);
  const byLearner = [...groupBy(rows, ({ learner }) => learner).values()];
  const learners = byLearner.map((own, rank) => ({
    label: printable(own[0].learner) + { paper: " (paper)", own: " (yours)", cahoots: "" }[own[0].source],
    colour: COLOURS[rank % COLOURS.length],
    symbol: SYMBOLS[rank % SYMBOLS.length],
    points: pointsOf(own, (row) => row.rounds),
  }));
  // The bound in the paper's Table 1 is that of its first learner for the game.
  const papers = byLearner.find(([{ source }]) => source === "paper") ?? [];
  const bounds = [
    { label: "paper's upper bound", dash: "2 3", points: pointsOf(papers, (row) => row.promisedRounds) },
    {
      label: "worst-case lower bound",
      dash: "7 4",
      points: pointsOf(byLearner[0].filter(isWorstCase), (row) => row.lowerBound),
    },
  ].map((bound) => ({ ...bound, colour: GREY }));
  return [...learners, ...bounds].filter(({ points }) => points.length > 0);
}

function isWide(values: readonly number[]): boolean {
  return Math.min(...values) > 0 && Math.max(...values) >= 30 * Math.min(...values);
}

function panel(title: string, rows: readonly ComparisonRow[], axis: SweptOption): string {
  const series = seriesOf(rows, axis);
  const xs = [...new Set(rows.map((row) => row.varied[axis] ?? row.agents))].sort((a, b) => a - b);
  const rounds = series.flatMap(({ points }) => points.map((point) => point.rounds));
  const top = Math.max(1, ...rounds, ...rows.map(({ roundsInterval }) => roundsInterval?.[1] ?? 0));
  const decades = Array.from({ length: Math.ceil(Math.log10(top)) + 1 }, (_, power) => 10 ** power);
  const isLogarithmic = rounds.length > 0 && isWide(rounds);
  const format = (value: number): string => (Number.isInteger(value) ? grouped(value) : plainNumber(value));
  const svg = drawPlot({
    width: PANEL.width,
    height: PANEL.height,
    marginTop: 36,
    marginBottom: 46,
    marginLeft: 64,
    marginRight: PANEL.key + 24,
    x: {
      type: xs.length === 1 ? "point" : isWide(xs) ? "log" : "linear",
      domain: xs.length === 1 ? xs : [xs[0], xs[xs.length - 1]],
      inset: 8,
      ticks: isWide(xs) && xs.length <= 6 ? xs : Math.min(5, xs.length + 1),
      tickFormat: format,
      label: spelled(axis),
      labelArrow: "none",
      labelAnchor: "center",
    },
    y: {
      ...(isLogarithmic
        ? { type: "log", domain: [1, decades.at(-1)], ticks: decades }
        : { domain: [0, top], nice: true, ticks: Math.min(5, top) }),
      grid: true,
      tickFormat: format,
      label: "rounds",
      labelArrow: "none",
      labelAnchor: "center",
    },
    marks: [
      Plot.text([title], { frameAnchor: "top-left", dx: -52, dy: -26, fontSize: 13, fontWeight: "bold" }),
      series.map(marksOf),
      series.map(keyOf),
    ],
  });
  svg.querySelector("style")?.remove();
  return `<g fill="#1c2128" text-anchor="middle">${svg.innerHTML}</g>`;
}

function marksOf({ colour, symbol, dash, points }: Series): Plot.Markish {
  const place = { x: "x", y: "rounds", stroke: colour };
  if (!symbol)
    return Plot.line(points, {
      ...place,
      strokeWidth: 1.25,
      strokeDasharray: dash,
      marker: points.length === 1 && "tick",
    });
  const edge = (side: number) => (point: Point) => Math.max(1, point.row.roundsInterval?.[side] ?? point.rounds);
  const dots = (isHollow: boolean): Plot.Markish =>
    Plot.dot(
      points.filter(({ row }) => isInexact(row) === isHollow),
      { ...place, symbol, r: 3.5, fill: isHollow ? "white" : colour },
    );
  return [
    points[0].row.runs > 1
      ? Plot.areaY(points, { x: "x", y1: edge(0), y2: edge(1), fill: colour, fillOpacity: 0.15 })
      : null,
    Plot.line(points, { ...place, strokeWidth: 1.75 }),
    dots(false),
    dots(true),
  ];
}

/** The key stands beside the frame, where it covers no line. */
function keyOf({ label, colour, symbol, dash }: Series, rank: number): Plot.Markish {
  const place = { frameAnchor: "top-right", dy: LINE * rank + 6 } as const;
  return [
    symbol
      ? Plot.dot([0], { ...place, x: null, y: null, dx: 20, symbol, r: 3.5, fill: colour })
      : Plot.vector([0], {
          ...place,
          x: null,
          y: null,
          dx: 20,
          length: 20,
          rotate: 90,
          shape: DASH,
          stroke: colour,
          strokeDasharray: dash,
        }),
    Plot.text([label], { ...place, dx: 34, textAnchor: "start", lineAnchor: "middle", fontSize: 11 }),
  ];
}

const DASH: Plot.VectorShapeImplementation = {
  draw(context, length) {
    context.moveTo(0, 0);
    context.lineTo(0, -length);
  },
};
