// Makes compat/engine.cjs from the last release that wrote study formats 1 to 3. It needs that commit in the clone.
// The file is committed and never changes: test/study/fixtures.test.ts holds its hash.

import { readFileSync, writeFileSync } from "node:fs";
import { bundleRelease, here } from "./bundle-release.js";

const RELEASE = "1beb1f7";

const hostErrors = {
  name: "host-errors",
  setup(bundler) {
    bundler.onLoad({ filter: /model[/\\]errors\.ts$/ }, () => ({
      contents:
        "export const { CahootsError, InputError, MissingAnswersError, InconsistentAnswersError, isStuck } = hostErrors;",
    }));
  },
};

const entry = readFileSync(here("adapter.ts"), "utf8");
const text = [
  `// Generated from release ${RELEASE} by compat/build.js. Stored studies replay this code, so never edit it.`,
  '"use strict";',
  "module.exports = function load(hostErrors) {",
  "const module = {};",
  await bundleRelease(RELEASE, { entry, format: "cjs", plugin: hostErrors }),
  "return module.exports;",
  "};\n",
];
writeFileSync(process.argv[2] ?? here("./engine.cjs"), text.join("\n"));
