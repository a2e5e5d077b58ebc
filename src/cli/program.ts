/** Every command's flags and help. */

import { readFileSync } from "node:fs";
import { Command, Option } from "commander";
import { TIE_RULES } from "../agents/ties.js";
import { printable } from "../model/text.js";
import { addCommand, addFormFlags, examples } from "./add-command.js";
import {
  addLearnerFlags,
  addRosterFlags,
  addSettingFlags,
  addTableFlags,
  addTruthFlags,
  decimal,
  wholeNumber,
} from "./flags.js";
import { addProbeCommands } from "./probe-program.js";

export function buildProgram(): Command {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  const program = new Command("cahoots")
    .description("Find hidden coalitions: show agents designed games, and see who deviates.")
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printable(text.replace(/^error/, "cahoots"), "\n")) })
    .addHelpText(
      "after",
      examples(
        "simulate",
        "simulate --agents 1000 --rings 8x5 --game auction",
        "init my-study --roster bidders.csv --game reserves",
        "help record",
      ),
    )
    .addHelpText(
      "after",
      "\nExit status: 0 done, 1 failed, 2 bad usage or a bad file, 3 answers that no partition explains.",
    );

  const command = (usage: string, description: string, ...shown: string[]): Command =>
    addCommand(program, usage, description, ...shown);

  addProbeCommands(program);

  const simulate = command(
    "simulate",
    "learn the coalitions of simulated agents, and check the result",
    "simulate",
    "simulate --truth groups.csv --game graphical --degree 16 --learner paper",
    "simulate --agents 1000 --rings 8x5 --error-rate 0.05 --absent-rate 0.1",
  ).option("--agents <N>", "N agents, named 1 to N", wholeNumber);
  addLearnerFlags(addTruthFlags(simulate))
    .addOption(
      new Option("--ties <rule>", "which of equally good responses a coalition takes; by default random").choices(
        TIE_RULES,
      ),
    )
    .option("--flip-rate <P>", "the chance that an answer is wrong (default: the error rate)", decimal)
    .option("--absent-rate <Q>", "the chance that an agent misses a round", decimal)
    .option("--liar <lie:agent...>", "agents that lie; the lie is yes, no, random, silent or claim")
    .option("--victim <agent>", "whom the claim liars pretend to be partners with")
    .option("--study <dir>", "keep the rounds as a stored study");

  const run = command(
    "run <command> [args...]",
    "learn from agents in another process, over the wire protocol",
    "run --agents 6 -- python3 examples/agents.py 1,4 2,3",
    "run --roster bots.txt --study audit --error-rate 0.05 -- node my-agents.js",
  );
  addLearnerFlags(addRosterFlags(run))
    .usage("[options] -- <command> [args...]")
    .option("--study <dir>", "store each round, and go on from the last one stored")
    .option("--timeout <seconds>", "how long to wait for each reply", decimal, 300);

  addLearnerFlags(
    addRosterFlags(command("init <dir>", "start a stored study", "init my-study --roster bidders.csv --game reserves")),
  );
  command(
    "next <dir>",
    "give the round to play, as a sheet",
    "next my-study --out round-1.csv",
    "next my-study --json",
  ).option("--out <file>", "write it to a .csv, .tsv, .xlsx or .json file");
  const record = command(
    "record <dir> <file>",
    "record a round's answers",
    "record my-study --round 1 round-1.csv",
    "record my-study --round 2 --deviators raised.txt",
  )
    .requiredOption("--round <R>", "the round that the answers are for", wholeNumber)
    .option("--deviators", "the file lists only who deviated; everyone else stayed")
    .option("--deviated-column <header>", 'the header over the answers (default "deviated")');
  addTableFlags(record);
  command("undo <dir>", "take the last round's answers back; they are kept aside", "undo my-study");
  command("status <dir>", "show the rounds played, the most that can remain, and what is settled", "status my-study");
  addFormFlags(
    command(
      "result <dir>",
      "show a finished study's coalitions",
      "result my-study",
      "result my-study --csv > groups.csv",
    ),
  );
  command("explain <dir> <agent>", "put one agent's terms and evidence in words", "explain my-study dune").option(
    "--all-names",
    "name every agent of a long offer",
  );

  command("report <dir>", "write a study as one HTML page", "report my-study --out report.html").requiredOption(
    "--out <file>",
    "the HTML file",
  );
  command("export <dir>", "write a small round as a Gambit .nfg file", "export my-study --round 1 --out round-1.nfg")
    .requiredOption("--round <R>", "a round played, or the one to play", wholeNumber)
    .requiredOption("--out <file>", "the .nfg file");
  const compare = command(
    "compare",
    "measure the rounds that each learner would take",
    "compare --agents 100,1000,10000 --rings 8x5 --plot rounds.svg",
    "compare --truth groups.csv --game auction --error-rate 0.05",
  ).option("--agents <N,N,...>", "the population sizes (default 100,1000)", (text) =>
    text.split(",").map((size) => wholeNumber(size.trim())),
  );
  addSettingFlags(addTruthFlags(compare), "all, with degree 16")
    .option("--plot <file>", "draw the rounds in an SVG file")
    .option("--max-work <W>", "skip a learner if agents times rounds could pass W (default 50000000)", wholeNumber);
  return program;
}
