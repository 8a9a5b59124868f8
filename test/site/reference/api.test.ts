import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Element, Nodes } from "hast";
import { fromHtml } from "hast-util-from-html";
import { describe, expect, test } from "vitest";
import { kerndoc, scratch } from "../../support/cli.js";
import { goldenTests } from "../../support/golden.js";
import { brokenLinks, build, contentsOf } from "../../support/site.js";
import { lampHeaders } from "../../support/trees.js";

const lineTags = new Set("h1 h2 h3 p tr li dt caption figcaption fieldset div".split(" "));

/** An article as lines of text: a picture's boxes with their widths, and links with their URLs. */
function linesOf(node: Nodes): string {
  if (node.type === "text") return node.value;
  if (node.type !== "element") return "";
  const { tagName, properties } = node;
  const classes = String(properties.className ?? "").split(",");
  const inner = node.children.map(linesOf).join("");
  if (classes.includes("headerlink")) return "";
  if (classes.includes("badge")) return ` {${inner.trim()}}`;
  if (classes.includes("bytes")) return `\n(${properties.ariaLabel})${inner}\n`;
  if (tagName === "i")
    return ` [${[inner, ...classes, properties.style].filter(Boolean).join(" ")}]`;
  if (tagName === "b" && /^\d/.test(inner)) return `\n${inner}`;
  if (tagName === "td" || tagName === "th") return `| ${inner.trim()} `;
  if (tagName === "ins" || tagName === "mark") return `${tagName === "ins" ? "+" : "!"}${inner}`;
  if (tagName === "a") return ` ${inner} <${properties.href}>`;
  return lineTags.has(tagName) ? `\n${inner}\n` : inner;
}

function articleOf(html: string) {
  const article = /<article.*<\/article>/s.exec(html)?.[0] ?? "";
  return fromHtml(article, { fragment: true }).children[0] as Element;
}

function shown(html: string) {
  const lines = linesOf(articleOf(html)).split("\n");
  return lines.map((line) => line.trim().replace(/ +/g, " ")).filter(Boolean);
}

/** A case has a folder for each release. One with any header gets the basic headers too. */
function sourcesOf(files: Record<string, string>) {
  const labels = [...new Set(Object.keys(files).map((path) => path.split("/")[0]))];
  const basics = Object.entries(lampHeaders).filter(([path]) => !path.includes("lamp"));
  const withHeaders = labels.filter((label) =>
    Object.keys(files).some((path) => path.startsWith(`${label}/include/`)),
  );
  const shared = withHeaders.flatMap((label) =>
    basics.map(([path, text]) => [`${label}/${path}`, text]),
  );
  const folder = scratch({ ...Object.fromEntries(shared), ...files });
  return labels.map((label) => `${label}=${folder}/${label}`);
}

describe("pages made from models", () => {
  goldenTests(new URL("golden", import.meta.url), (_, files) => {
    const out = scratch();
    build(sourcesOf(files), out);
    return Object.keys(contentsOf(out))
      .filter((path) => /^\d\/(lamp|_api\/(linux\/lamp.h|changes|documented))\.html$/.test(path))
      .map(
        (path) => `=== ${path} ===\n${shown(readFileSync(join(out, path), "utf8")).join("\n")}\n`,
      )
      .join("\n");
  });
});

/** The lines of text of each page, whose links all lead somewhere. */
function built(files: Record<string, string>, ...more: string[]) {
  const out = scratch();
  build([...sourcesOf(files), ...more], out);
  const site = contentsOf(out);
  expect(brokenLinks(site)).toEqual([]);
  return (path: string) => shown(readFileSync(join(out, path), "utf8"));
}

const lampHeader = "include/uapi/linux/lamp.h";

test("each size, offset and number names its architectures where they differ", () => {
  const page = built(
    {
      "1/Documentation/lamp.rst": "LAMP_GET\n========\n\nGets it.\n",
      [`1/${lampHeader}`]: `#include <linux/ioctl.h>
        struct lamp { int on; long level; };
        struct plain { int on; };
        #define LAMP_GET _IOW('L', 1, struct lamp)
        #ifdef __arm__
        #define LAMP_PEEK _IOW('L', 2, short)
        #define LAMP_STEP(n) ((n) * 4)
        #else
        #define LAMP_PEEK _IOW('L', 2, int)
        #define LAMP_STEP(n) ((n) * 8)
        #endif
        static inline char *lamp_name(struct lamp *lamp, int) { return 0; }
        #define LAMP_WORD sizeof(long)`,
      "1/arch/arm/include/uapi/asm/lamp.h": "#define LAMP_ARM 1",
      "1/arch/x86/include/uapi/asm/other.h": "",
    },
    "--arch",
    "x86_64,arm,i386",
  );
  const header = page("1/_api/linux/lamp.h.html").join("\n");
  const numbers = /0x\w0104c01 on x86_64 0x\w0084c01 on arm, i386/;
  expect(header).toMatch(numbers);
  expect(page("1/lamp.html").join()).toMatch(numbers);
  expect(header).toContain("16 bytes, aligned to 8 on x86_64 8 bytes, aligned to 4 on arm, i386");
  expect(header).toContain("| 0 | 4 | int on\n| !8 | !8 | long level");
  expect(header).toContain("| 0 | 4 | int on\n| !4 | !4 | long level");
  expect(header).toContain("4 bytes, aligned to 4, on x86_64, arm, i386");
  expect(header).toContain("LAMP_WORD 8 on x86_64 4 on arm, i386");
  expect(header).toContain("| int on x86_64, i386 short on arm");
  expect(header).toContain("((n) * 8) on x86_64, i386 #define LAMP_STEP(n) ((n) * 4) on arm");
  expect(header).toContain("char *lamp_name(struct lamp *lamp, int)");
  expect(page("1/_api/index.html").join()).toContain("<asm/lamp.h.html> only on arm");
});

test("what an architecture could not read is unknown there, and not absent", () => {
  const page = built(
    {
      [`1/${lampHeader}`]:
        "#ifdef __arm__\nstruct bad { int a b; (\n#endif\nenum e { LAMP_ONE };\n",
      "1/arch/arm/include/uapi/asm/other.h": "",
      "1/arch/x86/include/uapi/asm/other.h": "",
    },
    "--arch",
    "x86_64,arm",
  );
  const header = page("1/_api/linux/lamp.h.html").join("\n");
  expect(header).toContain("could not be read for arm");
  expect(header).toContain("LAMP_ONE 0 on x86_64 unknown on arm");
  expect(header + page("1/_api/index.html").join()).not.toContain("only on x86_64");
});

test("records that hold each other many times over open only so far", () => {
  const levels = Array.from({ length: 24 }, (_, n) => `struct s${n + 1} { struct s${n} a, b; };`);
  const page = built({ [`1/${lampHeader}`]: `struct s0 { char c; };\n${levels.join("\n")}` });
  const lines = page("1/_api/linux/lamp.h.html");
  expect(lines).toContain("| 7 | 1 | char b.b.b.c");
  expect(lines.length).toBeLessThan(24 * 450);
});

const lampTable = (...members: string[]) =>
  `Lamp\n====\n\n.. flat-table:: struct lamp\n\n${members.map((name) => `   * - __u32\n     - ${name}\n     - Words.\n`).join("")}`;

test("a release without headers hides nothing that its neighbours prove", () => {
  const page = built({
    "4.1/Documentation/lamp.rst": `${lampTable("on")}\nLAMP_OLD\n--------\n\nSoon gone.\n`,
    [`4.1/${lampHeader}`]: "struct lamp { int on; };\n#define LAMP_OLD 1",
    "4.4/Documentation/lamp.rst": lampTable("on", "which"),
    "5.15/Documentation/lamp.rst": lampTable("on", "which"),
    [`5.15/${lampHeader}`]: "struct lamp { int on, which; };\n#define LAMP_NEW 2",
  });
  expect(page("4.1/lamp.html").join()).toContain("{gone after 4.1, by 5.15}");
  for (const label of ["4.4", "5.15"]) {
    expect(page(`${label}/lamp.html`).join()).toContain("which {after 4.1, by 4.4}");
  }
  expect(page("5.15/_api/linux/lamp.h.html")).toContain("LAMP_NEW 2 {after 4.1, by 5.15}");
  expect(page("5.15/_api/changes.html").join()).toContain("Changes since 4.1 <changes-since-4.1");
  expect(page("5.15/_api/changes-since-4.1.html").join()).toContain("removed constant LAMP_OLD");
});

test("under --only, a header that either release documents is compared, and the rest is said not to be", () => {
  const other = "include/uapi/linux/other.h";
  const page = built(
    {
      "1/Documentation/lamp/a.rst": lampTable("on"),
      [`1/${lampHeader}`]: "struct lamp { int on; };",
      [`1/${other}`]: "#define OTHER 1",
      "2/Documentation/lamp/a.rst": "Lamp\n====\n",
      [`2/${lampHeader}`]: "struct lamp { char on; };",
      [`2/${other}`]: "#define OTHER 2",
    },
    "--only",
    "lamp",
  );
  const changes = page("2/_api/changes.html").join();
  expect(changes).toContain("abi-break changed record lamp");
  expect(changes).toMatch(/only .*1 header.*linux\/lamp.h/);
  expect(changes).not.toContain("OTHER");
});

test("a timeline dates what the shown release has, and each of its steps gets a page", () => {
  const labels = ["5.1", "5.2", "5.3", "5.4"];
  const members = (n: number) => ["on", "hue", "fade", "glow"].slice(0, n + 1).join();
  const sources = sourcesOf(
    Object.fromEntries(
      labels.map((label, n) => [`${label}/${lampHeader}`, `struct lamp { int ${members(n)}; };`]),
    ),
  );
  const timeline = `${scratch()}/api.timeline`;
  expect(kerndoc(["timeline", ...sources, "--out", timeline]).status).toBe(0);
  const page = built(
    {
      "5.3/Documentation/lamp.rst": lampTable("on", "hue", "fade"),
      [`5.3/${lampHeader}`]: `struct lamp { int ${members(2)}; };`,
    },
    timeline,
    "--arch",
    "x86_64,arm",
  );
  expect(page("5.3/lamp.html").join()).toMatch(/hue \{since 5.2\}.*fade \{new in 5.3\}/);
  expect(page("5.3/_api/linux/lamp.h.html")).toContain(
    "| 5.1 4 bytes | 5.2 8 bytes | 5.3 12 bytes | 5.4 16 bytes",
  );
  expect(page("5.4/_api/changes.html").join()).toMatch(/lamp <[./]*5.3\/_api.*glow/);
  expect(() => page("5.4/index.html")).toThrow("ENOENT");

  const alone = scratch();
  build([timeline], alone);
  expect(readFileSync(`${alone}/5.4/_api/index.html`, "utf8")).toContain('href="changes.html"');
  expect(readFileSync(`${alone}/5.4/_api/linux/lamp.h.html`, "utf8")).toContain("since 5.2");
  const other = kerndoc(["build", timeline, sources[3] ?? "", "--arch", "arm", "--out", scratch()]);
  expect([other.status, other.stderr]).toEqual([2, expect.stringContaining("nothing of arm")]);
});

test("a page of changes says which files it could not compare", () => {
  const page = built({
    [`1/${lampHeader}`]: "#define LAMP_ON 1",
    [`2/${lampHeader}`]: "#include <linux/missing.h>\n#define LAMP_ON 1",
  });
  expect(page("2/_api/changes.html").join()).toMatch(
    /Incomplete: 1 file .*lamp.h in 2: .*missing.h/,
  );
});

const example = ["1.0", "2.0", "3.0"].map(
  (label) => `${label}=${new URL(`../../../sources/${label}`, import.meta.url).pathname}`,
);

test("without what is marked as added, a document is the same beside any releases", () => {
  const own = (node: Nodes): unknown =>
    node.type === "element"
      ? node.children
          .filter((child) => !(child.type === "element" && "dataAdded" in child.properties))
          .map(own)
      : "value" in node && node.value;
  const [alone, among] = [example.slice(2), example].map((sources) => {
    const out = scratch();
    build(sources, out);
    return readFileSync(`${out}/3.0/userspace-api/lantern/lantern-ioc-enum-levels.html`, "utf8");
  }) as [string, string];
  expect(among).toContain("new in 3.0");
  expect(alone).not.toContain('class="badge');
  expect(own(articleOf(among))).toEqual(own(articleOf(alone)));
});

test("a saved model gets a reference that links to no page it lacks, whatever its names", () => {
  const saved = kerndoc(["model", example[2] ?? ""]).stdout;
  const hostile = saved.replaceAll("linux/lantern.h", "../../<b>.h");
  const out = scratch();
  build([`m=${scratch({ "m.json": hostile })}/m.json`], out);
  const pages = Object.entries(contentsOf(out)).filter(([path]) => path.startsWith("m/_api/"));
  const html = pages.map(([, text]) => text).join("");
  expect(html).toContain("<h1>../../&#x3C;b>.h</h1>");
  expect(html).toContain("struct </span>lantern_");
  expect(html).not.toContain("userspace-api/");
});
