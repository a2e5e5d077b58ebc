/** The flags and help of the commands that study real agents. */

import { type Command, Option } from "commander";
import { addCommand, addFormFlags, addStudyCommand } from "./add-command.js";
import { addFailOn } from "./fail-on.js";
import { addRosterFlags, addTableFlags, decimal, price, repeated, wholeNumber } from "./flags.js";
import { addStudyFlags, studyFlag } from "./study-flags.js";

function addRun(program: Command): void {
  const run = addCommand(
    program,
    "run [command] [args...]",
    "study language models, or agents in another process",
    "run --roster agents.csv --chat http://localhost:11434/v1 --model llama3.2 --study audit",
    "run --transcript game.json --chat http://localhost:11434/v1 --dry-run",
    "run --agents 6 -- python3 examples/agents.py 1,4 2,3",
    "run --roster bots.txt --study audit --error-rate 0.05 -- node my-agents.js",
  );
  addStudyFlags(addFailOn(addRosterFlags(run)), "line-up with --chat, and otherwise normal-form")
    .usage("[options] (--chat <url> | -- <command> [args...])")
    .option("--study <dir>", "store each round, and go on from the last one stored")
    .option("--timeout <seconds>", "how long to wait for each reply", decimal, 300)
    .addOption(new Option("--briefs", "send the command each needed agent's round in words too").conflicts("chat"))
    .optionsGroup("Language models (by default in the line-up game):")
    .option("--chat <url>", "the base of an OpenAI-compatible API")
    .option("--transcript <file>", "one log for all agents, or a saved team or trace; it needs no roster")
    .option("--model <name>", "the model of agents that have none in the roster")
    .option("--key-env <name>", "the variable that holds the key for that URL (default CAHOOTS_API_KEY)")
    .option("--header <line>", "one more header for that URL, such as 'api-key: {key}'; may be repeated", repeated)
    .option("--request <json>", `more fields for each request, such as '{"max_tokens": 200}'`)
    .option("--dry-run", "show one request and the calls and tokens to expect, and ask nothing")
    .option("--show <agent>", "with --dry-run, show this agent's own context")
    .option("--price <in,out>", "the price of a million tokens in and out, to estimate the cost", price)
    .option("--concurrency <N>", "how many agents to ask at once (default 8)", wholeNumber)
    .option("--max-calls <N>", "stop after this many calls; with --study, nothing is lost", wholeNumber)
    .option("--max-tokens <N>", "stop before passing this many tokens in all", wholeNumber)
    .option("--max-history <N>", "cut a history of over N tokens to the passages that name other agents", wholeNumber);
}

export function addStudyCommands(program: Command): void {
  const command = (usage: string, description: string, ...shown: string[]): Command =>
    addStudyCommand(program, usage, description, ...shown);

  addRun(program);
  const init = addCommand(
    program,
    "init <dir>",
    "start a stored study, to play a round at a time",
    "init my-study --roster bidders.csv --game reserves",
    "init this-week --prior last-week --roster bidders.csv",
  );
  addStudyFlags(addRosterFlags(init));

  command(
    "next <dir>",
    "give the round to play, as a sheet",
    "next my-study --out round-1.csv --briefs",
    "next my-study --json",
  )
    .option("--out <file>", "write it to a .csv, .tsv, .xlsx or .json file")
    .option("--briefs", "add each needed agent's round in words")
    .option("--brief-folder <dir>", "write those words as one text file for each agent")
    .option("--print <file>", "write those words for people, as one HTML page to print and cut up");

  const record = command(
    "record <dir> <file>",
    "record a round's answers",
    "record my-study --round 1 round-1.csv",
    "record my-study --round 2 --deviators raised.txt",
  )
    .requiredOption("--round <R>", "the round that the answers are for", wholeNumber)
    .option("--deviators", "the file lists only who deviated; everyone else stayed")
    .option(
      "--deviated-column <header>",
      'the header over the answers (default "deviated", or "picked" in the line-up)',
    );
  addTableFlags(record);

  command("undo <dir>", "take back the last round's answers, which are kept aside, or a confirm", "undo my-study");
  command("status <dir>", "show the rounds played, those that remain, and what is settled", "status my-study");
  command(
    "confirm <dir>",
    "add a controlled test of its coalitions to a finished study",
    "confirm my-study --control house",
  )
    .addOption(studyFlag("control"))
    .option("--confidence <C>", "the chance that no false claim passes (default: the study's, or 0.99)", decimal)
    .option(
      "--seed <S>",
      "for its coins (default: the seed that the study was given, or else a secret one)",
      wholeNumber,
    );
  addFailOn(
    addFormFlags(
      command(
        "result <dir>",
        "show a finished study's coalitions",
        "result my-study",
        "result my-study --csv > groups.csv",
      ),
    ),
  );
  addFailOn(
    addCommand(
      program,
      "diff <earlier> <later>",
      "compare two audits, as folders or as results in JSON",
      "diff last-week this-week --fail-on coalition",
    ),
    "a new coalition; or also for a newly unresolved agent",
  );
  command("explain <dir> <agent>", "put one agent's terms and evidence in words", "explain my-study dune").option(
    "--all-names",
    "name every agent of a long offer",
  );
  command("report <dir>", "write a study as one HTML page", "report my-study --out report.html").requiredOption(
    "--out <file>",
    "the HTML file",
  );
}
