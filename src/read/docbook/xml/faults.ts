// Says what is wrong with XML that the library has refused. The library's own messages about
// nesting speak of the wrapper that we put around a piece, and count lines from there.
import { InputError } from "../../../diagnostics/input-error.js";
import { limits, pastLimit } from "../../../diagnostics/limits.js";
import type { Place } from "../../../diagnostics/place.js";
import { placeFinder } from "./lines.js";

export function malformed(reason: string, at: Place): InputError {
  return new InputError(`malformed XML: ${reason}`, at);
}

/** What opens and what closes each construct in which a `<` starts no tag. */
const unparsed = [
  ["<!--", "-->"],
  ["<![CDATA[", "]]>"],
  ["<?", "?>"],
] as const;

const NAME = String.raw`[\p{L}_:][^\s<>/]*(?=[\s/>])`;
const UNQUOTED = `[^<>"']*`;
const QUOTED = `(?:"[^"]*"|'[^']*')`;
const tag = new RegExp(`<(/?)(${NAME})${UNQUOTED}(?:${QUOTED}${UNQUOTED})*>`, "uy");

/**
 * The first place where the elements of `text` do not nest, or nest too deeply. Undefined if there
 * is none, or if a tag before it is itself malformed, which the library explains well.
 */
export function nestingFault(text: string, start: Place): InputError | undefined {
  const placeAt = placeFinder(text, start);
  const endsInside = (): InputError =>
    malformed("the text ends inside a tag, a comment or a CDATA section", placeAt(text.length));
  const open: { name: string; at: Place }[] = [];

  for (let offset = text.indexOf("<"); offset >= 0; offset = text.indexOf("<", offset)) {
    const [opener, closer] = unparsed.find(([mark]) => text.startsWith(mark, offset)) ?? [];
    if (opener && closer) {
      offset = text.indexOf(closer, offset + opener.length);
      if (offset < 0) return endsInside();
      continue;
    }

    tag.lastIndex = offset;
    const [written, slash, name = ""] = tag.exec(text) ?? [];
    if (!written) return text.includes(">", offset) ? undefined : endsInside();
    const at = placeAt(offset);
    offset += written.length;

    if (slash) {
      const inner = open.pop();
      if (!inner) return malformed(`</${name}> closes nothing`, at);
      if (inner.name !== name) {
        return malformed(
          `</${name}> comes where <${inner.name}> of line ${inner.at.line} ends`,
          at,
        );
      }
    } else if (!written.endsWith("/>") && open.push({ name, at }) > limits.nestingDepth) {
      return new InputError(pastLimit("nestingDepth", "this XML"), at);
    }
  }
  const unclosed = open.at(-1);
  return unclosed && malformed(`<${unclosed.name}> is never closed`, unclosed.at);
}
