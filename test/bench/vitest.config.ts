import { defineConfig } from "vitest/config";
import suite from "../../vitest.config.js";

// Benchmarks use the tests' real signs, one benchmark at a time. `npm test` runs none of them.
export default defineConfig({
  ...suite,
  test: {
    ...suite.test,
    include: ["**/*.bench.ts"],
    globalSetup: [suite.test?.globalSetup ?? [], "test/bench/private-node.ts"].flat(),
    maxWorkers: 1,
    testTimeout: 15 * 60_000,
    disableConsoleIntercept: true,
    expect: { requireAssertions: true, poll: { timeout: 120_000, interval: 100 } },
  },
});
