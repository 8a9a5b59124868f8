import * as fs from "node:fs";
import { join } from "node:path";
import { threadId } from "node:worker_threads";
import { errorCode } from "../../source/system-error.js";
import { InputError } from "../../tree/input-error.js";

/** The names of our own passing files in an output folder start with this. */
export const draftPrefix = ".kerndoc-draft-";

/**
 * Writes a file that `OutputFolder.reserve` has cleared, from any thread, and returns its stamp.
 * One that is already right is left alone. One that is not is replaced in a single step, so an
 * interrupted build never leaves half of a page where a whole one was.
 */
export function writeOutput(folder: string, path: string, content: string | Uint8Array): string {
  const target = `${folder}/${path}`;
  return writing(target, () => {
    const created = create(target, content);
    if (created) return stampOf(created);
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const old = fs.lstatSync(target);
    if (!old.isFile() || old.size !== bytes.length || !fs.readFileSync(target).equals(bytes)) {
      replace(target, join(folder, `${draftPrefix}${threadId}`), bytes);
    }
    return outputStamp(folder, path);
  });
}

/** Undefined if something of that name is there already. */
function create(target: string, content: string | Uint8Array): fs.Stats | undefined {
  let descriptor: number;
  try {
    descriptor = fs.openSync(target, "wx");
  } catch (error) {
    if (errorCode(error) === "EEXIST") return undefined;
    throw error;
  }
  try {
    fs.writeFileSync(descriptor, content);
    return fs.fstatSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function replace(target: string, draft: string, bytes: Uint8Array): void {
  try {
    fs.writeFileSync(draft, bytes, { flag: "wx" });
    fs.renameSync(draft, target);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** Changes when someone edits, replaces or deletes the file. */
export function outputStamp(folder: string, path: string): string {
  const stats = fs.lstatSync(`${folder}/${path}`, { throwIfNoEntry: false });
  return stats ? stampOf(stats) : "";
}

function stampOf({ ino, size, ctimeMs }: fs.Stats): string {
  return `${ino} ${size} ${ctimeMs}`;
}

/** Turns what the system says of a failed write, such as a full disk, into a message. */
export function writing<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    const reason = /^\w+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;
    throw new InputError(`cannot write here: ${reason}`, { file: path, line: 0 });
  }
}
