// A header's comments are plain text in the model, but their authors write them for Sphinx.
import { once } from "../../../collections/once.js";
import type { EntryKind, EntryName, PagePlace } from "../../../model/model.js";
import { firstSentence } from "../../../text/first-sentence.js";
import { headerPage } from "../../layout/places.js";
import type { Link, Prose } from "../views.js";
import type { HeaderOnArch } from "./arches.js";
import { entryUrl } from "./context.js";

/** A role such as :c:type:`name`, a ``literal``, or kernel-doc's &struct name. */
const markup = /:(?:c:)?[a-z]{1,12}:`([^`]+)`|``([^`]+)``|&((?:struct|union|enum|typedef) \w+)/g;

export type Describer = (described: {
  readonly description: string;
  readonly documented?: PagePlace | null;
}) => Prose;

/** For the page of a header. Names lead to its own entries, and to the types that it includes. */
export function describerOf({ entries, context }: HeaderOnArch): Describer {
  const { header, includedTypes } = context;
  const page = headerPage(header);
  const known = once(() => {
    const own = (kind: EntryKind, all: readonly { name: string }[]): EntryName[] =>
      all.map(({ name }) => ({ kind, name, header }));
    const values = [entries.constants, ...entries.enums.map(({ members }) => members)].flat();
    // Of two that share a name, the later wins.
    const all = [
      ...includedTypes,
      ...own("macro", entries.macros),
      ...own("function", entries.functions),
      ...own("constant", values),
      ...own("ioctl", entries.ioctls),
      ...own("typedef", entries.typedefs),
      ...own("enum", entries.enums),
      ...own("record", entries.records),
    ];
    return new Map(all.map((entry) => [entry.name, entry]));
  });
  const linkOf = (written: string): Link => {
    const [, words = written, target = written] = /^(.+?) ?<([^<>]+)>$/s.exec(written) ?? [];
    const entry = known().get(target.replace(/^(?:struct|union|enum|typedef) /, ""));
    return [words, entry ? entryUrl(page, entry) : ""];
  };
  // The first sentence will do where a page has the whole description.
  return ({ description, documented }) =>
    withLinks(documented ? firstSentence(description) : description, linkOf);
}

export function withLinks(text: string, linkOf = (name: string): Link => [name, ""]): Prose {
  const parts: Prose[number][] = [];
  let done = 0;
  for (const { 0: whole, 1: role, 2: literal, 3: tagged = "", index } of text.matchAll(markup)) {
    parts.push(text.slice(done, index), linkOf(role ?? literal ?? tagged));
    done = index + whole.length;
  }
  return [...parts, text.slice(done)].filter((part) => part !== "");
}
