import { InputError } from "../diagnostics/input-error.js";

const reasons = new Map([
  ["ENOENT", "no such file or folder"],
  ["ENOTDIR", "no such file or folder"],
  ["EACCES", "permission denied"],
  ["EISDIR", "this is a folder, not a file"],
  ["ELOOP", "too many symbolic links"],
  ["ENOSPC", "no space left for a temporary file"],
]);

export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** Whether a system call or a thread failed, rather than kerndoc's own code. */
export function isSystemError(error: unknown): error is Error {
  return /^(?:E[A-Z0-9]+|ERR_SYSTEM_ERROR|ERR_WORKER_\w+)$/.test(errorCode(error));
}

/** Whether the system ran out of something, which is no fault of the file that was being read. */
export function isExhaustion(error: unknown): boolean {
  return ["EMFILE", "ENFILE", "ENOMEM", "EAGAIN"].includes(errorCode(error));
}

/**
 * A failure to read `file`, in words for the user. Readers report an `InputError` and carry on, so
 * a failure of the system as a whole stays as it is, and ends the run.
 */
export function unreadable(error: unknown, file: string): Error {
  if (error instanceof InputError || (error instanceof Error && isExhaustion(error))) return error;
  // A listing gives such a name with a replacement character, by which the file cannot be opened.
  if (errorCode(error) === "ENOENT" && file.includes("\ufffd")) {
    return new InputError("its name is not valid UTF-8: rename it", { file, line: 0 });
  }
  const message = error instanceof Error ? error.message : String(error);
  return new InputError(reasons.get(errorCode(error)) ?? message, { file, line: 0 });
}

export function reading<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw unreadable(error, file);
  }
}
