// What kerndoc knows of a release's conf.py, which is never run. The settings that shape a page
// have hardly moved since 4.8, so one table serves every release.
import { filesBelow, type Source } from "../../source/source.js";

export const kernelSetup = {
  documentRoot: "Documentation",
  rootPage: "index",
  /** Below the root. They hold build products and fragments, not pages. */
  excludedFolders: ["output", "sphinx-includes"],
  /** `.. function::` and `:func:` mean `c:function` and `c:func`. */
  primaryDomain: "c",
  /** For literal blocks that name no language. */
  highlightLanguage: "none",
  /** Sections down to this depth get the label `PAGE:TITLE` (sphinx.ext.autosectionlabel). */
  sectionLabelDepth: 2,
} as const;

/** A document of a tree, and the name of its page. */
export interface KernelDocument {
  readonly file: string;
  readonly name: string;
}

/** Every reStructuredText file is a page, even one that other pages include. */
export function rstDocuments(source: Source): KernelDocument[] {
  const root = `${kernelSetup.documentRoot}/`;
  const excluded = kernelSetup.excludedFolders.map((folder) => `${root}${folder}/`);
  return filesBelow(source, kernelSetup.documentRoot)
    .filter((file) => /\.rst$/i.test(file) && !excluded.some((folder) => file.startsWith(folder)))
    .map((file) => ({ file, name: file.slice(root.length, -".rst".length) }));
}
