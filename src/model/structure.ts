// The structure of a model is all of it but its prose and its line numbers. Most edits leave it as
// it was, so what is made from the structure alone is seldom made again.
import type { Place } from "../diagnostics/place.js";
import type { HeaderEntries } from "./assemble.js";
import { mapLists } from "./kinds.js";
import type { Entry, Field } from "./model.js";

export function structureOf(entries: HeaderEntries): HeaderEntries {
  const bare = mapLists((list) => entries[list].map(withoutProse));
  for (const record of bare.records) record.fields = fieldsWithoutProse(record.fields);
  for (const one of bare.enums) {
    one.members = one.members.map((member) => ({
      ...member,
      description: "",
      ...(member.documented && { documented: { ...member.documented, line: 0 } }),
    }));
  }
  for (const ioctl of bare.ioctls) Object.assign(ioctl, { summary: "", errors: [] });
  return { header: entries.header, ...bare };
}

/** The members of a netlink family have prose and lines too, at several depths. */
export function interfaceStructure(entries: readonly Entry[]): Entry[] {
  const blanks = new Map<string, unknown>([
    ["description", ""],
    ["line", 0],
  ]);
  return JSON.parse(JSON.stringify(entries, (key, value) => blanks.get(key) ?? value));
}

function withoutProse(entry: Entry): Entry {
  const [defined, documented] = [withoutLine(entry.defined), withoutLine(entry.documented)];
  return { ...entry, description: "", mentionedIn: [], defined, documented };
}

function withoutLine<P extends Place>(place: P | null): P | null {
  return place && { ...place, line: 0 };
}

function fieldsWithoutProse(fields: readonly Field[]): Field[] {
  return fields.map((field) => ({
    ...field,
    description: "",
    ...(field.fields && { fields: fieldsWithoutProse(field.fields) }),
  }));
}
