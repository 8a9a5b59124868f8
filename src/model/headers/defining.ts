import type { Arch } from "../../c/arch.js";
import type { Exports } from "../../c/install/exports.js";
import { Installation } from "../../c/install/installation.js";
import { InputError } from "../../diagnostics/input-error.js";
import type { Source } from "../../source/source.js";

/** A name after `#define`, between a keyword and a brace, or where an enumerator or typedef is. */
const DEFINED_NAMES = [
  /^[ \t]*#[ \t]*define[ \t]+(\w+)/gm,
  /\b(?:struct|union|enum)\s+(?:__attribute__\s*\(\(\w+\)\)\s*)?(\w+)\s*(?:\{|\/\*)/g,
  /^[ \t]*([A-Z_]\w*)[ \t]*(?:[=,]|\/\*|$)/gm,
  /^(?:\}|typedef\b)[^;\n]{0,200}?\b(\w+)[ \t]*;/gm,
];

/**
 * The exported headers that look as if they define one of `names`. It searches their text and
 * runs no preprocessor, so it costs little more than reading them.
 */
export function headersDefining(
  source: Source,
  arch: Arch,
  names: ReadonlySet<string>,
  exports?: Exports,
): string[] {
  const installation = new Installation(source, arch, exports);
  return installation.headers.filter((header) => {
    const own = new Set([header, header.replace(/^asm\//, "asm-generic/")]);
    const paths = [...own].flatMap((name) => installation.pathOf(name) ?? []);
    return paths.some((path) => mayDefine(source, path, names));
  });
}

function mayDefine(source: Source, path: string, names: ReadonlySet<string>): boolean {
  try {
    const text = source.text(path) ?? "";
    return DEFINED_NAMES.some((pattern) => {
      for (const [, name = ""] of text.matchAll(pattern)) if (names.has(name)) return true;
      return false;
    });
  } catch (error) {
    // Reading it as a header will say what is wrong with it.
    if (error instanceof InputError) return true;
    throw error;
  }
}
