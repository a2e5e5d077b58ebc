/** A command is declared with its flags, which are entries of option tables. This hands one to the parser. */

import { type Command, Option as Flag, InvalidArgumentError } from "commander";
import { InputError } from "../core/errors.js";
import type { FlagsOf, OptionSpec, OptionTable } from "../core/options.js";
import { checked, flagOf, toggle } from "../core/options.js";

const JSON_FLAG = { json: toggle("print JSON") };
export type JsonFlag = FlagsOf<typeof JSON_FLAG>;

export interface CommandSpec<Table extends OptionTable = OptionTable, Needed extends keyof Table = never> {
  readonly usage: string;
  /** In place of the usage that the help would show. */
  readonly synopsis?: string;
  readonly description: string;
  readonly examples: readonly string[];
  /** An entry that is undefined takes a shared flag away. */
  readonly flags: Table;
  readonly required?: readonly Needed[];
  /** By heading, the flags that most people need. `--help-all` shows the others too. */
  readonly main?: Readonly<Record<string, readonly (keyof Table | "json")[]>>;
  run(flags: JsonFlag & FlagsOf<Table> & Required<Pick<FlagsOf<Table>, Needed>>, ...args: never[]): unknown;
}

export function command<Table extends OptionTable, Needed extends keyof Table = never>(
  spec: CommandSpec<Table, Needed>,
): CommandSpec {
  return spec as unknown as CommandSpec;
}

export function examples(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  cahoots ${line}`).join("\n")}`;
}

function flagsOf(key: string, option: OptionSpec): Flag[] {
  const { flag, help, parse, off, conflicts = [] } = option;
  const name = flagOf(key, option);
  const flags = [
    ...(flag === undefined ? [] : [new Flag(flag.startsWith("--") ? flag : `${name} ${flag}`.trim(), help)]),
    ...(off === undefined ? [] : [new Flag(name.replace("--", "--no-"), off).hideHelp(off === "")]),
  ];
  if (parse)
    flags[0].argParser((given, earlier) => {
      try {
        return parse(given, earlier);
      } catch (error) {
        throw error instanceof InputError ? new InvalidArgumentError(error.message) : error;
      }
    });
  return flags.map((each) => each.conflicts([...conflicts]));
}

export function addCommand(parent: Command, spec: CommandSpec): void {
  const added = parent.command(spec.usage).description(spec.description).addHelpText("after", examples(spec.examples));
  if (spec.synopsis) added.usage(spec.synopsis);
  const table: OptionTable = { ...spec.flags, ...JSON_FLAG };
  const headings = new Map(
    Object.entries(spec.main ?? {}).flatMap(([heading, keys]) => keys.map((key) => [key, heading])),
  );
  const keys = new Map<string, string>();
  for (const key of new Set([...headings.keys(), ...Object.keys(table)])) {
    for (const flag of table[key] ? flagsOf(key, table[key]) : []) {
      if (spec.main)
        flag.helpGroup(headings.get(key) ?? table[key]?.group ?? "More flags:").hideHelp(!headings.has(key));
      added.addOption(flag.makeOptionMandatory(spec.required?.some((needed) => needed === key) ?? false));
      keys.set(flag.attributeName(), key);
    }
  }
  if (spec.main) added.optionsGroup("Help:").helpOption(true);
  added.addOption(new Flag("--help-all", "show every flag").hideHelp(!spec.main)).on("option:help-all", () => {
    for (const flag of added.options) flag.hideHelp(flag.description === "");
    added.help();
  });
  added.action(async () => {
    const flags = Object.fromEntries(Object.entries(added.opts()).map(([name, given]) => [keys.get(name), given]));
    await spec.run(checked(flags, table, true), ...(added.processedArgs as never[]));
  });
}
