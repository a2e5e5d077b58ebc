import { type Command, Option } from "commander";
import { expectOptions } from "../core/options.js";
import { ACTIONS } from "./actions.js";
import { addShortHelp } from "./short-help.js";

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  cahoots ${line}`).join("\n")}`;
}

/** A command whose code, in `commands/`, is loaded only when it runs, so that starting stays quick. */
export function addCommand(parent: Command, usage: string, description: string, ...shown: string[]): Command {
  const added = parent.command(usage).description(description).option("--json", "print JSON");
  const file = parent.parent ? `${parent.name()}-${added.name()}` : added.name();
  addShortHelp(added, file);
  return added.addHelpText("after", examples(...shown)).action(async () => {
    const { default: action } = await ACTIONS[file]();
    expectOptions(added.opts());
    await action(...([added.opts(), ...added.processedArgs] as never[]));
  });
}

/** A command that opens a stored study. */
export function addStudyCommand(parent: Command, usage: string, description: string, ...shown: string[]): Command {
  return addCommand(parent, usage, description, ...shown).option(
    "--learner <file>",
    "the study's learner, if it is your own",
  );
}

export function addFormFlags(command: Command): Command {
  return command
    .addOption(new Option("--csv", "print a table of every agent").conflicts(["json", "graphml"]))
    .addOption(new Option("--graphml", "print a graph of every agent").conflicts("json"));
}
