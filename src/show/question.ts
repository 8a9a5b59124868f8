import type { TagKeyword } from "../c/tolerant/declarator.js";
import { InputError } from "../diagnostics/input-error.js";
import { readIoctlNumber } from "../text/ioctl-number.js";

export type Question =
  | NameQuestion
  | { readonly kind: "path"; readonly text: string }
  | { readonly kind: "number"; readonly text: string };

export interface NameQuestion {
  readonly kind: "name";
  readonly text: string;
  /** What was written with it, as in `struct stat` or `stat()`. */
  readonly only?: TagKeyword | "function" | undefined;
  /** As C writes it: `m.offset`. */
  readonly member?: string | undefined;
}

const name = /^(?:(struct|union|enum) +)?([A-Za-z_$][\w$-]*)(?:\.([\w$.-]+))?( *\(\))?$/;

export function questionIn(written: string): Question {
  const text = written.trim();
  if (text === "") throw new InputError("name something to show");
  if (text.startsWith("/")) return { kind: "path", text };
  const [, tag, word, member, brackets] = name.exec(text.replaceAll("->", ".")) ?? [];
  // `c0585609` could be a name, but `ext4` and `fd0` are no numbers of ioctls.
  const isNumber = word === undefined || /^([\da-f]{8}|f{8}[\da-f]{8}|syscall_\d\w*)$/i.test(text);
  if (isNumber && (readIoctlNumber(text).length > 0 || syscallNumberIn(text) !== undefined)) {
    return { kind: "number", text };
  }
  const only = brackets ? "function" : (tag as TagKeyword | undefined);
  return { kind: "name", text: word ?? text, only, member };
}

/** `437`, or as strace and the audit log have it: `syscall_0x1b5`, `syscall=437`. */
export function syscallNumberIn(text: string): number | undefined {
  const [, bare, marked] = /^([1-9]\d{0,3}|0)$|\bsyscall[ _=(](0x[\da-f]+|\d+)\b/i.exec(text) ?? [];
  const digits = bare ?? marked;
  return digits === undefined ? undefined : Number(digits);
}
