import { describe, expect, test } from "vitest";
import { emitTypes } from "../../dist/index.js";
import { Api } from "../../src/diff/api.js";
import { ApiHistory } from "../../src/history/history.js";
import { advance, type Lineage } from "../../src/history/lineage.js";
import { historyAsText } from "../../src/history/report.js";
import { historyOf } from "../../src/history/symbol.js";
import { entryKinds, headerKinds, kinds } from "../../src/model/kinds.js";
import { planReferences } from "../../src/site/reference/index.js";
import { badgesOf } from "../../src/site/reference/plan/history.js";
import { type Files, modelOf } from "../diff/releases.js";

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

test("a type is followed to the name that its old one is a macro for", () => {
  const releases = [
    modelOf("1", "struct old { __u32 id; };"),
    modelOf("2", "struct now { __u32 id; };\n#define old now"),
  ];
  const text = historyAsText(historyOf("struct old", releases), { color: false });
  expect(text).toMatch(/renamed to now in 2: compatible.*record now in/s);
});

test("an unknown symbol gets near names", () => {
  expect(() => historyOf("demo_qeury", models)).toThrow("near names: DEMO_QUERY");
  expect(() => historyOf("MODE_", models)).toThrow("MODE_ON and MODE_OFF");
  expect(() => historyOf("nothing_like_it", models)).toThrow(/"nothing_like_it"$/m);
});

test.each([
  ["frame", undefined, ["present", "present", "present"], { since: "1.0", exact: false }],
  ["frame", "which", ["absent", "present", "present"], { since: "2.0", exact: false }],
  ["frame", "route.id", ["absent", "absent", "present"], { since: "3.0", exact: true }],
  ["query", "id", ["unknown", "present", "present"], { since: "2.0", exact: false }],
  ["fresh", undefined, ["unknown", "absent", "present"], { since: "3.0", exact: true }],
])("the arrival of %s %s", (name, member, presence, arrival) => {
  const history = new ApiHistory(models);
  const entry = { kind: "record", name, header: "linux/demo.h" } as const;
  expect(history.presence(entry, 2, member)).toEqual(presence);
  expect(history.lifetime(entry, 2, member)).toEqual(arrival);
});

function historyOnSite(models, position, header) {
  const plans = planReferences(
    models.map((model) => new Api(model)),
    models.map(() => ({ hasPages: true })),
  );
  return plans[position].headers.find((context) => context.header === header).history;
}

describe("the command, the site and the typings agree", () => {
  const foo = "struct foo { __u32 id; };";
  const unreadable = `/* Faulty. */\n\n#define DEEP ${"(".repeat(300)}1${")".repeat(300)}`;

  /** What each says of `name` in `file`, as the last release has it. */
  function told(releases: Files[], file: string, name: string) {
    const all = releases.map((files, at) => modelOf(`${at + 1}`, files));
    const header = `linux/${file}`;
    const symbol = historyOf(name, all).symbols.findLast((one) => one.header === header);
    const onSite = historyOnSite(all, all.length - 1, header);
    const owner = all.at(-1).enums.find(({ members }) => members.some((one) => one.name === name));
    const badges = owner
      ? badgesOf(onSite, "enum", owner.name, name)
      : badgesOf(onSite, symbol.kind, name);
    const module = emitTypes(all).find(({ path }) => path === header.replace(/h$/, "ts"));
    const declared = new RegExp(`@since ([\\w ,]*\\w)\\s*\\*/\\s*(?:export \\w+ )?${name}\\b`);
    return {
      steps: symbol?.releases.map(({ change, presence }) => change ?? presence).join(" "),
      badges: badges.join(" "),
      columns: onSite.tables[`record ${name}`]?.map(
        ({ releases, basis }) => `${releases} ${basis}`,
      ),
      since: declared.exec(module?.text ?? "")?.[1],
    };
  }

  test("that an unrelated namesake in a second header is new", () => {
    const releases = [
      { "a.h": foo, "b.h": "" },
      { "a.h": foo, "b.h": "struct foo { __u64 other; };" },
    ];
    expect(told(releases, "b.h", "foo")).toEqual({
      steps: "absent added",
      badges: "new,2",
      columns: ["1 absent", "2 header"],
      since: "2",
    });
    expect(told(releases, "a.h", "foo")).toEqual({
      steps: "present present",
      badges: "by,1",
      columns: ["1,2 header"],
      since: "at or before 1",
    });
  });

  test("that what moves to another header keeps its past", () => {
    expect(told([{ "a.h": "" }, { "a.h": foo }, { "a.h": "", "b.h": foo }], "b.h", "foo")).toEqual({
      steps: "absent added changed",
      badges: "since,2",
      columns: ["1 absent", "2,3 header"],
      since: "2",
    });
  });

  test("that a macro keeps its past as an enumerator", () => {
    const releases = ["", "#define ON 1", "enum mode { OFF, ON };"].map((text) => ({
      "a.h": text,
    }));
    expect(told(releases, "a.h", "ON")).toMatchObject({ badges: "since,2", since: "2" });
    expect(told(releases, "a.h", "ON").steps).toMatch(/^absent added (present|changed)$/);
    expect(told(releases, "a.h", "OFF")).toEqual({
      steps: "absent absent added",
      badges: "new,3",
      since: "3",
    });
  });

  test("that an unreadable header neither removes nor adds", () => {
    const releases = [{ "a.h": "" }, { "a.h": foo }, { "a.h": unreadable }, { "a.h": foo }];
    expect(told(releases, "a.h", "foo")).toEqual({
      steps: "absent added unknown present",
      badges: "since,2",
      columns: ["1 absent", "2 header", "3 unknown", "4 header"],
      since: "2",
    });
    expect(
      told([{ "a.h": "" }, { "a.h": unreadable }, { "a.h": foo }], "a.h", "foo"),
    ).toMatchObject({ steps: "absent unknown added", badges: "new,3,1", since: "after 1, by 3" });
  });

  test("that nothing moves out of an unreadable header", () => {
    const releases = [
      { "a.h": foo },
      { "a.h": unreadable, "b.h": foo },
      { "a.h": foo, "b.h": foo },
    ];
    expect(told(releases, "a.h", "foo").steps).toBe("present unknown present");
    expect(told(releases, "b.h", "foo")).toMatchObject({ badges: "since,2", since: "2" });
  });

  test("that what went and came back dates from its return", () => {
    expect(told([{ "a.h": foo }, { "a.h": "" }, { "a.h": foo }], "a.h", "foo")).toMatchObject({
      steps: "present removed added",
      badges: "new,3",
      since: "3",
    });
  });
});

test("every kind of entry in a header has a history", () => {
  const text = `struct r { __u32 id; }; typedef __u32 t; enum e { E };
    #define I _IO('d', 1)
    #define C 1
    #define M(x) (x)
    static inline int f(void) { return 1; }
    static const int v = 1;`;
  const all = [modelOf("1", ""), modelOf("2", text), modelOf("3", "")];
  const { entries } = historyOnSite(all, 1, "linux/demo.h");
  expect(new Set(Object.keys(entries).map((key) => key.split(" ")[0]))).toEqual(
    new Set(headerKinds),
  );
  expect(new Set(Object.values(entries).map(String))).toEqual(new Set(["new,2,gone,3"]));
});

test("a step needs the entries of two releases only", () => {
  const noEntries = Object.fromEntries(entryKinds.map((kind) => [kinds[kind].list, []]));
  for (const name of ["frame", "fresh", "MODE_ON", "DEMO_GONE"]) {
    let lineages: Lineage[] = [];
    for (const [position, model] of models.entries()) {
      const earlier = models
        .slice(0, position)
        .map((old, at) => new Api(at < position - 1 ? { ...old, ...noEntries } : old));
      lineages = advance(name, lineages, earlier, new Api(model));
    }
    expect(lineages).toEqual(new ApiHistory(models).lineagesNamed(name));
  }
});

test("a member is blamed for another's change only if that moved it", () => {
  const detailsOf = (member: string) => {
    const models = [
      modelOf("1.0", "struct pair { unsigned first; int last; };"),
      modelOf("2.0", "struct pair { unsigned int first; long added; int last; };"),
    ];
    return historyOf(`pair.${member}`, models).symbols[0].releases[1].details;
  };
  expect(detailsOf("first")).toEqual([]);
  expect(detailsOf("last")).toContainEqual(expect.objectContaining({ verdict: "abi-break" }));
});
