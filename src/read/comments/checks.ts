// Holds a comment against kernel-doc's format, and against the declaration below it.

import type { Token } from "../../c/tokenizer.js";
import { isTagKeyword } from "../../c/tolerant/declarator.js";
import { once } from "../../collections/once.js";
import type { Code } from "../../diagnostics/diagnostic.js";
import type { Place } from "../../diagnostics/place.js";
import { collapseWhitespace } from "../../text/whitespace.js";
import type { CDeclaration, Finding } from "./comment.js";
import {
  type CommentText,
  type Description,
  type Heading,
  type Label,
  partName,
} from "./comment-text.js";
import { rootName } from "./parts.js";

const LINE_WITHOUT_ASTERISK = /\n(?![ \t]*\*)/;

/** We read a line without its asterisk, but the kernel's own tool drops or garbles it. */
export function checkLines({ text, line }: Token, file: string): Finding[] {
  if (!LINE_WITHOUT_ASTERISK.test(text)) return [];
  const message = 'this line of the comment does not start with " *"';
  return text
    .split("\n")
    .flatMap((written, n): Finding[] =>
      n === 0 || written.trimStart().startsWith("*")
        ? []
        : [{ code: "bad-comment-line", at: { file, line: line + n }, message }],
    );
}

export function checkSections({ heading, labels }: CommentText, file: string): Finding[] {
  const seen = new Set<string>();
  const findings: Finding[] = [];
  for (const { label, line } of labels) {
    if (seen.has(label)) {
      const message = `the comment about ${heading.name} has a second ${label} section`;
      findings.push({ code: "duplicate-section", at: { file, line }, message });
    }
    if (!label.startsWith("@")) seen.add(label);
  }
  return findings;
}

/** What a comment may leave out and still be right. */
export function checkCompleteness(
  declaration: CDeclaration,
  { heading, sections }: CommentText,
  at: Place,
): Finding[] {
  const findings: Finding[] = [];
  if (!heading.hasBrief) {
    const message = `${title(declaration)} has no short description on its first line`;
    findings.push({ code: "missing-brief", at, message });
  }
  if (hasResult(declaration) && !sections.some((section) => section.title === "Return")) {
    const message = `the result of ${title(declaration)} is not described in a Return section`;
    findings.push({ code: "missing-return", at, message });
  }
  return findings;
}

function hasResult({ kind, name, code }: CDeclaration): boolean {
  if (kind !== "function") return false;
  const type = code.slice(0, code.lastIndexOf(`${name}(`));
  return type.includes("*") || !/\b(?:void|VOID)\b/.test(type);
}

export function checkComment(declaration: CDeclaration, text: CommentText, at: Place): Finding[] {
  const { heading } = text;
  if (declaration.kind === "unparsed") {
    const message =
      declaration.code === ""
        ? `no declaration follows the comment about ${heading.name}`
        : `cannot parse the declaration of ${heading.name}`;
    return [{ code: "unparsed-declaration", at, message }, ...checkParts(declaration, text, at)];
  }
  if (heading.wellFormed && !namesAgree(heading, declaration)) {
    const stated = [heading.keyword, heading.name].join(" ").trim();
    const message = `the comment is about ${stated}, but ${title(declaration)} follows it`;
    // Under another name the comment may be about something else, and its parts prove nothing.
    const ofParts = heading.name === declaration.name ? checkParts(declaration, text, at) : [];
    return [{ code: "comment-name-mismatch", at, message }, ...ofParts];
  }
  return [...checkHeading(heading, declaration, at), ...checkParts(declaration, text, at)];
}

/** We read these headings, but the kernel's own tool leaves their comments out. */
function checkHeading(heading: Heading, declaration: CDeclaration, at: Place): Finding[] {
  const { kind, name, parts } = declaration;
  const isVariable = kind === "variable" && parts.length === 0;
  const needsKeyword = isTagKeyword(kind) || kind === "typedef" || isVariable;
  const isRead = heading.keyword !== undefined || !(needsKeyword || heading.hasParameters);
  if (heading.wellFormed && isRead) return [];
  const start = isVariable ? `var ${name}` : kind === "macro" ? name : title(declaration);
  const message = `this comment should start with "${start} - "`;
  return [{ code: "not-kernel-doc", at, message }];
}

function namesAgree({ keyword, name: stated }: Heading, { kind, name }: CDeclaration): boolean {
  if (name === "") return true;
  if (isTagKeyword(keyword) && isTagKeyword(kind) && keyword !== kind) return false;
  // A tracepoint's comment names the event, and a system call's may leave out the prefix.
  return name === stated || name === `trace_${stated}` || name === `sys_${stated}`;
}

function title({ kind, name }: CDeclaration): string {
  if (kind === "function") return `${name}()`;
  if (kind === "unparsed") return name;
  return `${kind === "callback" ? "typedef" : kind} ${name || "(anonymous)"}`;
}

function checkParts(
  declaration: CDeclaration,
  { descriptions, labels }: CommentText,
  at: Place,
): Finding[] {
  const { kind, parts } = declaration;
  const callable = !isTagKeyword(kind) && kind !== "typedef";
  const noun = callable ? "parameter" : kind === "enum" ? "enumerator" : "member";
  const findings: Finding[] = [];
  const find = (code: Code, line: number, message: string): void => {
    findings.push({ code, at: { file: at.file, line }, message });
  };

  const declared = new Set(parts.map(({ name }) => name));

  // Most comments have no fault, and need none of these.
  const nestedLines = once(() => nestedLabelLines(labels, declared));
  const byLastName = once(
    () => new Map(parts.map(({ name }) => [name.slice(name.lastIndexOf(".") + 1), name])),
  );
  const labelLines = once(() => new Map(labels.map(({ label, line }) => [partName(label), line])));

  const described = new Map<string, Description>();
  for (const description of descriptions) {
    const { name, line } = description;
    const earlier = described.get(name);
    described.set(name, description);
    if (earlier) {
      if (!declared.has(name) || wordsOf(earlier) === wordsOf(description)) continue;
      const message = `${title(declaration)} describes @${name} twice, and only this one is shown`;
      find("duplicate-description", line, message);
    } else if (!mayBeDeclared(name, declaration, declared) && !nestedLines().has(line)) {
      const dotted = byLastName().get(name);
      const message = dotted
        ? `this description is not shown: ${title(declaration)} needs it as @${dotted}`
        : `${title(declaration)} has no ${noun} ${name}`;
      find(callable ? "excess-parameter" : "excess-member", line, message);
    }
  }
  // A typedef may keep its members to itself.
  if (kind === "typedef") return findings;
  const undescribed = callable ? "undescribed-parameter" : "undescribed-member";

  const missing = parts.filter(({ name, status }) => status === "required" && !described.has(name));
  for (const name of new Set(missing.map((part) => part.name))) {
    const part = `${noun} ${name} of ${title(declaration)}`;
    const empty = labelLines().get(`@${name}`);
    if (empty) find("empty-description", empty, `the description of ${part} is empty`);
    else find(undescribed, at.line, `${part} is not described`);
  }
  return findings;
}

function wordsOf({ text }: Description): string {
  return collapseWhitespace(text.map((line) => line.text).join(" "));
}

/**
 * The lines of the labels that are indented below that of a declared part. They belong to its
 * description, and list such things as the parameters of a callback or the values of a flag.
 */
function nestedLabelLines(labels: readonly Label[], declared: ReadonlySet<string>): Set<number> {
  const lines = new Set<number>();
  let outer: Label | undefined;
  for (const label of labels) {
    // One column more is only careless alignment.
    if (outer && label.indent > outer.indent + 1) lines.add(label.line);
    else outer = declared.has(partName(label.label.slice(1))) ? label : undefined;
  }
  return lines;
}

/** Whether `name` is declared, or may be part of something that is declared elsewhere. */
function mayBeDeclared(
  name: string,
  { kind, code, parts }: CDeclaration,
  declared: ReadonlySet<string>,
): boolean {
  if (declared.has(name) || declared.has(rootName(name))) return true;
  if (kind === "macro") return !code.endsWith(")") || code.endsWith("...)");
  return kind === "typedef" ? parts.length === 0 : /^#\s*include\b/m.test(code);
}
