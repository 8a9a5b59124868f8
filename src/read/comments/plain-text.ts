// Kernel-doc comments as plain words, for the descriptions in the model.

import { perlDialect } from "../comment-dialect.js";
import type { CommentLines } from "./comment.js";
import { commentLines, parseCommentText, parseMemberComment } from "./comment-text.js";
import { splitHighlights } from "./highlights.js";

export interface CommentSummary {
  /** What the comment says it is about; undefined for a comment beside a member. */
  readonly name: string | undefined;
  readonly brief: string;
  /** By the name after the `@`, which is dotted for a member of a named inner struct. */
  readonly members: ReadonlyMap<string, string>;
}

/** Reads a comment, marks included. Undefined unless it is a kernel-doc comment. */
export function summarizeComment(comment: string): CommentSummary | undefined {
  if (!/^\/\*\*\s/.test(comment)) return undefined;
  const lines = commentLines(comment, 1);
  const member = parseMemberComment(lines);
  if (member) {
    return { name: undefined, brief: "", members: new Map([[member.name, words(member.text)]]) };
  }
  const text = parseCommentText(lines, perlDialect);
  if (!text || text.heading.name === "DOC") return undefined;
  const members = new Map(text.descriptions.map(({ name, text }) => [name, words(text)]));
  return { name: text.heading.name, brief: withoutMarks(text.brief.replace(/^- /, "")), members };
}

function words(body: CommentLines): string {
  const lines = body.map(({ text }) => text.trim()).filter((text) => text !== "");
  return withoutMarks(lines.join(" "));
}

export function withoutMarks(marked: string): string {
  return splitHighlights(marked)
    .map(({ text }) => text)
    .join("");
}
