import type { CodeTable } from "./table.js";

export const headersCodes = {} as const satisfies CodeTable;
