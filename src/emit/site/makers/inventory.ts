import { deflateSync } from "node:zlib";
import type { Maker } from "../maker.js";

/** `objects.inv`, version 2, which Sphinx's intersphinx reads: a header, then compressed lines. */
export const makeInventory: Maker<{ label: string; lines: string }> = (
  { label, lines },
  { chrome },
) => {
  const header = [
    "# Sphinx inventory version 2",
    `# Project: ${chrome.title.replace(/\s+/g, " ")}`,
    `# Version: ${label}`,
    "# The rest of this file is compressed with zlib.",
    "",
  ];
  return Buffer.concat([Buffer.from(header.join("\n")), deflateSync(lines, { level: 3 })]);
};
