// Makes compat/engine.cjs from the last release that wrote study formats 1 to 3. It needs that commit in the clone.
// The file is committed and never changes: test/study/fixtures.test.ts holds its hash.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const RELEASE = "1beb1f7";
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const hostErrors = {
  name: "host-errors",
  setup(bundler) {
    bundler.onLoad({ filter: /model[/\\]errors\.ts$/ }, () => ({
      contents:
        "export const { CahootsError, InputError, MissingAnswersError, InconsistentAnswersError, isStuck } = hostErrors;",
    }));
  },
};

const scratch = mkdtempSync(join(tmpdir(), "cahoots-released-"));
try {
  const archive = execFileSync("git", ["archive", RELEASE, "src"], { cwd: here(".."), maxBuffer: 1e8 });
  execFileSync("tar", ["-x"], { cwd: scratch, input: archive });
  copyFileSync(here("adapter.ts"), join(scratch, "src/adapter.ts"));
  const { outputFiles } = await build({
    absWorkingDir: scratch,
    entryPoints: ["src/adapter.ts"],
    bundle: true,
    packages: "external",
    platform: "node",
    target: "node20",
    format: "cjs",
    plugins: [hostErrors],
    write: false,
  });
  const text = [
    `// Generated from release ${RELEASE} by compat/build.js. Stored studies replay this code, so never edit it.`,
    '"use strict";',
    "module.exports = function load(hostErrors) {",
    "const module = {};",
    outputFiles[0].text,
    "return module.exports;",
    "};\n",
  ];
  writeFileSync(process.argv[2] ?? here("./engine.cjs"), text.join("\n"));
} finally {
  rmSync(scratch, { recursive: true });
}
