// Which pages a patch can have changed, found without rendering a whole tree twice.
import type { PageSummary } from "../../link/summary.js";
import type { Source } from "../../source/source.js";
import type { Side } from "../compare/versions.js";
import { filesIn, type Observations } from "../observe.js";
import { documentVersion, type ReadPage } from "../pages.js";

/** With more names than this to look for, checking every page is the quicker way. */
const mostNames = 200;

/** The files that a document read, or, like a picture, only made sure of. */
export function filesUsed(observations: Observations, among: ReadonlySet<string>): string[] {
  const paths = Object.keys(observations).map((look) => look.slice(1));
  return [...new Set(paths.filter((path) => among.has(path)))].sort();
}

/** The names of the pages that only one side has, or whose documents use what the patch changed. */
export function touchedPages(before: Side, after: Side): Set<string> {
  const patched = new Set(after.release.patchedFiles);
  const touchedOf = (side: Side, other: Side): string[] => {
    const versions = new Map(other.read.pages.map((page) => [nameOf(page), documentVersion(page)]));
    const usesPatched = perDocument((page) => filesUsed(page.observations, patched).length > 0);
    return side.read.pages
      .filter((page) => versions.get(nameOf(page)) !== documentVersion(page) || usesPatched(page))
      .map(nameOf);
  };
  return new Set([...touchedOf(before, after), ...touchedOf(after, before)]);
}

/** The pages that may refer to a label, symbol or page that the patch takes away. */
export function bereftPages(before: Side, after: Side): string[] {
  const remaining = new Set(after.read.summaries.flatMap(targetsOf));
  const lost = before.read.summaries.flatMap(targetsOf).filter((name) => !remaining.has(name));
  const words = [...new Set(lost.map(tellingWord))];
  if (words.length === 0) return [];
  const mayRefer = perDocument(
    ({ observations }) =>
      words.length > mostNames ||
      filesIn(observations).some((file) => mentions(after.release.source, file, words)),
  );
  return after.read.pages.filter(mayRefer).map(nameOf);
}

function targetsOf({ name, labels, symbols }: PageSummary): string[] {
  return [
    `page:${name}`,
    ...labels.map((label) => `${label.kind}:${label.name}`),
    ...symbols.map((symbol) => `symbol:${symbol.name}`),
  ];
}

/** A word that any reference to the target has, whatever its folder, namespace or line breaks. */
function tellingWord(target: string): string {
  return (target.toLowerCase().match(/[\p{L}\p{N}_-]+/gu) ?? []).slice(1).at(-1) ?? "";
}

function mentions(source: Source, file: string, words: readonly string[]): boolean {
  try {
    const text = source.text(file)?.toLowerCase() ?? "";
    return words.some((word) => text.includes(word));
  } catch {
    // Reading its document has met the same fault, and has reported it.
    return false;
  }
}

/** A book has hundreds of pages, and the answer is the same for all. */
function perDocument(ask: (page: ReadPage) => boolean): (page: ReadPage) => boolean {
  const answers = new Map<string, boolean>();
  return (page) => {
    const answer = answers.get(page.document.key) ?? ask(page);
    answers.set(page.document.key, answer);
    return answer;
  };
}

function nameOf({ summary }: ReadPage): string {
  return summary.name;
}
