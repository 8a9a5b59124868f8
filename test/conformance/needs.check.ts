// Holds `kerndoc needs` to a compiler: each of the kernel's own example programs must compile with
// the headers of the release that it names, and not with those of the release before.
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { kerndoc, scratch } from "../support/cli.js";
import { kernel } from "../support/corpus.js";
import { kernelPath } from "../support/kernels.js";
import { need } from "../support/need.js";
import { tool, tree } from "../support/prerequisites.js";

const repository = kernelPath("uapi-history.git");

/** The copies in that repository include these, which it lacks. */
const emptyHeaders = {
  "linux/compiler.h": "",
  "linux/compiler_types.h": "",
  "bits/sockaddr_storage.h": "",
};

function compile(source: string, release: string) {
  const folder = scratch(emptyHeaders);
  const input = execFileSync("git", ["-C", repository, "archive", `v${release}`], {
    maxBuffer: 1 << 28,
  });
  execFileSync("tar", ["-x", "-C", folder], { input });
  const includes = ["include/uapi", "arch/x86/include/uapi", ""].map(
    (one) => `-I${join(folder, one)}`,
  );
  const flags = ["-fsyntax-only", "-w", "-D__user=", "-D__force="];
  return spawnSync("clang", [...flags, ...includes, source], { encoding: "utf8" });
}

test.for([
  ["tools/gpio/gpio-watch.c", "v5.8..v5.11"],
  ["tools/spi/spidev_test.c", "v6.3..v6.6"],
  ["samples/vfs/test-fsmount.c", "v5.0..v5.3"],
  ["samples/landlock/sandboxer.c", "v6.10..v6.12"],
])("%s compiles with the release that it needs, and with none before", ([file, range]) => {
  need(tree("uapi-history.git"), tool("clang"));
  const source = join(kernel("linux-6.12"), file);
  const { stdout } = kerndoc([
    "needs",
    source,
    "--in",
    `${repository}#${range}`,
    "--format",
    "json",
  ]);
  const { oldest, uses } = JSON.parse(stdout);
  expect(compile(source, oldest)).toMatchObject({ status: 0 });
  const [{ name, lacking }] = uses;
  expect(compile(source, lacking.at(-1)).stderr).toContain(name.split(".").at(-1));
});
