import type { Arch } from "../../c/arch.js";
import type { Exports } from "../../c/install/exports.js";
import { Installation } from "../../c/install/installation.js";
import { InputError } from "../../diagnostics/input-error.js";
import type { Source } from "../../source/source.js";

const DEFINED_NAMES = [
  // A macro.
  /^[ \t]*#[ \t]*define[ \t]+(\w+)/gm,
  // A tag before its body.
  /\b(?:struct|union|enum)\s+(?:__attribute__\s*\(\(\w+\)\)\s*)?(\w+)\s*(?:\{|\/\*)/g,
  // An enumerator on a line of its own.
  /^[ \t]*([A-Z_]\w*)[ \t]*(?:[=,]|\/\*|$)/gm,
  // A typedef, on one line or after a closing brace.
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
