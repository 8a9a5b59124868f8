// Finds the kernel-doc comments and the exported names of a C file. Most of a file is neither, so
// a text search finds each candidate and only what follows it is tokenized.
import { type Token, Tokenizer } from "../../c/tokenizer.js";
import { limits, pastLimit } from "../../diagnostics/limits.js";
import { lineCounter, type Place } from "../../diagnostics/place.js";
import { type Dialect, perlDialect } from "../comment-dialect.js";
import { checkComment, checkCompleteness, checkLines, checkSections } from "./checks.js";
import type {
  CDeclaration,
  CommentedFile,
  DeclarationComment,
  DocComment,
  Finding,
} from "./comment.js";
import {
  type CommentText,
  commentLines,
  overviewTitle,
  parseCommentText,
  parseMemberComment,
} from "./comment-text.js";
import { parseDeclaration } from "./declaration.js";
import { exportMacros, publicName } from "./kernel-macros.js";
import { describeParts } from "./parts.js";
import { readStatement, type Statement } from "./statement.js";

type Scanner = (text: string, file: string) => CommentedFile;

const scanners = new Map<string, Scanner>();

/** The same function for equal dialects, so that documents can share what it gives. */
export function scannerFor(dialect: Dialect): Scanner {
  const key = JSON.stringify(dialect);
  const scanner = scanners.get(key) ?? ((text, file) => scan({ text, file, dialect }));
  scanners.set(key, scanner);
  return scanner;
}

export const scanComments = scannerFor(perlDialect);

interface CFile {
  readonly text: string;
  readonly file: string;
  readonly dialect: Dialect;
}

function scan(input: CFile): CommentedFile {
  const { text, file } = input;
  const comments: DocComment[] = [];
  const findings: Finding[] = [];
  const lineAt = lineCounter(text);
  const opening = /^\/\*\*[ \t]*$/gm;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const start = match.index;
    const tokenizer = new Tokenizer(text, { start, line: lineAt(start), comments: true });
    const token = tokenizer.next();
    if (!token) break;
    const { comment, end } = readComment(token, tokenizer, input);
    if (comment) comments.push(comment);
    else {
      const message = "this comment opens with /** but does not start with `name - description`";
      findings.push({ code: "not-kernel-doc", at: { file, line: token.line }, message });
    }
    opening.lastIndex = end;
  }
  return { comments, findings };
}

function readComment(
  token: Token,
  tokenizer: Tokenizer,
  { text: fileText, file, dialect }: CFile,
): { comment?: DocComment; end: number } {
  const lines = commentLines(token.text, token.line);
  const at = { file, line: lines[0]?.line ?? token.line };
  const title = overviewTitle(lines);
  if (title !== undefined) {
    const written = token.text;
    return {
      comment: { kind: "overview", name: title, at, written, text: lines.slice(1) },
      end: token.end,
    };
  }
  const text = parseCommentText(lines, dialect);
  if (!text) return { end: token.end };
  const statement = readStatement(tokenizer, token.end, text.heading);
  const declaration = parseDeclaration(statement, text, dialect);
  const written = fileText.slice(token.start, statement.end);
  const comment = describe(token, statement, declaration, text, at, written);
  return isKernelDoc(text, comment) ? { comment, end: statement.end } : { end: statement.end };
}

/** Older headings take many forms. What follows them tells such a comment from plain prose. */
function isKernelDoc({ heading, descriptions }: CommentText, declared: CDeclaration): boolean {
  if (heading.wellFormed) return true;
  return (
    declared.kind !== "unparsed" && (declared.name === heading.name || descriptions.length > 0)
  );
}

function describe(
  token: Token,
  statement: Statement,
  declaration: CDeclaration,
  text: CommentText,
  at: Place,
  written: string,
): DeclarationComment {
  const { heading, brief, sections } = text;
  const descriptions = [...text.descriptions];
  const findings = [...checkLines(token, at.file), ...checkSections(text, at.file)];
  for (const { text, line } of statement.memberComments) {
    const description = parseMemberComment(commentLines(text, line));
    if (description) descriptions.push(description);
    else {
      const message = "this comment opens with /** but does not start with `@member:`";
      findings.push({ code: "bad-member-comment", at: { file: at.file, line }, message });
    }
  }
  const parts = describeParts(declaration.parts, descriptions);
  const mismatches: Finding[] =
    statement.depth > limits.nestingDepth
      ? [{ code: "unparsed-declaration", at, message: pastLimit("nestingDepth", heading.name) }]
      : checkComment(declaration, { ...text, descriptions }, at);
  const { kind, name, code } = declaration;
  return {
    kind,
    name,
    code,
    ...(kind === "variable" && { initialValue: statement.initialValue }),
    parts,
    at,
    written,
    statedName: heading.name,
    brief,
    sections,
    findings: findings.concat(mismatches),
    optionalFindings: checkCompleteness(declaration, text, at),
  };
}

/** The names that a C file exports to modules. */
export function scanExports(text: string): ReadonlySet<string> {
  const names = new Set<string>();
  for (const [, macro = "", name = ""] of text.matchAll(/^[ \t]*(EXPORT_\w+)\s*\(\s*(\w+)/gm)) {
    if (exportMacros.has(macro)) names.add(publicName(name));
  }
  return names;
}
