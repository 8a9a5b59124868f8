import type { CodeTable } from "./table.js";

export const headersCodes = {
  "header-unreadable": ["error", "A header cannot be read, or is past a limit, and is left out."],
  "header-missing": ["warning", "A header includes a file that is not exported."],
  "header-syntax": ["warning", "A directive or declaration in a header is not valid C."],
  "header-error": ["warning", "A header that is included alone reaches an `#error`."],
  "header-architecture": ["warning", "The source has no `asm/` headers for this architecture."],
  "layout-unknown": ["warning", "A record's layout depends on a missing type or macro."],
  "ioctl-unknown": ["warning", "An ioctl's number depends on a missing type or macro."],
  "value-unknown": ["info", "A constant's value depends on a missing type or macro."],
} as const satisfies CodeTable;
