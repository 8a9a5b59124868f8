import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Worker threads and the command-line tests run the bundle, so it must be fresh.
    globalSetup: "test/support/bundle.ts",
    maxWorkers: "100%",
    testTimeout: 60_000,
  },
});
