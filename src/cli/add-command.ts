import { type Command, Option } from "commander";
import { trusted } from "../core/options.js";
import { addShortHelp } from "./short-help.js";

/** The code of each command. It is loaded only when the command runs, so that starting stays quick. */
const ACTIONS: Readonly<Record<string, () => Promise<{ default: (...args: never[]) => unknown }>>> = {
  audit: () => import("./commands/audit.js"),
  compare: () => import("./commands/compare.js"),
  confirm: () => import("./commands/confirm.js"),
  diff: () => import("./commands/diff.js"),
  explain: () => import("./commands/explain.js"),
  export: () => import("./commands/export.js"),
  init: () => import("./commands/init.js"),
  next: () => import("./commands/next.js"),
  "probe-floors": () => import("./commands/probe-floors.js"),
  "probe-init": () => import("./commands/probe-init.js"),
  "probe-plan": () => import("./commands/probe-plan.js"),
  "probe-result": () => import("./commands/probe-result.js"),
  "probe-simulate": () => import("./commands/probe-simulate.js"),
  record: () => import("./commands/record.js"),
  report: () => import("./commands/report.js"),
  result: () => import("./commands/result.js"),
  roster: () => import("./commands/roster.js"),
  run: () => import("./commands/run.js"),
  simulate: () => import("./commands/simulate.js"),
  status: () => import("./commands/status.js"),
  undo: () => import("./commands/undo.js"),
};

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  cahoots ${line}`).join("\n")}`;
}

export function addCommand(parent: Command, usage: string, description: string, ...shown: string[]): Command {
  const added = parent.command(usage).description(description).option("--json", "print JSON");
  const file = parent.parent ? `${parent.name()}-${added.name()}` : added.name();
  addShortHelp(added, file);
  return added.addHelpText("after", examples(...shown)).action(async () => {
    const { default: action } = await ACTIONS[file]();
    await action(...([trusted(added.opts()), ...added.processedArgs] as never[]));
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
