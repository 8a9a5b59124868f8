// The pages made from the netlink specifications, which have no reStructuredText file.
import { kernelDocumentRoot } from "../../source/project.js";
import type { Source } from "../../source/source.js";
import type { ReadContext } from "../reader.js";
import type { KernelDocument } from "./documents.js";

interface GeneratedDocument extends KernelDocument {
  /** The page's reStructuredText. */
  generate(context: ReadContext): string;
}

const ROOT = kernelDocumentRoot;
const SPECS = "netlink/specs";
/** From 6.8 to 6.17 the build wrote the pages and their index into this folder. */
const BUILT_PAGES = "networking/netlink_spec";

const INDEX = `.. _specs:

Netlink Family Specifications
=============================

.. toctree::
   :maxdepth: 1
   :glob:

   *
`;

export function generatedDocuments(source: Source): GeneratedDocument[] {
  // Since 6.18 each specification is a page where it stands, and the tree has their index.
  if (source.kind(`${ROOT}/${SPECS}/index.rst`)) return familyPages(SPECS, "", source);
  if (!source.kind(`${ROOT}/${BUILT_PAGES}`)) return [];
  const pages = familyPages(BUILT_PAGES, "   :brief:\n", source);
  const name = `${BUILT_PAGES}/index`;
  const index = { file: `${ROOT}/${name}.rst`, name, generate: () => INDEX };
  // A tree in which the documentation has been built holds these pages already.
  return [index, ...pages].filter((page) => !source.kind(`${ROOT}/${page.name}.rst`));
}

function familyPages(folder: string, options: string, source: Source): GeneratedDocument[] {
  return source
    .list(`${ROOT}/${SPECS}`)
    .filter(({ name, kind }) => kind === "file" && name.endsWith(".yaml"))
    .map(({ name }) => ({
      file: `${ROOT}/${SPECS}/${name}`,
      name: `${folder}/${name.slice(0, -".yaml".length)}`,
      generate: () => `.. netlink-family:: ${name}\n${options}`,
    }));
}
