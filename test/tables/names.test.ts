import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { DOMParser } from "linkedom";
import { readSheet } from "read-excel-file/node";
import { expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { Partition, Study } from "../../dist/index.js";
import { readAnswers, writeSheet } from "../../dist/node.js";
import { fromCell, toCell } from "../../dist/tables/cells.js";
import { inTurn, workspace } from "../support/command.js";
import { seeded } from "../support/populations.js";
import { HOSTILE_NAMES, playBySheets, rosterCsv } from "../support/sheets.js";

const RINGS = [
  [0, 4, 9, 11],
  [1, 5, 8, 10, 16],
];
const CONTROL = /(?![\n\t])[\p{Cc}\u202e]/u;

test("hostile names come back right through the sheets, and stay text in every output", async () => {
  const space = workspace();
  const { cahoots, ok, write } = space;
  write("roster.csv", rosterCsv(HOSTILE_NAMES));
  const outputs = [await cahoots("init s --roster roster.csv"), await cahoots("next s")];
  const sheet = outputs[1].stdout;

  const { coalitions } = await playBySheets(space, "s", Partition.of(HOSTILE_NAMES.length, RINGS));
  expect(coalitions).toEqual(RINGS.map((ring) => ring.map((agent) => HOSTILE_NAMES[agent])));

  for (const cell of [sheet, await ok("result s --csv")].flatMap((csv) => parse(csv).flat()))
    expect(cell).not.toMatch(/^[=+\-@]/);
  outputs.push(
    ...(await inTurn(["", " --json", " --csv", " --graphml"], async (flag) => await cahoots(`result s${flag}`))),
    await cahoots("status s"),
  );
  outputs.push(
    await cahoots("explain s", [HOSTILE_NAMES[9]]),
    await cahoots("explain s", ["\u001b[31mrod"]),
    await cahoots(["--\u001b[2J"]),
  );
  for (const { stdout, stderr } of outputs) expect(stdout + stderr).not.toMatch(CONTROL);

  const graph = new DOMParser().parseFromString(await ok("result s --graphml"), "text/xml");
  const labels = [...graph.querySelectorAll('data[key="label"]')].map((data) => data.textContent);
  expect(labels.slice(11, 15)).toEqual(HOSTILE_NAMES.slice(11, 15));
  expect(labels.length).toEqual(HOSTILE_NAMES.length);
  expect(graph.querySelectorAll("edge").length).toBe(7);
  expect(graph.querySelectorAll("img").length).toBe(0);
});

test("an xlsx sheet keeps names as text, and can be recorded", async () => {
  const { path } = workspace();
  const study = new Study({ agents: HOSTILE_NAMES });
  await writeSheet(path("round.xlsx"), study);
  const rows = await readSheet(path("round.xlsx"));
  expect(rows[5][0]).toBe("007");
  await writeWorkbook(
    rows.map((row, line) => (line ? [`${row[0]} `, ...row.slice(1, -1), line % 8 === 2] : row)),
  ).toFile(path("round.xlsx"));
  expect(await readAnswers(path("round.xlsx"), study, 1)).toEqual({ deviated: [1, 9], absent: [] });
});

test("a file with the names as they are is read too, and one that could be either is refused", async () => {
  const read = (rows) =>
    readAnswers(workspace().write("a.csv", `agent,deviated\n${rows}`), new Study({ agents: ["=1", "'=1"] }), 1);
  expect((await read("=1,no\n'=1,yes\n")).deviated).toEqual([1]);
  expect((await read("'=1,yes\n''=1,no\n")).deviated).toEqual([0]);
  await expect(read("'=1,yes\n")).rejects.toThrow(/could be/);
});

test("any name can be read back from its cell", () => {
  const anyName = fc.string({
    unit: fc.constantFrom("'", "=", "-", "\\", "u001b", "u005c", "\u001b", "\r", "\ud800", "a"),
  });
  fc.assert(
    fc.property(anyName, (name) => {
      expect(fromCell(toCell(name))).toBe(name);
    }),
    seeded(2000),
  );
});
