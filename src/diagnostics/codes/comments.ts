import type { CodeTable } from "./table.js";

export const commentsCodes = {
  "not-kernel-doc": ["warning", "A comment opens with `/**` but is not in kernel-doc's format."],
  "unparsed-declaration": [
    "warning",
    "A C declaration cannot be parsed, and is shown as it was written.",
  ],
  "comment-name-mismatch": [
    "warning",
    "A kernel-doc comment names something other than the declaration below it.",
  ],
  "undescribed-parameter": ["warning", "A kernel-doc comment leaves out a parameter."],
  "undescribed-member": ["warning", "A kernel-doc comment leaves out a member or an enumerator."],
  "excess-parameter": ["warning", "A kernel-doc comment describes a parameter that is not there."],
  "excess-member": [
    "warning",
    "A kernel-doc comment describes a member or an enumerator that is not there.",
  ],
  "duplicate-description": [
    "warning",
    "A kernel-doc comment describes one parameter or member twice.",
  ],
  "empty-description": ["warning", "A kernel-doc comment has an `@name:` with no text."],
  "duplicate-section": [
    "warning",
    "A kernel-doc comment has one section, such as `Return:`, twice.",
  ],
  "bad-comment-line": [
    "warning",
    "A line of a kernel-doc comment does not start with an asterisk.",
  ],
  "bad-member-comment": ["warning", "A `/**` comment among members does not start with `@name:`."],
  "missing-brief": ["warning", "A kernel-doc comment has no short description; needs `--warn`."],
  "missing-return": ["warning", "A function's result has no `Return:` section; needs `--warn`."],
  "missing-c-file": ["warning", "The C file that a document takes comments from does not exist."],
  "missing-comment": ["warning", "A C file has no kernel-doc comment that a document asks for."],
  "bad-c-namespace": [
    "warning",
    "A C namespace is not a dotted name, or is popped but not pushed.",
  ],
} as const satisfies CodeTable;
