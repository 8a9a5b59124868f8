import { isAbsolute, relative, resolve, sep } from "node:path";
import type { Root as HtmlRoot } from "hast";
import type { Plugin } from "unified";
import type { VFile } from "vfile";
import { codes, type Report } from "../diagnostics/diagnostic.js";
import { renderAlone } from "../emit/html/alone.js";
import { readCFile } from "../read/comments/c-file.js";
import { deriving } from "../read/derive.js";
import { readDocBook } from "../read/docbook/index.js";
import { readKernelRst } from "../read/kernel-rst.js";
import { readMarkdown } from "../read/markdown/index.js";
import type { Reader } from "../read/reader.js";
import { reopenSource } from "../source/recipe.js";
import type { Page, Root, Section } from "../tree/nodes.js";

export interface ReaderOptions {
  /**
   * The top of the tree that the file belongs to. Includes, images and C files are read from
   * there and nowhere else; without it, none are.
   */
  readonly root?: string;
}

type ReaderPlugin = Plugin<[ReaderOptions?], string, Root>;

export const rstParse: ReaderPlugin = parserOf(readKernelRst);
export const docbookParse: ReaderPlugin = parserOf(readDocBook);
export const markdownParse: ReaderPlugin = parserOf(readMarkdown);
/** The kernel-doc comments of a C file. */
export const commentsParse: ReaderPlugin = parserOf(readCFile);

/** From kerndoc's tree to hast, with the references within the document resolved. */
export const kerndocRehype: Plugin<[], Root, HtmlRoot> = () => async (tree, file) => {
  const page = { name: "index", file: file.path ?? "", tree };
  return { type: "root", children: await renderAlone(page, reportTo(file)) };
};

function parserOf(read: Reader): ReaderPlugin {
  return function parser({ root } = {}): void {
    this.parser = (document, vfile) => {
      const text = document.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
      const file = pathWithin(root, vfile);
      const source = reopenSource({
        kind: "overlay",
        base: root === undefined ? { kind: "empty" } : { kind: "folder", root: resolve(root) },
        changes: new Map([[file, text]]),
      });
      const pages = read(text, {
        source,
        file,
        name: file.replace(/^Documentation\/|\.[^./]*$/g, ""),
        documentRoot: file.startsWith("Documentation/") ? "Documentation" : "",
        report: reportTo(vfile),
        derive: deriving(source),
      });
      return joined(pages);
    };
  };
}

function pathWithin(root: string | undefined, { cwd, path, basename }: VFile): string {
  const within = root !== undefined && path ? relative(root, resolve(cwd, path)) : "";
  const outside = within === "" || within.startsWith("..") || isAbsolute(within);
  return outside ? (basename ?? "document") : within.replaceAll(sep, "/");
}

/** A pipeline has one tree, so the pages of a book follow each other in it. */
function joined(pages: readonly Page[]): Root {
  const trees = pages.map(({ tree }) => tree);
  if (trees.length > 1) for (const tree of trees) dropToctrees(tree);
  return {
    ...trees[0],
    type: "root",
    metadata: trees[0]?.metadata ?? {},
    children: trees.flatMap(({ children }) => children),
    labels: trees.flatMap(({ labels }) => labels),
    symbols: trees.flatMap(({ symbols }) => symbols),
    indexEntries: trees.flatMap(({ indexEntries }) => indexEntries),
  };
}

function dropToctrees(parent: Root | Section): void {
  parent.children = parent.children.filter(({ type }) => type !== "toctree");
  for (const child of parent.children) if (child.type === "section") dropToctrees(child);
}

function reportTo(vfile: VFile): Report {
  return (code, { file, line }, reason) => {
    const place = line > 0 ? { line, column: 1 } : undefined;
    const options = { place, ruleId: code, source: "kerndoc" };
    const isNote = codes[code][0] === "info";
    const message = isNote ? vfile.info(reason, options) : vfile.message(reason, options);
    message.file = file;
  };
}
