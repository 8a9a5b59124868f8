// The text that directives take in from other files. It may hold the same directives again, so all
// of it counts against the limits of its page.

import { InputError } from "../../diagnostics/input-error.js";
import { limits, pastLimit } from "../../diagnostics/limits.js";
import { resolveFile } from "../files.js";
import type { ReadContext } from "../reader.js";
import { type DirectiveCall, MarkupError, type Parser } from "./directive.js";
import { joinLines } from "./lines.js";
import { anyText, requiredText } from "./options.js";

function createInclusions(): { count: number; size: number } {
  return { count: 0, size: 0 };
}

/** Counts one more inclusion, of `size` characters. */
export function countInclusion(size: number, parser: Parser): void {
  const inclusions = parser.state(createInclusions);
  inclusions.count++;
  inclusions.size += size;
  checkInclusions(parser);
}

function checkInclusions(parser: Parser): void {
  const inclusions = parser.state(createInclusions);
  if (inclusions.count > limits.includeCount) {
    throw new MarkupError(pastLimit("includeCount", "this page"), "markup-limit");
  }
  if (inclusions.size > limits.entityExpansion) {
    throw new MarkupError(pastLimit("entityExpansion", "the included text"), "markup-limit");
  }
}

/** The text of `file`. Once the page is past a limit, no more files are read. */
export function readCounted(file: string, parser: Parser): string {
  checkInclusions(parser);
  const text = readText(file, parser.context);
  countInclusion(text.length, parser);
  return text;
}

/** The same for a path as a document writes it. */
export function readIncluded(path: string, parser: Parser): { file: string; text: string } {
  const file = resolveFile(path, parser.context);
  return { file, text: readCounted(file, parser) };
}

export const externalContentOptions = { encoding: anyText, file: requiredText, url: requiredText };

/** A directive's content, or that of its `:file:`. */
export function contentOrFile(
  { options, content }: DirectiveCall<typeof externalContentOptions>,
  parser: Parser,
): string {
  if (options.url) throw new MarkupError("kerndoc fetches nothing, so :url: cannot be used");
  if ((options.file === undefined) === (content.length === 0)) {
    throw new MarkupError("it needs either content or a :file:");
  }
  return options.file ? readIncluded(options.file, parser).text : joinLines(content);
}

function readText(file: string, { source }: ReadContext): string {
  try {
    const text = source.text(file);
    if (text === undefined) throw new MarkupError(`there is no file ${file}`, "missing-file");
    return text;
  } catch (error) {
    // A file that cannot be read costs the directive that names it, and not the whole page.
    throw error instanceof InputError ? new MarkupError(error.message) : error;
  }
}
