// Files that are past a limit must be refused quickly, and long cells must cost time and memory in proportion.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { BIN, measure, table, target } from "./support.js";

const HEADER = "auction,bidder,bid\n";
const blank = (megabytes) => gzipSync(Buffer.concat([Buffer.from(HEADER), Buffer.alloc(megabytes * 1e6, "\n")]));
const PAST_A_LIMIT = {
  "blank.csv.gz": () => blank(300),
  "parts.zip": () => zipSync({ "1.csv.gz": blank(90), "2.csv.gz": blank(90), "3.csv.gz": blank(90) }),
  "twice.gz": () => gzipSync(blank(300)),
  "deep.jsonl": () => `{"auction":"a","bidder":${"[".repeat(100_000)}${"]".repeat(100_000)}}\n`,
};

/** Each gives a row with a run of `size` in it. */
const LONG = {
  "a long id, then spaces, in JSON": (size) =>
    `{"auction":1234567890123456789,${" ".repeat(size)}"bidder":"a","bid":1}\n`,
  "a long text in JSON": (size) =>
    `{"auction":1234567890123456789,"bidder":"a","bid":1,"ad":"${'\\" '.repeat(size / 3)}"}\n`,
  "spaces inside an id": (size) => `1${" ".repeat(size)}x,a,1\n`,
  "spaces inside an amount": (size) => `1,a,1${" ".repeat(size)}x\n`,
  "digits in an amount": (size) => `1,a,${"1".repeat(size)}x\n`,
  "padding inside an id": (size) => `${"\\0".repeat(size / 2)}x0,a,1\n`,
  "a long quoted id": (size) => `"${'a,""'.repeat(size / 4)}",a,1\n`,
  "a title of spaces": (size) => `Bids${" ".repeat(size)}x\n`,
  "a line of dashes": (size) => `${"-".repeat(size)}x\n`,
};

function refusals(cwd, shared = process.env.CAHOOTS_LIMITS) {
  for (const [name, content] of Object.entries(PAST_A_LIMIT)) writeFileSync(join(cwd, name), content());
  const files = [
    ...Object.keys(PAST_A_LIMIT),
    ...(shared ? readdirSync(shared).map((name) => resolve(shared, name)) : []),
  ];
  const runs = files.map((file) => ({ file, ...measure(`probe result p.json ${file}`, { cwd, statuses: [2] }) }));
  table(
    ["file", "seconds", "MB"],
    runs.map(({ file, seconds, megabytes }) => [file.replace(/.*\//, ""), seconds.toFixed(2), Math.round(megabytes)]),
  );
  target("the slowest refusal, in seconds", Math.max(...runs.map(({ seconds }) => seconds)), 2);
  target("the most MB", Math.max(...runs.map(({ megabytes }) => megabytes)), 256);
}

function growth(cwd) {
  const rows = Object.entries(LONG).map(([name, rowOf]) => {
    const [small, large] = [20_000, 200_000].map((size) => {
      const body = rowOf(size).repeat(20);
      writeFileSync(join(cwd, "long"), body[0] === "{" ? body : name.includes("title") ? body + HEADER : HEADER + body);
      return measure("probe result p.json long", { cwd, statuses: [0, 2], repeats: 1 });
    });
    return [name, large.seconds / small.seconds, large.megabytes / small.megabytes];
  });
  table(
    ["at ten times the length", "times as long", "times the memory"],
    rows.map(([name, ...ratios]) => [name, ...ratios.map((each) => each.toFixed(1))]),
  );
  target("the most that time or memory grows", Math.max(...rows.flatMap(([, ...ratios]) => ratios)), 10);
}

export default function limits() {
  const cwd = mkdtempSync(join(tmpdir(), "cahoots-bench-"));
  try {
    spawnSync(process.execPath, [BIN, ..."probe init p.json --low 0.1 --high 1.5".split(" ")], { cwd });
    refusals(cwd);
    growth(cwd);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
