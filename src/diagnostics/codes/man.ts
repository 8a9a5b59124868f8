import type { CodeTable } from "./table.js";

export const manCodes = {
  "duplicate-man-page": [
    "warning",
    "Two things of one kind share a name, so one man page is renamed.",
  ],
  "missing-man-page": ["warning", "A named file, or a possible ioctl, gets no man page."],
  "renamed-man-page": [
    "info",
    "A man page is renamed, as when a struct and a function share a name.",
  ],
} as const satisfies CodeTable;
