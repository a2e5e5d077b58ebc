import { defineConfig } from "vitest/config";

const project = (name, include, exclude = []) => ({
  test: { name, include, exclude, testTimeout: 300_000, hookTimeout: 120_000 },
});

const BROWSER = "test/**/*.browser.test.ts";
const REAL_DATA = "test/**/*.real-data.test.ts";

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      project("main", ["test/**/*.test.ts"], [BROWSER, REAL_DATA]),
      project("browser", [BROWSER]),
      project("real-data", [REAL_DATA]),
    ],
  },
});
