import { demand } from "../../core/errors.js";
import { Roster } from "../../core/roster.js";
import { placesOf } from "../../core/verdict.js";
import { checkOutput, sealedBy, writePage } from "../../disk/output.js";
import { readProbe } from "../../probe/coins/probe-file.js";
import { BID_FILE_OPTIONS, readBidLog } from "../../probe/logs/bid-log-file.js";
import { probeDocument } from "../../probe/result/document.js";
import { byName } from "../../probe/result/result.js";
import { TRUTH_OPTIONS } from "../../tables/options.js";
import { readRoster } from "../../tables/roster-file.js";
import { command } from "../command.js";
import { FORM_FLAGS, failOn, GATE, gated, printResult, REPORT_FLAG } from "../gate.js";
import { declaredFrom } from "../inputs.js";
import { tell } from "../io.js";
import { Progress } from "../progress.js";

export const result = command({
  usage: "result <file> [logs...]",
  description: "test bid logs; - or no log reads standard input",
  examples: [
    "probe result probe.json bids.csv --report report.html",
    "probe result probe.json monday.jsonl.gz tuesday.parquet --bid-column cpm",
  ],
  flags: { ...BID_FILE_OPTIONS, ...TRUTH_OPTIONS, ...FORM_FLAGS, ...GATE, ...REPORT_FLAG },
  main: {
    "The log:": ["auctionColumn", "bidderColumn", "bidColumn", "floorColumn", "roster", "declared"],
    "The result:": ["report", "failOn", "csv", "json"],
  },
  async run(flags, file: string, logs: string[]) {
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
    await printResult(flags, exported, [result.assumptions.statement], () => probeDocument(analysis));
    failOn(flags, gated(result));
    if (flags.report === undefined) return;
    const { renderProbeReport } = await import("../../probe/report/probe-page.js");
    writePage(flags.report, probe.identity, renderProbeReport(analysis));
    tell(`Wrote ${flags.report}. It does not hold the key.`);
  },
});
