import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BIN = join(ROOT, "bin/cahoots.js");

/** A scratch folder for one test, with the built command to run in it. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), "cahoots-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const argv = (words) => words.flatMap((word) => (Array.isArray(word) ? word : word.split(" ")));
  const options = { cwd: folder, encoding: "utf8", maxBuffer: 1e9 };

  /** A string is split at its spaces; an array is passed on as it is. */
  const cahoots = (...words) => spawnSync(process.execPath, [BIN, ...argv(words)], options);
  const ok = (...words) => {
    const { status, stdout, stderr } = cahoots(...words);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  return {
    folder,
    path,
    cahoots,
    ok,
    json: (first, ...words) => JSON.parse(ok(first.replace(/^\S+/, "$& --json"), ...words)),
    refused(status, message, ...words) {
      const ran = cahoots(...words);
      expect(ran.stderr).toMatch(message);
      expect(ran.stderr).not.toMatch(/^\s+at |Unexpected/m);
      expect([ran.status, ran.stdout]).toEqual([status, ""]);
    },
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
