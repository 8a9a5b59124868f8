// mandoc finds nothing wrong in the man pages of real trees.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { kerndoc, scratch } from "../support/cli.js";
import { kernel } from "../support/corpus.js";
import { need } from "../support/need.js";
import { tool } from "../support/prerequisites.js";

beforeEach(() => need(tool("mandoc")));

test("KVM's ioctls have pages, in which mandoc misses only the date", () => {
  const cwd = scratch();
  const api = join(kernel("linux-6.12"), "Documentation/virt/kvm/api.rst");
  const env = { SOURCE_DATE_EPOCH: "" };
  expect(kerndoc(["man", api, "--out", cwd], { env }).status).toBe(0);
  const pages = readdirSync(join(cwd, "man2"));
  expect(pages).toEqual(expect.arrayContaining(["KVM_RUN.2", "KVM_S390_IRQ.2"]));
  expect(pages.filter((name) => name.startsWith("KVM_CAP_"))).toEqual([]);
  const lint = spawnSync("mandoc", ["-Tlint", "-Wwarning", ...pages], {
    cwd: join(cwd, "man2"),
    encoding: "utf8",
  });
  const findings = lint.stdout.trim().split("\n");
  expect(findings).toEqual(pages.map(() => expect.stringContaining("WARNING: missing date")));
});

test.each([
  ["docs-4.4", "man2/VIDIOC_QUERYCAP.2", 100],
  ["linux-6.12", "man9/fe_sec_tone_mode.9", 400],
])("the media book of %s as man pages", (tree, known, least) => {
  const cwd = scratch();
  const env = { SOURCE_DATE_EPOCH: "86400" };
  expect(kerndoc(["man", kernel(tree), "--only", "media", "--out", cwd], { env }).status).toBe(0);
  const pages = ["man2", "man9"].flatMap((folder) =>
    readdirSync(cwd).includes(folder)
      ? readdirSync(join(cwd, folder)).map((name) => `${folder}/${name}`)
      : [],
  );
  expect(pages).toContain(known);
  expect(pages.length).toBeGreaterThan(least);
  const lint = spawnSync("mandoc", ["-Tlint", "-Wwarning", ...pages], { cwd, encoding: "utf8" });
  expect([lint.error, lint.stdout, lint.status]).toEqual([undefined, "", 0]);
  // Some tables that pass the lint keep mandoc from ever finishing.
  const shown = spawnSync("mandoc", ["-Tascii", ...pages], {
    cwd,
    stdio: "ignore",
    timeout: 120_000,
  });
  expect([shown.error, shown.status]).toEqual([undefined, 0]);
});
