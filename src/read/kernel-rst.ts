import { cDomain } from "./c-domain/index.js";
import { createCFileReader } from "./comments/c-file.js";
import { kernelDoc } from "./comments/index.js";
import { generatedDocuments } from "./kernel/generated.js";
import { kernelExtensions } from "./kernel/index.js";
import type { Reader } from "./reader.js";
import { createRstReader } from "./rst/index.js";

/** reStructuredText as the kernel writes it: with the C domain, kernel-doc and its own directives. */
export const readKernelRst: Reader = createRstReader([cDomain, kernelDoc, kernelExtensions]);

/** A C file of a tree, whose comments may use the kernel's directives. */
export const readKernelC: Reader = createCFileReader([kernelExtensions]);

/** A page that the kernel's build generates from another kind of file. */
export const readGenerated: Reader = (_text, context) => {
  const document = generatedDocuments(context.source).find(({ name }) => name === context.name);
  return document ? readKernelRst(document.generate(context), context) : [];
};
