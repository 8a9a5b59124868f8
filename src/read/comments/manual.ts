// Lays out each kernel-doc comment of a file as a manual page of its own: Synopsis, Arguments or
// Members, and then the sections of the comment.

import { spell, tokenize } from "../../c/tokenizer.js";
import { titledSection } from "../../tree/blocks.js";
import type { Block, Root } from "../../tree/nodes.js";
import { cDomain } from "../c-domain/index.js";
import { kernelExtensions } from "../kernel/index.js";
import type { ReadContext } from "../reader.js";
import { directive } from "../rst/directive.js";
import { createRstReader } from "../rst/index.js";
import { type CommentPage, partsOf } from "./blocks.js";
import type { DeclarationComment, DocComment } from "./comment.js";
import { commentPage } from "./directive.js";
import { kernelDoc } from "./index.js";
import { scanComments } from "./scan.js";

/** Its argument is the position of a comment among those of the file being read. */
const oneComment = directive({
  arguments: { required: 1 },
  run({ arguments: [position] }, parser) {
    const { derive, file } = parser.context;
    const comment = derive(file, scanComments)?.comments[Number(position)];
    return comment ? manualSections(comment, commentPage(parser)) : [];
  },
});

const read = createRstReader([
  cDomain,
  kernelDoc,
  kernelExtensions,
  { directives: { "c-comment": oneComment } },
]);

/** The page of the comment at `position` in the context's file. */
export function readManualPage(position: number, context: ReadContext): Root | undefined {
  return read(`.. c-comment:: ${position}\n`, context)[0]?.tree;
}

function manualSections(comment: DocComment, page: CommentPage): Block[] {
  const { file } = comment.at;
  if (comment.kind === "overview") return section("Description", page.prose(comment.text, file));
  const { title, blocks } = partsOf(comment, page);
  const takesNothing = comment.parts.length === 1 && comment.parts[0]?.label === "void";
  return [
    ...section("Synopsis", synopsisOf(comment)),
    ...(takesNothing ? [] : section(title === "Parameters" ? "Arguments" : title, blocks)),
    ...comment.sections.flatMap(({ title, text }) => section(title, page.prose(text, file))),
  ];
}

function section(title: string, blocks: readonly Block[]): Block[] {
  return blocks.length > 0 ? [titledSection(title, blocks)] : [];
}

function synopsisOf(comment: DeclarationComment): Block[] {
  const header = /(?:^|\/)include\/(?:uapi\/)?(.+\.h)$/.exec(comment.at.file)?.[1];
  const parts = [header ? `#include <${header}>` : "", declarationOf(comment)];
  const value = parts.filter((part) => part !== "").join("\n\n");
  return value === "" ? [] : [{ type: "codeBlock", value }];
}

function declarationOf({
  kind,
  name,
  code,
  parts,
  written,
  initialValue,
}: DeclarationComment): string {
  switch (kind) {
    case "function":
      return wrapParameters(asStatement(code));
    case "callback":
      // Its `code` is in the form of a function, which does not tell whether it is a pointer.
      return wrapParameters(asStatement(spell(tokenize(written))));
    case "macro":
      return wrapParameters(`#define ${code.replace(" (", "(")}`);
    case "variable":
      return asStatement(initialValue ? `${code} = ${initialValue}` : code);
    case "typedef":
      return asStatement(code);
    case "enum": {
      const shown = parts.filter(({ status }) => status !== "private");
      const opening = name === "" ? "enum {" : `enum ${name} {`;
      return [opening, ...shown.map((part) => `    ${part.name},`), "};"].join("\n");
    }
    case "struct":
    case "union":
    case "unparsed":
      return code;
  }
}

function asStatement(code: string): string {
  return code.endsWith(";") ? code : `${code};`;
}

/** What `man` leaves of 80 columns. */
const longestLine = 71;

/** A prototype that is too long for one line gets a line for each parameter. */
function wrapParameters(prototype: string): string {
  if (prototype.length <= longestLine) return prototype;
  const close = prototype.lastIndexOf(")");
  const breaks: number[] = [];
  for (let at = close, depth = 0; at >= 0; at--) {
    if (prototype[at] === ")") depth++;
    if (depth === 1 && (prototype[at] === "," || prototype[at] === "(")) breaks.unshift(at + 1);
    if (prototype[at] === "(" && --depth === 0) break;
  }
  return [0, ...breaks].map((start, n) => prototype.slice(start, breaks[n]).trim()).join("\n    ");
}
