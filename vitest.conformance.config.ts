import { defineConfig } from "vitest/config";

// The real kernel trees, held against Sphinx and clang. See docs/contributing.md.
export default defineConfig({
  test: {
    include: ["test/conformance/*.check.ts"],
    globalSetup: "test/support/bundle.ts",
    reporters: "verbose",
    // Each check already uses every core.
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
