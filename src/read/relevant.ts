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

/** A cheap test on a document's source, for whether to read it for the model. */
export function mayHoldFacts(file: string, format: Format, readText: () => string): boolean {
  if (file.includes("/translations/")) return false;
  if (apiFolder.test(file) && !driverFolder.test(file)) return true;
  return mayDescribeApi(format, readText);
}
