import { posix } from "node:path";
import { titledSection } from "../../tree/blocks.js";
import { cDomain } from "../c-domain/index.js";
import type { Reader } from "../reader.js";
import { directive, type RstExtension } from "../rst/directive.js";
import { createRstReader } from "../rst/index.js";
import { kernelDocDirective } from "./directive.js";

/** Takes the file from the context, since not every file's name can be written as an argument. */
const wholeFile = directive({
  run(call, parser) {
    const { file } = parser.context;
    const comments = kernelDocDirective.run({ ...call, arguments: [file], options: {} }, parser);
    return [{ ...titledSection(posix.basename(file), comments), at: call.at }];
  },
});

/** Reads a C file as one page with all its kernel-doc comments, which may use `extensions`. */
export function createCFileReader(extensions: readonly RstExtension[]): Reader {
  const read = createRstReader([cDomain, ...extensions, { directives: { "c-file": wholeFile } }]);
  return (_text, context) => read(".. c-file::\n", context);
}

/** For a C file given alone. */
export const readCFile: Reader = createCFileReader([]);
