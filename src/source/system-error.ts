import { InputError } from "../tree/input-error.js";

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

/** A failure to read `file`, in words for the user. */
export function unreadable(error: unknown, file: string): InputError {
  if (error instanceof InputError) return error;
  const message = error instanceof Error ? error.message : String(error);
  return new InputError(reasons.get(errorCode(error)) ?? message, { file, line: 0 });
}
