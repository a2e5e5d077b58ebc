// The time and memory of reading and testing a long bid log.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "../dist/core/random.js";
import { Probe } from "../dist/index.js";
import { BIN, measure, median, table, target, timeNode } from "./support.js";

const BARE = `let cells = 0, rest = "";
for await (const text of (await import("node:fs")).createReadStream(process.argv[1], "utf8")) {
  const lines = (rest + text).split("\\n");
  rest = lines.pop();
  for (const line of lines) cells += line.split(",").length;
}
console.error(cells);`;

/** The same bids under a probe of one auction in 100, and then only those of the auctions that it probes. */
function mostlyUnprobed(cwd, rows) {
  timeNode([BIN, ..."probe init few.json --low 0.1 --high 1.5 --share 0.01".split(" ")], { cwd });
  const probe = new Probe(JSON.parse(readFileSync(join(cwd, "few.json"), "utf8")));
  const [all, probed] = [rows, rows.filter((row) => probe.level(row.split(",")[0]) > 0)].map((lines) => {
    writeFileSync(join(cwd, "bids.csv"), `auction,bidder,bid,unused\n${lines.join("\n")}\n`);
    return measure("probe result few.json bids.csv", { cwd }).megabytes;
  });
  console.log(
    `A log that is 99% unprobed takes ${Math.round(all)} MB, and its probed part alone ${Math.round(probed)}.`,
  );
  target("99% unprobed: times the memory of its probed part", all / probed, 1.5);
}

export default function logs() {
  const cwd = mkdtempSync(join(tmpdir(), "cahoots-bench-"));
  try {
    const cahoots = (command) => timeNode([BIN, ...command.split(" ")], { cwd });
    cahoots("probe init probe.json --low 0.1 --high 1.5 --key 000102030405060708090a0b0c0d0e0f");
    cahoots("probe simulate --probe probe.json --agents 30 --rings 3x2 --auctions 2600000 --log all.csv");
    const [header, ...rows] = readFileSync(join(cwd, "all.csv"), "utf8").split("\n", 5_000_001);
    if (rows.length < 5_000_000) throw new Error("The simulated log is too short.");
    const order = new Random(1, "population").sample(Int32Array.from(rows.keys()));
    const files = {
      "500,000": rows.slice(0, 500_000),
      "5,000,000": rows,
      "5,000,000, shuffled": Array.from(order, (row) => rows[row]),
    };
    const [small, ...large] = Object.entries(files).map(([label, lines]) => {
      writeFileSync(join(cwd, "bids.csv"), `${header}\n${lines.join("\n")}\n`);
      const bare = median(
        [1, 2, 3].map(() => timeNode(["--input-type=module", "-e", BARE, "bids.csv"], { cwd }).seconds),
      );
      return { label, bare, ...measure("probe result probe.json bids.csv", { cwd }) };
    });
    table(
      ["bids", "seconds", "times a bare pass", "MB"],
      [small, ...large].map(({ label, seconds, bare, megabytes }) => [
        label,
        seconds.toFixed(1),
        (seconds / bare).toFixed(1),
        Math.round(megabytes),
      ]),
    );
    target("5,000,000 bids: times a bare pass", large[0].seconds / large[0].bare, 3);
    // In a shuffled log, an auction's id is hashed for every row, and not once.
    target("5,000,000 shuffled bids: times a bare pass", large[1].seconds / large[1].bare, 7);
    for (const { label, megabytes } of large) target(`${label} bids: MB`, megabytes, 600);
    target("ten times the bids: times as long", large[0].seconds / small.seconds, 12);
    mostlyUnprobed(cwd, rows);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
