import type { CodeTable } from "./table.js";

export const docbookCodes = {
  "xml-malformed": ["error", "A file or entity of a DocBook book is not well-formed XML."],
  "xml-unknown-entity": ["warning", "An entity is used and not declared."],
  "xml-missing-file": ["warning", "An external entity or an XInclude names no file of the source."],
  "xml-recursion": ["error", "An entity or an XInclude contains itself."],
  "docbook-unknown-element": ["warning", "An element has no rendering, so only its text is shown."],
  "docbook-duplicate-id": ["warning", "Two elements of a book have the same id."],
  "docbook-missing-image": ["warning", "A picture is missing, or in no format a browser shows."],
  "docbook-table-limit": ["error", "A DocBook table is past a limit on spans or cells."],
  "template-unused-comment": ["warning", "A file named by `!C` has a comment that the book omits."],
  "markdown-missing-file": ["warning", "A Markdown picture or link names no file of the source."],
} as const satisfies CodeTable;
