import { expect, test } from "vitest";
import { diffModels } from "../../src/diff/index.js";
import type { Model } from "../../src/model/model.js";
import { modelOf } from "./releases.js";

/** `A=1 B=2` stands for two macros. */
const macros = (text: string) =>
  text.startsWith("enum") ? text : text.replace(/(\w+)=(\S+) ?/g, "#define $1 $2\n");

function ruleFor(name: string, before: Model, after: Model) {
  return diffModels(before, after)
    .changes.flatMap((change) => change.details.filter(({ field = change.name }) => field === name))
    .map(({ rule }) => rule)
    .join();
}

const enumerators = [
  ["V_LOAD_MAX", "value-changed", "enum { V_ID, V_LOAD_MAX, __V_MAX };"],
  ["V_RX_COUNT", "value-changed", "enum v { V_ID, V_RX_COUNT, V_NAME };"],
  ["V_VERSION", "value-changed", "enum v { V_ID, V_VERSION };"],
  ["V_PORT_MAX", "value-changed", "enum v { V_ID, V_PORT_MIN, V_PORT_MAX };"],
  ["V_UNKNOWN", "value-changed", "enum v { V_ID, V_UNKNOWN };"],
  ["V_RX_COUNT", "value-unclear", "enum v { V_ID, V_NAME, V_RX_COUNT };"],
  ["V_MAX_BYTES", "value-unclear", "enum v { V_ID, V_NAME, V_MAX_BYTES };"],
  ["V_FEATURES", "value-unclear", "enum v { V_ID, V_NAME, V_FEATURES };"],
  ["__V_DATA", "value-changed", "enum v { V_ID, __V_NAME, __V_DATA };"],
  ["V_NUM_KINDS", "sentinel-moved", "enum v { V_ID, V_NAME, V_NUM_KINDS };"],
  ["V_AUTO", "value-unclear", "enum v { V_ID, __V_NUM, V_MAX = __V_NUM - 1, V_AUTO };"],
  ["V_COUNT", "sentinel-moved", "enum v { V_ID, V_NAME, V_COUNT };"],
  ["V_MSG_ID_MAX", "sentinel-moved", "enum v { V_ID, V_NAME, V_MSG_ID_MAX };"],
  ["V_LAST", "sentinel-moved", "enum v { V_ID, V_LAST, V_RING = 1 << 30 };"],
  ["__V_CNT", "sentinel-moved", "enum { V_ID, __V_CNT, V_MAX = __V_CNT - 1 };"],
  ["V_MAX", "sentinel-moved", "enum { V_ID, __V_CNT, V_MAX = __V_CNT - 1 };"],
] as const;

const inserted = (text: string) => text.replace("V_ID,", "V_ID, V_NEW,");

test.each(enumerators)("%s is judged by %s when it is pushed along in %s", (name, rule, text) => {
  expect(ruleFor(name, modelOf("old", text), modelOf("new", inserted(text)))).toBe(rule);
});

test("a model that was saved without the places of its enumerators gives the same verdicts", () => {
  const placeless = (model: Model): Model => ({
    ...model,
    constants: model.constants.map(({ enumeration: _, position: __, ...rest }) => rest),
  });
  for (const [name, rule, text] of enumerators) {
    const lines = `enum { W_A, W_B };\n${text.replaceAll(", ", ",\n")}`;
    const [before, after] = [lines, inserted(lines)].map((one) => placeless(modelOf("", one)));
    expect(ruleFor(name, before as Model, after as Model), text).toBe(rule);
  }
});

test.each([
  ["M_MAX", "sentinel-moved", "M_A=0 M_B=1 M_MAX=2", "M_A=0 M_B=1 M_C=2 M_MAX=3"],
  ["M_MAX", "sentinel-moved", "M_A=0 M_MAX=M_A M_OTHER=1", "M_A=0 M_B=5 M_MAX=M_B M_OTHER=1"],
  [
    "M_CNT",
    "sentinel-moved",
    "M_A=1 M_MAX=1 M_CNT=(M_MAX+1)",
    "M_A=1 M_B=2 M_MAX=2 M_CNT=(M_MAX+1)",
  ],
  ["M_MAX", "value-changed", "M_A=0 M_MAX=1 M_B=2", "M_A=0 M_MAX=3 M_B=2"],
  ["M_T_MAX", "value-changed", "M_T_MIN=1 M_T_MAX=2", "M_T_MIN=1 M_T_AVG=2 M_T_MAX=3"],
  ["M_VERSION", "value-changed", "M_NAME=1 M_VERSION=2", "M_NAME=1 M_KIND=2 M_VERSION=3"],
  ["M_VERSION", "value-unclear", "M_NAME=1 M_VERSION=2", "M_NAME=1 M_VERSION=3"],
  ["M_VERSION", "value-unclear", "M_NAME_LEN=16 M_VERSION=2", "M_NAME_LEN=16 M_VERSION=3"],
  ["M_VERSION", "version-changed", "M_VERSION=2 M_SUBVERSION=7", "M_VERSION=3 M_SUBVERSION=0"],
  ["M_VERSION", "version-changed", 'M_VERSION="1.9"', 'M_VERSION="1.10"'],
  ["M_VERSION", "value-unclear", 'M_VERSION="abc"', 'M_VERSION="abd"'],
  ["M_VERSION", "value-unclear", "M_VERSION=1", 'M_VERSION="1"'],
  ["M_VERSION", "value-changed", "M_VERSION=_IO(9,1)", "M_VERSION=0x902"],
  ["M_NAME_MAX", "value-unclear", "M_A=16 M_B=32 M_NAME_MAX=M_A", "M_A=16 M_B=32 M_NAME_MAX=M_B"],
  ["_NSIG", "value-unclear", "_NSIG=64", "_NSIG=128"],
  ["M_OPEN", "value-unclear", "M_R=1 M_W=2 M_OPEN=M_R", "M_R=1 M_W=2 M_OPEN=(M_R|M_W)"],
  ["M_VERSION", "value-unclear", "M_ID=0 M_VERSION=4 M_IRQ=16", "M_ID=0 M_VERSION=8 M_IRQ=16"],
  [
    "M_INFO_VERSION",
    "value-unclear",
    "M_INFO_ID=5 M_INFO_VERSION=14",
    "M_INFO_ID=5 M_INFO_VERSION=15",
  ],
  ["M_VERSION_2", "value-changed", "M_VERSION_2=2", "M_VERSION_2=3"],
  ["M_VERSION_SHIFT", "value-changed", "M_VERSION_SHIFT=8", "M_VERSION_SHIFT=16"],
  ["M_MAX", "limit-changed", "M_A=0 M_MAX=8", "M_A=0 M_MAX=16"],
  ["M_SET_MAX", "value-changed", "M_SET_MAX=8", "M_SET_MAX=16"],
  ["M_UNKNOWN", "value-changed", "M_UNKNOWN=-1", "M_UNKNOWN=0"],
  ["M_INVALID", "value-changed", "M_ON=1 M_INVALID=7", "M_ON=1 M_INVALID=6"],
  ["M_ALL", "value-changed", "M_TWO=2 M_ALL=1", "M_TWO=2 M_ALL=3"],
  ["M_ALL", "mask-widened", "M_A=1 M_ALL=1", "M_A=1 M_B=2 M_ALL=3"],
  ["M_ALL", "mask-narrowed", "M_A=1 M_B=2 M_ALL=3", "M_A=1 M_ALL=1"],
])("%s is judged by %s from %s to %s", (name, rule, before, after) => {
  expect(ruleFor(name, modelOf("old", macros(before)), modelOf("new", macros(after)))).toBe(rule);
});
