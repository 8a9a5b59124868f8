// What the model keeps of a value or layout that it cannot work out: why, and the code for it.

import type { Extent } from "../../c/layout.js";
import { packAt } from "../../c/marks.js";
import type { Token } from "../../c/tokenizer.js";
import { type Enumerator, type Span, Unknown } from "../../c/types.js";
import type { Unevaluated } from "../model.js";
import type { HeaderContext } from "./context.js";
import { normalForm } from "./normal-form.js";

type Marked = { unknown?: Unevaluated };

export function unevaluated(
  { unit }: HeaderContext,
  { reason }: Unknown,
  tokens: readonly Token[],
): Unevaluated {
  return { reason, tokens: normalForm(unit, tokens).text };
}

/** For a record, an enum or a typedef whose `extent` is unknown. */
export function unknownDeclaration(
  context: HeaderContext,
  extent: Extent | Unknown,
  span: Span,
): Marked {
  if (!(extent instanceof Unknown)) return {};
  const cursor = context.cursorAt(span.first);
  const pack = packAt(context.unit.preprocessor.marks, cursor.index);
  const { reason, tokens } = unevaluated(context, extent, cursor.takeUntil(";"));
  const packing = pack === undefined ? "" : `pack(${pack instanceof Unknown ? "?" : pack}) `;
  return { unknown: { reason, tokens: packing + tokens } };
}

/** One for each of `enumerators`. One without an initializer counts on from the last with one. */
export function unknownEnumerators(
  context: HeaderContext,
  enumerators: readonly Enumerator[],
): Marked[] {
  const [first] = enumerators;
  if (!first || !enumerators.some(({ value }) => value instanceof Unknown)) return [];
  const cursor = context.cursorAt(first.first);
  let base = { text: "0", index: 0 };
  return enumerators.map(({ value }, index) => {
    cursor.skipTo("=", ",");
    if (cursor.accept("=")) {
      base = { text: normalForm(context.unit, cursor.takeUntil(",")).text, index };
    }
    cursor.accept(",");
    if (!(value instanceof Unknown)) return {};
    const tokens = index === base.index ? base.text : `${base.text} + ${index - base.index}`;
    return { unknown: { reason: value.reason, tokens } };
  });
}
