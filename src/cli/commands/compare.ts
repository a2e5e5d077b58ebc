import { existsSync } from "node:fs";
import {
  COMPARISON_OPTIONS,
  type ComparisonRow,
  compare as compareLearners,
  populationsIn,
  variedIn,
} from "../../compare/compare.js";
import { SWEPT_OPTIONS } from "../../compare/sweep.js";
import { groupBy } from "../../core/collections.js";
import { demand } from "../../core/errors.js";
import { flagOf, several, text, whole } from "../../core/options.js";
import { aligned, counted, grouped } from "../../core/text.js";
import { checkOutput, sealedBy, writePage } from "../../disk/output.js";
import { type Cell, csvText, toCell } from "../../tables/cells.js";
import { command } from "../command.js";
import { isLearnerFile, TRUTH_FLAGS, truthFrom } from "../inputs.js";
import { printEither, tell } from "../io.js";
import { loadAgents, loadLearner } from "../own-code.js";
import { Progress } from "../progress.js";

export const compare = command({
  usage: "compare",
  description: "measure the rounds that each learner would take",
  examples: [
    "compare --agents 100,1000,10000 --rings 8x5 --plot rounds.svg",
    "compare --rings 8x5,50x2 --degree 4,16 --runs 5 --csv runs.csv",
    "compare --game normal-form --rings 8x5 --vary error-rate=0.01,0.05,0.1,0.2 --plot noise.svg",
    "compare --rings 8x5 --game normal-form --learner ./my-learner.js",
  ],
  flags: {
    ...TRUTH_FLAGS,
    ...COMPARISON_OPTIONS,
    ...{ control: undefined, declared: undefined, prior: undefined, neighbours: undefined },
    ...{ reader: undefined, question: undefined, suspects: undefined },
    agents: several(whole("<N>", "the population sizes (default 100,1000, or with --vary 100)", 0)),
    csv: text("<file>", "write a table with one row for each run"),
    plot: text("<file>", "draw the rounds in an SVG file"),
  },
  main: {
    "What is measured:": ["agents", "rings", "game", "degree", "flipRate", "picks", "vary", "learner", "runs"],
    "The result:": ["csv", "plot", "json"],
  },
  async run(flags) {
    const { rings, plot, csv, vary = {} } = flags;
    for (const option of Object.keys(vary))
      demand(
        !Object.hasOwn(flags, option),
        `Give either ${flagOf(option)} or --vary ${flagOf(option).slice(2)}=, and not both.`,
      );
    const agents = vary.agents ?? flags.agents ?? (flags.vary ? [100] : [100, 1000]);
    // The same command may be run again, as after a change to a learner of one's own.
    const source = JSON.stringify({ ...flags, plot: undefined, csv: undefined, json: undefined });
    if (plot !== undefined) checkOutput(plot, sealedBy(source));
    if (csv !== undefined) checkOutput(csv, sealedBy(source));
    demand(csv === undefined || csv !== plot, "--csv and --plot name the same file. Give each its own.");
    const population =
      flags.truth === undefined
        ? { vary: { ...vary, agents } }
        : { truths: [(await truthFrom(flags.truth, flags)).truth] };
    const learner = await Promise.all(
      (flags.learner ?? []).map((text) => (isLearnerFile(text) || existsSync(text) ? loadLearner(text) : text)),
    );
    const makeAgents = await loadAgents(flags.makeAgents);
    const rows = await Progress.during((progress) =>
      compareLearners({
        ...flags,
        ...population,
        learner,
        makeAgents,
        onProgress: (done, total) => progress.show(`learner ${done + 1} of ${total}`, done, total),
      }),
    );

    const populationOf = populationsIn(rows);
    const byHeading = groupBy(rows, (row) =>
      [counted(row.agents, "agent"), ...populationOf(row), ...variedIn(row)].join(", "),
    );
    printEither(flags.json, { rows }, () => [
      ...[...byHeading].flatMap(([heading, own]) => describePopulation(heading, own)),
      ...(rows[0].runs > 1
        ? [
            `Rounds are the median of ${rows[0].runs} runs, and the interval holds the middle 80%. A run is refused when no partition explains its answers.`,
          ]
        : []),
      "Lower bounds are for the worst partition of that many agents, so an easier one can take fewer rounds.",
      ...(flags.truth === undefined && !rings ? ["Every agent here is alone. Hide some coalitions with --rings."] : []),
      ...(rows.some((row) => row.skipped?.startsWith("too slow"))
        ? ["A higher --max-work runs the skipped learners."]
        : []),
    ]);
    if (csv !== undefined) {
      // The seal is the last cell of the table.
      const table = [...csvText(runRows(rows, flags))].join("").trimEnd();
      writePage(csv, source, table);
      tell(`Wrote each run to ${csv}.`);
    }
    if (plot !== undefined) {
      const { comparisonPlot } = await import("../../compare/plot.js");
      writePage(plot, source, comparisonPlot(rows));
      tell(`Drew the rounds in ${plot}.`);
    }
  },
});

/** Every option has a column, which is empty where it was left to its default. */
function* runRows(rows: readonly ComparisonRow[], flags: object): Generator<Cell[]> {
  const setting = [
    "agents",
    "rings",
    "largest",
    "game",
    "degree",
    "learner",
    "source",
    "promisedRounds",
    "lowerBound",
  ] as const;
  const found = ["seed", "rounds", "correct", "wronglyAccused", "unresolved", "refused", "membersNamed"] as const;
  const cell = (value: string | number | boolean | null): Cell =>
    typeof value === "number" ? value : toCell(String(value ?? ""));
  const options = SWEPT_OPTIONS.filter((option) => ![...setting, ...found].some((key) => key === option));
  yield [...setting, ...found, "population", ...options, "seal"];
  for (const row of rows) {
    const given: Record<string, unknown> = { ...flags, ...row.varied };
    const values = [row.population, ...options.map((option) => (given[option] as number | undefined) ?? null)];
    for (const run of row.results)
      yield [...setting.map((key) => row[key]), ...found.map((key) => run[key]), ...values, null].map(cell);
  }
}

function describePopulation(heading: string, rows: readonly ComparisonRow[]): string[] {
  const figure = (value: number | null): string => (value === null ? "-" : grouped(value));
  const hasShares = rows[0].runs > 1;
  const share = (value: number | null): string => (value === null ? "-" : `${Number((100 * value).toFixed(1))}%`);
  const table = [
    [
      "game",
      "learner",
      "from",
      "rounds",
      ...(hasShares ? ["interval"] : []),
      "promised",
      "lower bound",
      ...(hasShares ? ["exact", "accused falsely", "refused", "members named"] : []),
      "",
    ],
    ...rows.map((row) => [
      row.degree === null ? row.game : `${row.game}, d = ${row.degree}`,
      row.learner,
      row.source,
      row.skipped ? "skipped" : figure(row.rounds),
      ...(hasShares ? [row.roundsInterval?.map(grouped).join(" to ") ?? "-"] : []),
      figure(row.promisedRounds),
      figure(row.lowerBound),
      ...(hasShares ? [row.exactShare, row.falseAccusationShare, row.refusedShare, row.namedShare].map(share) : []),
      row.skipped ?? (row.correct || hasShares ? "" : "not exactly right"),
    ]),
  ];

  const { singleBitBound } = rows[0];
  return [
    `${heading}. At a single bit a round, the worst case needs log2 Bell(n): ${counted(singleBitBound, "round")}.`,
    ...aligned(table, (column) => column >= 3 && column < table[0].length - 1),
    "",
  ];
}
