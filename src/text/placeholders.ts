// A `What:` stands for many paths, and authors write the part that varies as they like:
// `lamp<n>`, `lampX`, `lamp*`, `lamp[0-9]`, `$NAME`, `...`.

const placeholderForms = [
  // In brackets, unless those hold alternatives.
  /<[^<>]*>|\[[^[\]|]*\]|\$?\{[^{},|]*\}/,
  // As in a shell, in `printf` or in prose.
  /\$\w+|%[a-z]|\*|\.{3}/,
  // Capitals that are no part of a word in capitals.
  /(?<![A-Z])[XYZN]+(?![A-Za-z])/,
];
const placeholder = new RegExp(placeholderForms.map(({ source }) => source).join("|"), "g");

/** `{red,green}` or `(red|green)`. */
const choice = /[{([]([^{}()[\]]*[,|][^{}()[\]]*)[})\]]/;

/** The time to match grows exponentially with their number, and real names have only a few. */
const mostPlaceholders = 6;
const mostChoices = 64;
const longestName = 200;

/** With `*` for each placeholder. */
export function withoutPlaceholders(name: string): string {
  return name
    .replace(placeholder, "*")
    .replace(/\*+/g, "*")
    .replace(/\/+/g, "/")
    .replace(/^\/|\/$/g, "");
}

/** Finds the first of `entries` whose name stands for every path that another name does. */
export function coverFinder<T extends { name: string }>(
  entries: readonly T[],
): (name: string) => T | undefined {
  const all = entries.map((entry) => ({
    entry,
    patterns: choicesOf(entry.name).map(withoutPlaceholders).flatMap(patternOf),
  }));
  return (name) => {
    if (name.length > longestName) return undefined;
    const paths = choicesOf(name).map(withoutPlaceholders);
    const covers = (patterns: readonly Pattern[]): boolean =>
      paths.every((path) => patterns.some((pattern) => matches(pattern, path)));
    return all.find(({ patterns }) => covers(patterns))?.entry;
  };
}

/** One name for each way to choose among its alternatives. */
export function choicesOf(name: string): string[] {
  let names = [name];
  while (names.length <= mostChoices && names.some((one) => choice.test(one))) {
    names = names.flatMap((one) => {
      const words = choice.exec(one)?.[1]?.split(/[,|]/) ?? [""];
      return words.map((word) => one.replace(choice, () => word.trim()));
    });
  }
  return names;
}

interface Pattern {
  /** What comes after the last placeholder. */
  readonly ending: string;
  readonly whole: RegExp;
}

/** The ending rules out nearly all of a kernel's thousands of patterns, before they are compiled. */
function matches({ ending, whole }: Pattern, path: string): boolean {
  return path.endsWith(ending) && whole.test(path);
}

/** None for a name whose last part is only a placeholder, which would cover a whole folder. */
function patternOf(name: string): Pattern[] {
  const literals = name.split("*").map((text) => text.replace(/[^\w/]/g, "\\$&"));
  if (literals.length > mostPlaceholders + 1 || /(^|\/)\*$/.test(name)) return [];
  const ending = name.slice(name.lastIndexOf("*") + 1);
  return [{ ending, whole: new RegExp(`^${literals.join("[^/]*")}$`) }];
}
