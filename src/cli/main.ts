import { inspect } from "node:util";
import { CommanderError } from "commander";
import { CahootsError, InconsistentAnswersError, InputError } from "../core/errors.js";
import { type Invocation, type Io, invoked } from "./io.js";
import { tell } from "./output.js";
import { buildProgram } from "./program.js";

/** Runs a command, and turns any error into one message. Gives the exit status. */
export function main(argv: readonly string[], io: Io): Promise<number> {
  const own: Invocation = { ...io, status: 0 };
  return invoked(own, async () => {
    try {
      await buildProgram().parseAsync(argv, { from: "user" });
      return own.status;
    } catch (error) {
      if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
      if (io.env.CAHOOTS_DEBUG) io.stderr.write(`${inspect(error)}\n`);
      tell(
        `cahoots: ${error instanceof CahootsError ? error.message : `Unexpected ${error}. Set CAHOOTS_DEBUG=1 for details.`}`,
      );
      if (error instanceof InconsistentAnswersError) return 3;
      return error instanceof InputError ? 2 : 1;
    }
  });
}
