/** The flags of a study's options, from their one table. */

import { type Command, Option } from "commander";
import { flagOf } from "../core/option-table.js";
import { GAME_FAMILIES, STUDY_OPTIONS } from "../methods/list.js";
import { decimal, wholeNumber } from "./flags.js";

/** `gameDefault` says which game is played unasked. With `isForSeveral`, only the options that suit several learners are added. */
export function addStudyFlags(command: Command, gameDefault = GAME_FAMILIES[0], isForSeveral = false): Command {
  for (const [key, spec] of Object.entries(STUDY_OPTIONS)) {
    if (spec.help === undefined || (isForSeveral && !spec.isShared)) continue;
    const option = studyFlag(key);
    if (key === "game") option.choices(GAME_FAMILIES).description += `; by default ${gameDefault}`;
    command.addOption(option);
    // The flag is gone. It is still read, so that its refusal can say what to do.
    if (key === "confirm") command.addOption(new Option("--no-confirm").hideHelp());
  }
  return command;
}

export function studyFlag(key: string): Option {
  const { type, value, help } = STUDY_OPTIONS[key];
  const option = new Option(flagOf(key) + (value ? ` <${value}>` : ""), help);
  return type === "count" || type === "number" ? option.argParser(type === "count" ? wholeNumber : decimal) : option;
}
