import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Api } from "../../src/diff/api.js";
import { diffModels } from "../../src/diff/index.js";
import { diffAsText } from "../../src/diff/report/text.js";
import { diffSchema } from "../../src/diff/schema.js";
import { historyOf } from "../../src/history/symbol.js";
import { readModel } from "../../src/index.js";
import { modelSchema } from "../../src/model/schema.js";
import { changesBetween } from "../../src/site/reference/changes/step.js";
import { scratch } from "../support/cli.js";
import { goldenTests } from "../support/golden.js";
import { modelOf } from "./releases.js";

async function read(folder: string, label: string) {
  return (await readModel(`${label}=${join(folder, label)}`, { cache: false, jobs: 1 })).model;
}

describe("every rule runs on every tree", () => {
  goldenTests(new URL("interfaces", import.meta.url), async (_, files) => {
    const folder = scratch(files);
    const [before, after] = [await read(folder, "old"), await read(folder, "new")];
    expect(modelSchema.parse(after)).toEqual(after);
    expect(diffModels(after, structuredClone(after)).changes).toEqual([]);
    const diff = diffModels(before, after);
    expect(diffSchema.parse(diff)).toEqual(diff);
    return diffAsText(diff, { color: false });
  });
});

test("two system calls whose numbers are unknown are not taken to have the same one", () => {
  const model = modelOf("any", "#define LAMP 1");
  const entry = { header: null, description: "", defined: null, documented: null, mentionedIn: [] };
  const having = (name: string) => ({
    ...model,
    syscalls: [{ ...entry, name, number: null, parameters: [] }],
  });
  const [removal] = diffModels(having("dim"), having("glow")).changes;
  expect(removal?.details).toEqual([
    { rule: "syscall-removed", verdict: "abi-break", message: "removed" },
  ]);
});

test("the page of changes says of an attribute in removed/ that it was removed", async () => {
  const entry = "What: /sys/class/lamp/hue\nDescription: Of the lamp.\n";
  const folder = scratch({
    "a/Documentation/ABI/stable/sysfs-lamp": entry,
    "b/Documentation/ABI/removed/sysfs-lamp": entry,
  });
  const [before, after] = [new Api(await read(folder, "a")), new Api(await read(folder, "b"))];
  expect(changesBetween([{ before, after }]).lines).toMatchObject([
    { change: "changed", remarks: ["removed, and was stable"] },
  ]);
});

test("an attribute keeps its history through a new spelling", async () => {
  const entry = (name: string) => `What: /sys/class/lamp/${name}\nDescription: Of the lamp.\n`;
  const file = "Documentation/ABI/stable/sysfs-lamp";
  const folder = scratch({
    [`a/${file}`]: entry("hue"),
    [`b/${file}`]: entry("lampX/level"),
    [`c/${file}`]: entry("lamp<n>/level"),
    [`d/${file}`]: entry("hue"),
  });
  const models = await Promise.all(["a", "b", "c", "d"].map((label) => read(folder, label)));
  const [symbol] = historyOf("/sys/class/lamp/lampX/level", models).symbols;
  expect(symbol?.releases.map(({ change, verdict }) => [change, verdict])).toEqual([
    [null, null],
    ["added", "compatible"],
    ["changed", "docs"],
    ["removed", "abi-break"],
  ]);
});

test("definitions give what prototypes lack, and a typedef leads to its record", async () => {
  const calls = ["dim", "flash", "aim", "wink", "split"];
  const folder = scratch({
    "a/arch/x86/include/uapi/asm/unistd.h": "#include <asm/unistd_64.h>\n",
    "a/include/uapi/linux/lamp.h": "typedef struct lamp_how { int level; } *lamp_how_t;\n",
    "a/arch/x86/entry/syscalls/syscall_64.tbl": calls
      .map((name, number) => `${number} common ${name} sys_${name}\n`)
      .join(""),
    "a/include/linux/syscalls.h": "asmlinkage long sys_dim(int, lamp_how_t);\n",
    "a/net/lamp.c": "SYSCALL_DEFINE2(dim, int, fd,\n\tlamp_how_t, how)\n{\n}\n",
    "a/arch/x86/kernel/lamp.c": [
      "SYSCALL_DEFINE2(flash, unsigned long, times, /* or null */ const char __user *, why)\n{\n}",
      "SYSCALL_DEFINE0(aim)\n{\n}",
      "COMPAT_SYSCALL_DEFINE1(wink, int, eye)\n{\n}",
      "#ifdef CONFIG_WIDE\nSYSCALL_DEFINE1(split, u64, at)\n#else",
      "SYSCALL_DEFINE2(split, u32, low, u32, high)\n#endif\n{\n}",
    ].join("\n"),
  });
  const { syscalls = [], records } = await read(folder, "a");
  const written = syscalls.map(({ name, parameters }) => [
    name,
    parameters?.map((one) => `${one.name}: ${one.type}`),
  ]);
  expect(Object.fromEntries(written)).toEqual({
    dim: ["fd: int", "how: lamp_how_t"],
    flash: ["times: unsigned long", "why: const char *"],
    aim: [],
    wink: undefined,
    split: undefined,
  });
  expect(records.find(({ name }) => name === "lamp_how")?.usedBy).toEqual([
    { kind: "syscall", name: "dim", header: null },
  ]);
});
