import type { EnumType, Span } from "../../c/types.js";
import type { Constant, Enum } from "../model.js";
import { type HeaderContext, integerValue } from "./context.js";
import { sizeOf } from "./storage.js";

export function enumEntry(
  context: HeaderContext,
  name: string,
  type: EnumType,
  definition: Span,
): Enum {
  const { description, members } = context.describe(name, definition);
  return context.entry<Enum>(name, definition.first, description, {
    ...(type.tag === undefined && { untagged: true }),
    size: sizeOf(type),
    members: type.enumerators.map((enumerator) => ({
      name: enumerator.name,
      value: integerValue(enumerator.value),
      description: members?.get(enumerator.name) || context.commentBeside(enumerator),
    })),
    usedBy: [],
  });
}

/** The enumerators of an enum that has no name. */
export function enumeratorEntries(context: HeaderContext, { enumerators }: EnumType): Constant[] {
  return enumerators.map((enumerator, index) =>
    context.entry<Constant>(enumerator.name, enumerator.first, context.commentBeside(enumerator), {
      value: integerValue(enumerator.value),
      enumerator: index === enumerators.length - 1 ? "last" : "inner",
    }),
  );
}
