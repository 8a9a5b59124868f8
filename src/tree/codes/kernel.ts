import type { CodeTable } from "./table.js";

export const kernelCodes = {} as const satisfies CodeTable;
