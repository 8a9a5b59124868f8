// The entry point of a worker thread.
import { Desk } from "./desk.js";
import { runTask, type TaskInput, type TaskName } from "./tasks.js";
import { answerRequests } from "./threads.js";

const desk = new Desk();

answerRequests(({ task, input }: { task: TaskName; input: TaskInput<TaskName> }) =>
  runTask(desk, task, input),
);
