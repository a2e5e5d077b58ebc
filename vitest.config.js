import { defineConfig } from "vitest/config";

// Tests run the built code as Node loads it, once for each worker.
const project = (name, include, exclude = [], env = {}) => ({
  test: {
    ...{ name, include, exclude, env, testTimeout: 300_000, hookTimeout: 120_000 },
    setupFiles: ["test/support/setup.js"],
    isolate: false,
    server: { deps: { external: [/\/dist\//] } },
  },
});

const SWEEPS = "test/**/*.sweep.test.ts";
/** These run in both projects, at two sizes. */
const SIZED = [
  "test/deviation/{learners,noise,open-problems,search}.test.ts",
  "test/docs.test.ts",
  "test/study/fixtures.test.ts",
  "test/probe/result.test.ts",
  "test/tables/fuzz.test.ts",
];
const BROWSER = "test/**/*.browser.test.ts";
const REAL_DATA = "test/**/*.real-data.test.ts";

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      project("main", ["test/**/*.test.ts"], [SWEEPS, BROWSER, REAL_DATA]),
      project("sweeps", [SWEEPS, ...SIZED], [], { CAHOOTS_SWEEP: "1" }),
      project("browser", [BROWSER]),
      project("real-data", [REAL_DATA]),
    ],
  },
});
