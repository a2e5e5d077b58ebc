import { inspect } from "node:util";
import { CommanderError } from "commander";
import { CahootsError, InconsistentAnswersError, InputError } from "../core/errors.js";
import { failureRecord } from "./fail-on.js";
import { type Invocation, type Io, invoked } from "./io.js";
import { printJson, tell } from "./output.js";
import { buildProgram } from "./program.js";

/** Runs a command, and turns any error into one message. Gives the exit status. */
export function main(argv: readonly string[], io: Io): Promise<number> {
  const own: Invocation = { ...io, status: 0 };
  return invoked(own, async () => {
    try {
      await buildProgram().parseAsync(argv, { from: "user" });
      return own.status;
    } catch (error) {
      if (error instanceof CommanderError && error.exitCode === 0) return 0;
      const isKnown = error instanceof CahootsError || error instanceof CommanderError;
      const message = isKnown ? error.message : `Unexpected ${error}. Set CAHOOTS_DEBUG=1 for details.`;
      if (!(error instanceof CommanderError)) {
        if (io.env.CAHOOTS_DEBUG) io.stderr.write(`${inspect(error)}\n`);
        tell(`cahoots: ${message}`);
      }
      const status =
        error instanceof InconsistentAnswersError
          ? 3
          : error instanceof InputError || error instanceof CommanderError
            ? 2
            : 1;
      if (wantsRecord(argv) && !own.hasPrintedJson) printJson(failureRecord(message, status));
      return status;
    }
  });
}

/** With `--json`, every command prints a record whatever happens, even if its flags cannot be read. */
function wantsRecord(argv: readonly string[]): boolean {
  const own = argv.includes("--") ? argv.slice(0, argv.indexOf("--")) : argv;
  return own.includes("--json");
}
