// Declarations that have a body: structs, unions and enums. One pass over the body lists the
// members and lays out the definition, leaving out what `private:` comments hide. Such a comment
// holds up to a `public:` one, at any depth, or to the end of the braces that it stands in.

import { depthChange, splitAt } from "../../c/brackets.js";
import { spell, type Token } from "../../c/tokenizer.js";
import { declaredName, declaredNames, isReserved } from "../../c/tolerant/declarator.js";
import { parseTagged, type TaggedDefinition } from "../../c/tolerant/definitions.js";
import type { CDeclaration, Part } from "./comment.js";

const INDENT = "    ";
const STATIC_ASSERTION = /^(?:static|_Static)_assert$/;
const VISIBILITY = /^\/\*\s*(private|public):/i;

interface Body {
  readonly parts: Part[];
  readonly lines: string[];
}

interface Scope {
  readonly indent: string;
  readonly hidden: boolean;
}

export function isVisibilityComment(comment: Token): boolean {
  return VISIBILITY.test(comment.text);
}

function hides(comment: Token): boolean {
  return VISIBILITY.exec(comment.text)?.[1]?.toLowerCase() === "private";
}

/** A preprocessor line inside a body, which the scanner has made into one token. */
function isDirective(token: Token): boolean {
  return token.kind === "other" && token.text.startsWith("#");
}

function isCode(token: Token): boolean {
  return token.kind !== "comment" && !isDirective(token);
}

/** `tokens` are a definition with braces, perhaps inside a typedef or with a variable after it. */
export function parseRecord(
  tokens: readonly Token[],
  statedName: string,
): CDeclaration | undefined {
  const definition = parseTagged(tokens);
  if (!definition?.keyword || !definition.isClosed) return undefined;

  const { keyword: kind, tag, isTypedef, declarators } = definition;
  const [declarator = []] = splitAt(declarators, ",");
  const alias = isTypedef ? declaredName(declarator, true) : undefined;
  const name = (alias === statedName ? alias : (tag?.text ?? alias)) ?? "";
  const body: Body = { parts: [], lines: [] };
  const scope = { indent: INDENT, hidden: false };
  if (kind === "enum") readEnumerators(definition.body, scope, body);
  else readMembers(definition.body, scope, body);
  const code = [name === "" ? `${kind} {` : `${kind} ${name} {`, ...body.lines, "};"].join("\n");
  return { kind, name, code, parts: body.parts };
}

/** Calls `read` for each run of tokens up to a `separator`, in the scope that comments leave. */
function eachEntry(
  tokens: readonly Token[],
  separator: string,
  outer: Scope,
  body: Body,
  read: (entry: Token[], scope: Scope) => void,
): void {
  let scope = outer;
  let entryScope = outer;
  let entry: Token[] = [];
  let depth = 0;
  for (const token of tokens) {
    depth += depthChange(token);
    if (depth === 0 && token.kind === "comment") {
      scope = { ...outer, hidden: hides(token) };
    } else if (depth === 0 && isDirective(token)) {
      if (!scope.hidden) body.lines.push(token.text);
    } else if (depth === 0 && token.text === separator) {
      if (entry.length > 0) read(entry, entryScope);
      entry = [];
    } else {
      if (entry.length === 0) entryScope = scope;
      entry.push(token);
    }
  }
  if (entry.length > 0) read(entry, entryScope);
}

function readEnumerators(tokens: readonly Token[], outer: Scope, body: Body): void {
  eachEntry(tokens, ",", outer, body, (entry, scope) => {
    addLine(body, scope, `${spell(entry.filter(isCode))},`);
    // A macro call here stands for enumerators whose names we cannot know.
    if (entry[0] && entry[1]?.text !== "(") addPart(body, scope, entry[0].text);
  });
}

function readMembers(tokens: readonly Token[], outer: Scope, body: Body): void {
  eachEntry(tokens, ";", outer, body, (entry, scope) => {
    const inner = parseTagged(entry);
    if (inner) return readInnerRecord(inner, scope, body);
    const member = entry.filter(isCode);
    addLine(body, scope, `${spell(member)};`);
    if (STATIC_ASSERTION.test(member[0]?.text ?? "")) return;
    const names = declaredNames(member, false);
    for (const name of names) addPart(body, scope, name);
    if (names.length === 0) addMacroWords(member, scope, body);
  });
}

/** A member without a name is a macro that we do not know. Any word of it may be described. */
function addMacroWords(member: readonly Token[], scope: Scope, body: Body): void {
  for (const { kind, text } of member) {
    if (kind === "identifier" && !isReserved(text)) addPart(body, scope, text, "optional");
  }
}

function readInnerRecord(definition: TaggedDefinition, scope: Scope, body: Body): void {
  const { head, keyword } = definition;
  const declarators = definition.declarators.filter(isCode);
  const names = declaredNames(declarators, true);
  const inner: Body = { parts: [], lines: body.lines };
  const innerScope = scope.hidden ? scope : { ...scope, indent: scope.indent + INDENT };

  addLine(body, scope, `${spell(head)} {`);
  if (keyword === "enum") readEnumerators(definition.body, innerScope, inner);
  else readMembers(definition.body, innerScope, inner);
  addLine(body, scope, declarators.length > 0 ? `} ${spell(declarators)};` : "};");

  if (keyword === "enum") {
    for (const name of names) addPart(body, scope, name);
    for (const { name } of inner.parts) addPart(body, scope, name, "optional");
  } else if (names.length === 0) {
    addPart(body, scope, `{unnamed_${keyword}}`, "anonymous");
    for (const part of inner.parts) body.parts.push(part);
  } else {
    // Members are listed under the first name alone, or nesting would multiply them.
    for (const name of names) addNamedRecord(name, inner.parts.splice(0), scope, body);
  }
}

function addNamedRecord(name: string, members: readonly Part[], scope: Scope, body: Body): void {
  addPart(body, scope, name);
  for (const member of members) {
    const status = member.status === "required" ? "optional" : member.status;
    const prefix = status === "anonymous" ? "" : `${name}.`;
    body.parts.push({ name: prefix + member.name, label: prefix + member.name, status });
  }
}

function addLine(body: Body, scope: Scope, line: string): void {
  if (!scope.hidden) body.lines.push(scope.indent + line);
}

function addPart(
  body: Body,
  scope: Scope,
  name: string,
  status: Part["status"] = "required",
): void {
  body.parts.push({ name, label: name, status: scope.hidden ? "private" : status });
}
