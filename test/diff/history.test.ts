import { expect, test } from "vitest";
import { traceArrivals } from "../../src/diff/arrivals.js";
import { historyOf } from "../../src/diff/history.js";
import { historyAsText } from "../../src/diff/report/history.js";
import { modelOf } from "./releases.js";

const table = `Demo
====

.. flat-table:: struct frame

    * - __u32
      - \`\`width\`\`
      - The width.
    * - __u32
      - \`\`reserved[3]\`\`
      - Reserved.
`;
const models = [
  modelOf("1.0", { "demo.rst": table }),
  modelOf(
    "2.0",
    `struct frame { __u32 width; __u32 which; __u32 reserved[2]; };
     struct query { __u32 id; };
     #define DEMO_QUERY _IOR('d', 1, struct query)
     #define DEMO_GONE 1
     #define MODE_ON 1
     enum which { TRY, ACTIVE };`,
  ),
  modelOf(
    "3.0",
    `struct frame { __u32 width; __u32 which; union { __u32 stream; struct { __u32 id; } route; }; __u32 reserved[1]; };
     struct query { __u32 id; __u32 flags; };
     struct fresh { __u32 id; };
     #define DEMO_QUERY _IOR('d', 1, struct query)
     enum mode { MODE_OFF, MODE_ON };
     enum which { TRY, NEXT, ACTIVE };`,
  ),
];

test("records, ioctls, enums, enumerators and constants as text", async () => {
  const symbols = ["struct frame", "DEMO_QUERY", "which", "ACTIVE", "NEXT", "MODE_ON", "DEMO_GONE"];
  const texts = symbols.map((symbol) => historyAsText(historyOf(symbol, models), { color: false }));
  await expect(texts.join("\n")).toMatchFileSnapshot("fixtures/history.txt");
});

test("two headers that define one name each have a history", () => {
  const release = (label: string, value: number) =>
    modelOf(label, { "a.h": "#define SIDE 1", "b.h": `#define SIDE ${value}` });
  const { symbols } = historyOf("SIDE", [release("1", 2), release("2", 3)]);
  expect(symbols.map(({ header, releases }) => [header, releases[1]?.verdict])).toEqual([
    ["linux/a.h", null],
    ["linux/b.h", "abi-break"],
  ]);
});

test("an unknown symbol gets near names", () => {
  expect(() => historyOf("demo_qeury", models)).toThrow("near names: DEMO_QUERY");
  expect(() => historyOf("MODE_", models)).toThrow("MODE_ON and MODE_OFF");
  expect(() => historyOf("nothing_like_it", models)).toThrow(/"nothing_like_it"$/);
});

test.each([
  ["frame", undefined, ["present", "present", "present"], { release: "1.0", exact: false }],
  ["frame", "which", ["absent", "present", "present"], { release: "2.0", exact: true }],
  ["frame", "route.id", ["absent", "absent", "present"], { release: "3.0", exact: true }],
  ["query", "id", ["unknown", "present", "present"], { release: "2.0", exact: false }],
  ["fresh", undefined, ["unknown", "absent", "present"], { release: "3.0", exact: true }],
  ["never", undefined, ["unknown", "absent", "absent"], undefined],
])("the arrival of %s %s", (name, member, presence, arrival) => {
  const timeline = traceArrivals(models)({ kind: "record", name, header: "linux/demo.h" }, member);
  expect(timeline).toEqual({ presence, arrival });
});

test("an enumerator that was a macro did not arrive with its enum", () => {
  const mode = { kind: "enum", name: "mode", header: "linux/demo.h" } as const;
  expect(traceArrivals(models)(mode, "MODE_ON").arrival?.release).toBe("2.0");
  expect(traceArrivals(models)(mode, "MODE_OFF").arrival?.release).toBe("3.0");
});
