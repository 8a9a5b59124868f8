import { filesBelow, type Source } from "../../source/source.js";
import { kernelSetup } from "./setup.js";

/** A document of a tree, and the name of its page. */
export interface KernelDocument {
  readonly file: string;
  readonly name: string;
}

/** Every reStructuredText file is a page, even one that other pages include. */
export function rstDocuments(source: Source, documentRoot: string): KernelDocument[] {
  const root = `${documentRoot}/`;
  const excluded = kernelSetup.excludedFolders.map((folder) => `${root}${folder}/`);
  return filesBelow(source, documentRoot)
    .filter((file) => /\.rst$/i.test(file) && !excluded.some((folder) => file.startsWith(folder)))
    .filter((file) => file !== `${root}genindex.rst` || !isOnlyATitle(source.text(file) ?? ""))
    .map((file) => ({ file, name: file.slice(root.length, -".rst".length) }));
}

/** Older Sphinx lists the general index in a toctree only if a document stands in for it. */
function isOnlyATitle(rst: string): boolean {
  const isProse = (line: string): boolean => /\w/.test(line) && !/^\.\. (?!\S+::)/.test(line);
  return rst.split("\n").filter(isProse).length <= 1;
}
