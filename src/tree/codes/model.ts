import type { CodeTable } from "./table.js";

export const modelCodes = {} as const satisfies CodeTable;
