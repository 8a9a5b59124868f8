import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { decodeNumbers, encodeNumbers } from "../../src/site/search/format.js";
import { isOneTypo } from "../../src/site/search/lookup.js";
import { excerptOf, marked } from "../../src/site/search/marks.js";
import type { SearchOptions } from "../../src/site/search/query.js";
import { partsOf, termsOf, wordsOf } from "../../src/site/search/terms.js";
import { Vocabulary } from "../../src/site/search/vocabulary.js";
import { bin, scratch, writeFiles } from "../support/cli.js";
import { fuzzOptions } from "../support/fuzz.js";
import { searchSite } from "../support/search.js";
import { build, contentsOf } from "../support/site.js";
import { lampHeaders } from "../support/trees.js";

const page = (title: string, ...body: string[]) =>
  `${title}\n${"=".repeat(60)}\n\n${body.join("\n\n")}\n`;
const section = (title: string, ...body: string[]) =>
  [`${title}\n${"-".repeat(60)}`, ...body].join("\n\n");
const filler = (paragraphs: number) => Array(paragraphs).fill("Light goes far. ".repeat(20));
const toctree = (...pages: string[]) => `.. toctree::\n\n   ${pages.join("\n   ")}`;

const tree = {
  ...lampHeaders,
  "include/uapi/linux/wick.h": `#include <linux/ioctl.h>
#define WICK_TRIM _IOW('W', 2, long)
#ifdef __arm__
#define WICK_ARM _IOW('W', 3, int)
#endif
#define WICK_BYTES (0x1230 * sizeof(long))
#define WICK_HALF(length) ((length) / 2)
static inline int wick_is_short(int length) { return length < 2; }
`,
  "arch/x86/include/uapi/asm/unistd.h": "#include <asm/unistd_64.h>\n",
  "arch/x86/entry/syscalls/syscall_64.tbl": "0\tcommon\tkindle\tsys_kindle\n",
  "Documentation/netlink/specs/beacon.yaml":
    "name: beacon\nattribute-sets: []\noperations:\n  list:\n    - name: flash-get\n",
  "Documentation/ABI/stable/sysfs-lamp": [
    "What: /sys/class/lamp/<name>/colour\nDescription: The colour of its light.",
    "What: /sys/class/lamp/lampX/heatY_input\nDescription: How hot it is.",
    "What: /sys/class/lamp/<name>/dimming\nDescription: Whether it dims.",
    "What: /sys/class/torch/<name>/colour\nDescription: The colour of a torch.",
  ].join("\n\n"),
  "Documentation/index.rst": page(
    "Lamps",
    "A lamp can be dimmed.",
    toctree("guide/knobs", "guide/index", "abi"),
  ),
  "Documentation/abi.rst": page("Files", ".. kernel-abi:: ABI/stable"),
  "Documentation/guide/index.rst": page("Guide", toctree("dim", "knobs", "shade-v2")),
  "Documentation/guide/dim.rst": page(
    "Dimming",
    "Dimming dims the lamp. Flicker is constructor.",
    section("Locking", "Take lamp_lock() first, and drop lamp_lock() last."),
    section("Mapping", "::\n\n  int lamp_map_one(struct lamp *lamp)", "Maps one."),
    section("Far", ...filler(20), "Moths gather at dusk around the porch.", ...filler(3)),
  ),
  "Documentation/guide/knobs.rst": page(
    "Knobs",
    "glow.max\n  The most that it may glow, as a number from nothing to a hundred.",
    "glow.maximum.level\n  Another glow knob, which has the max glow in its text twice: max.",
    "warm_up - BOOLEAN\n  Whether it gets warm before it gets bright, which spares the wick.",
    "::",
    ...Array.from({ length: 30 }, (_, n) => `  option${n}=  [LAMP] ${"Sets a thing. ".repeat(8)}`),
  ),
  "Documentation/guide/shade-v2.rst": page(
    "Covers",
    ":Author: Ann Tinsmith",
    "A shade softens. See :doc:`dim`.",
  ),
  "Documentation/wick.rst": page("Wicks", section("1.2 WICK_TRIM", "Cuts it short.")),
  "Documentation/notes.rst": page("Notes", section("Old shade tests", "The shade is a shade.")),
  "Documentation/translations/zh_CN/dim.rst": page("调节亮度", "先调用 lamp_lock() 的方法。"),
  "Documentation/clear.rst": page("Transparent globes", "See through."),
  "Documentation/translations/sp_SP/clear.rst": page("Globos", "Es transparente."),
  "Documentation/ja.rst": page("ランプ", "明るさを調整します。"),
  "Documentation/api.rst": page(
    "API",
    ".. c:function:: int lamp_frame_size_enum_all(void)",
    ".. c:function:: int lamp_enum_size_frame(void)",
    ".. c:function:: int lamp_frame_size_enum(void)",
    ".. c:function:: int lamp_lock_nested(void)",
    ".. c:function:: int lamp_map_one_attrs(void)",
    ".. c:macro:: LAMP_FRAME_SIZE_ENUM",
  ),
};

describe("in a built site", () => {
  const folder = mkdtempSync(join(tmpdir(), "kerndoc-test-"));
  beforeAll(() => {
    writeFiles(join(folder, "tree"), tree);
    const flags = ["--arch", "x86_64,arm", "--no-cache", "--out", join(folder, "site")];
    execFileSync(process.execPath, [bin, "build", `1=${folder}/tree`, ...flags], { stdio: "pipe" });
  }, 120_000);
  afterAll(() => rmSync(folder, { recursive: true }));
  const ask = (query: string, options?: SearchOptions) =>
    searchSite(join(folder, "site/1"), query, options);
  const find = async (query: string) => (await ask(query)).titles;

  test("an exact name comes first, then names that start so, then those with its parts", async () => {
    expect(await find("lamp_frame_size_enum")).toEqual([
      "lamp_frame_size_enum",
      "LAMP_FRAME_SIZE_ENUM",
      "lamp_frame_size_enum_all",
      "lamp_enum_size_frame",
    ]);
  });

  test.each([
    ["SIZE_ENUM", "LAMP_FRAME_SIZE_ENUM"],
    ["lamp_enum_si", "lamp_enum_size_frame"],
    ["lamp_enum_size_frame()", "lamp_enum_size_frame"],
    ["struct lamp_level", "lamp_level"],
    ["lamp_lock", "Locking"],
    ["lamp_map_one", "lamp_map_one"],
    ["shade", "Covers"],
    ["dims", "Dimming"],
    ["dimmin", "Dimming"],
    ["kno", "Knobs"],
    ["dimmed flick", "Dimming"],
    ["how do I dim the lamp", "Dimming"],
    ["constructor", "Dimming"],
    ["knbos", "Knobs"],
    ["nkobs", "Knobs"],
    ["lamp_map_oen", "lamp_map_one"],
    ["lmap_map_one", "lamp_map_one"],
    ["glow.max", "glow.max"],
    ["knobs glow.max", "glow.max"],
    ["lamp.guide.warm_up", "warm_up - BOOLEAN"],
    ["/proc/sys/lamp/warm_up", "warm_up - BOOLEAN"],
    ["option17", "option17"],
    ["option17=off", "option17"],
    ["/sys/fs/lamp/desk.slice/glow.max", "glow.max"],
    ["Documentation/guide/shade-v2.rst", "Covers"],
    ["/sys/class/lamp/desk/colour", "/sys/class/lamp/<name>/colour"],
    ["/sys/class/torch/lamp/colour", "/sys/class/torch/<name>/colour"],
    ["/sys/class/lamp/lamp0/heat2_input", "/sys/class/lamp/lampX/heatY_input"],
    ["kindle", "kindle"],
    ["netlink beacon", "beacon"],
    ["如何调节灯的亮度", "调节亮度"],
    ["調整", "ランプ"],
  ])("%s finds %s first", async (query, title) => {
    expect((await find(query))[0]).toBe(title);
  });

  test.each([
    ["0x40084C01", "LAMP_SET_LEVEL"],
    ["40084c01", "LAMP_SET_LEVEL"],
    [String(0x40084c01), "LAMP_SET_LEVEL"],
    ["ioctl(3, _IOC(_IOC_WRITE, 0x4c, 0x1, 0x8), 0x7ffc) = 0", "LAMP_SET_LEVEL"],
    ["0x40085702", "WICK_TRIM"],
    ["0x40045702", "WICK_TRIM"],
    ["0x40045703", "WICK_ARM"],
    ["0x9180", "WICK_BYTES"],
    ["0x48c0", "WICK_BYTES"],
  ])("the number %s is that of %s", async (query, title) => {
    expect(await ask(query)).toMatchObject({ titles: [title], note: "" });
  });

  test.each([
    ["WICK_HALF", "macro", "#define WICK_HALF(length) ((length) / 2)"],
    ["wick_is_short", "function", "int wick_is_short(int length)"],
  ])("%s is found in its header", async (name, kind, definition) => {
    const { results, places } = await ask(name);
    expect(places[0]).toBe(`_api/linux/wick.h.html#${kind}.${name}`);
    expect(results[0]?.excerpt.join("")).toBe(definition);
  });

  test("a number names its architectures, and a near one is said to be so", async () => {
    const [trim] = (await ask("WICK_TRIM")).results;
    expect(trim?.excerpt.join("")).toContain("0x40085702 on x86_64 · 0x40045702 on arm");
    const near = await ask("0x40104c01");
    expect(near.titles).toEqual(["LAMP_SET_LEVEL"]);
    expect(near.note).toContain("size of their argument");
  });

  test.each(["absent", "<>", "", "dimmed absent", "0x40084c77"])(
    "'%s' finds nothing",
    async (query) => {
      expect(await find(query)).toEqual([]);
    },
  );

  test("a result has its place, an excerpt and a link to the passage", async () => {
    const [result] = (await ask("moth porch")).results;
    expect(result?.trail).toEqual(["Guide", "Dimming"]);
    expect(result?.excerpt.filter((_, n) => n % 2 === 1)).toEqual(["Moths", "porch"]);
    expect(result?.url).toMatch(/^guide\/dim\.html\?highlight=moths\+porch&at=.+#far$/);
    expect((await ask("lamp_lock_nested")).results[0]?.url).toBe("api.html#c.lamp_lock_nested");
  });

  test.each(["WICK_TRIM", "0x40085702"])(
    "%s is one result with the section that documents it",
    async (query) => {
      const { places, results } = await ask(query);
      expect(places).toEqual(["wick.html#wick-trim"]);
      expect(results[0]?.excerpt.join("")).toMatch(/0x40085702.*Cuts it short/);
    },
  );

  test("a word that is left out is said to be", async () => {
    const { note } = await ask("moths gather dusk around porch light goes far lamp");
    expect(note).toBe("The query is long, so “moths” did not count.");
  });

  test("a corrected word is stemmed, though another language has it as a stem", async () => {
    expect(await find("transparnet globes")).toEqual(["Transparent globes"]);
  });

  test("the last name of a path is not taken for a form of an English word", async () => {
    expect((await find("/sys/class/lamp/dimming"))[0]).toBe("/sys/class/lamp/<name>/dimming");
  });

  test("an attribute's excerpt is its description, without the file that it is from", async () => {
    const [heat] = (await ask("/sys/class/lamp/lamp0/heat1_input")).results;
    expect(heat?.excerpt.join("")).toBe("How hot it is.");
  });

  test("a result is in the book that its breadcrumbs name, despite a shortcut to it", async () => {
    expect((await ask("knobs")).results[0]?.trail).toEqual(["Guide"]);
  });

  test("a page's excerpt leaves out its author, who is still found", async () => {
    expect((await ask("covers")).results[0]?.excerpt.join("")).toMatch(/^A shade softens/);
    expect(await find("tinsmith")).toEqual(["Covers"]);
  });

  test("a correction is said to be one", async () => {
    expect((await ask("knbos")).note).toBe("Showing “knobs” for “knbos”.");
  });

  test("the reader's language comes first", async () => {
    const first = async (language: string) => (await ask("lamp_lock", { language })).places[0];
    expect(await first("")).toBe("guide/dim.html#locking");
    expect(await first("zh-CN")).toBe("translations/zh_CN/dim.html");
  });

  test("a filter keeps one group, and the rest of the results come on request", async () => {
    const { titles, counts } = await ask("lamp_lock", { group: "declaration" });
    expect(titles).toEqual(["lamp_lock_nested"]);
    expect(counts).toMatchObject({ text: 2, declaration: 1 });

    const answer = await ask("thing");
    const all = [...answer.titles];
    for (let { hasMore } = answer; hasMore; ) {
      const more = await answer.next();
      all.push(...more.results.map(({ title }) => title.join("")));
      hasMore = more.hasMore;
    }
    expect(answer.titles.length).toBeLessThan(30);
    expect(new Set(all).size).toBe(30);
  });

  test("any query gets an answer", async () => {
    const query = fc.oneof(fc.string({ unit: "binary" }), fc.stringMatching(/^[lamp_./0x( )-]*$/));
    await fc.assert(
      fc.asyncProperty(query, async (text) => {
        for (const { url } of (await ask(text)).results) expect(url).toMatch(/\.html/);
      }),
      fuzzOptions,
    );
  });
});

test("an edit or a new page rewrites little of the index, and leaves it as a first build would", () => {
  const names = Array.from({ length: 100 }, (_, n) => `p${n}`);
  const words = (name: string) => Array.from({ length: 400 }, (_, n) => `w${n}x${name}`).join(" ");
  const source = scratch(
    Object.fromEntries(names.map((name) => [`${name}.rst`, page(name, words(name))])),
  );
  const [out, fresh, cache] = [scratch(), scratch(), scratch()];
  const index = join(out, "1/_search");
  const stamps = () =>
    readdirSync(index).map((name) => `${name} ${statSync(join(index, name)).mtimeMs}`);
  build([`1=${source}`], out, cache);
  const before = stamps();
  writeFiles(source, { "p1.rst": page("p1", words("p1"), section("Telescope", "Telescope.")) });
  build([`1=${source}`], out, cache);
  expect(before.length).toBeGreaterThan(50);
  expect(stamps().filter((stamp) => !before.includes(stamp)).length).toBeLessThan(8);
  const edited = stamps();
  writeFiles(source, { "a.rst": page("a", "Microscope.") });
  build([`1=${source}`], out, cache);
  expect(stamps().filter((stamp) => !edited.includes(stamp)).length).toBeLessThan(
    before.length / 2,
  );
  build([`1=${source}`], fresh);
  expect(contentsOf(index)).toEqual(contentsOf(join(fresh, "1/_search")));
});

test("an excerpt is the part with most of the words", () => {
  const text = `A wick. ${"Other words. ".repeat(30)}Trim the wick daily. ${"More. ".repeat(50)}`;
  expect(excerptOf(text, new Set(["wick", "trim"]))).toMatch(/^… Trim the wick daily\. More.*\s…$/);
});

test("marks cover whole words, parts of names and runs of ideographs", () => {
  const terms = new Set(["trim", "调节", "节亮"]);
  expect(marked("Trimmed by wick_trim, 调节亮度", terms).join("|")).toBe(
    "|Trimmed| by wick_|trim|, |调节亮|度",
  );
});

test("one typo is a letter added, dropped, changed or swapped", () => {
  const words = ["lamps", "lap", "limp", "lmap", "lamp", "palm", "la", "lmpa"];
  expect(words.filter((word) => isOneTypo("lamp", word))).toEqual(words.slice(0, 4));
});

test("the build and the browser find the same terms in any text", () => {
  const vocabulary = new Vocabulary();
  const spelling = (term: number) => {
    const bytes = Buffer.alloc(vocabulary.lengthOf(term));
    vocabulary.write(term, bytes, 0);
    return bytes.toString();
  };
  const text = fc.string({ unit: fc.constantFrom(..."aIs_9 .-’éΩΣµ²调节。カ한😀𝐀") });
  fc.assert(
    fc.property(text, (one) => {
      const terms = vocabulary.termsIn(one);
      expect(terms.map(spelling)).toEqual(wordsOf(one).flatMap(termsOf));
      for (const term of terms) {
        const parts = partsOf(spelling(term)).flatMap(termsOf);
        expect(vocabulary.partsOf(term).map(spelling)).toEqual(parts);
      }
    }),
    fuzzOptions,
  );
});

test("a vocabulary keeps its numbers as it grows, and starts again when it is cleared", () => {
  const vocabulary = new Vocabulary();
  const names = Array.from({ length: 20_000 }, (_, n) => `wick_${n}`);
  const numbers = names.map((_, n) => n);
  expect(vocabulary.termsIn(names.join(" "))).toEqual(numbers);
  expect(vocabulary.termsIn(names.join(", ").toUpperCase())).toEqual(numbers);
  expect(vocabulary.termsIn("trims trimmed the trim")).toEqual([20_000, 20_000, 20_000]);
  vocabulary.clear();
  expect(vocabulary.termsIn("trims wick_7")).toEqual([0, 1]);
});

test("only a word of 2 to 80 letters has a term", () => {
  const lengths = [1, 2, 80, 81];
  for (const letter of ["x", "7", "é"]) {
    const counts = lengths.map((length) => new Vocabulary().termsIn(letter.repeat(length)).length);
    expect(counts).toEqual([0, 1, 1, 0]);
  }
});

test("numbers come back as they were written", () => {
  fc.assert(
    fc.property(fc.array(fc.nat()), (numbers) => {
      expect(decodeNumbers(encodeNumbers(numbers))).toEqual(numbers);
    }),
    fuzzOptions,
  );
});
