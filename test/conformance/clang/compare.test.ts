// The comparison with clang can fail. Clang reads one header, and kerndoc an altered one.
import { expect, test } from "vitest";
import { once } from "../../../src/collections/once.js";
import { arch, ioctlMacros, readFiles } from "../../model/headers/read.js";
import { scratch } from "../../support/cli.js";
import { askClang } from "./answers.js";
import { compareWithClang } from "./compare.js";

const lamp = `#include <linux/ioctl.h>
struct wick { char length; };
typedef long lumen;
enum fuel { OIL = -1, GAS };
struct lamp { char lit; char hot; int level : 3, mode : 4; union { int a; struct { char x, y; } b; }; };
#define LAMP_MOST (1ULL << 63)
#define LAMP_NAME "lamp"
#define LAMP_GET _IOR('L', 1, struct lamp)
`;

const files = {
  "linux/ioctl.h": ioctlMacros(),
  "linux/lamp.h": lamp,
  "linux/broken.h": "struct broken { no_such_type it; };\n",
};

const answers = once(() =>
  askClang(Object.keys(files), { arch: arch("x86_64"), flags: [`-I${scratch(files)}`] }),
);

test("what is right is counted, and a header that does not compile is named", () => {
  expect(compareWithClang(readFiles(files), answers())).toEqual({
    right: { records: 2, types: 2, ioctls: 1, constants: 6 },
    wrong: [],
    missing: [],
    unchecked: ["linux/broken.h"],
  });
});

test.each([
  ["a wrong offset", "char lit; char hot;", "char hot; char lit;", "wrong", "struct lamp"],
  ["a wrong width", "mode : 4", "mode : 5", "wrong", "struct lamp"],
  ["a missing member", "char hot;", "", "wrong", "struct lamp"],
  ["a wrong inner member", "x, y", "y, x", "wrong", "struct lamp"],
  ["a wrong size", "char length", "char length[2]", "wrong", "struct wick"],
  ["a wrong typedef", "typedef long", "typedef int", "wrong", "lumen"],
  ["a wrong ioctl number", "_IOR", "_IOW", "wrong", "LAMP_GET"],
  ["a wrong enumerator", "GAS", "GAS = 1", "wrong", "GAS"],
  ["a wrong sign", "1ULL << 63", "-0x7fffffffffffffffLL - 1", "wrong", "LAMP_MOST"],
  ["a number that clang lacks", '"lamp"', "4", "wrong", "LAMP_NAME"],
  ["a missing record", "struct wick { char length; };", "", "missing", "struct wick"],
  ["a value that is unknown", "1ULL << 63", "BIT(63)", "missing", "LAMP_MOST"],
])("%s is noticed", (_, before, after, list, name) => {
  const facts = readFiles({ ...files, "linux/lamp.h": lamp.replace(before, after) });
  const { wrong, missing } = compareWithClang(facts, answers());
  const expected = [expect.stringContaining(`linux/lamp.h: ${name}`)];
  expect({ wrong, missing }).toEqual({ wrong: [], missing: [], [list]: expected });
});

test("a missing header is noticed, and so is one that is not installed", () => {
  const { "linux/lamp.h": _, ...others } = files;
  const facts = readFiles({ ...others, "linux/torch.h": lamp });
  expect(compareWithClang(facts, answers())).toMatchObject({
    missing: ["linux/lamp.h"],
    wrong: [expect.stringContaining("linux/torch.h")],
  });
});
