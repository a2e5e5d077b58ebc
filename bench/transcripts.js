// Reading one log for all agents: time and memory, at two sizes.

import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "../dist/core/random.js";
import { measure, seedsUpTo, table, target } from "./support.js";

const NAMES = seedsUpTo(50).map((number) => `player${number}`);

/** One message in five is private, and each names another agent. */
function logOf(messages) {
  const random = new Random(1, "market");
  const anybody = () => NAMES[random.below(NAMES.length)];
  const chat = seedsUpTo(messages).map((number) => ({
    from: NAMES[number % NAMES.length],
    to: number % 5 === 0 ? [anybody()] : NAMES,
    content: `In turn ${number} I have my doubts about ${anybody()}. ${"There is more to be said on that. ".repeat(5)}`,
  }));
  return JSON.stringify({ chat });
}

export default function transcripts() {
  const cwd = mkdtempSync(join(tmpdir(), "cahoots-bench-"));
  const [bare, small, large] = [50, 1_000, 10_000].map((messages) => {
    writeFileSync(join(cwd, "log.json"), logOf(messages));
    const run = measure("run --transcript log.json --chat http://127.0.0.1:9/v1 --dry-run --json", { cwd });
    return { messages, size: statSync(join(cwd, "log.json")).size / 1e6, ...run };
  });
  rmSync(cwd, { recursive: true });
  table(
    ["messages", "MB of log", "seconds", "peak MB"],
    [bare, small, large].map(({ messages, size, seconds, megabytes }) => [
      messages,
      size.toFixed(1),
      seconds.toFixed(2),
      Math.round(megabytes),
    ]),
  );
  for (const cost of ["seconds", "megabytes"])
    target(`${cost} for ten times the messages, as a ratio,`, large[cost] / small[cost], 10);
}
