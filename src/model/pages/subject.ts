/** The C name that a title or a declaration announces, for the table that follows. */
export interface Subject {
  /** `type` is the C domain's word for any of the others. */
  kind: "struct" | "union" | "enum" | "typedef" | "type";
  name: string;
  /** Its anchors, where it has its own. */
  ids?: string[] | undefined;
}

/** Of "structs a and b", the first table is a's. */
const titled = /^(struct|union|enum|typedef)s? ([A-Za-z_]\w*)(?: and \w+)?$/i;

export function subjectOfTitle(title: string): Subject | undefined {
  const [, word, name] = titled.exec(title) ?? [];
  return word && name ? subjectOfKind(word.toLowerCase(), name) : undefined;
}

export function subjectOfKind(kind: string, name: string): Subject | undefined {
  switch (kind) {
    case "struct":
    case "union":
    case "enum":
    case "typedef":
    case "type":
      return { kind, name };
    default:
      return undefined;
  }
}
