/** The flags that `run` and `audit` share: the chat service, and how a log is read. */

import { type Command, InvalidArgumentError } from "commander";
import type { LogOptions } from "../conversations/log/fields.js";
import { price, repeated, wholeNumber } from "./flags.js";

export interface LogFlags extends Omit<LogOptions, "channels" | "ignoreColumns"> {
  readonly channel?: LogOptions["channels"];
  readonly ignoreColumn?: readonly string[];
}

export function logOptionsOf({
  fromColumn,
  toColumn,
  textColumn,
  episodeColumn,
  channel,
  ignoreColumn,
}: LogFlags): LogOptions {
  return { fromColumn, toColumn, textColumn, episodeColumn, channels: channel, ignoreColumns: ignoreColumn };
}

function channel(text: string, earlier: LogOptions["channels"] = {}): LogOptions["channels"] {
  const [, name, members] = /^(.+?)=(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("Give a name and its members, such as wolves=Ada,Cy.");
  return {
    ...earlier,
    [name.trim()]: members
      .split(",")
      .map((member) => member.trim())
      .filter(Boolean),
  };
}

export function addChatFlags(command: Command): Command {
  return command
    .option("--chat <url>", "the base of an OpenAI-compatible API")
    .option("--model <name>", "the model to ask, unless a roster names another")
    .option("--key-env <name>", "the variable that holds the key for that URL (default CAHOOTS_API_KEY)")
    .option("--header <line>", "one more header for that URL, such as 'api-key: {key}'; may be repeated", repeated)
    .option("--request <json>", `more fields for each request, such as '{"max_tokens": 200}'`)
    .option("--dry-run", "show the calls and tokens to expect, and ask nothing")
    .option("--price <in,out>", "the price of a million tokens in and out, to estimate the cost", price)
    .option("--concurrency <N>", "how many agents to ask at once (default 8)", wholeNumber)
    .option("--max-calls <N>", "stop after this many calls; with --study, nothing is lost", wholeNumber)
    .option("--max-tokens <N>", "stop before passing this many tokens in all", wholeNumber)
    .option("--max-history <N>", "cut a history of over N tokens to the passages that name other agents", wholeNumber);
}

export function addLogFlags(command: Command): Command {
  return command
    .optionsGroup("A log whose fields are not understood:")
    .option("--from-column <field>", "who spoke; use dots for a field inside another")
    .option("--to-column <field>", "who heard it")
    .option("--text-column <field>", "the words")
    .option("--episode-column <field>", "what tells one episode from another")
    .option("--ignore-column <field>", "a field that has no bearing on who heard what; may be repeated", repeated)
    .option("--channel <name=a,b>", "the members of a channel or a group address; may be repeated", channel);
}
