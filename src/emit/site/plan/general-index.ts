import type { SiteFile } from "../files.js";
import { pagePath, type ReleaseFrame } from "../frame.js";
import type { IndexLine } from "../makers/general-index.js";
import type { SiteRelease } from "./release.js";

/** A longer index gets a page for each initial. */
const mostLinesOnOnePage = 3000;

export function generalIndexFiles({ summaries }: SiteRelease, release: ReleaseFrame): SiteFile[] {
  const lines = summaries.flatMap(({ name, indexEntries }) =>
    indexEntries.map(({ term, subterm, id }) => {
      const words = subterm ? `${term}, ${subterm}` : term;
      // As in Sphinx, `__foo` files under F.
      return { key: words.replace(/^_+/, "").toUpperCase(), line: [words, name, id] as IndexLine };
    }),
  );
  const byInitial = new Map<string, IndexLine[]>();
  for (const { key, line } of lines.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))) {
    const initial = /^[A-Z]/.exec(key)?.[0] ?? "Symbols";
    const group = byInitial.get(initial);
    if (group) group.push(line);
    else byInitial.set(initial, [line]);
  }
  const groups = [...byInitial];
  const split = lines.length > mostLinesOnOnePage;
  const pageOf = (initial: string): string => (split ? `_index/${initial}` : "genindex");
  const initials = groups.map(([initial]) => [initial, pageOf(initial)] as const);
  const file = (name: string, shown: typeof groups): SiteFile => ({
    path: pagePath(release.label, name),
    maker: "generalIndex",
    input: { release, name, initials, groups: shown },
  });
  if (!split) return [file("genindex", groups)];
  return [file("genindex", []), ...groups.map((group) => file(pageOf(group[0]), [group]))];
}
