import { defineConfig } from "vitest/config";

// The real kernel trees, held against Sphinx and clang. See docs/contributing.md.
export default defineConfig({
  test: {
    include: ["test/conformance/*.check.ts"],
    globalSetup: ["test/support/bundle.ts", "test/conformance/setup.ts"],
    reporters: "verbose",
    // Clang and the comparisons use one core each, and a build takes about a gigabyte of memory.
    maxWorkers: 2,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
