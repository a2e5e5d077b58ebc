/** The entry point: runs a command, and turns any error into one message and an exit status. */

import { CommanderError } from "commander";
import { CahootsError, InconsistentAnswersError, InputError } from "../model/errors.js";
import { tell } from "./output.js";
import { buildProgram } from "./program.js";

function exitStatus(error: unknown): number {
  if (error instanceof InconsistentAnswersError) return 3;
  return error instanceof InputError ? 2 : 1;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` that has seen enough is no failure.
  if (error.code === "EPIPE") process.exit();
  tell(`cahoots: Cannot write the output: ${error.code === "ENOSPC" ? "the disk is full" : error.message}.`);
  process.exit(1);
});
process.stderr.on("error", () => {
  // With nowhere to say so, the exit status still tells how the command went.
});

try {
  await buildProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    if (process.env.CAHOOTS_DEBUG) console.error(error);
    tell(
      `cahoots: ${error instanceof CahootsError ? error.message : `Unexpected ${error}. Set CAHOOTS_DEBUG=1 for details.`}`,
    );
    process.exitCode = exitStatus(error);
  }
}
