import { type Entry, shortestPrefix } from "./format.js";
import { IndexReader, type Load, type Matches } from "./reader.js";
import { numberTerm, partsOf, textTermsOf, wholeNameTerm, wordsOf } from "./terms.js";

// These bound what one query can fetch: each term costs a shard, and each candidate a chunk.
const mostTerms = 5;
const nameCandidates = 12;
const mostNames = 10;
const mostPages = 8;

/** Exact names first, then names that hold the words, then the pages that speak of them. */
export async function search(query: string, load: Load): Promise<Entry[]> {
  // People paste `struct foo` and `foo()` as they stand in the code.
  const bare = query.trim().replace(/^(?:struct|union|enum)\s+(?=\w+$)|\(\)$/g, "");
  if (wordsOf(bare).length === 0) return [];
  const [names, pages] = await Promise.all([
    searchNames(bare, new IndexReader("names", load)),
    searchText(bare, new IndexReader("text", load)),
  ]);
  const shown = new Set(names.map(([, url]) => url));
  return [...names, ...pages.filter(([, url]) => !shown.has(url))];
}

async function searchNames(query: string, index: IndexReader): Promise<Entry[]> {
  const number = numberTerm(query);
  const parts = wordsOf(query).flatMap(partsOf).slice(-mostTerms);
  const last = parts.at(-1) ?? "";
  // A part that has only begun would match too little; ranking still sees it.
  const begun = parts.length > 1 && last.length < shortestPrefix && /^\w+$/.test(last);
  const [exact, ofParts] = await Promise.all([
    index.exact(number ?? wholeNameTerm(query)),
    // The last part may still be being typed.
    Promise.all(
      parts.map((part, n) =>
        n === parts.length - 1 ? index.startingWith(part) : index.exact(part),
      ),
    ),
  ]);
  const ascending = (entries: Iterable<number>): number[] => [...entries].sort((a, b) => a - b);
  const others = begun ? ascending(inAll(ofParts.slice(0, -1))) : [];
  const candidates = new Set([...ascending(exact.keys()), ...ascending(inAll(ofParts)), ...others]);
  const ranked = await Promise.all(
    [...candidates].slice(0, nameCandidates).map(async (candidate) => {
      const entry = await index.entry(candidate);
      return { entry, distance: distanceOf(entry[0], query, exact.has(candidate)) };
    }),
  );
  ranked.sort((a, b) => a.distance - b.distance);
  return ranked.slice(0, mostNames).map(({ entry }) => entry);
}

function distanceOf(title: string, query: string, exact: boolean): number {
  if (exact) return title === query ? 0 : 1;
  if (title.includes(query)) return 2;
  return title.toLowerCase().includes(query.toLowerCase()) ? 3 : 4;
}

async function searchText(query: string, index: IndexReader): Promise<Entry[]> {
  const terms = [...new Set(wordsOf(query).flatMap(textTermsOf))].slice(-mostTerms);
  const all = await Promise.all(
    terms.map(async (term, n) => {
      const matches = await index.exact(term);
      return matches.size === 0 && n === terms.length - 1 ? index.startingWith(term) : matches;
    }),
  );
  const pages = await index.size();
  const scoreOf = (page: number): number =>
    all.reduce(
      (sum, matches) => sum + ((matches.get(page) ?? 0) + 1) * Math.log(1 + pages / matches.size),
      0,
    );
  const best = inAll(all)
    .map((page) => ({ page, score: scoreOf(page) }))
    .sort((a, b) => b.score - a.score || a.page - b.page);
  return Promise.all(best.slice(0, mostPages).map(({ page }) => index.entry(page)));
}

function inAll([first, ...others]: readonly Matches[]): number[] {
  return [...(first?.keys() ?? [])].filter((entry) => others.every((other) => other.has(entry)));
}
