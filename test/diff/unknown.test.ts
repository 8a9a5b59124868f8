import { describe, expect, test } from "vitest";
import { archNamed } from "../../src/c/arch.js";
import { diffModels } from "../../src/diff/index.js";
import { ApiHistory } from "../../src/history/history.js";
import { historyOf } from "../../src/history/symbol.js";
import { lostFacts } from "../../src/model/facts.js";
import type { Model } from "../../src/model/model.js";
import { parseSavedModel } from "../../src/model/saved.js";
import { ioctlMacros, readFiles } from "../model/headers/read.js";
import { assembleModel } from "../support/assemble.js";
import { diffOf, modelOf } from "./releases.js";

const faulty = "/* Faulty. */\n\n";
const job = "struct job { __u32 id; };\n#define JOB_ON 1\n";
const tooDeep = `${faulty}${job}#define DEEP ${"(".repeat(300)}1${")".repeat(300)}`;
const saved = (model: object) => parseSavedModel(JSON.stringify(model), "saved.json");
const arch = archNamed("x86_64") ?? expect.unreachable();

describe("a header that cannot be read", () => {
  test.each([
    [job, tooDeep, ["new"]],
    [tooDeep, job, ["old"]],
    [tooDeep, tooDeep, ["old", "new"]],
  ])("is unread, and its names neither come nor go (%#)", (before, after, releases) => {
    const { changes, unread } = diffOf(before, after, ["x86_64", "i386"]);
    expect(changes).toEqual([]);
    expect(unread).toMatchObject(releases.map((release) => ({ release, header: "linux/demo.h" })));
  });

  test("is still unread in a saved model", async () => {
    const diff = diffModels(await saved(modelOf("old", tooDeep)), modelOf("new", job));
    expect(diff).toMatchObject({ changes: [], unread: [{ file: "include/uapi/linux/demo.h" }] });
  });

  test("may have had what is now in a new header that it includes", () => {
    const split = { "demo.h": "#include <linux/part.h>", "part.h": job };
    const models = [modelOf("1", tooDeep), modelOf("2", split)];
    const entry = { kind: "record", name: "job", header: "linux/part.h" } as const;
    expect(new ApiHistory(models).lifetime(entry, 1)).toEqual({ since: "2", exact: false });
  });

  test("is named in the history", () => {
    const { symbols } = historyOf("JOB_ON", [modelOf("1", tooDeep), modelOf("2", job)]);
    expect(symbols[0]?.releases).toMatchObject([
      { presence: "unknown", reason: expect.stringContaining("nesting depth") },
      { presence: "present", change: null },
    ]);
  });
});

describe("a header with an include that is missing", () => {
  const partial = `${faulty}#include <linux/absent.h>\n${job}`;

  test("hides nothing while its tokens stay the same", () => {
    const diff = diffOf(partial, `/* Moved down. */\n\n${partial}`);
    expect(diff.changes).toEqual([]);
    expect(diff.unread).toBeUndefined();
  });

  test("is unread once they differ, and is still compared", () => {
    const diff = diffOf(partial, partial.replace("#define JOB_ON 1", ""));
    expect(diff.changes).toMatchObject([{ name: "JOB_ON", change: "removed" }]);
    expect(diff.unread).toHaveLength(2);
  });

  test("may have given the names that it lacks", () => {
    const models = [modelOf("1", partial), modelOf("2", `${job}#define JOB_OFF 0`)] as const;
    expect(diffModels(...models)).toMatchObject({ changes: [], unread: [{ release: "1" }] });
    const entry = { kind: "constant", name: "JOB_OFF", header: "linux/demo.h" } as const;
    expect(new ApiHistory(models).lifetime(entry, 1)).toEqual({ since: "2", exact: false });
  });
});

test("a declaration that cannot be parsed breaks its header, and is not called removed", () => {
  const diff = diffOf("typedef __u32 ticket;", `${faulty}typedef __u32 ticket`);
  expect(diff.changes).toMatchObject([{ kind: "header", verdict: "source-break" }]);
  expect(diff.unread).toMatchObject([{ release: "new", header: "linux/demo.h" }]);
});

test("a tree without its table of system calls says so", () => {
  const tree = {
    "include/uapi/linux/demo.h": "",
    "arch/x86/include/uapi/asm/unistd.h": "#include <asm/unistd_64.h>",
  };
  const table = "arch/x86/entry/syscalls/syscall_64.tbl";
  expect(readFiles(tree).unreadable).toMatchObject([{ file: table, header: "asm/unistd.h" }]);
  expect(readFiles({ ...tree, [table]: "0 common nap sys_nap" }).unreadable).toEqual([]);
});

test("what a lost document described is not removed", () => {
  const page =
    "Job\n===\n\n.. flat-table:: struct job\n\n   * - __u32\n     - ``id``\n     - Its id.\n";
  const before = modelOf("old", { "job.rst": page });
  expect(before.records).toHaveLength(1);
  const facts = [lostFacts("job", "job.rst", "it is too large")];
  const diff = diffModels(before, assembleModel({ label: "new", arch, facts, headers: undefined }));
  expect(diff).toMatchObject({ changes: [], unread: [{ release: "new", file: "job.rst" }] });
});

describe("a model that was saved without the optional properties", () => {
  const header = `${faulty}#include <linux/absent.h>
struct job { u32 id; char *name; };
enum { JOB_FIRST = 1, JOB_NEXT };
#define JOB_HOT BIT(1)
#define JOB_ON 1U
#define JOB_BUS(id) ((id) >> 8)
#define JOB_NAME(len) _IOC(2U, 'j', 1, len)
static inline int job_bus(int id) { return id; }`;
  const optional =
    /^(macros|functions|variables|faults|partial|unknown|target|body|meaning|enumeration|position)$/;
  const now = modelOf("new", header);
  const stored: Model = JSON.parse(
    JSON.stringify({ ...now, label: "old" }, (key, value) =>
      optional.test(key) ? undefined : value,
    ),
  );

  test("gives no change in either direction, and says what it lacks", async () => {
    const old = await saved(stored);
    for (const diff of [diffModels(old, now), diffModels(now, old)]) {
      expect(diff.changes).toEqual([]);
      expect(diff.unread).toBeUndefined();
      expect(diff.notes).toEqual([
        expect.stringContaining("without macros, functions and variables"),
      ]);
    }
  });

  test("does not date a macro", () => {
    const entry = { kind: "macro", name: "JOB_BUS", header: "linux/demo.h" } as const;
    expect(new ApiHistory([stored, now]).presence(entry, 1)).toEqual(["unknown", "present"]);
  });

  test("is compared by what the header writes where a value is unknown", () => {
    const { changes } = diffModels(stored, modelOf("new", header.replace("BIT(1)", "BIT(2)")));
    expect(changes).toMatchObject([{ name: "JOB_HOT", verdict: "review" }]);
  });

  test("unlike a new one, which is saved whole", async () => {
    expect(await saved(now)).toEqual(now);
  });
});

test("the history follows a macro", () => {
  const models = ["", "#define BUS(id) ((id) >> 8)", "#define BUS(id) ((id) >> 9)"];
  const { symbols } = historyOf(
    "BUS",
    models.map((text, at) => modelOf(`${at}`, text)),
  );
  expect(symbols[0]?.releases.map(({ change }) => change)).toEqual([null, "added", "changed"]);
});

test("values that are lost for one reason are one finding", () => {
  const flags = (bit: string) => [1, 2, 3].map((n) => `#define F${n} ${bit}(${n})`).join("\n");
  const { changes } = diffOf(flags("1 << "), faulty + flags("BIT"));
  expect(changes.map(({ foldedInto }) => foldedInto?.name)).toEqual([undefined, "F1", "F1"]);
});

test("what a model was saved without is neither added nor removed", async () => {
  const text = "#ifdef WANT_X\n#define X 1\n#endif\nstatic inline int one(void) { return 1; }";
  const model = modelOf("new", text);
  const header = model.headers.find(({ name }) => name === "linux/demo.h");
  expect(header?.unlisted).toContainEqual(expect.objectContaining({ name: "X" }));
  const older = { ...model, headers: model.headers.map(({ unlisted, ...rest }) => rest) };
  for (const other of [await saved(older), await saved(model)]) {
    expect(diffModels(other, model).changes).toEqual([]);
    expect(diffModels(model, other).changes).toEqual([]);
  }
});

describe("a type that cannot be worked out", () => {
  const header = (code: string) => `${faulty}${ioctlMacros()}\n${code}\n`;
  const aligned = "__attribute__((aligned(8)))";

  test.each([
    ["#define IT _IOR(1, 1, char[LOST])", "#define IT _IOR(1, 1, char[LOST + 1])"],
    [`#define IT _IOR(1, 1, int ${aligned})`, `#define IT _IOR(1, 1, long ${aligned})`],
    [`extern int IT ${aligned};`, `extern long IT ${aligned};`],
    [`extern int other, IT ${aligned};`, "extern int other, IT __attribute__((aligned(16)));"],
    ["enum IT { ON } __attribute__((mode(QI)));", "enum IT { ON } __attribute__((mode(DI)));"],
    ["enum IT { ON };", "enum IT { ON } __attribute__((mode(QI)));"],
    ["extern int IT[LOST];", "extern int IT[LOST * 2];"],
    ["extern typeof(LOST + 1) IT;", "extern typeof(LOST + 1L) IT;"],
    ["int IT(int) __attribute__((regparm(3)));", "int IT(long) __attribute__((regparm(3)));"],
    ["struct IT { int (*rows)[LOST]; };", "struct IT { int (*rows)[LOST + 1]; };"],
  ])("is compared by its code: %s", (before, after) => {
    expect(diffOf(header(before), header(after)).changes).toMatchObject([{ name: "IT" }]);
    expect(
      diffOf(header(before), header(before.replace(/(?<!_IOR)[(,[]/g, "$& "))).changes,
    ).toEqual([]);
  });

  test("is compared by its code where it has no name", () => {
    const [before = "", after = ""] = ["LOST", "LOST + 1"].map((width) =>
      header(`struct { int bits : ${width}; } *it;`),
    );
    expect(diffOf(before, after).changes).toMatchObject([
      { details: [{ rule: "untagged-changed" }] },
    ]);
  });

  test("is told from another by the name of its typedef", () => {
    const types = ["SI", "DI"].map(
      (mode) => `typedef int ${mode}_t __attribute__((mode(${mode})));`,
    );
    const [before = "", after = ""] = ["SI_t", "DI_t"].map((type) =>
      header(`${types.join("\n")}\n#define IT(x) ((${type})(x))`),
    );
    expect(diffOf(before, after).changes).toMatchObject([{ name: "IT" }]);
  });

  test("says that its packing is unknown after a pragma that is not understood", () => {
    const { records } = modelOf("1", header("#pragma odd\nstruct job { int id; };"));
    expect(records[0]?.unknown?.tokens).toBe("pack(?) struct job {int id ;}");
  });
});
