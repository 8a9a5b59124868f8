import type { CodeTable } from "./table.js";

export const linkCodes = {
  "unresolved-reference": ["warning", "A reference names a label, page or term that no page has."],
  "duplicate-label": [
    "warning",
    "A label is defined twice; links prefer the same page, then the last.",
  ],
  "duplicate-declaration": ["warning", "Two places declare the same C symbol."],
  "dead-documentation-path": [
    "warning",
    "A text names a path in `Documentation` that does not exist.",
  ],
  "duplicate-page": ["error", "Two documents give a page of the same name; the first is kept."],
  "toctree-missing-page": ["warning", "A table of contents names a page that does not exist."],
  "toctree-cycle": ["warning", "A table of contents leads back to a page that holds it."],
  "toctree-limit": ["warning", "A table of contents repeats too much of others, and is cut short."],
  "page-not-in-toctree": [
    "warning",
    "No table of contents lists the page, and it lacks `:orphan:`.",
  ],
  "unreadable-document": ["error", "A document cannot be read at all; the others are built."],
  "dead-link": ["warning", "A relative URL leads to no page or anchor of the site."],
  "unsafe-link": ["warning", "A link's scheme could run code, so it is shown as text."],
  "bad-html": ["warning", "Raw HTML is nested too deeply, and is shown as its source."],
  "model-incomplete": ["info", "Some layouts, numbers or values are unknown; `model` lists them."],
  "bad-math": ["warning", "A formula is not valid TeX, and is shown as its source."],
  "bad-image": ["warning", "An image or graph cannot be shown."],
  "plugin-error": ["error", "A rehype plugin has found an error in a page."],
  "plugin-warning": ["warning", "A rehype plugin warns of something in a page."],
  "plugin-note": ["info", "A rehype plugin has a note on a page."],
} as const satisfies CodeTable;
