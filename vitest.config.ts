import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** `npm run test:e2e` runs these. Each starts whole signs, some of them many times. */
export const END_TO_END = ["test/{e2e,faults}/**/*.test.ts"];

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    include: ["{apps,libs,plugins,scripts,test}/**/*.test.ts"],
    exclude: ["**/node_modules", "test/containers", ...END_TO_END],
    globalSetup: ["test/support/build-first.ts", "test/support/run-folder.ts"],
    // Loading the services again for each file would take as long as the tests. No test mocks a module.
    isolate: false,
    restoreMocks: true,
    // Many tests wait for other processes, so there is room for one more than there are cores.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    setupFiles: "test/support/seed-properties.ts",
    // On a Pi, the tests must not find its panel. Nor may a sign of theirs announce itself on a real network.
    env: { GLOWSIGN_BOARD_ROOT: "/nonexistent", GLOWSIGN_MDNS: "off" },
    // Generous, so that a busy machine makes tests slow and never flaky. No test measures time.
    testTimeout: 90_000,
    hookTimeout: 30_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000, interval: 20 } },
  },
});
