import * as fs from "node:fs";
import { join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { threadId } from "node:worker_threads";
import { InputError } from "../diagnostics/input-error.js";
import { errorCode } from "../source/system-error.js";

/** The names of our temporary files in an output folder start with this. */
const draftPrefix = ".kerndoc-draft-";

export function isDraft(name: string): boolean {
  return name.startsWith(draftPrefix) && /^\d+$/.test(name.slice(draftPrefix.length));
}

/**
 * Writes a file that `OutputFolder.reserve` has allowed, from any thread, and returns its stamp.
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
    if (!old.isFile()) {
      throw new InputError("kerndoc wrote a plain file here, and this is none", {
        file: target,
        line: 0,
      });
    }
    if (old.size !== bytes.length || !fs.readFileSync(target).equals(bytes)) {
      replaceFile(target, join(folder, `${draftPrefix}${threadId}`), bytes);
    }
    return outputStamp(target);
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
  } catch (error) {
    // Half a file may lack its mark, and the next build would then take it for the user's.
    fs.rmSync(target, { force: true });
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

export function replaceFile(target: string, draft: string, bytes: Uint8Array): void {
  try {
    fs.writeFileSync(draft, bytes, { flag: "wx" });
    fs.renameSync(draft, target);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** Changes when someone edits, replaces or deletes the file. */
export function outputStamp(file: string): string {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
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
    const known = "errno" in error ? getSystemErrorMap().get(Number(error.errno)) : undefined;
    const reason = known?.[1] ?? error.message;
    throw new InputError(`cannot write here: ${reason}`, { file: path, line: 0 });
  }
}
