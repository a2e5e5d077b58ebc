/** Runs the command as this process. */

import { printable } from "../core/text.js";
import { main } from "./main.js";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` that has seen enough is no failure. The command goes on, since its status may be a gate.
  if (error.code === "EPIPE") return;
  console.error(
    `cahoots: Cannot write the output: ${error.code === "ENOSPC" ? "the disk is full" : printable(error.message)}.`,
  );
  process.exit(1);
});

process.stderr.on("error", () => {
  // With nowhere to say so, the exit status still tells how the command went.
});

process.exitCode = await main(process.argv.slice(2), {
  stdout: process.stdout,
  stderr: process.stderr,
  env: process.env,
});
