import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { entryAnchor } from "../../src/site/layout/places.js";
import { kerndoc, scratch } from "../support/cli.js";

const tree = {
  "tree/Documentation/index.rst": "Lamps\n=====\n",
  "tree/Documentation/ABI/stable/sysfs-lamp": "What: /sys/class/lamp/level\nDescription: Bright.\n",
  "tree/Documentation/netlink/specs/lamp.yaml": `name: lamp
definitions:
  - { name: mode, type: flags, entries: [warm, cold] }
attribute-sets:
  - name: lamp
    attributes:
      - { name: level, type: u32 }
      - { name: hue, type: u8 }
`,
  "tree/include/uapi/linux/lamp.h": `struct lamp_how { int level; };
enum { LAMP_A_LEVEL = 1, LAMP_A_HUE = 5 };
enum lamp_mode { LAMP_MODE_WARM = 1, LAMP_MODE_COLD = 2 };
`,
  "tree/include/linux/syscalls.h": `
asmlinkage long sys_dim(unsigned int, const struct lamp_how __user *how, int __user fds[]);
asmlinkage long sys_old_blink(short times);
asmlinkage long sys_blink(void);
#ifdef CONFIG_BACKWARDS
asmlinkage long sys_glow(int a, long b);
#else
asmlinkage long sys_glow(long b, int a);
#endif
`,
  "tree/arch/arm64/include/uapi/asm/unistd.h":
    "#define __ARCH_WANT_GLOW\n#include <asm-generic/unistd.h>\n",
  "tree/include/uapi/asm-generic/unistd.h": `#define __SYSCALL(x, y)
#define __SC_3264(x, y, z)
#define __NR_dim 0
__SYSCALL(__NR_dim, sys_dim)
#define __NR3264_blink 1
__SC_3264(__NR3264_blink, sys_old_blink, \\
          sys_blink)
#ifdef __ARCH_WANT_GLOW
#define __NR_glow 2
__SYSCALL(__NR_glow, sys_glow)
#endif
#define __NR_syscalls 3
#define __NR_blink __NR3264_blink
`,
};

const run = (cwd: string, ...args: string[]) => kerndoc([...args, "--arch", "arm64"], { cwd });

test("a tree without tables has the system calls of its unistd.h", () => {
  const model = JSON.parse(run(scratch(tree), "model", "tree").stdout);
  const calls = model.syscalls.map(({ name, number, parameters }: Record<string, unknown>) => [
    name,
    number,
    parameters,
  ]);
  const dim = [
    { name: null, type: "unsigned int" },
    { name: "how", type: "const struct lamp_how *" },
    { name: "fds", type: "int *" },
  ];
  expect(calls).toEqual([
    ["blink", 1, []],
    ["dim", 0, dim],
    ["glow", 2, undefined],
  ]);
  expect(model.records[0].usedBy).toEqual([{ kind: "syscall", name: "dim", header: null }]);
});

test("a saved model without the lists gives unknown, and not added", () => {
  const cwd = scratch(tree);
  const { syscalls, netlink, attributes, ...saved } = JSON.parse(run(cwd, "model", "tree").stdout);
  expect([syscalls.length, netlink.length, attributes.length]).toEqual([3, 1, 1]);
  writeFileSync(join(cwd, "old.json"), JSON.stringify(saved));
  const diff = JSON.parse(run(cwd, "diff", "old=old.json", "tree", "--format", "json").stdout);
  expect(diff.changes).toEqual([]);
  expect(diff.notes).toEqual([expect.stringMatching(/^The system calls, .* of old are unknown/)]);
  expect(run(cwd, "history", "dim", "old=old.json", "tree").stdout).toContain("old   unknown");
});

test("a patch that renames a stable attribute fails the gate", () => {
  const file = "Documentation/ABI/stable/sysfs-lamp";
  const patch = `--- a/${file}\n+++ b/${file}\n@@ -1,2 +1,2 @@
-What: /sys/class/lamp/level\n+What: /sys/class/lamp/power\n Description: Bright.\n`;
  const cwd = scratch({ ...tree, "a.patch": patch });
  const { status, stdout } = run(
    cwd,
    "diff",
    "tree",
    "--patch",
    "a.patch",
    "--fail-on",
    "abi-break",
  );
  expect(stdout).toContain("attribute /sys/class/lamp/level: removed, and was stable");
  expect(status).toBe(1);
});

test("check reports a specification that disagrees with its header", () => {
  const { stdout, stderr } = run(scratch(tree), "check", "tree");
  expect((stdout + stderr).match(/.*\[drift-netlink\]/g)).toEqual([
    expect.stringContaining("lamp.yaml:8: warning: hue is 2 here, but LAMP_A_HUE is 5"),
  ]);
});

test("check takes a mask for its bit, and a sign bit for what it is", () => {
  const cwd = scratch({
    ...tree,
    "tree/include/uapi/linux/lamp.h": [
      "enum { LAMP_PART_WICK_BIT };",
      "#define LAMP_PART_WICK (1 << LAMP_PART_WICK_BIT)",
      "#define LAMP_MOOD_DARK (1 << 31)",
      "#define LAMP_MOOD_DIM (1 << 30)\n",
    ].join("\n"),
    "tree/Documentation/netlink/specs/lamp.yaml": [
      "name: lamp\ndefinitions:",
      "  - { type: enum, name: part, entries: [wick] }",
      "  - { type: flags, name: mood, entries: [{ name: dim, value: 29 }, { name: dark, value: 31 }] }\n",
    ].join("\n"),
  });
  const { stdout, stderr } = run(cwd, "check", "tree");
  expect((stdout + stderr).match(/.*\[drift-netlink\]/g)).toEqual([
    expect.stringContaining("dim is 536870912 here, but LAMP_MOOD_DIM is 1073741824"),
  ]);
});

test("the reference has a place for each, linked to and from the records", () => {
  const cwd = scratch(tree);
  expect(run(cwd, "build", "one=tree", "--out", "site").status).toBe(0);
  const page = (name: string) => readFileSync(join(cwd, `site/one/_api/${name}.html`), "utf8");
  expect(page("syscalls")).toContain('href="linux/lamp.h.html#record.lamp_how"');
  expect(page("linux/lamp.h")).toContain('href="../syscalls.html#syscall.dim"');
  expect(page("netlink/family-lamp")).toContain("level<b> 1, u32</b>");
  expect(page("attributes/in-sys-class")).toContain('id="attribute./sys/class/lamp/level"');
  expect(page("index")).toContain('href="attributes/in-sys-class.html"');
});

test("their pages have the sidebar, badges, and descriptions without line breaks", () => {
  const spec = "tree/Documentation/netlink/specs/lamp.yaml";
  const unistd = "tree/include/uapi/asm-generic/unistd.h";
  const later = scratch({
    ...tree,
    [spec]: `${tree[spec]}      - name: fade\n        type: u8\n        doc: |\n          How fast\n          it fades.\n`,
    [unistd]: `${tree[unistd]}#define __NR_fade 3\n__SYSCALL(__NR_fade, sys_fade)\n`,
    "tree/Documentation/ABI/testing/sysfs-hue": "What: /sys/class/lamp/hue\nDescription: Red.\n",
  });
  const cwd = scratch(tree);
  expect(run(cwd, "build", "one=tree", `two=${later}/tree`, "--out", "site").status).toBe(0);
  const page = (name: string) => readFileSync(join(cwd, `site/two/_api/${name}.html`), "utf8");
  const newIn = (name: string) =>
    page(name)
      .split("<li")
      .filter((line) => line.includes("new in two"))
      .map((line) => line.replace(/^[^>]*>|<[^>]*>/g, "").trim());
  expect(newIn("syscalls")).toEqual([expect.stringMatching(/^3 fade/)]);
  expect(newIn("netlink/family-lamp")).toEqual([
    expect.stringMatching(/^fade 3, u8 new in twoHow fast it fades\./),
  ]);
  expect(newIn("attributes/in-sys-class")).toEqual([expect.stringContaining("lamp/hue")]);
  expect(page("syscalls")).toContain('href="netlink/family-lamp.html"');
  expect(page("linux/lamp.h")).toMatch(/Passed to the system call <a[^>]*>dim</);
});

test("a system call has each architecture's number and parameters", () => {
  const cwd = scratch({
    ...tree,
    "tree/arch/arm/include/uapi/asm/lamp.h": "",
  });
  const args = ["build", "one=tree", "--arch", "arm64,arm", "--out", "site"];
  expect(kerndoc(args, { cwd }).status).toBe(0);
  const page = readFileSync(join(cwd, "site/one/_api/syscalls.html"), "utf8");
  const words = page.replace(/<[^>]*>/g, "").replace(/ +/g, " ");
  expect(words).toContain("1 blink(void) on arm64 (short times) on arm");
  expect(words).toContain("2 only on arm64 glow(parameters unknown)");
});

test("the anchor of an attribute has no character that a URL must escape", () => {
  expect(entryAnchor("attribute", "/sys/lamp<n n>/level")).toBe(
    "attribute./sys/lamp~3cn~20n~3e/level",
  );
});
