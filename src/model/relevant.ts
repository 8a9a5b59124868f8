// A model must not cost a parse of the whole kernel's documentation, of which a sixth at most is
// about the userspace API.

import type { Source } from "../source/source.js";

const kernelFolders = ["process", "userspace-api", "media", "DocBook"];
const apiFolder = /(?:^|\/)(?:media|userspace-api|uapi)\//;
/** The parts of the media book that are for the authors and the users of drivers. */
const driverFolder = /\/(?:admin-guide|driver-api|kapi|\w+-drivers)\//;

/** What a document must spell out for `factsOf` to find an ioctl, a record or a declaration. */
const signs = [
  /\bint\s+(?:<function>)?ioctl\b/,
  /flat-table::/,
  /table:: +(?:struct|union|enum) /,
  /<title>\s*(?:struct|union|enum)\s/,
  /(?:kernel-doc:: +|^![IEF])\S*\/uapi\//m,
  // A book may have all its text in other files.
  /<!ENTITY\s+\S+\s+SYSTEM\b|<xi:include\b/,
];

/** Someone's own documents are few, and may draw a struct in any way, so all of them are read. */
export function isPlainFolder(source: Source): boolean {
  return !kernelFolders.some((folder) => source.kind(`Documentation/${folder}`));
}

/** A cheap test on a document's source, for whether to read it for the model. */
export function mayHoldFacts(file: string, readText: () => string): boolean {
  if (file.includes("/translations/")) return false;
  if (/\.md$/i.test(file)) return true;
  if (apiFolder.test(file) && !driverFolder.test(file)) return true;
  const text = readText();
  return signs.some((sign) => sign.test(text));
}
