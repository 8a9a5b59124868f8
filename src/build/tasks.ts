import type { Desk } from "./desk.js";

/** The work that threads share. Each task loads its code when it first runs. */
const tasks = {
  readDocuments: async () => (await import("./tasks/read-documents.js")).readDocuments,
  readHeaders: async () => (await import("./tasks/read-headers.js")).readHeaderBatches,
  writePages: async () => (await import("./tasks/write-pages.js")).writePages,
  writeFiles: async () => (await import("./tasks/write-files.js")).writeFiles,
  diffArches: async () => (await import("./tasks/diff-arches.js")).diffOnArches,
  checkPages: async () => (await import("./tasks/check-pages.js")).checkPages,
  digestTexts: async () => (await import("./tasks/compare-pages.js")).digestTexts,
  renderVersions: async () => (await import("./tasks/compare-pages.js")).renderVersions,
  clear: async () => (desk: Desk, _input: undefined) => {
    desk.clear();
    return [];
  },
};

export type TaskName = keyof typeof tasks;
type Task<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;
export type TaskInput<Name extends TaskName> = Parameters<Task<Name>>[1];
/** A task returns a list, of the items that its thread came to. */
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Task<Name>>>[number];

export async function runTask<Name extends TaskName>(
  desk: Desk,
  name: Name,
  input: TaskInput<Name>,
): Promise<TaskResult<Name>[]> {
  const task = (await tasks[name]()) as (desk: Desk, input: TaskInput<Name>) => unknown;
  return (await task(desk, input)) as TaskResult<Name>[];
}
