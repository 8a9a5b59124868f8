import type { CodeTable } from "./table.js";

export const docbookCodes = {} as const satisfies CodeTable;
