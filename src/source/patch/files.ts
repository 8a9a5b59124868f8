import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../diagnostics/input-error.js";
import { decodeText } from "../decode.js";
import { readNamedFile, standardInput } from "../named-file.js";
import { reading } from "../system-error.js";

const byName = new Intl.Collator("en", { numeric: true }).compare;

/** The file that `path` names, or the files of that folder in the order in which they apply. */
export function patchFiles(path: string): string[] {
  if (path === standardInput || !reading(path, () => statSync(path)).isDirectory()) return [path];
  const files = quiltSeries(path) ?? filesInOrder(path);
  if (files.length > 0) return files;
  throw new InputError("this folder holds no patches", { file: path, line: 0 });
}

/** Folders below count too, since a maildir keeps its mails in `cur` and `new`. */
function filesInOrder(folder: string): string[] {
  return reading(folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith("."))
    .sort((a, b) => byName(a.name, b.name))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return filesInOrder(path);
      if (reading(path, () => statSync(path)).isFile()) return [path];
      throw new InputError("this is not a plain file, so it is no patch", { file: path, line: 0 });
    });
}

/** Quilt names its patches in the file `series`, one to a line. */
function quiltSeries(folder: string): string[] | undefined {
  const file = join(folder, "series");
  if (!reading(file, () => statSync(file, { throwIfNoEntry: false }))?.isFile()) return undefined;
  const text = decodeText(readNamedFile(file));
  if (/^@@ -\d/m.test(text)) return undefined;
  const present = new Set(filesInOrder(folder));
  return text.split("\n").flatMap((line, index) => {
    const [name, ...options] = line.replace(/(?:^|\s)#.*/, "").match(/\S+/g) ?? [];
    if (name === undefined) return [];
    const at = { file, line: index + 1 };
    if (!present.has(join(folder, name))) throw new InputError(`${name} is not in this folder`, at);
    const unknown = options.find((option) => !/^-p[01]$/.test(option));
    if (unknown) throw new InputError(`kerndoc cannot apply a patch with ${unknown}`, at);
    return [join(folder, name)];
  });
}
