import type { CodeTable } from "./table.js";

export const commentsCodes = {} as const satisfies CodeTable;
