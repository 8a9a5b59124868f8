import type { Worker } from "node:worker_threads";
import { answerRequests, ask, startWorker } from "../../build/threads.js";

type Methods<T> = Record<keyof T, (input: never) => unknown>;

/** Calls the methods of an object on another thread, in turn. A thread that dies is replaced. */
export class Thread<T extends Methods<T>> {
  private worker: Worker | undefined;
  private latest: Promise<unknown> = Promise.resolve();
  private closed = false;

  /** `entry` is a file of the bundle that calls `answerWith`, and `data` its `workerData`. */
  constructor(
    private readonly entry: string,
    private readonly data: unknown,
  ) {}

  call<Name extends keyof T>(
    method: Name,
    input: Parameters<T[Name]>[0],
  ): Promise<Awaited<ReturnType<T[Name]>>> {
    const result = this.latest.then(() => this.send(method, input));
    this.latest = result.catch(() => {});
    return result as Promise<Awaited<ReturnType<T[Name]>>>;
  }

  /** No call returns after this, so whatever waits for one goes no further. */
  async close(): Promise<void> {
    this.closed = true;
    await this.worker?.terminate();
  }

  private send(method: keyof T, input: unknown): Promise<unknown> {
    if (this.closed) return new Promise(() => {});
    this.worker ??= startWorker(this.entry, this.data).on("error", () => {
      this.worker = undefined;
    });
    return ask(this.worker, { method, input });
  }
}

/** The other side of a `Thread`. */
export function answerWith<T extends Methods<T>>(object: T): void {
  answerRequests(({ method, input }: { method: keyof T; input: never }) => object[method](input));
}
