import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Worker threads and the command-line tests run the bundle, so it must be fresh.
    globalSetup: "test/support/bundle.ts",
    // The bundle is loaded as a user would load it, without being transformed.
    server: { deps: { external: [/\/dist\//] } },
    maxWorkers: "100%",
    testTimeout: 60_000,
  },
});
