/** The flags that several commands share, and the parsing of their values. */

import { type Command, InvalidArgumentError, Option } from "commander";
import { GAME_FAMILIES } from "../games/game.js";
import { CATALOG } from "../learners/catalog.js";

export interface JsonFlag {
  readonly json?: boolean;
}

export interface Rings {
  readonly count: number;
  readonly size: number;
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number, in digits.");
  return Number(text);
}

export function decimal(text: string): number {
  if (!/^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw new InvalidArgumentError("Give a number, such as 0.05.");
  return Number(text);
}

export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function ringsFlag(): Option {
  const parse = (text: string): Rings => {
    const [, count, size] = /^(\d+)x(\d+)$/i.exec(text) ?? [];
    if (!count) throw new InvalidArgumentError("Give a count and a size, such as 8x5.");
    return { count: Number(count), size: Number(size) };
  };
  return new Option("--rings <KxS>", "hide K coalitions of S among the agents").argParser(parse);
}

export function addSettingFlags(command: Command, gameDefault: string): Command {
  return command
    .addOption(
      new Option("--game <game>", `what the platform can set up; by default ${gameDefault}`).choices(GAME_FAMILIES),
    )
    .option("--degree <D>", "the degree limit of the graphical game", wholeNumber)
    .option("--reserve-step <E>", "in the reserves game, a price below every value (default 0.01)", decimal)
    .option("--tick <T>", "in auctions, keep every price a multiple of T", decimal)
    .option("--error-rate <P>", "allow for this share of wrong answers, and for absent agents", decimal)
    .option("--confirm", "report only coalitions that pass a controlled test (the default with --error-rate)")
    .option("--no-confirm", "leave that test out")
    .option("--confidence <C>", "with --error-rate or --confirm, the chance of a right result (default 0.99)", decimal)
    .option("--observe <K>", "give an offer to at most K agents a round", wholeNumber)
    .option("--challenge <S>", "end with an offer that hidden partners must pass up S to refuse", decimal)
    .option(
      "--seed <S>",
      "the same seed gives the same run (default 1, or a secret one in a real study that confirms)",
      wholeNumber,
    );
}

export const CONTROL_FLAG = [
  "--control <name>",
  "an agent of your own, known to be alone; it is added, and never asked",
] as const;

export function addLearnerFlags(command: Command, gameDefault = "normal-form"): Command {
  const names = CATALOG.map((entry) => entry.name).join(", ");
  return addSettingFlags(command, gameDefault)
    .option(...CONTROL_FLAG)
    .option("--prior <path>", "start from an earlier study's folder, a result, or a table of suspects")
    .option(
      "--learner <name>",
      `by default, the one with the fewest rounds. "paper" is the paper's best for the game, and ./file.js is your own. Or: ${names}`,
    );
}

export function addTableFlags(command: Command): Command {
  return addReadFlags(command.option("--agent-column <header>", 'the header over the names (default "agent")'));
}

export function addReadFlags(command: Command): Command {
  return command
    .option("--sheet <name>", "which sheet of a workbook to read")
    .option("--encoding <name>", "the encoding of a text file that is not UTF-8, such as windows-1250")
    .option("--literal", 'take every row and group as it stands, even "Total" and "NA"');
}

export function addRosterFlags(command: Command): Command {
  return addTableFlags(
    command
      .option("--agents <N>", "N agents, named 1 to N", wholeNumber)
      .addOption(new Option("--roster <file>", "a table or a list of the agents' names").conflicts("agents")),
  );
}

export function addTruthFlags(command: Command): Command {
  const truth = new Option("--truth <file>", "a table of each agent and its group").conflicts(["agents", "rings"]);
  return addTableFlags(command.addOption(ringsFlag()).addOption(truth)).option(
    "--group-column <header>",
    'the header over the groups (default "group")',
  );
}
