// A model must not cost a parse of the whole kernel's documentation, of which a sixth at most is
// about the userspace API.

import type { Source } from "../source/source.js";
import { type Format, mayDescribeApi } from "./formats.js";

const kernelFolders = ["process", "userspace-api", "media", "DocBook"];
const apiFolder = /(?:^|\/)(?:media|userspace-api|uapi)\//;
/** The parts of the media book that are for the authors and the users of drivers. */
const driverFolder = /\/(?:admin-guide|driver-api|kapi|\w+-drivers)\//;

/** Someone's own documents are few, and may draw a struct in any way, so all of them are read. */
export function isPlainFolder(source: Source): boolean {
  return !kernelFolders.some((folder) => source.kind(`Documentation/${folder}`));
}

/** A line that opens with what looks like a request, after any bullet, number or markup. */
const requestLine =
  /^[ \t]*(?:[-*#]+ +|\d[\d.]* +|(?:\.\. |:)c:macro::? ?)?(?:The )?[`*]*(?!CONFIG_)[A-Z]+(?:\d*_|IOC)[A-Z]/m;
/** A title that opens with a constant's name, and its underline. */
const namedTitle = /^(?:\d[\d.]* +)?`*(?!CONFIG_)[A-Z][A-Z\d]*_[A-Z\d].*\n[-=~^*#"+.]{4,}$/m;
/** A constant's name on a line by itself, over an indented line. */
const namedTerm = /^([ \t]*)`*(?!CONFIG_)[A-Z][A-Z\d]*_\w+`*:?\n\1[ \t]+\S/m;
const userspace = /\buser[- ]?space\b|\buapi\b|\bsetsockopt\b|\bprctl\b/i;

/** A cheap test on a document's source, for whether it may describe a name of the API in prose. */
export function mayHoldPassages(file: string, format: Format, readText: () => string): boolean {
  if (file.includes("/translations/") || format !== "rst") return false;
  const text = readText();
  if (/ioctl/i.test(text) && requestLine.test(text)) return true;
  return namedTitle.test(text) || (userspace.test(text) && namedTerm.test(text));
}

/**
 * The text with its `kernel-doc` directives turned into comments. Passages are taken from a
 * document's own lines alone, so the C files that it draws on need not be read for them.
 */
export function withoutKernelDoc(text: string): string {
  return text.replace(/^([ \t]*\.\. kernel-doc)::/gm, "$1");
}

/** A cheap test on a document's source, for whether to read it for the model. */
export function mayHoldFacts(file: string, format: Format, readText: () => string): boolean {
  if (file.includes("/translations/")) return false;
  if (apiFolder.test(file) && !driverFolder.test(file)) return true;
  return mayDescribeApi(format, readText);
}
