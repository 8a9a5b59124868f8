import type { TaskInput, TaskName } from "./tasks.js";

/** From the main thread to a worker. */
export interface Request {
  readonly task: TaskName;
  readonly input: TaskInput<TaskName>;
}

/** An `InputError` would lose its class on the way, so it travels as its words. */
export type Reply =
  { readonly results: unknown[] } | { readonly refusal: string } | { readonly failure: unknown };
