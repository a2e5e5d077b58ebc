import { spawn } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { main } from "../../dist/cli/main.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BIN = join(ROOT, "bin/cahoots.js");

/** Runs the command in this process. Its retries do not wait: `waits` has the milliseconds that they asked for. */
export async function runCommand(folder, argv, env = {}) {
  const printed = { stdout: "", stderr: "" };
  const [stdout, stderr] = Object.keys(printed).map(
    (name) =>
      new Writable({
        write(chunk, _, done) {
          printed[name] += chunk;
          done();
        },
      }),
  );
  const waits = [];
  const sleep = async (milliseconds) => void waits.push(milliseconds);
  process.chdir(folder);
  const status = await main(argv, { stdout, stderr, env, sleep });
  return { status, ...printed, waits };
}

/** `map`, for work that must not overlap. */
export async function inTurn(items, work) {
  const results = [];
  for (const item of items) results.push(await work(item, results.length));
  return results;
}

/** A scratch folder for one test, with the command to run in it. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), "cahoots-test-"));
  onTestFinished(() => {
    process.chdir(ROOT);
    rmSync(folder, { recursive: true, force: true });
  });
  const path = (name) => join(folder, name);
  const argv = (words) => words.flatMap((word) => (Array.isArray(word) ? word : word.split(" ")));
  /** A string is split at its spaces; an array is passed on as it is. */
  const cahoots = (...words) => runCommand(folder, argv(words));
  const ok = async (...words) => {
    const { status, stdout, stderr } = await cahoots(...words);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  return {
    folder,
    path,
    cahoots,
    ok,
    json: async (first, ...words) => JSON.parse(await ok(first.replace(/^\S+/, "$& --json"), ...words)),
    async refused(status, message, ...words) {
      const ran = await cahoots(...words);
      expect(ran.stderr).toMatch(message);
      expect(ran.stderr).not.toMatch(/^\s+at |Unexpected/m);
      expect(ran.status).toBe(status);
      expect(ran.stdout).toBe("");
    },
    /** In a process of its own, for tests of which that is the subject. */
    start(...words) {
      const child = spawn(process.execPath, [BIN, ...argv(words)], { cwd: folder });
      let output = "";
      for (const stream of [child.stdout, child.stderr]) {
        stream.on("data", (chunk) => {
          output += chunk;
        });
      }
      return { child, ended: new Promise((resolve) => child.on("close", (status) => resolve({ status, output }))) };
    },
    write(name, content) {
      writeFileSync(path(name), content);
      return path(name);
    },
    read: (name) => readFileSync(path(name), "utf8"),
    /** Every file under a folder, with its text. */
    snapshot(name) {
      const files = readdirSync(path(name), { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
      const paths = files.map((entry) => join(entry.parentPath ?? entry.path, entry.name));
      return Object.fromEntries(paths.map((file) => [relative(path(name), file), readFileSync(file, "utf8")]));
    },
  };
}
