// Follows the links of the README and the manual as a code host would, without kerndoc's own reader.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Element, Root } from "hast";
import { fromHtml } from "hast-util-from-html";
import MarkdownIt from "markdown-it";
import rehypeSlug from "rehype-slug";
import { expect, test } from "vitest";

const files = readdirSync("docs", { recursive: true, encoding: "utf8" });
const manual = files.filter((name) => name.endsWith(".md")).map((name) => join("docs", name));

function elementsIn({ children }: Root | Element): Element[] {
  return children.flatMap((node) => (node.type === "element" ? [node, ...elementsIn(node)] : []));
}

function linksAndAnchors(page: string) {
  const tree = fromHtml(new MarkdownIt({ html: true }).render(readFileSync(page, "utf8")));
  rehypeSlug()(tree);
  const properties = elementsIn(tree).map((element) => element.properties);
  const urls = properties.flatMap(({ href, src }) => href ?? src ?? []).map(String);
  const links = urls
    .filter((url) => !URL.canParse(url))
    .map((url) => {
      const [path, anchor] = decodeURIComponent(url).split("#");
      return { url, file: path ? join(dirname(page), path) : page, anchor };
    });
  return { links, anchors: properties.map(({ id }) => id) };
}

const pages = new Map(["README.md", ...manual].map((page) => [page, linksAndAnchors(page)]));

test("every link leads to a file, and to a heading that it has", () => {
  const broken = [...pages].flatMap(([page, { links }]) =>
    links
      .filter(({ file, anchor }) =>
        anchor ? !pages.get(file)?.anchors.includes(anchor) : !existsSync(file),
      )
      .map(({ url }) => `${page}: ${url}`),
  );
  expect(broken).toEqual([]);
});

test("the README leads to every page of the manual", () => {
  const linked = pages.get("README.md")?.links.map(({ file }) => file);
  expect(manual.filter((page) => !linked?.includes(page))).toEqual([]);
});
