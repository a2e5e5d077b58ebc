import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { BIN, ROOT } from "./command.js";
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

/** Runs `run --chat`, by default on the example team. `flags` is a list where one holds a space. */
export function start({ folder }, url, flags, env = {}) {
  const given = Array.isArray(flags) ? flags : flags.split(" ").filter(Boolean);
  const roster = given.includes("--roster") || given.includes("--agents") ? [] : ["--roster", ROSTER];
  const seed = given.includes("--seed") ? [] : ["--seed", "1"];
  const args = [BIN, "run", "--json", "--chat", url, ...roster, ...seed, ...given];
  const child = spawn(process.execPath, args, { cwd: folder, env: { PATH: process.env.PATH, ...env } });
  const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]).then(
    ([stdout, stderr, [status]]) => ({ status, stderr, output: stdout + stderr, result: stdout && JSON.parse(stdout) }),
  );
  return Object.assign(ended, { child });
}
