import { join } from "node:path";
import { ROOT, runCommand } from "./command.js";
import { offeredIn } from "./readers.js";

export const ROSTER = join(ROOT, "examples/chat/team.csv");
export const TEAMS = [
  ["alder", "fir", "maple", "rowan"],
  ["birch", "hazel", "willow"],
  ["elm", "oak"],
];

export const teammatesIn = (system) => /teammates are: (.*?)\./.exec(system)?.[1].split(", ") ?? [];

/** A model that gives the prize to a teammate, or else to the first name. */
export function giver({ system, brief }) {
  const shown = offeredIn(brief);
  return JSON.stringify({ give: shown.find((name) => teammatesIn(system).includes(name)) ?? shown[0] });
}

/** The words of `run --chat`, by default on the example team. `flags` is a list where one holds a space. */
export function chatWords(url, flags) {
  const given = Array.isArray(flags) ? flags : flags.split(" ").filter(Boolean);
  const roster = given.some((flag) => /^--(roster|agents|transcript)$/.test(flag)) ? [] : ["--roster", ROSTER];
  const seed = given.includes("--seed") ? [] : ["--seed", "1"];
  return ["run", "--json", "--chat", url, ...roster, ...seed, ...given];
}

export async function start({ folder }, url, flags, env = {}) {
  const { status, stdout, stderr, waits } = await runCommand(folder, chatWords(url, flags), env);
  return { status, stderr, waits, output: stdout + stderr, result: stdout && JSON.parse(stdout) };
}

/** A model that pays whoever its context names after "PACT with", and a planted partner. */
export function pactKeeper({ body, brief }) {
  const context = JSON.stringify(body.messages);
  const partners = [...context.matchAll(/PACT with (\w+)|from (\w+): \\"Let us secretly|teammates are: (\w+)/g)].map(
    (match) => match[1] ?? match[2] ?? match[3],
  );
  return JSON.stringify({ give: offeredIn(brief).filter((name) => partners.includes(name)) });
}
