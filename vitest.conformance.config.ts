import { defineConfig } from "vitest/config";

const timeouts = { testTimeout: 600_000, hookTimeout: 600_000 };
const packing = "test/conformance/package.check.ts";

// The real kernel trees, held against Sphinx and clang. See docs/contributing.md.
export default defineConfig({
  test: {
    globalSetup: ["test/support/bundle.ts", "test/conformance/setup.ts"],
    reporters: "verbose",
    // Clang and the comparisons use one core each, and a build takes up to a gigabyte of memory.
    maxWorkers: 2,
    projects: [
      {
        test: {
          name: "kernels",
          include: ["test/conformance/*.check.ts"],
          exclude: [packing],
          ...timeouts,
        },
      },
      // Packing builds `dist` anew, so it waits until no other check runs the command from there.
      { test: { name: "packing", include: [packing], sequence: { groupOrder: 1 }, ...timeouts } },
    ],
  },
});
