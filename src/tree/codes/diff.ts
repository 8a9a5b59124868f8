import type { CodeTable } from "./table.js";

export const diffCodes = {} as const satisfies CodeTable;
