import type { CodeTable } from "./table.js";

export const diffCodes = {
  "stale-acceptance": ["warning", "An entry in the file of accepted changes matches no change."],
} as const satisfies CodeTable;
