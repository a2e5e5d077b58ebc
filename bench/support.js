import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const BIN = fileURLToPath(new URL("../bin/cahoots.js", import.meta.url));
const PEAK = new URL("peak-memory.js", import.meta.url).href;

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs Node with these arguments, and gives the wall time in seconds. */
export function timeNode(args, { statuses = [0], ...options } = {}) {
  // Extra certificates slow every start of Node alike, which would flatter a ratio.
  const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;
  const start = performance.now();
  const ran = spawnSync(process.execPath, args, { env, encoding: "utf8", maxBuffer: 1e9, ...options });
  if (!statuses.includes(ran.status)) throw new Error(`${args.join(" ")} failed: ${ran.stderr}`);
  return { seconds: (performance.now() - start) / 1000, stderr: ran.stderr };
}

/** A whole command's median time and its highest resident memory. */
export function measure(command, { repeats = 3, ...options } = {}) {
  const runs = Array.from({ length: repeats }, () => timeNode(["--import", PEAK, BIN, ...command.split(" ")], options));
  return {
    seconds: median(runs.map((run) => run.seconds)),
    megabytes: Math.max(...runs.map((run) => Number(/peak (\d+)/.exec(run.stderr)[1]) / 1e6)),
  };
}

export function table(header, rows) {
  console.log([header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n"), "\n");
}

/** Rounds, memory and ratios within one run do not depend on the machine's speed, so missing one fails the run. */
export function target(what, value, most) {
  const isMet = value <= most;
  console.log(`${isMet ? "met" : "MISSED"}: ${what} is ${Number(value.toPrecision(3))}, at most ${most}`);
  if (!isMet) process.exitCode = 1;
}

export function seedsUpTo(last) {
  return Array.from({ length: last }, (_, index) => index + 1);
}
