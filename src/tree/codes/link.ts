import type { CodeTable } from "./table.js";

export const linkCodes = {} as const satisfies CodeTable;
