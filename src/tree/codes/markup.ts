import type { CodeTable } from "./table.js";

export const markupCodes = {} as const satisfies CodeTable;
