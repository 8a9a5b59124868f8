// What a fetched passage adds to its score, and how it is shown.
import { matchPath } from "../../text/sysfs-path.js";
import { excerptOf, type MarkedText, marked, marksIn } from "./marks.js";
import type { Question } from "./question.js";
import type { LoadedPassage } from "./reader.js";
import { termsOf, wordsOf } from "./terms.js";

export interface Result {
  readonly kind: string;
  readonly title: MarkedText;
  /** From the top of the release. Its query string is for `arrival.ts`. */
  readonly url: string;
  /** The titles that lead to it. */
  readonly trail: readonly string[];
  readonly excerpt: MarkedText;
}

/** How much better than its postings said a passage is, now that its words are known in order. */
export function closenessOf(
  { origin, passage: [kind, title, , , text] }: LoadedPassage,
  question: Question,
): number {
  if (question.path && kind === "attribute") {
    const [match] = matchPath(question.path, title.split("\n"));
    if (!match) return 0.6;
    // One that ends in a placeholder fits every file of its folder.
    return (match.direct ? 4 : 3) * (/\w\/?$/.test(match.pattern) ? 1 : 0.7);
  }
  if (kind === "page" && origin.url === `${question.page}.html`) return 4;
  const asked = question.text;
  if (question.keyword) return kind === question.keyword ? 1.5 : 1;
  if (title === asked) return 1.2;
  const phrase = termsIn(asked);
  if (question.words.length > 1) {
    if (termsIn(title).includes(phrase)) return 1.25;
    return termsIn(text).includes(phrase) ? 1.15 : 1;
  }
  if (title.includes(asked)) return 1.1;
  return title.toLowerCase().includes(asked.toLowerCase()) ? 1.08 : 1;
}

function termsIn(text: string): string {
  return ` ${wordsOf(text).flatMap(termsOf).join(" ")} `;
}

/** Where a passage is. Two that have the same place are one result. */
export function placeOf({ origin, passage: [, , link] }: LoadedPassage): string {
  return isOnOwnPage(link) ? origin.url + link : link;
}

function isOnOwnPage(link: string): boolean {
  return link === "" || link.startsWith("#");
}

export function resultOf(
  loaded: LoadedPassage,
  question: Question,
  terms: ReadonlySet<string>,
): Result {
  const [kind, names] = loaded.passage;
  const title = bestName(names.split("\n"), question, terms);
  const text = textOf(loaded).replace(/\s+/g, " ").trim();
  return {
    kind,
    title: marked(title, terms),
    url: urlOf(loaded, title, text, question, terms),
    trail: trailOf(loaded),
    excerpt: marked(excerptOf(text, terms), terms),
  };
}

function bestName(
  names: readonly string[],
  { path }: Question,
  terms: ReadonlySet<string>,
): string {
  const [match] = matchPath(path ?? "", names);
  return match?.pattern ?? names.find((name) => marksIn(name, terms).length > 0) ?? names[0] ?? "";
}

/** A page or a section may have no text before its first section, or be only a table of contents. */
function textOf({ origin, passage: [kind, , , , text], following }: LoadedPassage): string {
  if (text !== "" || (kind !== "page" && kind !== "section")) return text;
  if (kind === "page" && origin.children) return origin.children.join(" · ");
  return following.slice(0, 2).find(([, , , , own]) => own !== "")?.[4] ?? "";
}

function trailOf({ origin, passage: [kind, , link, heading] }: LoadedPassage): string[] {
  const pages = isOnOwnPage(link) ? origin.trail.slice(0, kind === "page" ? -1 : undefined) : [];
  return heading === "" ? pages : [...pages, heading];
}

/** Enough to tell a passage from the others under its anchor. */
const openingLength = 48;
const mostHighlighted = 8;

function urlOf(
  loaded: LoadedPassage,
  title: string,
  text: string,
  question: Question,
  terms: ReadonlySet<string>,
): string {
  const [, , , , , opening] = loaded.passage;
  const whole = `${title} ${text}`;
  const marks = marksIn(whole, terms);
  const parameters = new URLSearchParams();
  // A name that has its own anchor is plain to see on arrival, and so keeps its plain address.
  const isOwnName = !opening && question.words.length === 1 && (marks[0]?.end ?? 0) <= title.length;
  if (marks.length > 0 && !isOwnName) {
    const words = new Set(marks.map(({ start, end }) => whole.slice(start, end).toLowerCase()));
    parameters.set("highlight", [...words].slice(0, mostHighlighted).join(" "));
  }
  if (opening) {
    parameters.set("at", (opening === "title" ? whole : text).slice(0, openingLength));
  }
  const search = String(parameters);
  return search === ""
    ? placeOf(loaded)
    : placeOf(loaded).replace(/#|$/, (hash) => `?${search}${hash}`);
}
