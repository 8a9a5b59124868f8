// Which of a page's ioctls a piece of its text is about.

/** Ioctls, by `labelKey`, since a reference to one may be only its label. */
export type Owners = ReadonlySet<string>;

const beforeSubject = /^(?:the|an?|ioctl|when|if|for)$/;

/** Those of `all` that the text names; undefined if it names none. */
export function namedIn(text: string, all: Owners): Owners | undefined {
  const named = new Set(wordsOf(text).filter((word) => all.has(word)));
  return named.size > 0 ? named : undefined;
}

/**
 * The ioctls whose names an error's description opens with, or that it says "only" of. A name anywhere else
 * is one case among several.
 */
export function singledOut(description: string, all: Owners): Owners | undefined {
  for (const [index, sentence] of description.split(/\.\s/).entries()) {
    const words = wordsOf(sentence);
    const subject = words.find((word) => !beforeSubject.test(word)) ?? "";
    const named = namedIn(sentence, all);
    if (named && ((index === 0 && all.has(subject)) || words.includes("only"))) return named;
  }
  return undefined;
}

function wordsOf(sentence: string): string[] {
  return sentence.toLowerCase().match(/\w+/g) ?? [];
}
