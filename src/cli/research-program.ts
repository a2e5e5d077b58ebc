/** The flags and help of the commands that try the learners on simulated agents. */

import { type Command, InvalidArgumentError, Option } from "commander";
import { TIE_RULES } from "../core/simulation/ties.js";
import { addCommand, addStudyCommand } from "./add-command.js";
import { addTruthFlags, decimal, takeSeveral, wholeNumber } from "./flags.js";
import { addStudyFlags } from "./study-flags.js";

/** How the simulated agents behave. */
function addAgentFlags(command: Command): Command {
  return command
    .optionsGroup("How the simulated agents behave:")
    .option(
      "--flip-rate <P>",
      "the chance that an answer is wrong (default: the error rate, if no other error is given); in the line-up, that a member follows a whim (default 0.1)",
      decimal,
    )
    .option("--absent-rate <Q>", "the chance that an agent misses a round", decimal)
    .option("--days-off <D>", "each agent is off for D days in a row of every seven", wholeNumber)
    .option("--day-rounds <N>", "the rounds of a day, with --days-off (default 12)", wholeNumber)
    .option("--picks", "an answer to an offer says whom the agent paid")
    .option("--make-agents <file>", "agents of your own: a file that exports a function from a truth to its agents")
    .optionsGroup("Rarer habits of the simulated agents:")
    .addOption(
      new Option("--ties <rule>", "which of equally good responses a coalition takes; by default random").choices(
        TIE_RULES,
      ),
    )
    .option(
      "--repeat-rate <P>",
      "the share of distinct questions that an agent gets wrong, the same way each time",
      decimal,
    )
    .option("--always-rate <P>", "the share of agents that always deviate", decimal)
    .option("--lapse-rate <P>", "the chance that a coalition acts as loners for a round", decimal)
    .option("--outage-rate <P>", "the chance that a whole round is garbled", decimal)
    .option("--stuck", "the feed says that everyone deviated")
    .option("--softmax <T>", "an option that pays d more is e^(d/T) times as likely", decimal)
    .option("--hide-below <G>", "coalitions act as loners while they would gain less than G", decimal);
}

function varied(text: string, earlier: Record<string, number[]> = {}): Record<string, number[]> {
  const [, name, values] = /^(?:--)?([a-z-]+)=(.+)$/i.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("Give an option and its values, such as error-rate=0.01,0.05.");
  const option = name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
  if (Object.hasOwn(earlier, option))
    throw new InvalidArgumentError("That option is varied twice. Give all its values in one list.");
  return { ...earlier, [option]: values.split(",").map((value) => decimal(value.trim())) };
}

export function addResearchCommands(program: Command): void {
  const simulate = addCommand(
    program,
    "simulate",
    "learn the coalitions of simulated agents, and check the result",
    "simulate",
    "simulate --truth groups.csv --game graphical --degree 16 --learner paper",
    "simulate --agents 1000 --rings 8x5 --flip-rate 0.05 --absent-rate 0.1",
  ).option("--agents <N>", "N agents, named 1 to N", wholeNumber);
  addAgentFlags(addStudyFlags(addTruthFlags(simulate)).option("--study <dir>", "keep the rounds as a stored study"))
    .option("--liar <lie:agent...>", "agents that lie; the lie is yes, no, random, silent or claim")
    .option("--victim <agent>", "whom the claim liars pretend to be partners with");

  const compare = addCommand(
    program,
    "compare",
    "measure the rounds that each learner would take",
    "compare --agents 100,1000,10000 --rings 8x5 --plot rounds.svg",
    "compare --rings 8x5,50x2 --degree 4,16 --runs 5 --csv runs.csv",
    "compare --game normal-form --rings 8x5 --vary error-rate=0.01,0.05,0.1,0.2 --plot noise.svg",
    "compare --rings 8x5 --game normal-form --learner ./my-learner.js",
  ).option("--agents <N>", "the population sizes (default 100,1000, or with --vary 100)", wholeNumber);
  addStudyFlags(addTruthFlags(compare), "all, with degree 16", true)
    .option("--vary <name=a,b,...>", "try these values of any numeric option of simulate; may be repeated", varied)
    .option("--learner <name...>", "only these of our learners, or paper; or ./file.js, your own, to stand beside ours")
    .option(
      "--runs <R>",
      "how often to run each learner (default 1, or 20 with --vary or with agents that err)",
      wholeNumber,
    )
    .option("--csv <file>", "write a table with one row for each run")
    .option("--plot <file>", "draw the rounds in an SVG file")
    .option("--max-work <W>", "skip a learner if agents times rounds could pass W (default 50000000)", wholeNumber);
  addAgentFlags(compare);
  for (const option of compare.options) if (["agents", "rings", "degree"].includes(option.name())) takeSeveral(option);

  addStudyCommand(
    program,
    "export <dir>",
    "write a small round as a Gambit .nfg file",
    "export my-study --round 1 --out round-1.nfg",
  )
    .requiredOption("--round <R>", "a round played, or the one to play", wholeNumber)
    .requiredOption("--out <file>", "the .nfg file");
}
