import { expect, test } from "vitest";
import { diffModels } from "../../src/diff/index.js";
import { diffOf, modelOf } from "./releases.js";

const header = "struct frame { __u32 width; };\n#define DEMO_GET _IOR('d', 1, struct frame)";
const page = `Demo
====

.. flat-table:: struct frame

    * - __u32
      - \`\`width\`\`
      - The width.
`;

test("what a release without headers does not document is not removed", () => {
  const diff = diffOf({ "demo.h": header, "demo.rst": page }, { "demo.rst": page });
  expect(diff.changes).toEqual([]);
  expect(diff.notes).toEqual([expect.stringContaining("new has no headers")]);
});

test("descriptions are not lost to a release without documents", () => {
  const diff = diffOf({ "demo.h": header, "demo.rst": page }, { "demo.h": header });
  expect(diff.changes).toEqual([]);
  expect(diff.notes).toEqual([expect.stringContaining("new has no documents")]);
});

test("a header that was not read is neither removed nor added", () => {
  const whole = modelOf("whole", { "demo.h": header, "other.h": "#define OTHER 1" });
  const part = modelOf("part", { "demo.h": header });
  expect(diffModels(whole, part).changes).not.toEqual([]);
  part.basis.unread = ["linux/other.h"];
  expect([...diffModels(whole, part).changes, ...diffModels(part, whole).changes]).toEqual([]);
});

test("models of two architectures are refused", () => {
  expect(() => diffModels(modelOf("a", header), modelOf("b", header, "arm"))).toThrow(
    "one architecture",
  );
});

test("a table that disagrees with a header is for review", () => {
  const [change] = diffOf({ "demo.rst": page }, "struct frame { __u16 width; };").changes;
  expect(change).toMatchObject({ header: "linux/demo.h", verdict: "review" });
});

test("packing, which a table cannot show, is no change", () => {
  const table = `${page}    * - __u64\n      - \`\`time\`\`\n      - The time.\n`;
  const packed = "struct frame { __u32 width; __u64 time; } __attribute__((packed));";
  expect(diffOf({ "demo.rst": table }, packed).changes).toEqual([]);
});

test("a passage is no change against a model that was saved without passages", () => {
  const files = {
    "demo.h": `${header}\nenum mode { DEMO_FAST };\n#define DEMO_MAX 4 /* Most. */`,
    "demo.rst": ["DEMO_GET", "DEMO_FAST", "DEMO_MAX"]
      .map((name) => `${name}\n==========\n\nSome words.\n\n`)
      .join(""),
  };
  const [saved, now] = [
    modelOf("saved", { ...files, "demo.rst": "Words." }),
    modelOf("now", files),
  ];
  expect(diffModels(saved, now).changes.map(({ name }) => name)).toEqual([
    "DEMO_GET",
    "mode",
    "DEMO_MAX",
  ]);
  delete saved.basis.passages;
  expect([...diffModels(saved, now).changes, ...diffModels(now, saved).changes]).toEqual([]);
});
