// The terms that each word of a question may stand for, and the passages that have them.
import {
  decodePostings,
  fields,
  fileNames,
  type Posting,
  shortestPrefix,
  wordLengths,
} from "./format.js";
import type { Question, Word } from "./question.js";
import type { IndexReader, Shard } from "./reader.js";
import { isIdeographic, partsOf, termsOf } from "./terms.js";

/** A term that a word may stand for. */
export interface Expansion {
  readonly term: string;
  /** How sure it is that the reader meant this, up to 1. */
  readonly likelihood: number;
  readonly postings: readonly Posting[];
  /** Set where it is taken for a mistyped word. */
  readonly correction?: string;
}

export interface Lookup {
  readonly word: Word;
  readonly expansions: readonly Expansion[];
}

/** In bytes. Once this much is fetched no more terms are looked up, to leave room for passages. */
const budget = 200_000;

/** A mistyped word spoils the whole answer, so correcting it gets a larger budget. */
const correctionBudget = 270_000;

/** This many words are always looked up, and their shards are fetched at the same time. */
const firstWords = 3;

const mostCompletions = 30;

/** Only so many corrections or completions of a word are tried, since each may fetch a shard. */
const mostGuesses = 3;

/** Words that are left out for the budget have no lookup. */
export async function lookUp(question: Question, index: IndexReader): Promise<Lookup[]> {
  // Long words say the most, and cost the least.
  const order = question.words.toSorted(
    (a, b) => Number(a.isOptional) - Number(b.isOptional) || b.term.length - a.term.length,
  );
  await Promise.all(order.slice(0, firstWords).map(({ term }) => index.shardOf(term)));
  const found = new Map<Word, Expansion[]>();
  for (const [n, word] of order.entries()) {
    if (n >= firstWords && index.bytes >= budget) break;
    found.set(word, await expansionsOf(word, question, index));
  }
  return withJoinedWords(
    question.words.flatMap((word) => {
      const expansions = found.get(word);
      return expansions ? { word, expansions } : [];
    }),
    index,
  );
}

async function expansionsOf(
  word: Word,
  question: Question,
  index: IndexReader,
): Promise<Expansion[]> {
  const shard = await index.shardOf(word.term);
  const exact = expansionIn(shard, word.term, 1);
  // A rare word may be a typo in the documents, but an identifier that they have is meant as it is.
  const isKnown = word.typed.includes("_") ? exact.length > 0 : exact.some(isEstablished);
  const expansions = [...exact];
  if (word.isLast) expansions.push(...(await completions(word, isKnown, index)));
  if (question.path) expansions.push(...(await withoutDigits(word, index)));
  if (word.isOptional) return expansions;
  expansions.push(...(await namesWithParts(word, index)));
  const begun = expansions.filter(({ term }) => term.startsWith(word.typed));
  if (!isKnown && !begun.some(isEstablished)) {
    // If the documents have the word as typed, the reader may mean it, so corrections count less.
    expansions.push(
      ...(await corrections(word, begun.length + exact.length > 0 ? 0.4 : 0.9, index)),
    );
  }
  return expansions;
}

function expansionIn(shard: Shard, term: string, likelihood: number): Expansion[] {
  const postings = shard.get(term);
  return postings === undefined ? [] : [{ term, likelihood, postings: decodePostings(postings) }];
}

export async function expansionOf(
  term: string,
  likelihood: number,
  index: IndexReader,
): Promise<Expansion[]> {
  return expansionIn(await index.shardOf(term), term, likelihood);
}

/** As `expansionOf`, for a term that search can do without. */
async function optionalExpansion(
  term: string,
  likelihood: number,
  index: IndexReader,
  limit = budget,
): Promise<Expansion[]> {
  return index.bytes < limit || index.hasShardOf(term) ? expansionOf(term, likelihood, index) : [];
}

/** Whether the term is common enough to be a real word, and not a typo in the documents. */
function isEstablished({ postings }: Expansion): boolean {
  return postings.length > 3 || postings.some(({ field }) => field === fields.title);
}

/** The terms that a word may be the start of. */
async function completions(
  { typed, term }: Word,
  isKnown: boolean,
  index: IndexReader,
): Promise<Expansion[]> {
  if (typed.length < shortestPrefix && !isIdeographic(typed)) {
    // Nearly every pair of letters is some abbreviation.
    if (isKnown) return typed.length > 2 ? [] : commonCompletions(typed, 0.5, index);
    return commonCompletions(typed, 0.8, index);
  }
  const shard = await index.shardOf(term);
  // A word that is nearly typed, such as `schedulin`, has passed the end of its stem.
  const hasPassed = (other: string): boolean =>
    !isKnown &&
    /^[a-z]{5,}$/.test(other) &&
    typed.startsWith(other) &&
    typed.length - other.length < 4 &&
    !typed.includes("_");
  const terms = [...shard.keys()].filter(
    (other) => other !== term && (other.startsWith(typed) || hasPassed(other)),
  );
  // The length of a term's postings stands for how common it is.
  const likeliness = (other: string): number =>
    Math.log(shard.get(other)?.length ?? 1) - other.length / 3;
  return terms
    .sort((a, b) => likeliness(b) - likeliness(a))
    .slice(0, mostCompletions)
    .flatMap((other) => {
      const typedShare = other.startsWith(typed) ? typed.length / other.length : 0.5;
      return expansionIn(shard, other, (isKnown ? 0.2 : 0.9) * (0.4 + 0.6 * typedShare));
    });
}

/** A few letters are too few to name a shard, so they stand for the commonest words that start so. */
export async function commonCompletions(
  typed: string,
  likelihood: number,
  index: IndexReader,
): Promise<Expansion[]> {
  const words = (await index.words(fileNames.commonWords)).filter((word) => word.startsWith(typed));
  const terms = [...new Set(words.flatMap(termsOf))].filter((term) => term !== typed);
  const expansions: Expansion[] = [];
  for (const term of terms.slice(0, mostGuesses)) {
    expansions.push(...(await optionalExpansion(term, likelihood, index)));
  }
  return expansions;
}

/** `temp1_input` is documented as `tempY_input`, which is also filed as `temp_input`. */
async function withoutDigits({ typed }: Word, index: IndexReader): Promise<Expansion[]> {
  const [term] = termsOf(typed.replace(/\d+/g, ""));
  return term && /\d/.test(typed) ? optionalExpansion(term, 0.9, index) : [];
}

/** The titles that hold all the parts of an identifier, as if they were one unlikely term. */
async function namesWithParts(word: Word, index: IndexReader): Promise<Expansion[]> {
  const parts = partsOf(word.typed).filter((part) => termsOf(part).length > 0);
  let holders: Map<string, Posting> | undefined;
  for (const part of parts) {
    if (index.bytes >= budget) return [];
    const [term = ""] = termsOf(part);
    const shard = await index.shardOf(term);
    const isUnfinished = word.isLast && word.typed.endsWith(part);
    // Two letters would match too little.
    if (isUnfinished && part.length < 3 && parts.length > 2) continue;
    const terms =
      isUnfinished && part.length >= shortestPrefix
        ? [term, ...[...shard.keys()].filter((one) => one.startsWith(part) && !one.includes("_"))]
        : [term];
    const postings = terms.flatMap((one) => decodePostings(shard.get(one) ?? ""));
    const before = holders;
    holders = new Map(
      postings
        .map((posting) => [`${posting.page} ${posting.passage}`, posting] as const)
        .filter(([key, { field }]) => field >= fields.part && (before?.has(key) ?? true)),
    );
  }
  if (!holders?.size) return [];
  const postings = Array.from(holders.values(), (posting): Posting => {
    return {
      ...posting,
      weight: 0,
      field: fields.title,
      length: Math.max(1, posting.length / parts.length),
    };
  });
  return [{ term: word.term, likelihood: 0.13, postings }];
}

/** The words that are one typo away. */
async function corrections(
  { typed, term }: Word,
  likelihood: number,
  index: IndexReader,
): Promise<Expansion[]> {
  if (typed.length < shortestPrefix || /^\d|^0x/.test(typed)) return [];
  const shard = await index.shardOf(term);
  // A word of a title has yet to be stemmed, and a term of the shard has been already.
  const candidates = [
    ...(await respellings(typed, index)).map((word) => [word, termsOf(word)[0] ?? ""] as const),
    ...[...shard.keys()].filter((one) => isOneTypo(one, typed)).map((one) => [one, one] as const),
  ];
  const expansions = new Map<string, Expansion>();
  for (const [correction, own] of candidates) {
    if (own === term || expansions.has(own)) continue;
    const [expansion] = await optionalExpansion(own, likelihood, index, correctionBudget);
    if (expansion) expansions.set(own, { ...expansion, correction });
  }
  // The commoner word is the likelier.
  const all = [...expansions.values()].sort((a, b) => b.postings.length - a.postings.length);
  return all
    .slice(0, mostGuesses)
    .map((one, n) => (n === 0 ? one : { ...one, likelihood: likelihood * 0.7 }));
}

/**
 * A typo in a word's first letters takes it to another shard, so the words of all titles are asked.
 * Only the first part of an identifier decides its shard, together with the next letter.
 */
async function respellings(typed: string, index: IndexReader): Promise<string[]> {
  const parts = typed.split("_");
  const found: string[] = [];
  for (const [n, part] of parts.slice(0, 2).entries()) {
    const lengths = [part.length, part.length + 1, part.length - 1].filter(
      (length) => length >= wordLengths.least && length <= wordLengths.most,
    );
    if (index.bytes >= correctionBudget) break;
    const lists = await Promise.all(lengths.map((length) => index.words(fileNames.words(length))));
    // An identifier's part that is a word already is seldom the mistyped one.
    if (parts.length > 1 && lists[0]?.includes(part)) continue;
    const near = lists.flatMap((words) =>
      words.map((word, rank) => ({ word, rank })).filter(({ word }) => isOneTypo(word, part)),
    );
    const commonest = near.sort((a, b) => a.rank - b.rank).slice(0, mostGuesses);
    found.push(...commonest.map(({ word }) => parts.with(n, word).join("_")));
  }
  return found;
}

/** Whether one letter is added, dropped or changed, or two neighbours are swapped. */
export function isOneTypo(a: string, b: string): boolean {
  if (a === b || Math.abs(a.length - b.length) > 1) return false;
  let same = 0;
  while (a[same] === b[same]) same++;
  const [restA, restB] = [a.slice(same), b.slice(same)];
  if (a.length !== b.length) return restA.slice(1) === restB || restA === restB.slice(1);
  const isSwap =
    restA[0] === restB[1] && restA[1] === restB[0] && restA.slice(2) === restB.slice(2);
  return isSwap || restA.slice(1) === restB.slice(1);
}

/** `huge page` is also written `hugepage`, and `spin lock` as `spin_lock`. */
async function withJoinedWords(lookups: Lookup[], index: IndexReader): Promise<Lookup[]> {
  const all = lookups.map(({ word, expansions }) => ({ word, expansions: [...expansions] }));
  for (const [n, second] of all.entries()) {
    const first = all[n - 1];
    if (!first || first.word.isOptional || second.word.isOptional) continue;
    for (const joint of ["", "_"]) {
      const [term = ""] = termsOf(first.word.typed + joint + second.word.typed);
      for (const expansion of await optionalExpansion(term, joint ? 0.7 : 0.9, index)) {
        // It stands for two words, and so each of them is half as much of a title.
        const postings = expansion.postings.map((one) => ({ ...one, length: one.length + 1 }));
        for (const { expansions } of [first, second]) expansions.push({ ...expansion, postings });
      }
    }
  }
  return all;
}
