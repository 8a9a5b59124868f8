// The entry point of a worker thread.
import { parentPort } from "node:worker_threads";
import { InputError } from "../tree/input-error.js";
import { Desk } from "./desk.js";
import type { Reply, Request } from "./messages.js";
import { runTask } from "./tasks.js";

const desk = new Desk();

async function replyTo({ task, input }: Request): Promise<Reply> {
  try {
    return { results: await runTask(desk, task, input) };
  } catch (failure) {
    return failure instanceof InputError ? { refusal: failure.message } : { failure };
  }
}

parentPort?.on("message", async (request: Request) => {
  parentPort?.postMessage(await replyTo(request));
});
