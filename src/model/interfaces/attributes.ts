import { posix } from "node:path";
import { type AbiEntry, parseAbiFile } from "../../read/kernel/abi/parse.js";
import { isLeftover } from "../../read/kernel/paths.js";
import { filesBelow } from "../../source/source.js";
import type { Attribute } from "./entries.js";
import { interfaceEntry, type ReaderContext } from "./reader.js";

/** Every `What:` in one of the folders of Documentation/ABI. */
export function readAttributes(folder: string, { source, lose }: ReaderContext): Attribute[] {
  const stability = posix.basename(folder) as Attribute["stability"];
  const files = filesBelow(source, folder).filter(
    (file) => !isLeftover(file.slice(folder.length)) && posix.basename(file) !== "README",
  );
  const entries = files.flatMap((file) => parseAbiFile(source.text(file) ?? "", file).entries);
  return entries.flatMap((entry) => {
    const names = namesOf(entry);
    if (names.length === 0) lose(entry.at, `this "What:" names nothing`);
    const prose = proseOf(entry.description.map(({ text }) => text.trim()));
    return names.map((name) => ({ ...interfaceEntry(name, entry.at, prose), stability }));
  });
}

/** Many entries list further paths below one `What:`. */
function namesOf({ names, remarks }: AbiEntry): string[] {
  const paths = remarks.map(({ text }) => text.trim()).filter((text) => /^\/\w/.test(text));
  return [...names, ...paths]
    .filter((name) => name !== "")
    .map((name) => name.replace(/\s+/g, " "));
}

function proseOf(lines: readonly string[]): string {
  const paragraphs = lines.join("\n").split(/\n{2,}/);
  return paragraphs.map((paragraph) => paragraph.replaceAll("\n", " ")).join("\n\n");
}
