import { posix } from "node:path";
import { text } from "../../tree/text.js";
import { cDomain } from "../c-domain/index.js";
import type { Reader } from "../reader.js";
import { directive } from "../rst/directive.js";
import { createRstReader } from "../rst/index.js";
import { kernelDocDirective } from "./directive.js";

/** Takes the file from the context, since not every file's name can be written as an argument. */
const wholeFile = directive({
  run(call, parser) {
    const { file } = parser.context;
    const comments = kernelDocDirective.run({ ...call, arguments: [file], options: {} }, parser);
    const children = [text(posix.basename(file))];
    return [
      { type: "section", at: call.at, children: [{ type: "heading", children }, ...comments] },
    ];
  },
});

const readPage = createRstReader([cDomain, { directives: { "c-file": wholeFile } }]);

/** A C file given alone is one page with all its kernel-doc comments. */
export const readCFile: Reader = (_text, context) => readPage(".. c-file::\n", context);
