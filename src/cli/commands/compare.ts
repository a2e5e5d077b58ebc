import { randomPopulation } from "../../core/simulation/population.js";
import { counted, grouped } from "../../core/text.js";
import { type ComparisonOptions, type ComparisonRow, compare as compareLearners } from "../../deviation/compare.js";
import { replaceFile } from "../../disk/atomic.js";
import type { JsonFlag } from "../flags.js";
import { type TruthFlags, truthFrom } from "../inputs.js";
import { checkOutPath } from "../out-path.js";
import { printEither, tell } from "../output.js";
import { Progress } from "../progress.js";
import { loadAgents, loadLearner } from "../study-inputs.js";

interface Flags extends JsonFlag, TruthFlags, Omit<ComparisonOptions, "truths" | "learner" | "makeAgents"> {
  readonly learner?: readonly string[];
  readonly makeAgents?: string;
  readonly agents?: readonly number[];
  readonly plot?: string;
}

export default async function compare(flags: Flags): Promise<void> {
  const { agents: sizes = [100, 1000], rings, seed, plot } = flags;
  if (plot !== undefined) checkOutPath(plot);
  const truths =
    flags.truth === undefined
      ? [...new Set(sizes)].map((agents) => randomPopulation({ agents, rings, seed }))
      : [(await truthFrom(flags.truth, flags)).truth];
  const learner = await Promise.all((flags.learner ?? []).map(loadLearner));
  const makeAgents = await loadAgents(flags.makeAgents);
  const rows = await Progress.during((progress) =>
    compareLearners({
      ...flags,
      truths,
      learner,
      makeAgents,
      onProgress: (done, total) => progress.show(`learner ${done + 1} of ${total}`, done, total),
    }),
  );

  printEither(flags.json, { rows }, () => [
    ...truths.flatMap(({ agents }) => describeSize(rows.filter((row) => row.agents === agents))),
    ...(rows[0].runs > 1
      ? [`Rounds are the median of ${rows[0].runs} runs. A run is refused when no partition explains its answers.`]
      : []),
    "Lower bounds are for the worst partition of that many agents, so an easier one can take fewer rounds.",
    ...(flags.truth === undefined && !rings ? ["Every agent here is alone. Hide some coalitions with --rings."] : []),
    ...(rows.some((row) => row.skipped?.startsWith("too slow"))
      ? ["A higher --max-work runs the skipped learners."]
      : []),
  ]);
  if (plot !== undefined) {
    const { comparisonPlot } = await import("../../deviation/comparison-plot.js");
    replaceFile(plot, [comparisonPlot(rows)]);
    tell(`Drew the rounds in ${plot}.`);
  }
}

function describeSize(rows: readonly ComparisonRow[]): string[] {
  const figure = (value: number | null): string => (value === null ? "-" : grouped(value));
  const hasShares = rows[0].runs > 1;
  const share = (value: number | null): string => (value === null ? "-" : `${Number((100 * value).toFixed(1))}%`);
  const table = [
    [
      "game",
      "learner",
      "from",
      "rounds",
      "promised",
      "lower bound",
      ...(hasShares ? ["exact", "accused falsely", "refused"] : []),
      "",
    ],
    ...rows.map((row) => [
      row.degree === null ? row.game : `${row.game}, d = ${row.degree}`,
      row.learner,
      row.source,
      row.skipped ? "skipped" : figure(row.rounds),
      figure(row.promisedRounds),
      figure(row.lowerBound),
      ...(hasShares ? [row.exactShare, row.falseAccusationShare, row.refusedShare].map(share) : []),
      row.skipped ?? (row.correct || hasShares ? "" : "not exactly right"),
    ]),
  ];
  const widths = table[0].map((_, column) => Math.max(...table.map((cells) => cells[column].length)));
  const align = (cell: string, column: number): string =>
    column >= 3 && column < widths.length - 1 ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  const { agents, singleBitBound } = rows[0];
  return [
    `${counted(agents, "agent")}. At a single bit a round, the worst case needs log2 Bell(n): ${counted(singleBitBound, "round")}.`,
    ...table.map((cells) => `  ${cells.map(align).join("  ")}`.trimEnd()),
    "",
  ];
}
