import type { Report } from "../tree/diagnostic.js";
import { InputError } from "../tree/input-error.js";
import { decodeText, plainSpaces } from "./decode.js";
import { type DocumentFormat, formatByContent, formatByName } from "./format.js";

export interface LoneFile {
  readonly text: string;
  readonly format: DocumentFormat | "model";
}

/** Makes a clean document or model of a file that was given alone, or refuses it with the cause. */
export function readLoneFile(bytes: Uint8Array, file: string, _report: Report): LoneFile {
  const refusal = (reason: string): InputError => new InputError(reason, { file, line: 0 });
  const decoded = decodeText(bytes);
  if (decoded.trim() === "") throw refusal("this file is empty");
  if (decoded.includes("\0")) throw refusal("this is a binary file, not a document or a tarball");

  const text = plainSpaces(decoded);
  const format = formatByName(file) ?? formatByContent(text);
  switch (format) {
    case undefined:
      throw refusal(
        "this text has no reStructuredText, DocBook, Markdown or C markup. If it was copied from " +
          "a rendered page, its tables are lost: save the page's source instead",
      );
    case "html":
      throw refusal("this is a web page: save the raw source of the document instead");
    case "patch":
      throw refusal("this is a patch: give it with --patch, and the tree that it applies to");
    case "model":
      return { text: decoded, format };
    default:
      return { text, format };
  }
}
