// Which page gets which file. C lets a struct and a function share a name, and two files may each
// have a static function of one name, but a section of the manual has one file for each name.
import { posix } from "node:path";
import { compareText, groupBy } from "../../collections/order.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import { formatPlace, type Place } from "../../diagnostics/place.js";

/** What a page may be about. Of several pages that want one name, the earliest kind gets it. */
const kinds = [
  "ioctl",
  "function",
  "macro",
  "variable",
  "struct",
  "union",
  "enum",
  "typedef",
  "doc",
] as const;

export type PageKind = (typeof kinds)[number];

const typeKinds: readonly PageKind[] = ["struct", "union", "enum", "typedef"];

/** A name that a page speaks of, with its kind: `type v4l2_format`, or `value kmalloc`. */
export type Mention = `${"type" | "value"} ${string}`;

/** All that other pages may know of a page. */
export interface PageHead {
  readonly section: 2 | 9;
  readonly kind: PageKind;
  /** Each gets a file. There are several where ioctls are described together. */
  readonly names: readonly string[];
  readonly summary: string;
  /** The path of its source, from the top of the tree. */
  readonly file: string;
  readonly at: Place;
}

export interface NamedPage<Head extends PageHead = PageHead> {
  readonly head: Head;
  /** The one among the names of its head that this file is for. */
  readonly subject: string;
  /** The same, unless another page has that. */
  readonly name: string;
}

/** Room is left for a qualifier and a section, within the 255 bytes of a file's name. */
const longestName = 100;

/** The nearest to `title` that can be the name of a file, and be typed after `man`. */
export function pageName(title: string): string {
  const name = title.replace(/[^\p{L}\p{N}_+]+/gu, "-").replace(/^-/, "");
  return Buffer.from(name)
    .toString("utf8", 0, longestName)
    .replace(/-?\ufffd?$/, "");
}

export function pathOf({ name, head: { section } }: NamedPage): string {
  return `man${section}/${name}.${section}`;
}

/** One page for each name of each head. With `ignoresCase`, `FOO` and `foo` are one name too. */
export function namePages<Head extends PageHead>(
  heads: readonly Head[],
  ignoresCase: boolean,
  report: Report,
): NamedPage<Head>[] {
  const taken = new Map<string, NamedPage<Head>>();
  const keyOf = (page: NamedPage): string =>
    ignoresCase ? pathOf(page).toLowerCase() : pathOf(page);
  for (const head of heads.toSorted(byPrecedence)) {
    for (const subject of head.names) {
      let page = { head, subject, name: subject };
      const owner = taken.get(keyOf(page));
      if (owner) {
        // No subject has a dot in it, so a qualified name never takes another page's own.
        const isSameKind = owner.head.kind === head.kind;
        const qualifier = isSameKind ? pageName(posix.parse(head.file).name) : head.kind;
        const name = `${subject}.${qualifier || head.kind}`;
        page = { head, subject, name };
        for (let n = 2; taken.has(keyOf(page)); n++) page = { head, subject, name: `${name}-${n}` };
        const isDuplicate = isSameKind && owner.subject === subject && head.kind !== "doc";
        report(
          isDuplicate ? "duplicate-man-page" : "renamed-man-page",
          head.at,
          `${formatPlace(owner.head.at)} has the page ${pathOf(owner)}, so this is ${pathOf(page)}`,
        );
      }
      taken.set(keyOf(page), page);
    }
  }
  return [...taken.values()];
}

/** What a header in `include` declares is known more widely than what any one driver does. */
function byPrecedence(a: PageHead, b: PageHead): number {
  const isPublic = ({ file }: PageHead): number => Number(file.startsWith("include/"));
  return (
    kinds.indexOf(a.kind) - kinds.indexOf(b.kind) ||
    isPublic(b) - isPublic(a) ||
    compareText(a.at.file, b.at.file) ||
    a.at.line - b.at.line
  );
}

/** Hundreds of files have a `DOC: Overview`, and a list of them all would help nobody. */
const mostNamesakes = 10;

/** Finds the pages for a page's SEE ALSO: those of what it mentions, and others of its own name. */
export function relatedFinder(
  pages: readonly NamedPage[],
): (page: NamedPage, mentions: readonly Mention[]) => NamedPage[] {
  const bySubject = groupBy(pages, ({ subject }) => subject);
  const meant = (mention: Mention, from: PageHead): NamedPage | undefined => {
    const [category, name = ""] = mention.split(" ");
    const candidates = (bySubject.get(name) ?? []).filter(
      ({ head }) => head.kind !== "doc" && typeKinds.includes(head.kind) === (category === "type"),
    );
    // The nearest in the tree is the likeliest, as where two drivers began as copies.
    const folder = posix.dirname(from.file);
    return (
      candidates.find(({ head }) => head.file === from.file) ??
      candidates.find(({ head }) => posix.dirname(head.file) === folder) ??
      candidates[0]
    );
  };
  return ({ head, subject }, mentions) => {
    const namesakes = bySubject.get(subject)?.slice(0, mostNamesakes) ?? [];
    const mentioned = mentions.flatMap((mention) => meant(mention, head) ?? []);
    return [...new Set([...namesakes, ...mentioned])]
      .filter((other) => other.head !== head)
      .sort((a, b) => a.head.section - b.head.section || compareText(a.name, b.name));
  };
}
