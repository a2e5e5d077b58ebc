import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { randomPopulation, SimulatedAgents } from "../dist/index.js";
import { StoredStudy } from "../dist/node.js";
import { measure, table, target } from "./support.js";

/** The slower of the first and the last round, since a late round has the most to replay. */
function slowest(agents, game, cwd) {
  const names = Array.from({ length: agents }, (_, agent) => `bidder-${agent}`);
  const simulated = new SimulatedAgents(randomPopulation({ agents, rings: { count: 100, size: 10 } }));
  const study = StoredStudy.init(join(cwd, "study"), { agents: names, game });
  const times = { next: 0, record: 0 };
  const timeRound = (round) => {
    const time = (name, command) => {
      times[name] = Math.max(times[name], measure(command, { repeats: 1, cwd }).seconds);
    };
    const { deviated } = study.answers(round);
    study.undo();
    time("next", "next study --out sheet.csv");
    const said = new Set(deviated);
    const [header, ...rows] = readFileSync(join(cwd, "sheet.csv"), "utf8").trimEnd().split("\n");
    writeFileSync(
      join(cwd, "answers.csv"),
      [header, ...rows.map((row, agent) => row + (said.has(agent) ? "yes" : "no"))].join("\n"),
    );
    time("record", `record study --round ${round} answers.csv`);
    // The command has recorded these answers, so this only brings `study` up to date.
    study.record(round, { deviated });
  };
  for (let next = study.next(); next; next = study.next()) {
    study.record(next.round, simulated.answer(next.game, next.round));
    if (next.round === 1 || study.done) timeRound(next.round);
  }
  rmSync(study.folder, { recursive: true });
  return times;
}

export default function studies() {
  const folder = mkdtempSync(join(tmpdir(), "cahoots-bench-"));
  const rows = ["normal-form", "auction"].flatMap((game) => {
    const [small, large] = [100_000, 1_000_000].map((agents) => slowest(agents, game, folder));
    return ["next", "record"].map((command) => [
      game,
      `\`${command}\``,
      small[command],
      large[command],
      large[command] / small[command],
    ]);
  });
  rmSync(folder, { recursive: true });
  table(
    ["game", "command", "seconds, 100,000 agents", "seconds, 1,000,000", "ratio"],
    rows.map((row) => row.map((cell) => cell.toFixed?.(1) ?? cell)),
  );
  target("the highest ratio for ten times the agents", Math.max(...rows.map((row) => row[4])), 15);
}
