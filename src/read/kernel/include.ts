// `kernel-include`: `include` for any file of the tree, and the header listings of the media book.

import { posix } from "node:path";
import type { Place } from "../../diagnostics/place.js";
import type { Section } from "../../tree/nodes.js";
import { resolveFile } from "../files.js";
import { directive, MarkupError, type Parser } from "../rst/directive.js";
import { includeFile, includeOptions } from "../rst/directives/include.js";
import { flag, requiredText } from "../rst/options.js";
import { section } from "./blocks.js";
import { readListing, symbolIndex, wholeListing } from "./listing/listing.js";
import { mediaHeaders } from "./listing/media-headers.js";
import { treePath } from "./paths.js";

/** Up to 6.17 the build wrote each listing into this folder, as `videodev2.h.rst` and so on. */
const BUILD_FOLDER = /^\$(?:BUILDDIR|\{BUILDDIR\})\//;

export const kernelInclude = directive({
  arguments: { required: 1, spaces: true },
  options: {
    ...includeOptions,
    "generate-cross-refs": flag,
    "exception-file": requiredText,
    "warn-broken": flag,
    toc: flag,
  },
  run(call, parser) {
    const { options, at } = call;
    const [path = ""] = call.arguments;
    const { context } = parser;
    if (BUILD_FOLDER.test(path)) return [builtListing(path.replace(BUILD_FOLDER, ""), at, parser)];

    const beside = resolveFile(path, context);
    const inTree = treePath(path, "");
    const file = !context.source.kind(inTree) && context.source.kind(beside) ? beside : inTree;
    if (!options["generate-cross-refs"]) {
      return includeFile(file, call, parser);
    }
    const exceptions = options["exception-file"];
    const listing = readListing(
      {
        header: file,
        exceptionsFile: exceptions && resolveFile(exceptions, context),
        namespace: undefined,
        required: options["warn-broken"] ? ["ref", "c"] : [],
      },
      parser,
    );
    return options.toc ? symbolIndex(listing, at, parser) : [wholeListing(listing)];
  },
});

function builtListing(builtFile: string, at: Place, parser: Parser): Section {
  const name = builtFile.replace(/\.rst$/, "");
  const known = mediaHeaders.get(name);
  if (!known) {
    const message = `${builtFile} is made by the kernel's build, and is not a header listing`;
    throw new MarkupError(message, "missing-file");
  }
  const exceptionsFile = findAbove(`${builtFile}.exceptions`, parser);
  // A header whose API is still in staging is not under uapi yet, as with cec.h in 4.9.
  const staged = known.header.replace("/uapi/", "/");
  const { source } = parser.context;
  const header = !source.kind(known.header) && source.kind(staged) ? staged : known.header;
  const request = {
    header,
    exceptionsFile,
    namespace: known.namespace,
    required: ["ref"],
  } as const;
  const listing = readListing(request, parser);
  const node = section(name, at, parser);
  node.children.push(wholeListing(listing));
  return node;
}

/** The exceptions files are at the top of the media book, wherever the release keeps it. */
function findAbove(name: string, { context }: Parser): string | undefined {
  const folders = context.file.split("/").slice(0, -1);
  return folders
    .map((_, depth) => posix.join(...folders.slice(0, depth + 1), name))
    .findLast((file) => context.source.kind(file) === "file");
}
