import type { CodeTable } from "./table.js";

export const markupCodes = {
  "unknown-directive": ["error", "A directive that kerndoc does not know."],
  "unknown-role": ["error", "A role that kerndoc does not know."],
  "unknown-language": ["warning", "A code block names a language that kerndoc does not know."],
  "bad-directive": ["error", "A directive with wrong arguments, options or content."],
  "bad-role": ["error", "A role's text is not valid for that role."],
  "bad-indentation": ["warning", "Indentation changes without a blank line before it."],
  "bad-title": ["warning", "A section title that is malformed, misplaced or at a wrong level."],
  "bad-table": ["error", "A table whose borders, rows or spans do not fit together."],
  "bad-markup": ["warning", "Other markup that docutils or Sphinx objects to; it is still shown."],
  "unclosed-markup": ["warning", "Inline markup that starts and never ends."],
  "unknown-target": ["error", "A reference to a target or footnote that its page lacks."],
  "duplicate-target": ["warning", "Two targets or substitutions of one page have the same name."],
  "unused-footnote": ["warning", "A footnote that nothing on its page refers to."],
  "unknown-substitution": ["error", "A substitution is undefined, or refers to itself."],
  "missing-file": ["warning", "An included file, an image or a download does not exist."],
  "markup-limit": ["error", "A document goes past a limit on nesting, includes or expansion."],
} as const satisfies CodeTable;
