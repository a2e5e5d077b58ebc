import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { playStudy, randomPopulation, SimulatedAgents } from "../dist/index.js";
import { StoredStudy, writeReport } from "../dist/node.js";
import { measure, table, target } from "./support.js";

/** The slower of the first and the last round, since a late round has the most to replay. */
function slowest(agents, game, cwd) {
  const names = Array.from({ length: agents }, (_, agent) => `bidder-${agent}`);
  const simulated = new SimulatedAgents(randomPopulation({ agents, rings: { count: 100, size: 10 } }));
  const study = StoredStudy.init(join(cwd, "study"), { agents: names, game, errorRate: 0 });
  const times = { next: 0, record: 0, megabytes: 0 };
  const timeRound = (round) => {
    const time = (name, command) => {
      const { seconds, megabytes } = measure(command, { repeats: 1, cwd });
      times[name] = Math.max(times[name], seconds);
      times.megabytes = Math.max(times.megabytes, megabytes);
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
    rmSync(join(cwd, "sheet.csv"));
    time("record", `record study --round ${round} answers.csv`);
    // The command has recorded these answers, so this only brings `study` up to date.
    study.record(round, { deviated });
  };
  for (let next = study.next(); next; next = study.next()) {
    study.record(next.round, simulated.answer(next.game, next.round));
    if (next.round === 1 || study.done) timeRound(next.round);
  }
  times.result = measure("result study", { repeats: 1, cwd }).seconds;
  const files = readdirSync(study.folder, { recursive: true }).filter((file) => file.endsWith(".json"));
  const stored = files.reduce((sum, file) => sum + statSync(join(study.folder, file)).size, 0);
  console.log(
    `${game}, ${agents} agents: ${study.rounds} rounds in ${stored} bytes, and at most ${Math.round(times.megabytes)} MB of memory`,
  );
  rmSync(study.folder, { recursive: true });
  return times;
}

async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** A line-up in which every agent meets every name, which is the longest study for its size. */
async function lineUp(agents, folder) {
  const models = new SimulatedAgents(
    randomPopulation({ agents: agents + 1, rings: { count: agents / 25, size: 3 }, seed: 2 }),
  );
  const study = StoredStudy.init(join(folder, `line-up-${agents}`), { agents, game: "line-up", twins: true, seed: 1 });
  const playing = await seconds(() => playStudy(study, (game, round) => models.answer(game, round)));
  const reading = await seconds(() => StoredStudy.open(study.folder).result());
  const report = await seconds(() => writeReport(join(folder, `${agents}.html`), StoredStudy.open(study.folder)));
  return { agents, playing, reading, report };
}

export default async function studies() {
  const folder = mkdtempSync(join(tmpdir(), "cahoots-bench-"));
  const lineUps = [await lineUp(300, folder), await lineUp(2000, folder)];
  table(
    ["line-up of", "seconds to play", "to read", "to write the report"],
    lineUps.map(({ agents, playing, reading, report }) => [
      agents,
      ...[playing, reading, report].map((time) => time.toFixed(2)),
    ]),
  );
  target("reading 300 agents, over playing them,", lineUps[0].reading / lineUps[0].playing, 0.2);

  const rows = ["normal-form", "auction"].flatMap((game) => {
    const [small, large] = [100_000, 1_000_000].map((agents) => slowest(agents, game, folder));
    return ["next", "record", "result"].map((command) => [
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
