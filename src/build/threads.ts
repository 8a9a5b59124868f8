// Asking another thread, which answers its requests in order, so that what it throws is thrown here.
import { on } from "node:events";
import { parentPort, Worker } from "node:worker_threads";
import { isSystemError } from "../source/system-error.js";
import { InputError } from "../tree/input-error.js";

/** An `InputError` or a system error would lose its kind on the way, so it travels as its words. */
type Reply<Result> =
  { readonly result: Result } | { readonly refusal: string } | { readonly failure: unknown };

/** `entry` is a file of the bundle that calls `answerRequests`. */
export function startWorker(entry: string, workerData?: unknown): Worker {
  return new Worker(new URL(entry, import.meta.url), {
    workerData,
    // The flags of a program that calls us, such as `--eval`, are not meant for our worker.
    execArgv: [],
    // Parsing makes many short-lived objects, and a small nursery would keep copying them.
    resourceLimits: { maxYoungGenerationSizeMb: 96, stackSizeMb: 8 },
  });
}

const replies = new WeakMap<Worker, AsyncIterator<unknown[]>>();

export async function ask<Result>(worker: Worker, request: unknown): Promise<Result> {
  const stream = replies.get(worker) ?? on(worker, "message");
  replies.set(worker, stream);
  worker.postMessage(request);
  const { done, value } = await stream.next();
  if (done) throw new Error("a worker thread has stopped");
  const [reply] = value as [Reply<Result>];
  if ("refusal" in reply) throw new InputError(reply.refusal);
  if ("failure" in reply) throw reply.failure;
  return reply.result;
}

export function answerRequests<Request>(answer: (request: Request) => unknown): void {
  const replyTo = async (request: Request): Promise<Reply<unknown>> => {
    try {
      return { result: await answer(request) };
    } catch (failure) {
      const hasWords = failure instanceof InputError || isSystemError(failure);
      return hasWords ? { refusal: failure.message } : { failure };
    }
  };
  let latest = Promise.resolve();
  parentPort?.on("message", (request: Request) => {
    latest = latest.then(async () => parentPort?.postMessage(await replyTo(request)));
  });
}
