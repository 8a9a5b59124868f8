// Answers a query: its words are looked up and passages ranked by their postings. Then the best are
// fetched, a screenful at a time, and put in their final order by what their text shows.
import { encodings, readIoctlNumber } from "../../text/ioctl-number.js";
import { chunkSize, fields, type Group, groups } from "./format.js";
import { commonCompletions, type Expansion, expansionOf, type Lookup, lookUp } from "./lookup.js";
import { type Question, readQuestion } from "./question.js";
import { type Candidate, inOrder, rank } from "./rank.js";
import { IndexReader, type Load } from "./reader.js";
import { closenessOf, distinct, type Result, resultOf } from "./results.js";
import { commandTerm, numberTerm, termsOf } from "./terms.js";

export interface SearchOptions {
  /** The reader's, as `languageOf` gives it. */
  readonly language?: string | undefined;
  /** Only passages of this group are listed. */
  readonly group?: Group | undefined;
}

export interface Answer {
  /** How many passages match, in each group. */
  readonly counts: Readonly<Record<Group, number>>;
  /** Says how the query was read, where that is not as it was typed. */
  readonly note: string;
  /** The next results, best first, and whether there are others after them. */
  next(): Promise<{ results: Result[]; hasMore: boolean }>;
}

/** In bytes, all that the first results of a query may fetch, with room for the script itself. */
const budget = 460_000;
const mostAtOnce = 14;

export async function search(
  query: string,
  load: Load,
  options: SearchOptions = {},
): Promise<Answer> {
  const index = await IndexReader.open(load);
  const { question, lookups, note } =
    (await readNumber(query, index)) ?? (await readWords(query, index));
  const all = rank(question, lookups, index, options.language ?? "");
  const counts = Object.fromEntries(
    groups.map((group) => [group, all.filter((one) => one.group === group).length]),
  ) as Answer["counts"];
  const pending = all.filter(({ group }) => (options.group ?? group) === group);
  const terms = termsToMark(question, lookups);
  const shown = new Set<string>();
  const next: Answer["next"] = async () => {
    const batch = pending.slice(0, affordable(pending, index));
    const fetched = await Promise.all(
      batch.map(async (candidate) => {
        const loaded = await index.passage(candidate.page, candidate.passage);
        return { ...candidate, loaded, score: candidate.score * closenessOf(loaded, question) };
      }),
    );
    pending.splice(0, batch.length);
    const results = distinct(
      inOrder(fetched, question).map(({ loaded }) => loaded),
      shown,
    );
    return {
      results: results.map((one) => resultOf(one, question, terms)),
      hasMore: pending.length > 0,
    };
  };
  return { counts, note, next };
}

/** A query, as it was understood. */
interface Understood {
  readonly question: Question;
  readonly lookups: readonly Lookup[];
  readonly note: string;
}

async function readWords(query: string, index: IndexReader): Promise<Understood> {
  const question = readQuestion(query);
  const typed = question.text.toLowerCase();
  // One letter, or `the`, is no term, but may be the start of one.
  if (question.words.length === 0 && /^[a-z]+$/.test(typed)) {
    return asOneWord(question, await commonCompletions(typed, 1, index), "");
  }
  const lookups = await lookUp(question, index);
  const corrected = lookups.flatMap(({ word, expansions: [first] }) =>
    first?.correction ? `“${first.correction}” for “${word.typed}”` : [],
  );
  const leftOut = [...question.surplus, ...question.words]
    .filter((word) => !word.isOptional && !lookups.some((lookup) => lookup.word === word))
    .map((word) => `“${word.typed}”`);
  const notes = [
    corrected.length > 0 && `Showing ${corrected.join(", ")}.`,
    leftOut.length > 0 && `The query is long, so ${leftOut.join(", ")} did not count.`,
  ];
  return { question, lookups, note: notes.filter(Boolean).join(" ") };
}

/** Undefined unless the query spells the number of an ioctl or a constant of this release. */
async function readNumber(query: string, index: IndexReader): Promise<Understood | undefined> {
  const spelt = encodings.flatMap((encoding) => readIoctlNumber(query, encoding));
  const asWritten = spelt.filter(({ from }) => !from).map(({ number }) => number);
  // A constant may have more bits than an ioctl.
  const whole = /^(?:0x[\da-f]{1,16}|\d{1,20})$/i.test(query.trim()) ? [BigInt(query.trim())] : [];
  const attempts = [
    { terms: [...whole, ...asWritten].map(numberTerm), note: "" },
    ...readIoctlNumber(query).flatMap(({ number, from }) =>
      from ? { terms: [numberTerm(number)], note: `That is its number on ${from.name}.` } : [],
    ),
    {
      terms: asWritten
        .filter((number) => number > 0xffffff)
        .slice(0, 1)
        .map(commandTerm),
      note: "No ioctl here has just that number. These differ from it in the size of their argument, as they may on another architecture.",
    },
  ];
  for (const { terms, note } of attempts) {
    const each = [...new Set(terms)].map((term, n) => expansionOf(term, 0.8 ** n, index));
    const expansions = (await Promise.all(each)).flat();
    if (expansions.length === 0) continue;
    // The text may have the number too, as an address or a magic value.
    const [term] = /^\w+$/.test(query.trim()) ? termsOf(query.trim().toLowerCase()) : [];
    const inText = term ? await expansionOf(term, 0.2, index) : [];
    return asOneWord(
      { ...readQuestion(query), isCode: true },
      [...expansions, ...(await ofItsName(expansions, index)), ...inText],
      note,
    );
  }
  return undefined;
}

/** The passages that have the name of what a number stands for in their titles. */
async function ofItsName([first]: readonly Expansion[], index: IndexReader): Promise<Expansion[]> {
  const [posting] = first?.postings ?? [];
  if (!posting) return [];
  const [, name] = (await index.passage(posting.page, posting.passage)).passage;
  return (await expansionOf(name.toLowerCase(), 0.3, index)).map((expansion) => ({
    ...expansion,
    postings: expansion.postings.filter(
      ({ field, group }) => field === fields.title && group !== "api",
    ),
  }));
}

function asOneWord(question: Question, expansions: readonly Expansion[], note: string): Understood {
  const word = { typed: question.text, term: question.text, isOptional: false };
  return { question: { ...question, words: [word] }, lookups: [{ word, expansions }], note };
}

function termsToMark({ text }: Question, lookups: readonly Lookup[]): Set<string> {
  // The form of a question may add a word to it, such as `sysctl`.
  const typed = lookups.filter(({ word }) => text.toLowerCase().includes(word.typed.toLowerCase()));
  return new Set(
    typed.flatMap(({ word, expansions }) => [word.term, ...expansions.map(({ term }) => term)]),
  );
}

/** How many of the first candidates can be fetched within the budget. */
function affordable(candidates: readonly Candidate[], index: IndexReader): number {
  const most = Math.max(3, Math.floor((budget - index.bytes) / chunkSize));
  const chunks = new Set<string>();
  const first = candidates.slice(0, mostAtOnce);
  const beyond = first.findIndex(
    ({ page, passage }) => chunks.add(index.chunkOf(page, passage)).size > most,
  );
  return beyond < 0 ? first.length : beyond;
}
