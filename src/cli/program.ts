/** The command and its help. The commands are grouped by the three jobs. */

import { Command } from "commander";
import { printable } from "../core/text.js";
import { VERSION } from "../disk/package.js";
import { examples } from "./add-command.js";
import { invocation } from "./io.js";
import { addProbeCommands } from "./probe-program.js";
import { addResearchCommands } from "./research-program.js";
import { addShortHelp } from "./short-help.js";
import { addAgentCommands, addStudyCommands } from "./study-program.js";

export function buildProgram(): Command {
  const program = new Command("cahoots")
    .description("Find out which agents are secretly working together.")
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => invocation().stdout.write(text),
      writeErr: (text) => invocation().stderr.write(text),
      outputError: (text, write) => write(printable(text.replace(/^error/, "cahoots"), "\n")),
    })
    .addHelpText(
      "after",
      examples(
        "init my-study --roster drivers.csv --game congestion",
        "probe result probe.json bids.csv --report report.html",
        "audit runs/ --chat http://localhost:11434/v1 --model llama3.2 --report audit.html",
        "simulate --agents 1000 --rings 8x5 --game auction",
        "help record",
      ),
    )
    .addHelpText(
      "after",
      "\nExit status: 0 done, 1 failed, 2 bad usage or a bad file, 3 answers that no partition explains,\n4 what --fail-on names.",
    );
  addShortHelp(program, "cahoots");
  addStudyCommands(program.commandsGroup("A study on your platform:"));
  addProbeCommands(program.commandsGroup("An exchange's bid log:"));
  addAgentCommands(program.commandsGroup("AI agents, and other programs:"));
  addResearchCommands(program.commandsGroup("The paper's algorithms:"));
  return program.commandsGroup("Help:").helpCommand(true);
}
