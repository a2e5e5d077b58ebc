import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";
import type { History } from "../study/history.js";
import { invocation, tell } from "./io.js";

const QUIET_MS = 400;

/** A bar on standard error. It shows only on a terminal, and only once the work has proved slow. */
export class Progress {
  readonly #started = Date.now();
  #bar: SingleBar | undefined;
  #hasWarned = false;

  /** `total` is null when the end is not known. */
  show(label: string, done: number, total: number | null): void {
    if (!invocation().stderr.isTTY || Date.now() - this.#started < QUIET_MS) return;
    if (!this.#bar) {
      // Loaded here, and not with `import`, because the loops that report progress never wait.
      const library: typeof import("cli-progress") = createRequire(import.meta.url)("cli-progress");
      const format = "{bar} {label} | {duration_formatted}";
      this.#bar = new library.SingleBar(
        { format, stream: invocation().stderr, clearOnComplete: true, linewrap: true, barsize: 24 },
        library.Presets.shades_classic,
      );
      this.#bar.start(1, 0, { label });
    }
    this.#bar.update(total === null ? (done % 24) / 24 : done / total, { label });
  }

  /** Also says, once, when the error rate proves too low. */
  showRounds(run: History, besides = ""): void {
    const { rounds, question, remaining, expected } = run;
    if (!question) return;
    const warnings = this.#hasWarned ? [] : run.plan.method.describe.warnings(run);
    if (warnings.length > 0) {
      this.#hasWarned = true;
      this.#bar?.stop();
      this.#bar = undefined;
      tell(`Warning, after round ${rounds}: ${warnings[0].text}`);
    }
    const left = remaining ?? expected;
    const most = left === null ? null : rounds + left;
    const end = most === null ? "" : ` of ${remaining === null ? "about" : "at most"} ${most}`;
    this.show(`round ${rounds + 1}${end}${besides}`, rounds, most);
  }

  /** Runs the work, and clears the bar however that ends. */
  static async during<Value>(work: (progress: Progress) => Value | Promise<Value>): Promise<Value> {
    const progress = new Progress();
    try {
      return await work(progress);
    } finally {
      progress.#bar?.stop();
    }
  }
}
