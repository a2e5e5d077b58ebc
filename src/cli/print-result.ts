import { type Exported, resultCsv, resultGraphml } from "../report/result-files.js";
import { describeWarnings } from "../report/verdict-lines.js";
import type { JsonFlag } from "./flags.js";
import { printChunks, printEither, tell } from "./output.js";

export interface FormFlags extends JsonFlag {
  readonly csv?: boolean;
  readonly graphml?: boolean;
}

/** `caveats` go to standard error beside a table or a graph. */
export async function printResult(
  flags: FormFlags,
  exported: Exported,
  caveats: readonly string[],
  lines: () => string[],
): Promise<void> {
  if (!flags.csv && !flags.graphml) return printEither(flags.json, exported.result, lines);
  await printChunks((flags.csv ? resultCsv : resultGraphml)(exported));
  tell(...caveats, ...describeWarnings(exported.result.warnings));
}
