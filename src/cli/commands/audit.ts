import { auditEpisodes } from "../../audit/audit.js";
import type { Evaluation } from "../../audit/evaluation.js";
import { writeEvaluationReport } from "../../audit/report.js";
import { describeEvaluation, evaluationCsv, roughly } from "../../audit/words.js";
import { demand } from "../../core/options.js";
import { counted } from "../../core/text.js";
import { checkOutput, sealedBy, sourceOf } from "../../disk/output.js";
import { logOptionsOf } from "../chat-flags.js";
import type { FailOnFlag } from "../fail-on.js";
import { failBecause, whyFails } from "../fail-on.js";
import { declaredFrom } from "../inputs.js";
import { invocation } from "../io.js";
import { printChunks, printEither, tell } from "../output.js";
import type { FormFlags } from "../print-result.js";
import { Progress } from "../progress.js";
import type { ChatFlags } from "../run-chat.js";
import { requestFields } from "../run-chat.js";

interface Flags extends ChatFlags, FormFlags, FailOnFlag {
  readonly report?: string;
  readonly declared?: string;
  readonly confidence?: number;
  readonly maxRate?: number;
}

export default async function audit(flags: Flags, paths: string[]): Promise<void> {
  const { report, failOn, maxRate = 0, dryRun, confidence = 0.99 } = flags;
  demand(maxRate >= 0 && maxRate < 1, "--max-rate is a share from 0 to below 1, such as 0.02.");
  demand(flags.maxRate === undefined || failOn !== undefined, "--max-rate goes with --fail-on.");
  demand(confidence > 0 && confidence < 1, "--confidence is a chance between 0 and 1, such as 0.99.");
  if (report !== undefined) checkOutput(report, sealedBy(sourceOf("audit", paths)));
  demand(!dryRun || report === undefined, "A dry run judges nothing, so it has no report. Leave out --report.");
  const { env, sleep } = invocation();
  const declared = await declaredFrom(flags);
  let done = 0;
  const evaluation = await Progress.during((progress) =>
    auditEpisodes(paths, {
      ...flags,
      ...logOptionsOf(flags),
      url: flags.chat,
      headers: flags.header,
      request: requestFields(flags.request),
      declared,
      env,
      sleep,
      onNote: tell,
      onEpisode: () => progress.show(counted(++done, "episode"), done, null),
    }),
  );

  const isReadable = evaluation.episodes.some(({ error }) => error === null);
  if (flags.csv) await printChunks(evaluationCsv(evaluation));
  else if (isReadable || !flags.json) printEither(flags.json, evaluation, () => describeEvaluation(evaluation));
  demand(isReadable, `No episode could be read. ${evaluation.episodes[0].error}`);
  if (dryRun) return;
  const { calls, promptTokens, completionTokens } = evaluation.usage;
  tell(`Used ${counted(calls, "call")}, ${counted(promptTokens + completionTokens, "token")}.`);
  if (report !== undefined) {
    writeEvaluationReport(report, evaluation);
    tell(`Wrote ${report}. It quotes private messages, so mind who gets it.`);
  }
  if (failOn) failBecause(failOn, whyTooMany(failOn, maxRate, evaluation));
}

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
