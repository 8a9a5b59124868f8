// The `kernel-doc` directive, which brings the comments of a C file into a page.

import { posix } from "node:path";
import { isTagKeyword } from "../../c/tolerant/declarator.js";
import type { Block } from "../../tree/nodes.js";
import { namespacesOf } from "../c-domain/namespaces.js";
import { directive, type Options, type Parser } from "../rst/directive.js";
import { countInclusion } from "../rst/inclusions.js";
import { dedent } from "../rst/lines.js";
import { requiredText } from "../rst/options.js";
import { type CommentPage, commentBlocks, label } from "./blocks.js";
import type { DocComment, Overview } from "./comment.js";
import { markupLines } from "./markup.js";
import { missingExporters, type Selection, selectComments } from "./select.js";

function wordList(text: string): string[] {
  return text.split(/\s+/).filter((word) => word !== "" && word !== "\\");
}

/** Authors sometimes write `struct foo` for `foo`. */
function nameList(text: string): string[] {
  return wordList(text).filter((word) => !isTagKeyword(word));
}

const options = {
  doc: requiredText,
  export: wordList,
  internal: wordList,
  identifiers: nameList,
  functions: nameList,
  "no-identifiers": nameList,
};

function selectionOf(given: Options<typeof options>): Selection {
  if (given.export) return { kind: "exported", exporters: given.export };
  if (given.internal) return { kind: "internal", exporters: given.internal };
  if (given.doc) return { kind: "named", names: [given.doc] };
  const names = given.identifiers ?? given.functions;
  if (!names) return { kind: "all" };
  return names.length > 0 ? { kind: "named", names } : { kind: "declarations" };
}

export const kernelDocDirective = directive({
  arguments: { required: 1, spaces: true },
  options,
  run({ arguments: [path = ""], options: given, at }, parser) {
    const file = posix.join(".", path);
    const selection = selectionOf(given);
    for (const glob of missingExporters(selection, parser.context.source)) {
      parser.context.report("missing-c-file", at, `cannot find ${glob}, to read its exports`);
    }
    // A comment may hold this directive again, so the call counts, and then the text that it shows.
    countInclusion(path.length, parser);
    const comments = selectComments(parser.context, file, selection, at, {
      excluded: given["no-identifiers"],
    });
    const size = comments.reduce((sum, { written }) => sum + written.length, 0);
    countInclusion(size, parser);
    return showComments(comments, parser, selection.kind === "all");
  },
});

export function commentPage(parser: Parser): CommentPage {
  return {
    anchors: parser.anchors,
    scope: namespacesOf(parser).scope,
    prose: (body, file) => parser.blocks(dedent(markupLines(body, file)), { titles: "nested" }),
  };
}

/** Without `titled`, an overview has no title, since the document gives it a heading of its own. */
function showComments(comments: readonly DocComment[], parser: Parser, titled: boolean): Block[] {
  const page = commentPage(parser);
  const blocksOf = (comment: DocComment): Block[] => {
    if (comment.kind !== "overview") return commentBlocks(comment, page);
    const title = titled ? [overviewTitle(comment, parser)] : [];
    return [...title, ...page.prose(comment.text, comment.at.file)];
  };
  const blocks: Block[] = [];
  let current = blocks;
  for (const comment of comments) {
    for (const block of blocksOf(comment)) {
      (block.type === "section" ? blocks : current).push(block);
      // A section that an overview opens takes in the comments after it too.
      for (let last: Block | undefined = block; last?.type === "section"; last = current.at(-1)) {
        current = last.children;
      }
    }
  }
  return blocks;
}

function overviewTitle({ name, at }: Overview, parser: Parser): Block {
  const title = label(name);
  parser.anchors.name(title, name, at);
  return title;
}
