import { isAbsolute, relative, resolve, sep } from "node:path";
import type { Root as HtmlRoot } from "hast";
import type { Plugin } from "unified";
import type { VFile } from "vfile";
import { codes, type Report } from "../diagnostics/diagnostic.js";
import { formatPlace } from "../diagnostics/place.js";
import { renderAlone } from "../emit/html/alone.js";
import { addHeadingIds } from "../emit/html/heading-ids.js";
import { readCFile } from "../read/comments/c-file.js";
import { deriving } from "../read/derive.js";
import { readDocBook } from "../read/docbook/index.js";
import { releaseSettings } from "../read/kernel/setup.js";
import { readKernelRst } from "../read/kernel-rst.js";
import { readMarkdown } from "../read/markdown/index.js";
import type { Reader } from "../read/reader.js";
import { reopenSource } from "../source/recipe.js";
import type { Page, Root, Section } from "../tree/nodes.js";
import { handlerFor } from "./hast.js";
import { asUnist, makePlain } from "./unist.js";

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

/** The name by which the reader knew each file. */
const ownFiles = new WeakMap<VFile, string>();

/** From kerndoc's tree to hast, with the references within the document resolved. */
export const kerndocRehype: Plugin<[], Root, HtmlRoot> = () => async (tree, file) => {
  const page = { name: "index", file: file.path ?? "", tree };
  const options = { handler: handlerFor(file), forPlugins: true };
  const children = await renderAlone(page, reportTo(file, ownFiles.get(file)), options);
  addHeadingIds(children);
  makePlain(children);
  return { type: "root", children, ...(tree.position && { position: tree.position }) };
};

function parserOf(read: Reader): ReaderPlugin {
  return function parser({ root } = {}): void {
    this.parser = (document, vfile) => {
      const text = document.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
      const file = pathWithin(root, vfile);
      ownFiles.set(vfile, file);
      const source = reopenSource({
        kind: "overlay",
        base: root === undefined ? { kind: "empty" } : { kind: "folder", root: resolve(root) },
        changes: new Map([[file, text]]),
      });
      const documentRoot = file.startsWith("Documentation/") ? "Documentation" : "";
      const pages = read(text, {
        source,
        file,
        name: file.replace(/^Documentation\/|\.[^./]*$/g, ""),
        documentRoot,
        settings: releaseSettings(source, documentRoot),
        report: reportTo(vfile, file),
        derive: deriving(source),
      });
      return asUnist(joined(pages), file, document);
    };
  };
}

function pathWithin(root: string | undefined, { cwd, path, basename }: VFile): string {
  const within = root !== undefined && path ? relative(root, resolve(cwd, path)) : "";
  const outside = within === "" || within.split(sep)[0] === ".." || isAbsolute(within);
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

function reportTo(vfile: VFile, own: string | undefined): Report {
  return (code, { file, line }, reason) => {
    const place = line > 0 ? { line, column: 1 } : undefined;
    const options = { place, ruleId: code, source: "kerndoc" };
    const message = vfile.message(reason, options);
    message.fatal = { error: true, warning: false, info: undefined }[codes[code][0]];
    message.file = file;
    // Reporters show a message under the file that was processed, whichever it is about.
    if (file !== own && file !== vfile.path) {
      message.message = `${formatPlace({ file, line })}: ${reason}`;
    }
  };
}
