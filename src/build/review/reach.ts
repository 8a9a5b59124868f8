// Which pages a patch can have changed, found without rendering a whole tree twice.
import type { PageSummary } from "../../link/summary.js";
import type { Source } from "../../source/source.js";
import type { Side } from "../compare/versions.js";
import { filesIn, type Observations } from "../observe.js";
import { documentVersion, type ReadPage } from "../pages.js";

/** With more words than this to look for, checking every page is the quicker way. */
const mostWords = 200;

/** The files that a document read, or, like a picture, only made sure of. */
export function filesUsed(observations: Observations, among: ReadonlySet<string>): string[] {
  const paths = [...observations.keys()].map((look) => look.slice(1));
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

/** The pages that may refer to a label, symbol or page that the `touched` ones no longer define. */
export function bereftPages(before: Side, after: Side, touched: ReadonlySet<string>): string[] {
  const targetsIn = ({ read }: Side): string[] =>
    read.summaries.filter(({ name }) => touched.has(name)).flatMap(targetsOf);
  const remaining = new Set(targetsIn(after));
  const lost = targetsIn(before).filter((target) => !remaining.has(target));
  if (lost.length === 0) return [];
  const words = [...new Set(lost.map(tellingWord))];
  if (words.length > mostWords) return after.read.pages.map(nameOf);
  const pattern = new RegExp(words.join("|"), "i");
  const mayRefer = perDocument(({ observations }) =>
    filesIn(observations).some((file) => mentions(after.release.source, file, pattern)),
  );
  return after.read.pages.filter(mayRefer).map(nameOf);
}

function targetsOf({ name, labels, symbols }: PageSummary): string[] {
  return [
    `page ${name}`,
    ...labels.map((label) => `${label.kind} ${label.name}`),
    ...symbols.map((symbol) => `symbol ${symbol.name}`),
  ];
}

/**
 * A pattern for the target's last word, which any reference to it has, whatever its folder,
 * namespace or line breaks. A header's listing makes the label `lamp-on` of the macro `LAMP_ON`.
 */
function tellingWord(target: string): string {
  const [_kind, ...words] = target.match(/[\p{L}\p{N}_-]+/gu) ?? [];
  return words.at(-1)?.replace(/[-_]/g, "[-_]") ?? "";
}

function mentions(source: Source, file: string, pattern: RegExp): boolean {
  try {
    return pattern.test(source.text(file) ?? "");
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
