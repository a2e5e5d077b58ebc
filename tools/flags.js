// Writes docs/api/flags.md from the command's own options.
import { writeFileSync } from "node:fs";
import { buildProgram } from "../dist/cli/main.js";

const cell = (text) => text.replace(/[|<*_]/g, "\\$&");

function sectionsOf(command, words) {
  if (command.commands.length > 0)
    return command.commands.flatMap((each) => sectionsOf(each, `${words} ${each.name()}`));
  const rows = command.options
    .filter(({ description, long }) => description !== "" && long !== "--help-all")
    .map(({ flags, description }) => `| \`${flags}\` | ${cell(description)} |`);
  return [
    `## ${words}`,
    "",
    `\`${words} ${command.usage()}\`: ${command.description()}.`,
    "",
    "| flag | meaning |",
    "| --- | --- |",
    ...rows,
    "",
  ];
}

writeFileSync(
  new URL("../docs/api/flags.md", import.meta.url),
  ["# Every flag", "", ...sectionsOf(await buildProgram(), "cahoots")].join("\n"),
);
