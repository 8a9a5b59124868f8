// What a reader typed, as the words to look up and what their form says of the answer.
import { compoundTerm, isIdeographic, termsOf, wordsOf } from "./terms.js";

export interface Word {
  readonly typed: string;
  readonly term: string;
  /**
   * An answer need not have it. The folders of a path are optional, since a document may have a
   * placeholder for them. So is a pair of ideographs, which may span the end of one word and the
   * start of the next.
   */
  readonly isOptional: boolean;
  /** Nothing follows it, so it may be unfinished. */
  readonly isLast?: boolean;
  /** It is a name of several words, such as `memory.max`, which are in the question too. */
  readonly isCompound?: boolean;
}

export interface Question {
  /** The query without a leading `struct` or a trailing `()`. */
  readonly text: string;
  readonly words: readonly Word[];
  /** The words of a long question that are not looked up. */
  readonly surplus: readonly Word[];
  /** It is written as C: `struct foo` or `foo()`. */
  readonly isCode: boolean;
  /** The keyword before a type's name. */
  readonly keyword: string | undefined;
  /** It has a path, a name with dots such as `vm.swappiness`, or a name and its value. */
  readonly isSetting: boolean;
  readonly path: string | undefined;
  /** The page whose file it names. */
  readonly page: string | undefined;
}

/** Each word makes the browser fetch a shard. */
const mostWords = 8;

/** How Chinese asks "how", "what" and "why", and the particles that end a question. */
const chineseQuestion = /如何|怎[么麼][样樣]?|怎[样樣]|[为為]?什[么麼]是?|[请請][问問]|[吗嗎呢]/g;

export function readQuestion(query: string): Question {
  // People paste `struct foo` and `foo()` as they stand in the code, and the paths of documents.
  const [, keyword, type] = /^\s*(struct|union|enum)\s+(\w+)\s*$/.exec(query) ?? [];
  const [, page] = /^\s*(?:Documentation\/)?([\w/.-]+)\.(?:rst|txt|md|html)\s*$/.exec(query) ?? [];
  const call = /\(\);?\s*$/;
  const text = type ?? page?.replaceAll("/", " ") ?? query.replace(call, "").trim();
  const tokens = (text.replace(chineseQuestion, " ").trim() || text).split(/\s+/);
  const all = [...sysctlHint(tokens), ...tokens.flatMap(wordsOfToken)];
  const distinct = all.filter(({ term }, n) => all.findLastIndex((one) => one.term === term) === n);
  const words = distinct.slice(-mostWords);
  const last = words.at(-1);
  const isUnfinished = last && query.toLowerCase().endsWith(last.typed);
  return {
    text,
    words: words.map((word) => (isUnfinished && word === last ? { ...word, isLast: true } : word)),
    surplus: distinct.slice(0, -mostWords),
    isCode: type !== undefined || call.test(query),
    keyword,
    isSetting: tokens.some((token) => isQualified(token) || /\w=/.test(token)),
    path: tokens.find((token) => /^\/\w+\/./.test(token)),
    page,
  };
}

/** A path, or a name with dots. Its last name is what is asked for, and the others say where. */
function isQualified(token: string): boolean {
  return /^\/\w|^[a-z]\w+(?:[./][\w-]{2,})+$/i.test(token);
}

/** `vm.swappiness` is documented as `swappiness`, on a page that says it is about sysctl. */
function sysctlHint(tokens: readonly string[]): Word[] {
  const isSysctl = (token: string): boolean =>
    token.startsWith("/proc/sys/") || (isQualified(token) && !token.includes("/"));
  return tokens.some(isSysctl) ? wordsIn("sysctl", true) : [];
}

function wordsOfToken(token: string): Word[] {
  const [name = "", ...values] = token.split("=");
  // The name of a file may have dots of its own.
  const steps = isQualified(name) ? name.split(name.includes("/") ? "/" : ".") : [name];
  const last = steps.findLastIndex((step) => step !== "");
  const compounds = [name, steps[last] ?? ""].flatMap((one) => compoundTerm(one) ?? []);
  const qualifiers = steps.slice(0, last).flatMap((step) => wordsIn(step, true));
  return [
    // The address of a device is in no document, and `/sys` and `devices` are in nearly every path.
    ...qualifiers.filter(({ typed }) => !/^(?:\d|sys$|devices$)/.test(typed)),
    ...compounds.map((term) => ({ typed: term, term, isOptional: true, isCompound: true })),
    ...wordsIn(steps[last] ?? "", false),
    ...wordsIn(values.join(" "), true),
  ];
}

function wordsIn(text: string, isOptional: boolean): Word[] {
  return wordsOf(text).flatMap((word) =>
    termsOf(word).map((term) =>
      isIdeographic(word)
        ? { typed: term, term, isOptional: true }
        : { typed: word, term, isOptional },
    ),
  );
}
