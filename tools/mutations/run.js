// `npm run test:mutations` weakens each threshold in a copy of the build, and fails unless a test notices.
// Words after `--` choose the mutations whose files have one of them.

import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { MUTATIONS } from "./list.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const words = process.argv.slice(2);
const copy = mkdtempSync(join(tmpdir(), "cahoots-mutations-"));

function passes(test) {
  const vitest = join(ROOT, "node_modules/vitest/vitest.mjs");
  const flags = ["--project", "main", "--bail", "1", "--pool", "threads"];
  const { status, error } = spawnSync(process.execPath, [vitest, "run", ...flags, ...test.split(" ")], {
    cwd: copy,
    timeout: 120_000,
  });
  if (error) throw error;
  return status === 0;
}

function survives(test, [file, text, weakened]) {
  const path = join(copy, "dist", `${file}.js`);
  const code = readFileSync(path, "utf8");
  if (!code.includes(text)) throw new Error(`${file} no longer has "${text}". Mend tools/mutations/list.js.`);
  writeFileSync(path, code.replace(text, weakened));
  const isValid = spawnSync(process.execPath, ["--check", path]).status === 0;
  const hasSurvived = !isValid || passes(test);
  writeFileSync(path, code);
  return hasSurvived;
}

try {
  for (const part of ["dist", "test", "simulators", "package.json", "vitest.config.js"])
    cpSync(join(ROOT, part), join(copy, part), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");

  for (const [test, all] of Object.entries(MUTATIONS)) {
    const mutations = all.filter(([file]) => words.length === 0 || words.some((word) => file.includes(word)));
    if (mutations.length > 0 && !passes(test)) throw new Error(`${test} fails with no mutation.`);
    for (const mutation of mutations) {
      const hasSurvived = survives(test, mutation);
      console.log(`${hasSurvived ? "SURVIVED" : "caught"}: ${mutation[0]}: ${mutation[1]} → ${mutation[2]}`);
      if (hasSurvived) process.exitCode = 1;
    }
  }
} finally {
  rmSync(copy, { recursive: true });
}
