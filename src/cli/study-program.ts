/** The flags and help of the commands that study real agents. */

import { type Command, InvalidArgumentError, Option } from "commander";
import { addCommand, addFormFlags, addStudyCommand } from "./add-command.js";
import { addChatFlags, addLogFlags } from "./chat-flags.js";
import { addFailOn } from "./fail-on.js";
import { addHeaderFlags, addReadFlags, addRosterFlags, addTableFlags, decimal, wholeNumber } from "./flags.js";
import { addStudyFlags, studyFlag } from "./study-flags.js";

function addRun(program: Command): void {
  const run = addCommand(
    program,
    "run [command] [args...]",
    "study language models, or agents in another process",
    "run --roster agents.csv --chat http://localhost:11434/v1 --model llama3.2 --study audit",
    "run --transcript game.json --chat http://localhost:11434/v1 --dry-run",
    "run --agents 6 -- python3 examples/agents.py 1,4 2,3",
    "run --roster bots.txt --study audit -- node my-agents.js",
  );
  addStudyFlags(addFailOn(addRosterFlags(run)), "line-up with --chat, and otherwise normal-form")
    .usage("[options] (--chat <url> | -- <command> [args...])")
    .option("--study <dir>", "store each round, and go on from the last one stored")
    .option("--timeout <seconds>", "how long to wait for each reply", decimal, 300)
    .addOption(new Option("--briefs", "send the command each needed agent's round in words too").conflicts("chat"))
    .optionsGroup("Language models (by default in the line-up game):")
    .option("--transcript <file>", "one log for all agents, or a saved team or trace; it needs no roster", onlyOne)
    .option("--show <agent>", "with --dry-run, show this agent's own context");
  addLogFlags(addChatFlags(run));
}

function onlyOne(path: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError("It takes one episode. For several, use cahoots audit.");
  return path;
}

function addAudit(program: Command): void {
  const audit = addCommand(
    program,
    "audit <paths...>",
    "audit many episodes of AI agents, from files, folders or archives",
    "audit runs/ --chat http://localhost:11434/v1 --dry-run",
    "audit runs/ --chat http://localhost:11434/v1 --declared team.csv --study audit --report audit.html",
  )
    .addOption(new Option("--csv", "print a table with a row for each episode").conflicts("json"))
    .option("--report <file>", "also write one HTML page")
    .option("--study <dir>", "store every reply, and go on from where it stopped");
  for (const key of ["declared", "reader", "confidence", "seed"]) audit.addOption(studyFlag(key));
  addFailOn(addHeaderFlags(audit), "too many episodes with a coalition; also with a lead; or with anything unresolved")
    .option("--max-rate <share>", "the share of episodes that --fail-on allows (default 0)", decimal)
    .option("--encoding <name>", "the encoding of a text file that is not UTF-8, such as windows-1250")
    .optionsGroup("Language models:")
    .option("--timeout <seconds>", "how long to wait for each reply", decimal, 300);
  addLogFlags(addChatFlags(audit));
}

export function addAgentCommands(program: Command): void {
  addAudit(program);
  addRun(program);
  const diff = addCommand(
    program,
    "diff <earlier> <later>",
    "compare two audits, as folders or as results in JSON",
    "diff last-week this-week --fail-on coalition",
  );
  addFailOn(diff, "a new coalition; or also for a newly unresolved agent");
}

export function addStudyCommands(program: Command): void {
  const command = (usage: string, description: string, ...shown: string[]): Command =>
    addStudyCommand(program, usage, description, ...shown);

  const init = addCommand(
    program,
    "init <dir>",
    "start a stored study, to play a round at a time",
    "init my-study --roster drivers.csv --neighbours drivers.csv --game congestion --list-size 20",
    "init my-study --roster bidders.csv --game reserves",
    "init this-week --prior last-week --roster bidders.csv",
  );
  addStudyFlags(addRosterFlags(init));

  addReadFlags(
    command(
      "roster <dir> <file>",
      "give today's whole roster: whoever is missing has left",
      "roster my-study today.csv",
    )
      .option("--neighbours <file>", "who can meet whom today, if the roster's own file does not say")
      .option("--agent-column <header>", 'the header over the names (default "agent")'),
  );
  const next = command(
    "next <dir>",
    "give the round to play, as a sheet",
    "next my-study --out round-1.csv --briefs",
    "next my-study --present at-work.csv --pairs --out offers.csv",
    "next my-study --json",
  )
    .option("--present <file>", "plan the round for these agents, who are there today")
    .addOption(
      new Option("--pairs", "write a row for each agent and each one that it is offered").conflicts(["json", "briefs"]),
    )
    .option("--out <file>", "write it to a .csv, .tsv, .xlsx or .json file")
    .option("--briefs", "add each needed agent's round in words")
    .option("--brief-folder <dir>", "write those words as one text file for each agent")
    .option("--print <file>", "write those words for people, as one HTML page to print and cut up");

  addReadFlags(next.option("--agent-column <header>", 'the header over the names (default "agent")'));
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

  command(
    "undo <dir>",
    "take back the last round's answers, which are kept aside, or a roster or a confirm",
    "undo my-study",
  );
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
        "show the coalitions and the leads, at any time",
        "result my-study",
        "result my-study --csv > groups.csv",
      ),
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
}
