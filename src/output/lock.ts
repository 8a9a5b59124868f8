import { readlinkSync, rmSync, symlinkSync } from "node:fs";
import { hostname } from "node:os";
import { setTimeout } from "node:timers/promises";
import { InputError } from "../diagnostics/input-error.js";
import { errorCode } from "../source/system-error.js";
import { writing } from "./write.js";

const longestWait = 10 * 60_000;

/** The locks that this process holds. Any other with its id was left by a dead process. */
const held = new Set<string>();

/**
 * Waits until no other build holds `path`, and returns the way to release it. The lock is a
 * symbolic link whose text names its holder, since that is made and filled in a single step.
 */
export async function lock(path: string, onWait: () => void): Promise<() => void> {
  const deadline = Date.now() + longestWait;
  for (let attempt = 0; !writing(path, () => take(path)); attempt++) {
    if (attempt === 1) onWait();
    if (Date.now() > deadline) {
      const reason = "another build still holds this lock; if none is running, delete it";
      throw new InputError(reason, { file: path, line: 0 });
    }
    await setTimeout(attempt === 0 ? 0 : 100);
  }
  held.add(path);
  return () => {
    held.delete(path);
    rmSync(path, { force: true });
  };
}

function take(path: string): boolean {
  try {
    symlinkSync(`${process.pid}@${hostname()}`, path);
    return true;
  } catch (error) {
    // A file system without symbolic links goes without the lock.
    if (["EPERM", "ENOTSUP", "ENOSYS"].includes(errorCode(error))) return true;
    if (errorCode(error) !== "EEXIST") throw error;
    if (isAbandoned(path)) rmSync(path, { force: true });
    return false;
  }
}

function isAbandoned(path: string): boolean {
  try {
    const [, pid, host] = /^([1-9]\d{0,8})@([^/]*)$/.exec(readlinkSync(path)) ?? [];
    if (pid === undefined) throw notALock(path);
    // A process elsewhere cannot be asked. Most likely it was a container that is gone.
    if (host !== hostname()) return true;
    if (Number(pid) === process.pid) return !held.has(path);
    // The signal 0 is not sent: it only asks whether the process exists.
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (errorCode(error) === "EINVAL") throw notALock(path);
    return errorCode(error) === "ESRCH";
  }
}

function notALock(file: string): InputError {
  return new InputError("kerndoc needs this name for its lock: move this away", { file, line: 0 });
}
