import type { CodeTable } from "./table.js";

export const sourceCodes = {} as const satisfies CodeTable;
