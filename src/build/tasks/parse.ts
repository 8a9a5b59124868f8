import { deriving } from "../../read/derive.js";
import { readerFor } from "../../read/formats.js";
import { isExhaustion } from "../../source/system-error.js";
import type { Report } from "../../tree/diagnostic.js";
import { InputError } from "../../tree/input-error.js";
import type { Page } from "../../tree/nodes.js";
import type { Drawer } from "../desk.js";
import type { Document } from "../documents.js";

/**
 * The pages of one document. Inside a tree, a document that cannot be read is reported and costs
 * only itself; given alone, it is all there is, and so it is refused.
 */
export async function parseDocument(
  { file, name, format, documentRoot }: Document,
  { source, derived }: Pick<Drawer, "source" | "derived">,
  report: Report,
): Promise<Page[]> {
  const read = await readerFor(format);
  try {
    const derive = deriving(source, derived);
    return read(source.text(file) ?? "", { source, file, name, documentRoot, report, derive });
  } catch (error) {
    if (documentRoot === "" || isExhaustion(error) || !(error instanceof Error)) throw error;
    const at = (error instanceof InputError && error.at) || { file, line: 0 };
    const reason = error instanceof InputError ? error.reason : `kerndoc failed: ${error.message}`;
    report("unreadable-document", at, reason);
    return [];
  }
}
