import { spell, type Token, Tokenizer } from "../../c/tokenizer.js";
import type { Enumerator, EnumType, Span } from "../../c/types.js";
import { integerValue } from "../integer.js";
import type { Constant, Enum } from "../model.js";
import type { HeaderContext } from "./context.js";
import { sizeOf } from "./storage.js";
import { unknownDeclaration, unknownEnumerators } from "./unknown.js";

export function enumEntry(
  context: HeaderContext,
  name: string,
  type: EnumType,
  definition: Span,
): Enum {
  const { description, members } = context.describe(name, definition);
  const unknown = unknownEnumerators(context, type.enumerators);
  return context.entry<Enum>(name, definition.first, description, {
    ...(type.tag === undefined && { untagged: true }),
    size: sizeOf(type),
    members: type.enumerators.map((enumerator, index) => ({
      name: enumerator.name,
      value: integerValue(enumerator.value),
      ...initializerOf(context, enumerator),
      description: members?.get(enumerator.name) || context.commentBeside(enumerator),
      ...unknown[index],
    })),
    usedBy: [],
    // Where a value is unknown, its enumerator says why there is no size.
    ...(unknown.length === 0 && unknownDeclaration(context, type.extent, definition)),
  });
}

/** The enumerators of an enum that has no name. */
export function enumeratorEntries(context: HeaderContext, { enumerators }: EnumType): Constant[] {
  const unknown = unknownEnumerators(context, enumerators);
  return enumerators.map((enumerator, index) =>
    context.entry<Constant>(enumerator.name, enumerator.first, context.commentBeside(enumerator), {
      value: integerValue(enumerator.value),
      ...initializerOf(context, enumerator),
      enumerator: index === enumerators.length - 1 ? "last" : "inner",
      enumeration: enumerators[0]?.name ?? "",
      position: index,
      ...unknown[index],
    }),
  );
}

/** As written, before macros are expanded. An enumerator that a macro makes has none. */
function initializerOf(
  context: HeaderContext,
  { name, first, last }: Enumerator,
): Pick<Constant, "expression"> {
  const text = context.fileOf(first)?.text;
  const isBare = first === last || (last.text === "," && last.start === first.end);
  if (isBare || !text?.startsWith(name, first.start)) return {};
  const tokenizer = new Tokenizer(text, { start: first.end });
  if (tokenizer.next()?.text !== "=") return {};
  const tokens: Token[] = [];
  let depth = 0;
  for (let token = tokenizer.next(); token && token.text !== "#"; token = tokenizer.next()) {
    if (token.text === "(") depth++;
    if (token.text === ")") depth--;
    if (depth < 0 || (depth === 0 && (token.text === "," || token.text === "}"))) break;
    tokens.push(token);
  }
  return { expression: spell(tokens) };
}
