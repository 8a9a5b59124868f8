/** The C name that a title or a declaration announces, for the table that follows. */
export interface Subject {
  /** `type` is the C domain's word for any of the others. */
  kind: "struct" | "union" | "enum" | "typedef" | "type";
  name: string;
  /** Its anchors, where it has its own. */
  ids?: string[] | undefined;
}

/** "Table 3: The members of the", before the name. */
const lead = /^(?:table[ \d]*[:.] )?(?:the )?(?:(?:members|fields|layout|values) of (?:the )?)?/i;
/** After the name. Of "structs a and b", the first table is a's. */
const tail = /^(?:$|:| and \w+$| (?:members|fields|layout|values|are):?$| -+ )/i;
const kindFirst = /^(struct|union|enum|typedef)s? ([A-Za-z_]\w*)/i;
/** Only the underscore tells "the lamp_state structure" from "the directory structure". */
const kindLast = /^([a-z\d]+_\w*) (struct|union|enum)(?:ure)?\b/i;

export function subjectOfTitle(title: string): Subject | undefined {
  const words = title.replace(lead, "");
  const first = kindFirst.exec(words);
  const match = first ?? kindLast.exec(words);
  if (!match || !tail.test(words.slice(match[0].length))) return undefined;
  const [kind = "", name = ""] = first ? [match[1], match[2]] : [match[2], match[1]];
  return subjectOfKind(kind.toLowerCase(), name);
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
