import { defineConfig } from "vitest/config";

const project = (name, include) => ({ test: { name, include, testTimeout: 300_000, hookTimeout: 120_000 } });

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      project("main", ["test/*.test.ts"]),
      project("browser", ["test/browser/*.test.ts"]),
      project("real-data", ["test/real-data/*.test.ts"]),
    ],
  },
});
