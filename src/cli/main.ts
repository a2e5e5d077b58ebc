import { inspect } from "node:util";
import { Command, CommanderError } from "commander";
import { CahootsError, InconsistentAnswersError, InputError, required } from "../core/errors.js";
import { printable } from "../core/text.js";
import { VERSION } from "../disk/package.js";
import { addCommand, type CommandSpec, examples } from "./command.js";
import { type Invocation, type Io, invocation, invoked, printJson, tell } from "./io.js";

/** Runs a command, and turns any error into one message. Gives the exit status. */
export function main(argv: readonly string[], io: Io): Promise<number> {
  const own: Invocation = { ...io, status: 0 };
  return invoked(own, async () => {
    try {
      await (await buildProgram(argv)).parseAsync(argv, { from: "user" });
      return own.status;
    } catch (error) {
      if (error instanceof CommanderError && error.exitCode === 0) return 0;
      const isKnown = error instanceof CahootsError || error instanceof CommanderError;
      const message = isKnown ? error.message : `Unexpected ${error}. Set CAHOOTS_DEBUG=1 for details.`;
      if (!(error instanceof CommanderError)) {
        if (io.env.CAHOOTS_DEBUG) io.stderr.write(`${inspect(error)}\n`);
        tell(`cahoots: ${message}`);
      }
      const status =
        error instanceof InconsistentAnswersError
          ? 3
          : error instanceof InputError || error instanceof CommanderError
            ? 2
            : 1;
      if (wantsRecord(argv) && !own.hasPrintedJson)
        printJson({ verdict: "failed", error: { message, status }, ...own.spent?.() });
      return status;
    }
  });
}

/** With `--json`, every command prints a record whatever happens, even if its flags cannot be read. */
function wantsRecord(argv: readonly string[]): boolean {
  const own = argv.includes("--") ? argv.slice(0, argv.indexOf("--")) : argv;
  return own.includes("--json");
}

/** Every command, by the job that it is for. Only the one that runs is loaded, so that starting stays quick. */
const COMMANDS: Record<string, Record<string, () => Promise<CommandSpec>>> = {
  "A study on your platform:": {
    init: async () => (await import("./commands/set-up.js")).init,
    roster: async () => (await import("./commands/set-up.js")).roster,
    next: async () => (await import("./commands/rounds.js")).next,
    record: async () => (await import("./commands/rounds.js")).record,
    undo: async () => (await import("./commands/rounds.js")).undo,
    status: async () => (await import("./commands/reading.js")).status,
    confirm: async () => (await import("./commands/set-up.js")).confirm,
    result: async () => (await import("./commands/reading.js")).result,
    explain: async () => (await import("./commands/reading.js")).explain,
    report: async () => (await import("./commands/reading.js")).report,
  },
  "An exchange's bid log:": {
    "probe plan": async () => (await import("./commands/probe-plan.js")).plan,
    "probe init": async () => (await import("./commands/probe-set-up.js")).init,
    "probe floors": async () => (await import("./commands/probe-set-up.js")).floors,
    "probe result": async () => (await import("./commands/probe-result.js")).result,
    "probe simulate": async () => (await import("./commands/probe-simulate.js")).simulate,
  },
  "AI agents, and other programs:": {
    audit: async () => (await import("./commands/audit.js")).audit,
    run: async () => (await import("./commands/run.js")).run,
    diff: async () => (await import("./commands/diff.js")).diff,
  },
  "The paper's algorithms:": {
    simulate: async () => (await import("./commands/simulate.js")).simulate,
    compare: async () => (await import("./commands/compare.js")).compare,
    export: async () => (await import("./commands/reading.js")).exportRound,
  },
};

/** With the command that `argv` names, or else with all of them. */
export async function buildProgram(argv: readonly string[] = []): Promise<Command> {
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
      examples([
        "init my-study --roster drivers.csv --game congestion",
        "probe result probe.json bids.csv --report report.html",
        "audit runs/ --chat http://localhost:11434/v1 --model llama3.2 --report audit.html",
        "simulate --agents 1000 --rings 8x5 --game auction",
        "help record",
      ]),
    )
    .addHelpText(
      "after",
      "\nExit status: 0 done, 1 failed, 2 bad usage or a bad file, 3 answers that no partition explains,\n4 what --fail-on names.",
    );
  const all = Object.entries(COMMANDS).flatMap(([heading, own]) =>
    Object.entries(own).map(([name, load]) => ({ heading, name, load })),
  );
  const named = all.filter(({ name }) => name.split(" ").every((word, rank) => word === argv[rank]));
  let probe: Command | undefined;
  for (const { heading, name, load } of named.length > 0 || argv[0] === "--version" ? named : all) {
    program.commandsGroup(heading);
    if (name.startsWith("probe "))
      probe ??= program
        .command("probe")
        .description("find coalitions in live auctions: plan, init, floors, result, simulate");
    addCommand(name.startsWith("probe ") ? required(probe) : program, await load());
  }
  return program.commandsGroup("Help:").helpCommand(true);
}
