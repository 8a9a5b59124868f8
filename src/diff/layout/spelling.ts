import { TYPE_KEYWORDS } from "../../c/basic-types.js";

/** Whether two types are written alike but for what C ignores, without following any typedef. */
export function areSpelledAlike(type: string, other: string): boolean {
  return type === other || plainSpelling(type) === plainSpelling(other);
}

/** The last word of a parameter's declaration, with the word or `*` before it. */
const parameterEnd = /(\w+ |\* ?)(\w+)(?=[,)[])/g;
const neverBeforeName = /^(struct|union|enum|const|volatile) $/;
const integerKeywords = /\b(?:(?:signed|unsigned|char|short|int|long)\b ?)+/g;

function plainSpelling(type: string): string {
  return type
    .replace(parameterEnd, (whole, previous: string, word: string) =>
      TYPE_KEYWORDS.has(word) || word === "const" || neverBeforeName.test(previous)
        ? whole
        : previous,
    )
    .replace(integerKeywords, plainInteger)
    .replaceAll(" ", "");
}

/** `long unsigned int` is `unsigned long`. Only `char` is another type with `signed` before it. */
function plainInteger(keywords: string): string {
  const words = keywords.trim().split(" ");
  const implied = words.includes("char") ? [] : ["signed", "int"];
  return `<${words.filter((word) => !implied.includes(word)).sort()}>`;
}
