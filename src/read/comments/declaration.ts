import { spell } from "../../c/tokenizer.js";
import { isTagKeyword } from "../../c/tolerant/declarator.js";
import { limits } from "../../diagnostics/limits.js";
import type { Dialect } from "../comment-dialect.js";
import { parseFunction, parseMacro, parseTypedef, parseVariable } from "./callable.js";
import type { CDeclaration } from "./comment.js";
import type { CommentText, Heading } from "./comment-text.js";
import { expandKernelMacros } from "./expand.js";
import { optionalPart } from "./parts.js";
import { parseRecord } from "./record.js";
import type { Statement } from "./statement.js";

/** What `statement` declares. The comment's heading settles what C leaves open to a reader. */
export function parseDeclaration(
  statement: Statement,
  comment: CommentText,
  dialect: Dialect,
): CDeclaration {
  const { heading, descriptions } = comment;
  const parsed =
    statement.depth > limits.nestingDepth ? undefined : parse(statement, heading, dialect);
  if (parsed) return parsed;
  const parts = descriptions.map(({ name }) => optionalPart(name));
  return { kind: "unparsed", name: heading.name, code: spell(statement.tokens), parts };
}

function parse(statement: Statement, heading: Heading, dialect: Dialect): CDeclaration | undefined {
  if (statement.isMacro) return parseMacro(statement.tokens);
  const { tokens, groupNames } = expandKernelMacros(statement.tokens, dialect);
  const isTypedef = tokens[0]?.text === "typedef";
  if (tokens.some(({ text }) => text === "{")) {
    const record = parseRecord(tokens, heading.name);
    if (!record) return undefined;

    const undeclared = groupNames.filter(
      (name) => !record.parts.some((part) => part.name === name),
    );
    const parts = [...record.parts, ...undeclared.map(optionalPart)];
    if (!isTypedef || heading.keyword !== "typedef") return { ...record, parts };
    // Its definition is not shown, so only the members that are described are.
    return {
      ...record,
      kind: "typedef",
      parts: parts.filter(({ status }) => status !== "anonymous"),
    };
  }
  if (isTypedef) return parseTypedef(tokens);

  const [keyword, tag] = tokens;
  if (tokens.length === 2 && tag && isTagKeyword(keyword?.text)) {
    return { kind: keyword.text, name: tag.text, code: `${spell(tokens)};`, parts: [] };
  }
  const callable = heading.keyword === "var" ? undefined : parseFunction(tokens, heading.name);
  return callable ?? parseVariable(tokens);
}
