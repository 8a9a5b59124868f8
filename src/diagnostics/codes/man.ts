import type { CodeTable } from "./table.js";

export const manCodes = {
  "duplicate-man-page": [
    "warning",
    "Two things of one kind have one name, so the man page of the second gets a longer one.",
  ],
  "missing-man-page": [
    "warning",
    "A file that was named, or what may be an ioctl, gets no man page.",
  ],
  "renamed-man-page": [
    "info",
    "A man page gets a longer name, as where a struct has the name of a function.",
  ],
} as const satisfies CodeTable;
