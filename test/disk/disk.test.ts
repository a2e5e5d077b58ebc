import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { shellPath } from "../../dist/cli/hints.js";
import { Study } from "../../dist/index.js";
import { readAnswers, readRoster, StoredStudy, writeSheet } from "../../dist/node.js";
import { BIN, ROOT, workspace } from "../support/command.js";

afterEach(() => vi.restoreAllMocks());

const failing = (call, code) =>
  vi.spyOn(fs, call).mockImplementation(() => {
    throw Object.assign(new Error(code), { code, syscall: call });
  });

test("a file that is written over keeps its mode, and the leftovers of a kill are removed", async () => {
  const { ok, write, path, folder } = workspace();
  await ok("init s --agents 3");
  fs.chmodSync(write("sheet.csv", ""), 0o600);
  const args = ["--import", `${ROOT}/test/support/fault.js`, BIN, "next", "s", "--out", "sheet.csv"];
  spawnSync(process.execPath, args, { cwd: folder, env: { ...process.env, FAULT: "kill:1" } });
  const leftovers = () => fs.readdirSync(folder).filter((file) => file.endsWith(".tmp"));
  expect(leftovers()).toHaveLength(1);
  const elsewhere = `.cahoots-00000000.1.${"0".repeat(36)}.tmp`;
  write(elsewhere, "");
  await ok("next s --out sheet.csv");
  expect(fs.statSync(path("sheet.csv")).mode & 0o777).toEqual(0o600);
  expect(leftovers()).toEqual([elsewhere]);
});

test.each([
  ["a remark past the last column", (sheet) => sheet.replace(/,\n/, ",yes,phoned in\n")],
  ["a renamed column", (sheet) => sheet.replace("deviated", "moved")],
  ["nothing of the sheet", () => "my own notes"],
])("a file with %s is not replaced by a sheet", async (_, edit) => {
  const { path, read, write } = workspace();
  const study = new Study({ agents: 3 });
  await writeSheet(path("sheet.csv"), study);
  const edited = edit(read("sheet.csv"));
  write("sheet.csv", edited);
  await expect(writeSheet(path("sheet.csv"), study)).rejects.toThrow(/left as it is/);
  study.record({ deviated: [2] });
  await expect(writeSheet(path("sheet.csv"), study)).rejects.toThrow(/left as it is/);
  expect(read("sheet.csv")).toBe(edited);
});

test("a sheet that Excel holds says so, and leaves no copies", async () => {
  const { write, folder } = workspace();
  const sheet = write("sheet.csv", "");
  failing("renameSync", "EPERM");
  await expect(writeSheet(sheet, new Study({ agents: 3 }))).rejects.toThrow(/such as Excel, has it open/);
  expect(fs.readdirSync(folder)).toEqual(["sheet.csv"]);
});

test("a disk with no hard links is named as the cause on Windows too", () => {
  const { path } = workspace();
  failing("linkSync", "EISDIR");
  expect(() => StoredStudy.init(path("s"), { agents: 3 })).toThrow(/hard links, which FAT and exFAT do not/);
});

test("hints quote a path as the platform's shell needs", () => {
  const paths = ["C:\\data\\s", "my study", "a$b's"];
  expect(paths.map((path) => shellPath(path, "win32"))).toEqual(["C:\\data\\s", '"my study"', "'a$b''s'"]);
  expect(shellPath("my study", "linux")).toBe("'my study'");
});

test("an old Node is told so", () => {
  const old = 'data:text/javascript,Object.defineProperty(process.versions,"node",{value:"20.11.1"})';
  const { status, stderr } = spawnSync(process.execPath, ["--import", old, BIN, "simulate"], { encoding: "utf8" });
  expect(status).toBe(1);
  expect(stderr).toContain("Node 20.11.1, and cahoots needs 20.19");
});

test("names that a workbook would respell come back, and a CSV sheet warns of those a spreadsheet changes", async () => {
  const { path, write, ok, cahoots } = workspace();
  const study = new Study({ agents: ["a_x0020_b", "a b", "x\ufffd", "x"] });
  await writeSheet(path("sheet.xlsx"), study);
  expect(await readRoster(path("sheet.xlsx"))).toEqual(study.agents);
  await expect(readAnswers(path("sheet.xlsx"), study, 1)).rejects.toThrow(/nothing is written under "deviated"/);
  write("roster.csv", "agent\n007\nMARCH1\nash\n12\n");
  await ok("init s --roster roster.csv");
  expect((await cahoots("next s")).stderr).toMatch(/would change "007", "MARCH1"\./);
  expect((await cahoots("next s --out s.xlsx")).stderr).not.toMatch(/would change/);
});

test("a Gambit label never equals the default label of a later player", async () => {
  const { write, ok, read } = workspace();
  write("roster.csv", "agent\n3\n1\n2\n");
  await ok("init s --roster roster.csv");
  await ok("export s --round 1 --out game.nfg");
  expect(read("game.nfg")).toContain('{ "<U+0033>" "1" "2" }');
});
