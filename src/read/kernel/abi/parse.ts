// The format of Documentation/ABI/README: an introduction, then entries. An entry is one or more
// `What:` lines and the fields after them. A field starts in the first column and runs up to the
// next one.
import type { Place } from "../../../diagnostics/place.js";
import {
  fromColumn,
  type SourceLine,
  sourceLine,
  splitLines,
  trimBlankLines,
} from "../../rst/lines.js";

export interface AbiFile {
  readonly file: string;
  readonly introduction: readonly SourceLine[];
  readonly entries: readonly AbiEntry[];
  readonly faults: readonly { at: Place; message: string }[];
}

export interface AbiEntry {
  /** Never empty. */
  readonly names: string[];
  /** What follows a name on the lines below it. */
  readonly remarks: SourceLine[];
  readonly description: SourceLine[];
  readonly users: SourceLine[];
  readonly at: Place;
}

interface Field {
  /** In lower case. */
  readonly name: string;
  /** The first has spaces in place of the field's name, so that columns stay as they were. */
  readonly lines: SourceLine[];
  readonly at: Place;
}

export const FIELD_NAME = /^(?:what|where|date|kernelversion|contact|description|users):/i;

export function parseAbiFile(text: string, file: string): AbiFile {
  const { introduction, fields } = splitFields(splitLines(text, { file, line: 1 }));
  const entries: AbiEntry[] = [];
  const faults: { at: Place; message: string }[] = [];
  let previous = "";
  for (const { name, lines, at } of fields) {
    const isWhat = name === "what" || name === "where";
    if (name === "where") faults.push({ at, message: `"Where:" should be "What:"` });
    if (isWhat && previous !== "what") {
      entries.push({ names: [], remarks: [], description: [], users: [], at });
    }
    previous = isWhat ? "what" : name;
    const entry = entries.at(-1);
    if (!entry) continue;
    if (isWhat) addName(entry, lines);
    else if (name === "description") append(entry.description, unindent(lines));
    else if (name === "users") append(entry.users, lines);
  }
  for (const { names, remarks, description, at } of entries) {
    if (names.includes("")) faults.push({ at, message: `this "What:" names nothing` });
    const stray = remarks.find(({ text, indent }) => text !== "" && indent === 0);
    if (stray) faults.push({ at: stray.at, message: `expected a field, such as "Date:"` });
    if (description.length === 0) {
      faults.push({ at, message: `${names[0]} has no description` });
    }
  }
  return { file, introduction, entries, faults };
}

function splitFields(lines: readonly SourceLine[]): {
  introduction: SourceLine[];
  fields: Field[];
} {
  const introduction: SourceLine[] = [];
  const fields: Field[] = [];
  for (const line of lines) {
    const label = line.indent === 0 ? FIELD_NAME.exec(line.text)?.[0] : undefined;
    const name = label?.slice(0, -1).toLowerCase();
    // Before the first entry, even a line that looks like a field is part of the introduction.
    if (label && name && (fields.length > 0 || name === "what" || name === "where")) {
      const first = sourceLine(" ".repeat(label.length) + line.text.slice(label.length), line.at);
      fields.push({ name, lines: [first], at: line.at });
    } else {
      (fields.at(-1)?.lines ?? introduction).push(line);
    }
  }
  return { introduction, fields };
}

function addName(entry: AbiEntry, [first, ...rest]: readonly SourceLine[]): void {
  entry.names.push(first?.text.trim() ?? "");
  append(entry.remarks, trimBlankLines(rest));
}

/**
 * Takes away the first line's indentation. As in the kernel's own reading, once a line is
 * indented less than that, it and the rest of the description stay as they are.
 */
function unindent(lines: readonly SourceLine[]): SourceLine[] {
  const content = trimBlankLines(lines);
  let margin = content[0]?.indent ?? 0;
  return content.map((line) => {
    if (line.text !== "" && line.indent < margin) margin = 0;
    return fromColumn(line, margin);
  });
}

function append(target: SourceLine[], lines: readonly SourceLine[]): void {
  for (const line of lines) target.push(line);
}
