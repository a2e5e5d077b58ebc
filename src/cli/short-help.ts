/** A command with many flags shows only those that most people need. `--help-all` shows the rest too. */

import { type Command, Option } from "commander";

/** By command, and then by heading. */
const MOST_NEEDED: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  run: {
    "Who is studied:": "roster transcript declared",
    "Language models:": "chat model dry-run max-tokens",
    "Agents in another process:": "game max-rounds",
    "The result:": "study fail-on json",
  },
  audit: {
    "The model that is asked:": "chat model dry-run price max-tokens",
    "The episodes:": "declared channel",
    "The result:": "study report fail-on max-rate json",
  },
  init: {
    "Who is studied:": "roster agents neighbours declared prior",
    "How:": "game degree list-size max-rounds max-cost json",
  },
  simulate: {
    "The population:": "agents rings truth flip-rate days-off picks",
    "The study:": "game degree learner seed",
    "The result:": "study json",
  },
  compare: {
    "What is measured:": "agents rings game degree flip-rate picks vary learner runs",
    "The result:": "csv plot json",
  },
  "probe-plan": {
    "The log:": "auction-column bidder-column bid-column floor-column per-day",
    "The probe, where you choose it yourself:": "times up-to share largest-ring",
    "The result:": "report json",
  },
  "probe-result": {
    "The log:": "auction-column bidder-column bid-column floor-column roster declared",
    "The result:": "report fail-on csv json",
  },
  "probe-simulate": {
    "The market:": "agents rings behaviour auctions seed",
    "The probe:": "probe share largest-ring",
    "The result:": "log json",
  },
};

const HELP = ["help", "help-all"];

/** `key` is the command's name, after that of its parent. */
export function addShortHelp(command: Command, key: string): void {
  const groups = Object.entries(MOST_NEEDED[key] ?? {});
  command.addOption(new Option("--help-all", "show every flag").hideHelp(groups.length === 0));
  command.on("option:help-all", () => command.configureHelp({}).help());
  if (groups.length === 0) return;
  command.configureHelp({
    groupItems<Item extends Command | Option>(_: Item[], visible: Item[]): Map<string, Item[]> {
      const named = (names: string[]): Item[] =>
        names.flatMap((name) => visible.filter((item) => item.name() === name));
      if (visible.length === 0) return new Map();
      return new Map([
        ...groups.map(([heading, names]) => [heading, named(names.split(" "))] as const),
        ["Help:", named(HELP)],
      ]);
    },
  });
}
