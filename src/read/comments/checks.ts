// Holds a comment against the declaration below it.

import { isTagKeyword } from "../../c/tolerant/declarator.js";
import type { Code } from "../../diagnostics/diagnostic.js";
import type { Place } from "../../diagnostics/place.js";
import type { CDeclaration, Finding } from "./comment.js";
import type { Description, Heading } from "./comment-text.js";

import { rootName } from "./parts.js";

export function checkComment(
  declaration: CDeclaration,
  heading: Heading,
  descriptions: readonly Description[],
  at: Place,
): Finding[] {
  if (declaration.kind === "unparsed") {
    const message =
      declaration.code === ""
        ? `no declaration follows the comment about ${heading.name}`
        : `cannot parse the declaration of ${heading.name}`;
    return [
      { code: "unparsed-declaration", at, message },
      ...checkParts(declaration, descriptions, at),
    ];
  }
  if (heading.wellFormed && !namesAgree(heading, declaration)) {
    // The comment may be about something else altogether, so its parts prove nothing.
    const stated = [heading.keyword, heading.name].join(" ").trim();
    const message = `the comment is about ${stated}, but ${title(declaration)} follows it`;
    return [{ code: "comment-name-mismatch", at, message }];
  }
  return [...checkHeading(heading, declaration, at), ...checkParts(declaration, descriptions, at)];
}

/** We read these headings, but the kernel's own tool leaves their comments out. */
function checkHeading(heading: Heading, declaration: CDeclaration, at: Place): Finding[] {
  const { kind } = declaration;
  const needsKeyword = isTagKeyword(kind) || kind === "typedef";
  if (heading.wellFormed && (heading.keyword !== undefined || !needsKeyword)) return [];
  const message = `this comment should start with "${title(declaration)} - "`;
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
  descriptions: readonly Description[],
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
  const byLastName = new Map(
    parts.map(({ name }) => [name.slice(name.lastIndexOf(".") + 1), name]),
  );
  const described = new Set<string>();
  for (const { name, line } of descriptions) {
    if (declared.has(name) && described.has(name)) {
      find("duplicate-description", line, `${title(declaration)} describes @${name} twice`);
    } else if (!described.has(name) && !mayBeDeclared(name, declaration, declared)) {
      const dotted = byLastName.get(name);
      const hint = dotted === undefined ? "" : `; did you mean @${dotted}?`;
      const message = `${title(declaration)} has no ${noun} ${name}${hint}`;
      find(callable ? "excess-parameter" : "excess-member", line, message);
    }
    described.add(name);
  }
  // A typedef may keep its members to itself.
  if (kind === "typedef") return findings;
  for (const { name, standing } of parts) {
    if (standing !== "required" || described.has(name)) continue;
    const message = `${noun} ${name} of ${title(declaration)} is not described`;
    find(callable ? "undescribed-parameter" : "undescribed-member", at.line, message);
    described.add(name);
  }
  return findings;
}

/** Whether `name` is declared, or could belong to something that the declaration does not spell out. */
function mayBeDeclared(
  name: string,
  { kind, code, parts }: CDeclaration,
  declared: ReadonlySet<string>,
): boolean {
  if (declared.has(name) || declared.has(rootName(name))) return true;
  if (kind === "macro") return !code.endsWith(")") || code.endsWith("...)");
  return kind === "typedef" ? parts.length === 0 : /^#\s*include\b/m.test(code);
}
