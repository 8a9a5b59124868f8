// The format of Documentation/ABI/README: an introduction, then entries. An entry is one or more
// `What:` lines and the fields after them. A field starts in the first column and runs up to the
// next one.
import type { Place } from "../../../tree/place.js";
import { fromColumn, type SourceLine, sourceLine, splitLines } from "../../rst/lines.js";

export interface AbiFile {
  readonly file: string;
  readonly introduction: readonly SourceLine[];
  readonly entries: readonly AbiEntry[];
  readonly faults: readonly { at: Place; message: string }[];
}

export interface AbiEntry {
  /** Never empty. */
  readonly names: string[];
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

const FIELD_NAME = /^(?:what|where|date|kernelversion|contact|description|users):/i;

export function parseAbiFile(text: string, file: string): AbiFile {
  const { introduction, fields } = splitFields(splitLines(text, { file, line: 1 }));
  const entries: AbiEntry[] = [];
  const faults: { at: Place; message: string }[] = [];
  let previous = "";
  for (const { name, lines, at } of fields) {
    const isWhat = name === "what" || name === "where";
    if (name === "where") faults.push({ at, message: `"Where:" should be "What:"` });
    if (isWhat && previous !== "what") entries.push({ names: [], description: [], users: [], at });
    previous = isWhat ? "what" : name;
    const entry = entries.at(-1);
    if (isWhat) entry?.names.push(nameIn(lines));
    else if (name === "description") append(entry?.description, unindent(lines));
    else if (name === "users") append(entry?.users, lines);
  }
  for (const { names, description, at } of entries) {
    if (names.includes("")) faults.push({ at, message: `this "What:" names nothing` });
    if (description.every((line) => line.text === "")) {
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

/** A name that is too long for its line goes on below. */
function nameIn(lines: readonly SourceLine[]): string {
  const parts = lines.map((line) => line.text.trim());
  return parts.filter((part) => part !== "").join(" ");
}

/**
 * Takes away the first line's indentation. As in the kernel's own reading, once a line is
 * indented less than that, it and the rest of the description stay as they are.
 */
function unindent(lines: readonly SourceLine[]): SourceLine[] {
  let margin = lines.find((line) => line.text !== "")?.indent ?? 0;
  return lines.map((line) => {
    if (line.text !== "" && line.indent < margin) margin = 0;
    return fromColumn(line, margin);
  });
}

function append(target: SourceLine[] | undefined, lines: readonly SourceLine[]): void {
  for (const line of lines) target?.push(line);
}
