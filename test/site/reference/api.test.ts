import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Element, Nodes } from "hast";
import { fromHtml } from "hast-util-from-html";
import { describe, expect, test } from "vitest";
import { kerndoc, scratch } from "../../support/cli.js";
import { goldenTests } from "../../support/golden.js";
import { build, contentsOf } from "../../support/site.js";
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
