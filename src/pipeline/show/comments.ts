// Finds the kernel-doc comment of a name anywhere in a tree. An index has the names that each
// file's comments start with. It takes only a text search to make, and is cached folder by folder.
import { InputError } from "../../diagnostics/input-error.js";
import type { CommentLines } from "../../read/comments/comment.js";
import type { Setup } from "../../read/documents.js";
import type { ReadContext } from "../../read/reader.js";
import type { CommentMatch } from "../../show/answer.js";
import { searchListable } from "../../source/listable.js";
import { byFolder } from "../../source/path.js";
import type { Release } from "../../source/release.js";
import { filesBelow } from "../../source/source.js";
import { counted } from "../../text/counted.js";
import type { Block } from "../../tree/nodes.js";
import { deriverOf, type ReleaseTrace, sourceOf } from "../environment.js";
import type { Pipeline, PipelineQuery } from "../pipeline.js";

/** These are a tenth of a kernel's code, and have most of the functions that people look up. */
const coreFolders = ["include", "kernel", "mm", "lib", "block", "ipc", "init", "crypto"];

export type FolderGroup = "core" | "rest";

export interface CommentIndex {
  /** By name, the files that may have a comment for it. */
  readonly files: ReadonlyMap<string, readonly string[]>;
  /** The files and folders that could not be read. */
  readonly unread: readonly string[];
}

/** For each file, the names with spaces between them; null if it cannot be read. */
export const commentNames: PipelineQuery<readonly string[], (string | null)[]> = {
  name: "comment names",
  parallel: true,
  run(files, { trace }) {
    const source = sourceOf(trace);
    return files.map((file) => {
      try {
        return namesIn(source.bytes(file) ?? new Uint8Array()).join(" ");
      } catch (error) {
        if (error instanceof InputError) return null;
        throw error;
      }
    });
  },
};

const opening = /^\/\*\*[ \t]*\r?\n[\s*]*/;

/** The word before the dash, colon or bracket: `struct name - `, `int name() - `. */
const heading = /^(?:\w+[ \t*]+){0,3}?(\w+)[ \t]*[-:(\r\n\u0080-\u00ff]/;

/** One comment in a hundred misspells its name, so that of the code after it counts too. */
const declaration = /\b(?:struct|union|enum)\s+(\w+)\s*\{|(\w+)\s*\(/;

/** How many bytes are searched for a heading or a declaration. */
const searchLength = 200;

function namesIn({ buffer, byteOffset, length }: Uint8Array): string[] {
  const bytes = Buffer.from(buffer, byteOffset, length);
  const textAt = (start: number): string => bytes.toString("latin1", start, start + searchLength);
  const names = new Set<string | undefined>();
  for (let at = bytes.indexOf("/**"); at >= 0; at = bytes.indexOf("/**", at + 1)) {
    const start = textAt(at);
    if (!opening.test(start)) continue;
    at = bytes.indexOf("*/", at);
    if (at < 0) break;
    const [, tag, callable] = declaration.exec(textAt(at)) ?? [];
    names.add(heading.exec(start.replace(opening, ""))?.[1]).add(tag ?? callable);
  }
  return [...names].filter((name) => name !== undefined);
}

export async function commentIndex(
  release: Release,
  group: FolderGroup,
  pipeline: Pipeline,
): Promise<CommentIndex> {
  const { found, unlisted } = searchListable(release.source, (source) => {
    const { contents } = release;
    if (contents.kind === "document") return group === "core" ? [contents.file] : [];
    return source
      .list("")
      .filter(({ name }) => coreFolders.includes(name) === (group === "core"))
      .flatMap(({ name, kind }) => (kind === "file" ? name : filesBelow(source, name)));
  });
  const code = found.filter((file) => /\.[ch]$/.test(file));
  const folders = byFolder(code, (file) => file);
  const names = await pipeline.engine.memoEach(
    commentNames,
    folders,
    pipeline.traceOf(release),
    (count) =>
      pipeline.progress(
        `${release.label}: finding the comments in ${counted(count, "folder")}`,
        count,
      ),
  );
  const files = new Map<string, string[]>();
  const unread = [...unlisted];
  const ofEachFile = names.flat();
  for (const [n, file] of folders.flat().entries()) {
    const own = ofEachFile[n];
    if (own === null) unread.push(file);
    for (const name of own ? own.split(" ") : []) {
      const known = files.get(name);
      if (known) known.push(file);
      else files.set(name, [file]);
    }
  }
  return { files, unread };
}

type Comment = Omit<CommentMatch, "release" | "lifetime">;

export const commentsInFile: PipelineQuery<
  { file: string; name: string; setup: Setup },
  Comment[]
> = {
  name: "comments of one name",
  parallel: false,
  async run({ file, name, setup }, { trace }) {
    const { scanComments } = await import("../../read/comments/scan.js");
    const comments = (deriverOf(trace)(file, scanComments)?.comments ?? []).flatMap((one) =>
      one.kind !== "overview" && (one.name === name || one.statedName === name) ? [one] : [],
    );
    const markup = `.. kernel-doc:: ${file}\n   :identifiers: ${name}\n`;
    const blocks = comments.length > 0 ? (await readMarkup(markup, file, setup, trace)).blocks : [];
    // Each comment starts with a declaration, and the comments of one name come in order.
    const starts = blocks.flatMap(({ type, at }, n) =>
      type === "declaration" && comments.some((one) => one.at.line === at?.line) ? n : [],
    );
    const textOf = (passage: CommentLines = []): string =>
      passage
        .map(({ text }) => text)
        .join("\n")
        .trim();
    return comments.map((comment, n) => ({
      kind: "comment",
      name,
      declares: comment.kind,
      at: comment.at,
      code: comment.code,
      summary: comment.brief,
      parts: comment.parts.map((part) => ({
        name: part.name,
        description: textOf(part.description),
      })),
      sections: comment.sections.map(({ title, text }) => ({ title, text: textOf(text) })),
      blocks: blocks.slice(starts[n], starts[n + 1]),
    }));
  },
};

/** The description of the entry at that line of a file in Documentation/ABI. */
export const attributeDescription: PipelineQuery<
  { file: string; line: number; setup: Setup },
  Block[]
> = {
  name: "description of an attribute",
  parallel: false,
  async run({ file, line, setup }, { trace }) {
    const { parseAbiFile } = await import("../../read/kernel/abi/parse.js");
    const { entries } = parseAbiFile(sourceOf(trace).text(file) ?? "", file);
    const lines = entries.find(({ at }) => at.line === line)?.description ?? [];
    const value = lines.map(({ text }) => text).join("\n");
    const { blocks, isValid } = await readMarkup(value, file, setup, trace);
    // Older entries are plain text, laid out by hand.
    return isValid ? blocks : [{ type: "codeBlock", value }];
  },
};

async function readMarkup(text: string, file: string, setup: Setup, trace: ReleaseTrace) {
  const { readKernelRst } = await import("../../read/kernel-rst.js");
  let isValid = true;
  const context: ReadContext = {
    source: sourceOf(trace),
    derive: deriverOf(trace),
    file: `${file}.rst`,
    name: "",
    ...setup,
    report: () => {
      isValid = false;
    },
  };
  const blocks = readKernelRst(text, context).flatMap(({ tree }) => tree.children);
  return { blocks, isValid };
}
