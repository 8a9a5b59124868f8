import type { Report } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { checkEncoding, decodeText, plainSpaces } from "./decode.js";
import { type DocumentFormat, formatOf } from "./format.js";
import { unwrap } from "./unwrap/index.js";
import { hasLostIndentation, restoreIndentation } from "./unwrap/lost-indentation.js";

interface LoneFile {
  readonly text: string;
  readonly format: DocumentFormat | "model";
}

/** No web view shows a longer file, and looking for one costs a pass for each kind. */
const longestCopy = 2_000_000;

/** Makes a clean document or model of a file that was given alone, or refuses it with the cause. */
export function readLoneFile(bytes: Uint8Array, file: string, report: Report): LoneFile {
  const refusal = (reason: string): InputError => new InputError(reason, { file, line: 0 });
  const decoded = decodeText(bytes);
  if (decoded.trim() === "") throw refusal("this file is empty");
  if (decoded.includes("\0")) throw refusal("this is a binary file, not a document or a tarball");
  checkEncoding(bytes, file, report);
  if (formatOf(file, decoded) === "model") return { text: decoded, format: "model" };

  const plain = plainSpaces(decoded);
  const mayBeCopy = plain.length <= longestCopy;
  const text = mayBeCopy ? unwrap(plain, file, report) : plain;
  const format = formatOf(file, text);
  if ((format === "rst" || format === "c") && hasLostLineBreaks(text)) {
    throw refusal("this copy has lost its line breaks. Save the raw file instead");
  }
  switch (format) {
    case undefined:
      throw refusal(
        "this text has no reStructuredText, DocBook, Markdown or C markup. If it was copied from " +
          "a rendered page, its tables are lost: save the page's source instead",
      );
    case "html":
      throw refusal("this is a web page: save the raw source of the document instead");
    case "patch":
      throw refusal(
        "this is a patch, or a mail with one: give it with --patch, and the tree that it applies to",
      );
    case "rst":
      return { text: mayBeCopy ? withIndentation(text, file, report) : text, format };
    default:
      return { text, format };
  }
}

/** A directive of either language must begin a line, and here several are inside the only one. */
function hasLostLineBreaks(text: string): boolean {
  const directives = text.match(/ \.\. [\w:-]{1,40}:: | #(?:define|include|endif) /g) ?? [];
  return directives.length > 1 && directives.length >= text.trim().split("\n").length;
}

function withIndentation(text: string, file: string, report: Report): string {
  const lines = text.split("\n");
  if (!hasLostIndentation(lines)) return text;
  const message = "indentation was lost in copying, and is guessed: nested parts may be misread";
  report("indentation-lost", { file, line: 0 }, message);
  return restoreIndentation(lines).join("\n");
}
