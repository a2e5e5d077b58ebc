/** The flags that several commands share, and the parsing of their values. */

import { type Command, InvalidArgumentError, Option } from "commander";
import type { Rings } from "../core/simulation/population.js";

export interface JsonFlag {
  readonly json?: boolean;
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

function rings(text: string): Rings {
  if (text === "pairs" || text === "random") return text;
  const [, count, size] = /^(\d+)x(\d+)$/i.exec(text) ?? [];
  if (!count) throw new InvalidArgumentError(`Give a count and a size, such as 8x5, or "pairs" or "random".`);
  return { count: Number(count), size: Number(size) };
}

/** Lets a flag take several values, with commas between. One that is repeated counts once. */
export function takeSeveral(option: Option): Option {
  const parse = option.parseArg as (text: string) => unknown;
  option.flags = option.flags.replace(/>$/, ",...>");
  return option.argParser((text) =>
    [...new Set(text.split(",").map((each) => each.trim()))].map((each) => parse(each)),
  );
}

export function addTableFlags(command: Command): Command {
  return addReadFlags(addHeaderFlags(command));
}

export function addHeaderFlags(command: Command): Command {
  return command
    .option("--agent-column <header>", 'the header over the names (default "agent")')
    .option("--group-column <header>", 'the header over the groups (default "group")');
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
  return addTableFlags(
    command
      .option("--rings <KxS>", 'hide K coalitions of S among the agents; or "pairs", or "random"', rings)
      .addOption(truth),
  );
}

export function price(text: string): { input: number; output: number } {
  const [, input, output = input] = /^(\d*\.?\d+)(?:[,/](\d*\.?\d+))?$/.exec(text) ?? [];
  if (!input) throw new InvalidArgumentError("Give the price of a million tokens in, and then out, such as 0.15,0.60.");
  return { input: Number(input), output: Number(output) };
}
