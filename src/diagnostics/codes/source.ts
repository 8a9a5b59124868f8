import type { CodeTable } from "./table.js";

export const sourceCodes = {
  "archive-entry-skipped": ["warning", "An entry of a tarball leads outside it, and is left out."],
  "encoding-unknown": ["warning", "A file seems to be in an unknown encoding, and is garbled."],
  "patch-outside-source": ["warning", "A patch changes a file that a partial tree does not hold."],
  "patch-not-text": ["warning", "A patch changes a binary file or a link, which stays as it was."],
  "patch-whitespace": ["warning", "A hunk applies only when white space is ignored."],
  "patch-message-skipped": [
    "info",
    "A diff in a reply, a cover letter or an old version is left out.",
  ],
  "patch-missing": ["warning", "A series lacks a patch, or a patch lacks a file that it names."],
  "source-incomplete": [
    "warning",
    "A part of a source, such as a submodule, is not there to read.",
  ],
  "source-order": ["warning", "A source is an older release than the one before it."],
  "unreadable-file": ["error", "A file or folder that was to be checked cannot be read."],
  "output-kept": ["warning", "An old output file is not deleted, because it may be the user's."],
  unwrapped: ["info", "Line numbers or other parts of a web view were removed from a file."],
  "excerpt-only": ["warning", "The line numbers of a copied file do not begin at 1."],
  "indentation-lost": ["warning", "A copied file lost its indentation, which had to be guessed."],
} as const satisfies CodeTable;
