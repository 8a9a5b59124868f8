export type Severity = "error" | "warning" | "info";

/** Diagnostic codes, each with its severity and the sentence that the manual lists it by. */
export type CodeTable = Record<string, readonly [severity: Severity, meaning: string]>;
