import { demand } from "../../core/options.js";
import { Roster } from "../../core/roster.js";
import { placesOf } from "../../core/standings.js";
import { isUrgent, textsOf } from "../../core/warnings.js";
import { checkOutput, sealedBy, writePage } from "../../disk/output.js";
import { readProbe } from "../../probe/coins/probe-file.js";
import { type BidLogFileOptions, readBidLog } from "../../probe/logs/bid-log-file.js";
import { describeProbe } from "../../probe/result/describe.js";
import { byName } from "../../probe/result/result.js";
import { readRoster } from "../../tables/roster-file.js";
import type { FailOnFlag } from "../fail-on.js";
import { failOn, gated } from "../fail-on.js";
import { declaredFrom } from "../inputs.js";
import { tell } from "../output.js";
import { type FormFlags, printResult } from "../print-result.js";
import { Progress } from "../progress.js";

interface Flags extends FormFlags, FailOnFlag, Omit<BidLogFileOptions, "roster" | "declared"> {
  readonly declared?: string;
  readonly roster?: string;
  readonly report?: string;
}

export default async function probeResult(flags: Flags, file: string, logs: string[]): Promise<void> {
  const probe = readProbe(file);
  demand(logs.length > 0 || !process.stdin.isTTY, "Name the bid log, or send it to standard input.");
  if (flags.report !== undefined) checkOutput(flags.report, sealedBy(probe.identity));
  const options = { ...flags, declared: await declaredFrom(flags), onNote: tell };
  const roster =
    flags.roster === undefined ? undefined : await readRoster(flags.roster, { ...options, sheet: undefined });
  const analysis = await Progress.during(async (progress) => {
    const onProgress = (share: number): void => progress.show(share < 1 ? "reading the log" : "testing", share, 1);
    return (await readBidLog(logs.length > 0 ? logs : "-", probe, { ...options, roster, onProgress })).analysis();
  });
  const { result } = analysis;
  const names = new Roster(analysis.roster.all().toSorted(byName));
  const exported = { result, roster: names, standings: placesOf(result, names, "no-link-found") };
  await printResult(flags, exported, [result.assumptions.statement], () =>
    describeProbe(result, [], textsOf(analysis.warnings.filter(isUrgent))),
  );
  failOn(flags, gated(result));
  if (flags.report === undefined) return;
  const { renderProbeReport } = await import("../../probe/report/probe-page.js");
  writePage(flags.report, probe.identity, renderProbeReport(analysis));
  tell(`Wrote ${flags.report}. It does not hold the key.`);
}
