import { spawn } from "node:child_process";
import { once } from "node:events";
import { pipeline, Readable } from "node:stream";

/**
 * Node has no xz. The system's program is twice as fast as WebAssembly and runs on another core,
 * which matters for a whole kernel, so it is used where there is one.
 */
export async function* decompressXz(open: () => Readable): AsyncGenerator<Uint8Array> {
  const child = spawn("xz", ["--decompress", "--stdout", "--memlimit=1GiB"], {
    stdio: ["pipe", "pipe", "ignore"],
  });
  try {
    await once(child, "spawn");
  } catch {
    const { default: xz } = await import("xz-decompress");
    yield* new xz.XzReadableStream(Readable.toWeb(open()) as ReadableStream<Uint8Array>);
    return;
  }
  const closed = once(child, "close");
  // A failure to write shows in the exit status, so the callback has nothing to do.
  pipeline(open(), child.stdin, () => {});
  try {
    yield* child.stdout;
    const [status] = await closed;
    if (status !== 0) throw new Error(`xz exited with ${status}`);
  } finally {
    child.kill();
  }
}
