// What a header gives a program besides its entries. It is kept only so that a diff can compare it.
import type { TaggedType } from "../../../c/types.js";
import { compareText } from "../../../collections/order.js";
import type { Unlisted } from "../../model.js";
import type { HeaderContext } from "../context.js";
import { conditionalCode } from "./conditional.js";
import { bareDeclarations, declarationDetails } from "./declarations.js";
import { guardFaults, lastingPragmas } from "./directives.js";

/** `types` are those that the header defines. Its macros must have been evaluated. */
export function unlistedOf(context: HeaderContext, types: Iterable<TaggedType>): Unlisted[] {
  const files = context.ownFiles();
  return [
    ...declarationDetails(context, types),
    ...bareDeclarations(context),
    ...lastingPragmas(context),
    ...files.flatMap((file) => [...guardFaults(context, file), ...conditionalCode(context, file)]),
  ].sort((a, b) => compareText(a.kind, b.kind) || compareText(a.name, b.name));
}
