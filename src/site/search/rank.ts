// Scores passages by their postings alone, before any of them is fetched.
import { fields, type Group, highestStaticRank, type Posting, weights } from "./format.js";
import type { Lookup } from "./lookup.js";
import type { Question, Word } from "./question.js";
import type { IndexReader } from "./reader.js";

export interface Candidate {
  readonly page: number;
  readonly passage: number;
  readonly group: Group;
  readonly score: number;
}

/** What each thing that speaks for a passage adds to its score, at most. */
const worth = {
  /** The word is in its text. */
  text: 1,
  /** The word is in its title, is a part of a name there, or says where it is. */
  title: 1,
  part: 0.35,
  context: 0.5,
  /** Its page speaks of the word again and again. */
  pageText: 0.8,
  /** The word is in the title or the path of its page. */
  pageTitle: 0.7,
  /** Its title has the words of the question, and no others. */
  wholeTitle: 2.5,
  /** How much more a whole title counts when it is that of a page. */
  ofPage: 1.5,
  /** Its page is high in the table of contents, and much linked to. */
  staticRank: 1,
  /** What is left of the score of a declaration that has the words only in its description. */
  inDeclaration: 0.7,
  /** What is left of the score in the original, for the reader of a translation. */
  original: 0.4,
  otherLanguage: 0.2,
  /** What is left of it for each better passage of the same page. */
  repeat: 0.6,
};

/** The shares of a question that a result must have: with the help of its page, and by itself. */
const leastCovered = 0.5;
const leastOwn = 0.25;

/** If a page mentions a word this much, all its passages count as covering that word. */
const leastPageText = 0.4;

/** What one word says of one passage. */
interface Evidence {
  readonly text: number;
  readonly title: number;
  /** How much of the title the word is. */
  readonly share: number;
  /** As `title`, without the words that only say where the passage is. */
  readonly inTitle: number;
}

const noEvidence: Evidence = { text: 0, title: 0, share: 0, inTitle: 0 };

interface WordMatches {
  /** Its share of the question. Those of all words add up to 1. */
  importance: number;
  readonly isOptional: boolean;
  readonly passages: Map<number, Evidence>;
  readonly pages: Map<number, { mentions: number; title: number }>;
}

/** A passage has one number as its key: its page times this, plus its number in the page. */
const passagesPerPage = 2 ** 24;

/** The best first. `language` is the reader's. */
export function rank(
  question: Question,
  lookups: readonly Lookup[],
  index: IndexReader,
  language: string,
): Candidate[] {
  const found = new Map<number, Posting>();
  const words = lookups.map((lookup) => matchesOf(lookup, found, index));
  const total = words.reduce((sum, { importance }) => sum + importance, 0);
  for (const word of words) word.importance /= total;
  const candidates: Candidate[] = [];
  for (const [key, posting] of found) {
    const { page, passage, group } = posting;
    const relevance = relevanceOf(key, posting, words, index.sizeOf(page));
    if (relevance === 0) continue;
    const staticRank = 1 + (worth.staticRank * index.staticRankOf(page)) / highestStaticRank;
    const score =
      relevance *
      staticRank *
      groupFactor(group, question) *
      languageFactor(index.languageOf(page), language);
    candidates.push({ page, passage, group, score });
  }
  return inOrder(candidates, question);
}

function matchesOf(
  { word, expansions }: Lookup,
  found: Map<number, Posting>,
  index: IndexReader,
): WordMatches {
  const passages: WordMatches["passages"] = new Map();
  const pages: WordMatches["pages"] = new Map();
  for (const { postings, likelihood } of expansions) {
    for (const posting of postings) {
      const key = posting.page * passagesPerPage + posting.passage;
      const evidence = evidenceOf(posting, likelihood);
      const other = passages.get(key);
      found.set(key, posting);
      if (!other || strengthOf(evidence) > strengthOf(other)) passages.set(key, evidence);
      if (posting.group === "api") continue;
      const page = pages.get(posting.page) ?? { mentions: 0, title: 0 };
      page.mentions += evidence.text + evidence.inTitle;
      if (posting.passage === 0) page.title = Math.max(page.title, evidence.title);
      pages.set(posting.page, page);
    }
  }
  return {
    importance: importanceOf(word, passages.size, index.passages),
    isOptional: word.isOptional,
    passages,
    pages,
  };
}

/** A word says more the fewer passages have it. */
function importanceOf({ isOptional, isCompound }: Word, matches: number, passages: number): number {
  const rarity = Math.log(1 + passages / Math.max(1, matches));
  if (!isOptional) return rarity;
  if (matches === 0) return isCompound ? 0 : 0.5;
  // An optional word may be rare by chance, as `sda` is in a path.
  return Math.min(rarity, isCompound ? 8 : 4) / 2;
}

function evidenceOf({ weight, field, length }: Posting, likelihood: number): Evidence {
  const title = [0, worth.context, worth.part, worth.title][field] as number;
  const inTitle = field >= fields.part ? likelihood * title : 0;
  return {
    text: (likelihood * weight) / (weights - 1),
    title: likelihood * title,
    share: field >= fields.part ? 1 / length : 0,
    inTitle,
  };
}

function strengthOf({ text, title, share, inTitle }: Evidence): number {
  return worth.text * text + title + worth.wholeTitle * share * inTitle;
}

/**
 * Each word adds its evidence from the passage's text, its title and its page, weighted by its
 * importance. A title that is the question adds a bonus. The sum then shrinks with the share of the
 * question that is missing, and is 0 for a passage that lacks too much of it.
 */
function relevanceOf(
  key: number,
  { page, passage, group }: Posting,
  words: readonly WordMatches[],
  pageSize: number,
): number {
  const isPage = passage === 0 && group === "text";
  let sum = 0;
  // How much of the question is in the passage or its page, in the passage, and in its title.
  let [covered, own, inTitle] = [0, 0, 0];
  /** How much of its title is in the question. */
  let titleShare = 0;
  /** How many more of the words it may lack. */
  let spare = Math.floor(words.filter(({ isOptional }) => !isOptional).length / 3);
  for (const { importance, isOptional, passages, pages } of words) {
    const evidence = passages.get(key) ?? noEvidence;
    const { mentions = 0, title: pageTitle = 0 } = pages.get(page) ?? {};
    // A long page mentions many things in passing.
    const pageText = mentions / (mentions + 2 + 0.2 * Math.sqrt(pageSize));
    const text = Math.max(evidence.text, isPage ? pageText : 0);
    const ofPage = worth.pageText * pageText + worth.pageTitle * pageTitle;
    sum += importance * (worth.text * text + evidence.title + ofPage);
    titleShare += evidence.share;
    // A heading need not repeat the title of its page, nor a page's title all that it is about.
    inTitle += importance * Math.max(evidence.inTitle, isPage ? 0.6 * pageText : 0.7 * pageTitle);
    if (evidence !== noEvidence) own += importance;
    if (evidence !== noEvidence || pageTitle > 0 || pageText > leastPageText) covered += importance;
    else if (!isOptional) spare--;
  }
  if (spare < 0 || covered < leastCovered || own < leastOwn) return 0;
  const wholeTitle = worth.wholeTitle * (isPage ? worth.ofPage : 1) * Math.min(1, titleShare);
  // A declaration that only mentions a word is about something else.
  const aside = group === "declaration" && titleShare === 0 ? worth.inDeclaration : 1;
  // The powers make half a title, or half the question, worth much less than half.
  return (sum + wholeTitle * inTitle ** 1.7) * covered ** 2 * aside;
}

/** The form of a question says what kind of answer it is after. */
function groupFactor(group: Group, { isCode, isSetting, words }: Question): number {
  const isName = isCode || words.some(({ typed }) => typed.includes("_"));
  if (isSetting) return { text: 1, declaration: 0.7, setting: 1.2, api: 0.8 }[group];
  if (isCode) return { text: 0.6, declaration: 1.3, setting: 0.6, api: 1.5 }[group];
  if (isName) return { text: 1, declaration: 1.15, setting: 0.9, api: 1.5 }[group];
  return { text: 1, declaration: 0.9, setting: 0.8, api: 1.2 }[group];
}

/** The reader's own language comes first, then the original, and then other translations. */
function languageFactor(language: string, readers: string): number {
  if (language === readers) return 1;
  return language === "" ? worth.original : worth.otherLanguage;
}

/** The best first. Each further passage of a page counts less, or one long page would fill the list. */
export function inOrder<One extends Candidate>(
  candidates: readonly One[],
  { path }: Question,
): One[] {
  const seen = new Map<number, number>();
  return candidates
    .toSorted((a, b) => b.score - a.score || a.page - b.page || a.passage - b.passage)
    .map((candidate) => {
      // The entries of a header have nothing in common but their page, and nor have those of sysfs.
      const isApart = candidate.group === "api" || (path && candidate.group === "setting");
      const before = isApart ? 0 : (seen.get(candidate.page) ?? 0);
      seen.set(candidate.page, before + 1);
      return { candidate, score: candidate.score * worth.repeat ** Math.min(before, 3) };
    })
    .sort((a, b) => b.score - a.score)
    .map(({ candidate }) => candidate);
}
