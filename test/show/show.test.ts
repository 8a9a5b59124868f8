import { join } from "node:path";
import { expect, test } from "vitest";
import { renderTerminal } from "../../src/emit/terminal/blocks.js";
import { answer } from "../../src/pipeline/show/index.js";
import { type Answer, answerAsJson } from "../../src/show/answer.js";
import { answerBlocks } from "../../src/show/document.js";
import { questionIn } from "../../src/show/question.js";
import { modelOf, treeOf } from "../diff/releases.js";
import { scratch } from "../support/cli.js";
import { lampReleases, makefile, treeFiles } from "../support/releases.js";

const comment = (name: string) => `/**
 * ${name}() - turn a lamp on
 * @lamp: the lamp, or %NULL
 *
 * Return: zero.
 */
int ${name}(struct lamp *lamp) {}
`;

const attributes = `What:		/sys/class/lamp/lampX/level
Description:
		How bright it is:

		=  ======
		0  dark
		1  bright
		=  ======
`;

function release(version: string) {
  const ifNew = (code: string) => (version === "5.0" ? "" : code);
  const header = `
    /**
     * struct lamp - one lamp
     * @on: whether it shines
     */
    struct lamp {
      __u8 on;
      unsigned long data;
      ${ifNew("union { __u32 hue; __u8 bits:3; } u;")}
    };
    enum lamp_mode { LAMP_STEADY, ${ifNew("LAMP_BLINK")} };
    ${version === "5.0" ? "#define LAMP_OLD (1 << 4)" : ""}
    #define LAMP_GET _IOR('L', 1, struct lamp)
    #define LAMP_QUERY LAMP_GET
    #define LAMP_NAME(length) _IOC(_IOC_READ, 'L', 6, length)`;
  return scratch({
    ...makefile(version),
    ...treeOf({ "lamp.h": header }),
    "arch/x86/include/uapi/asm/unistd.h": "#define __NR_glow 400\n",
    "Documentation/ABI/testing/sysfs-lamp": attributes,
    "kernel/lamp.c": ifNew(comment("lamp_on") + comment("sys_glow")),
    "drivers/lamp/desk.c": comment("desk_on") + comment("desk_off").replace("desk_off", "dusk"),
  });
}

async function show(what: string, versions = ["5.0", "5.1"]) {
  const sources = versions.map(release);
  return answer(questionIn(what), { sources, arches: undefined, only: [], cache: false, jobs: 1 });
}

const textOf = async (what: string, versions?: string[]) =>
  renderTerminal(answerBlocks(await show(what, versions)), { width: 80, color: false });

test("each kind of thing is shown", async () => {
  const questions = [
    "struct lamp",
    "lamp.u.hue",
    "lamp_mode",
    "LAMP_BLINK",
    "LAMP_OLD",
    "LAMP_GET",
    "__NR_glow",
    "lamp_on",
    "desk_on()",
    "/sys/class/lamp/lamp3/level",
    "0x80994c01",
  ];
  let transcript = "";
  for (const what of questions) transcript += `$ kerndoc show ${what}\n${await textOf(what)}\n`;
  await expect(transcript).toMatchFileSnapshot("show.out");
});

test.each([
  [
    "0x80184c01",
    { name: "LAMP_GET", release: "5.1", notes: ["LAMP_QUERY is another name for it."] },
  ],
  [
    "ioctl(3, _IOC(_IOC_READ, 0x4c, 0x1, 0x10), 0)",
    {
      name: "LAMP_GET",
      release: "5.0",
      notes: [expect.anything(), "In 5.1 its number is 0x80184c01."],
    },
  ],
  [
    "0x40184c01",
    { name: "LAMP_GET", notes: [expect.stringMatching(/powerpc/), expect.anything()] },
  ],
  ["cmd(800c4c01)", { name: "LAMP_GET", arch: "i386", argument: { entry: { size: 12 } } }],
  ["0x81004c06", { name: "LAMP_NAME", notes: ["That is LAMP_NAME(256)."] }],
  ["avc: denied { ioctl } for ioctlcmd=0x4c01", { name: "LAMP_GET" }],
  ["400", { kind: "syscall", name: "glow" }],
  ["syscall_0x190", { kind: "syscall", name: "glow" }],
])("%s is found by its number", async (what, match) => {
  expect((await show(what)).matches[0]).toMatchObject(match);
});

test("a 32-bit number is recognized where only the 64-bit model is at hand", async () => {
  const header = `struct cam { __u8 on; void *data; __u64 time; long rest[2]; };
    #define CAM_GET _IOR('C', 1, struct cam)
    #define OTHER_ANY(size) _IOC(_IOC_READ, 'C', 1, size)`;
  const sources = [join(scratch({ "m.json": JSON.stringify(modelOf("5.0", header)) }), "m.json")];
  const names = async (number: number) => {
    const options = { sources, arches: undefined, only: [], cache: false, jobs: 1 };
    return (await answer(questionIn(`${number}`), options)).matches.map(({ name }) => name);
  };
  const number = modelOf("5.0", header, "i386").ioctls[0].number;
  expect(await names(number)).toEqual(["CAM_GET", "OTHER_ANY"]);
  expect(await names(number + 0x10000)).toEqual(["OTHER_ANY"]);
});

test("a number that means another ioctl elsewhere says so", async () => {
  const header = `#define FAN_GET _IOR('F', 1, int)
    #define FAN_SET _IOW('F', 1, int)
    #define PUMP_GET _IOR('F', 1, long)`;
  const sources = [scratch(treeOf({ "fan.h": header }))];
  const options = { sources, arches: undefined, only: [], cache: false, jobs: 1 };
  expect((await answer(questionIn("0x80044601"), options)).matches).toMatchObject([
    {
      name: "FAN_GET",
      notes: [
        "In a 32-bit program, this number is PUMP_GET.",
        "On powerpc, mips, sparc and alpha, this number is FAN_SET.",
      ],
    },
  ]);
});

test("a comment that misspells its name is found by that of its function", async () => {
  expect((await show("desk_off")).matches).toMatchObject([{ at: { file: "drivers/lamp/desk.c" } }]);
});

test("one release gives no dates, and a gap gives both of its ends", async () => {
  expect(await textOf("lamp", ["5.1"])).not.toMatch(/since/i);
  expect(await textOf("LAMP_BLINK", ["5.0", "5.4"])).toMatch(/Since: +after 5.0, by 5.4/);
});

test("JSON has a comment as text, without its tree", async () => {
  const [match] = JSON.parse(answerAsJson("lamp_on", await show("lamp_on"))).matches;
  expect(match).toMatchObject({
    kind: "comment",
    code: "int lamp_on(struct lamp *lamp)",
    parts: [{ name: "lamp", description: "the lamp, or %NULL" }],
    sections: [{ title: "Return", text: "zero." }],
  });
  expect(match).not.toHaveProperty("blocks");
});

test.each([
  ["lamp_blink", "LAMP_BLINK"],
  ["desk_no", "desk_on"],
  ["lamp.dta", "data"],
  ["/sys/class/lamp/lamp0/levle", "/sys/class/lamp/lampX/level"],
])("%s is not there, and %s is suggested", async (what, meant) => {
  await expect(show(what)).rejects.toThrow(`Did you mean:\n  ${meant}`);
});

const showIn = (what: string, ...trees: Record<string, string>[]) =>
  answer(questionIn(what), {
    sources: trees.map((files, n) => scratch({ ...makefile(`5.${n}`), ...treeFiles(files) })),
    arches: undefined,
    only: [],
    cache: false,
    jobs: 1,
  });

const rendered = (found: Answer) =>
  renderTerminal(answerBlocks(found), { width: 80, color: false });

test("a member is found through other records, and in a netlink family", async () => {
  const tree = lampReleases["5.4"];
  expect((await showIn("lamp->level.value", tree)).matches).toMatchObject([
    { name: "lamp_level", member: "value" },
  ]);
  const spec = "Documentation/netlink/specs/lamp.yaml";
  const later = {
    ...tree,
    [spec]: tree[spec].replace("u32 }", "$&\n      - { name: max-hue, type: u8 }"),
  };
  const text = rendered(await showIn("lamp.lamp.max_hue", tree, later));
  expect(text).toMatch(/Documented since: +5.1\n/);
  expect(text).toMatch(/^max-hue +2 +u8/m);
  expect(text).not.toContain("level");
});

test("an ioctl comes with the tables of its page", async () => {
  const found = await showIn("FAN_GET", {
    ...lampReleases["5.0"],
    "fan.h": `#include <linux/ioctl.h>
      struct fan { int flags; };
      #define FAN_QUIET 1
      #define FAN_UNTOLD 2
      #define FAN_GET _IOW('F', 1, struct fan)`,
    "Documentation/userspace-api/fan-get.rst": `.. _FAN_GET:

ioctl FAN_GET
=============

Name
----

FAN_GET - Ask a fan

Synopsis
--------

.. c:macro:: FAN_GET

\`\`int ioctl(int fd, FAN_GET, struct fan *argp)\`\`

Description
-----------

It tells the flags.

.. flat-table:: Flags

    * - \`\`FAN_QUIET\`\`
      - 1
      - It makes no noise.`,
  });
  expect(rendered(found)).toMatch(/Constants\n.*FAN_QUIET +1 +It makes no noise/s);
  expect(rendered(found)).not.toContain("FAN_UNTOLD");
});

test("what was not read is never told as absent", async () => {
  const whole = { "fan.h": "#define FAN_ON 1" };
  const cut = { "fan.h": "#include <linux/missing.h>" };
  expect(rendered(await showIn("FAN_ON", whole, cut))).toMatch(/Not known in: +5.1/);
  await expect(showIn("FAN_OFF", whole, cut)).rejects.toThrow("not read:\n  parts of linux/fan.h");
  await expect(showIn("FAN_OFF", whole)).rejects.not.toThrow("not read");
  const documents = { "Documentation/fan.rst": "Fans\n====" };
  expect(rendered(await showIn("0x80044601", documents))).toMatch(
    /No ioctl is known to have the number.*not read: the headers of 5.0/s,
  );
});

test("an ioctl whose argument is in a header that it does not include has its number", async () => {
  const tree = {
    ...lampReleases["5.0"],
    "fan.h": `#include <linux/ioctl.h>
      #define FAN_MAP _IOW('F', 1, struct fan_map)
      #define FAN_LOST _IOW('F', 2, struct nowhere)`,
    "fan_map.h": "struct fan_map { int start, end; };",
  };
  for (const what of ["0x40084601", "FAN_MAP"]) {
    expect((await showIn(what, tree)).matches).toMatchObject([
      { name: "FAN_MAP", entry: { number: 0x40084601 }, argument: { name: "fan_map" } },
    ]);
  }
  expect((await showIn("0x40084602", tree)).unknown.unread).toEqual(["the numbers of FAN_LOST"]);
});

test("a comment that moves into the core folders keeps its date", async () => {
  const tree = (file: string) => ({ "a.h": "", "kernel/empty.c": "", [file]: comment("lamp_on") });
  const { matches } = await showIn("lamp_on", tree("drivers/lamp.c"), tree("lib/lamp.c"));
  expect(matches[0].lifetime).toEqual({ since: "5.0", exact: false });
});
