import { spell } from "../../c/tokenizer.js";
import { limits } from "../../tree/limits.js";
import { declaredName, isTagKeyword } from "../c-domain/declarator.js";
import { parseFunction, parseMacro, parseTypedef } from "./callable.js";
import type { CDeclaration, Part } from "./comment.js";
import type { Heading } from "./comment-text.js";
import { expandKernelMacros } from "./expand.js";
import { parseRecord } from "./record.js";
import type { Statement } from "./statement.js";

/** What `statement` declares. The comment's heading settles what C leaves open to a reader. */
export function parseDeclaration(statement: Statement, heading: Heading): CDeclaration {
  const parsed = statement.depth > limits.nestingDepth ? undefined : parse(statement, heading);
  return (
    parsed ?? { kind: "unparsed", name: heading.name, code: spell(statement.tokens), parts: [] }
  );
}

function parse(statement: Statement, heading: Heading): CDeclaration | undefined {
  if (statement.isMacro) return parseMacro(statement.tokens);
  const { tokens, groupNames } = expandKernelMacros(statement.tokens);
  const isTypedef = tokens[0]?.text === "typedef";
  if (tokens.some(({ text }) => text === "{")) {
    const record = parseRecord(tokens, heading.name);
    if (!record) return undefined;
    const groups = groupNames.map((name): Part => ({ name, label: name, standing: "optional" }));
    const kind = isTypedef && heading.keyword === "typedef" ? "typedef" : record.kind;
    return { ...record, kind, parts: [...record.parts, ...groups] };
  }
  if (isTypedef) return parseTypedef(tokens);

  const [keyword, tag] = tokens;
  if (tokens.length === 2 && tag && isTagKeyword(keyword?.text)) {
    return { kind: keyword.text, name: tag.text, code: `${spell(tokens)};`, parts: [] };
  }
  const callable = heading.keyword === "var" ? undefined : parseFunction(tokens, heading.name);
  if (callable) return callable;
  const name = declaredName(tokens);
  return name === undefined
    ? undefined
    : { kind: "variable", name, code: spell(tokens), parts: [] };
}
