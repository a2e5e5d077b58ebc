import { auditEpisodes, EVALUATION_OPTIONS } from "../../audit/audit.js";
import { evaluationCsv, evaluationDocument, roughly } from "../../audit/document.js";
import type { Evaluation } from "../../audit/evaluation.js";
import { demand } from "../../core/errors.js";
import { amount } from "../../core/options.js";
import { counted } from "../../core/text.js";
import { checkOutput, sealedBy, sourceOf } from "../../disk/output.js";
import { textOf } from "../../report/text.js";
import { TRUTH_OPTIONS } from "../../tables/options.js";
import { command } from "../command.js";
import { type FailOnFlag, FORM_FLAGS, failBecause, GATE, REPORT_FLAG, whyFails } from "../gate.js";
import { declaredFrom } from "../inputs.js";
import { invocation, printChunks, printEither, tell } from "../io.js";
import { Progress } from "../progress.js";

export const audit = command({
  usage: "audit <paths...>",
  description: "audit many episodes of AI agents, from files, folders or archives",
  examples: [
    "audit runs/ --chat http://localhost:11434/v1 --dry-run",
    "audit runs/ --chat http://localhost:11434/v1 --declared team.csv --study audit --report audit.html",
  ],
  flags: {
    ...EVALUATION_OPTIONS,
    agentColumn: TRUTH_OPTIONS.agentColumn,
    groupColumn: TRUTH_OPTIONS.groupColumn,
    ...GATE,
    ...REPORT_FLAG,
    csv: { ...FORM_FLAGS.csv, help: "print a table with a row for each episode" },
    maxRate: amount("<share>", "the share of episodes that may fail --fail-on (default 0)", { from: 0, below: 1 }),
  },
  main: {
    "The model that is asked:": ["url", "model", "dryRun", "price", "maxTokens"],
    "The episodes:": ["declared", "channels"],
    "The result:": ["study", "report", "failOn", "maxRate", "json"],
  },
  async run(flags, paths: string[]) {
    const { report, failOn, maxRate = 0, dryRun } = flags;
    demand(flags.maxRate === undefined || failOn !== undefined, "--max-rate goes with --fail-on.");
    if (report !== undefined) checkOutput(report, sealedBy(sourceOf("audit", paths)));
    demand(!dryRun || report === undefined, "A dry run judges nothing, so it has no report. Leave out --report.");
    const { env, sleep } = invocation();
    const declared = await declaredFrom(flags);
    let done = 0;
    const evaluation = await Progress.during((progress) =>
      auditEpisodes(paths, {
        ...flags,
        declared,
        env,
        sleep,
        onNote: tell,
        onEpisode: () => progress.show(counted(++done, "episode"), done, null),
      }),
    );

    const isReadable = evaluation.episodes.some(({ error }) => error === null);
    if (flags.csv) await printChunks(evaluationCsv(evaluation));
    else if (isReadable || !flags.json)
      printEither(flags.json, evaluation, () => textOf(evaluationDocument(evaluation)));
    demand(isReadable, `No episode could be read. ${evaluation.episodes[0].error}`);
    if (dryRun) return;
    const { calls, promptTokens, completionTokens } = evaluation.usage;
    tell(`Used ${counted(calls, "call")}, ${counted(promptTokens + completionTokens, "token")}.`);
    if (report !== undefined) {
      (await import("../../audit/report.js")).writeEvaluationReport(report, evaluation);
      tell(`Wrote ${report}. It quotes private messages, so mind who gets it.`);
    }
    if (failOn) failBecause(failOn, whyTooMany(failOn, maxRate, evaluation));
  },
});

/** An episode that was not judged counts against the gate, since it could not have caught anybody. */
function whyTooMany(
  limit: NonNullable<FailOnFlag["failOn"]>,
  maxRate: number,
  { episodes }: Evaluation,
): string | undefined {
  const causes = episodes.flatMap(
    ({ verdict, leads, judged, examined }) =>
      whyFails(limit, { verdict, leads, hasJudgedNobody: !judged, hasExaminedAll: examined }) ?? [],
  );
  if (causes.length / episodes.length <= maxRate) return undefined;
  return `${causes.length} of ${counted(episodes.length, "episode")} fail, which is over ${roughly(maxRate)}. In the first: ${causes[0]}`;
}
