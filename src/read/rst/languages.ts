// Sphinx warns of a language that Pygments has no lexer for. Whether a site colours a language is
// another matter, which its writer decides.
import { once } from "../../collections/once.js";
import type { Place } from "../../diagnostics/place.js";
import { didYouMean } from "../../text/suggestion.js";
import type { Parser } from "./directive.js";
import { lexerNames } from "./lexer-names.js";

const ofSphinx = ["default", "guess", "none"];

const languages = once(() => new Set([...ofSphinx, ...lexerNames.trim().split(/\s+/)]));

export function checkLanguage(language: string | undefined, at: Place, parser: Parser): void {
  if (language === undefined || languages().has(language.toLowerCase())) return;
  const message = `unknown language "${language}"${didYouMean(language, [...languages()])}`;
  parser.context.report("unknown-language", at, message);
}
