// What a fetched passage adds to its score, and how it is shown.
import { groupBy } from "../../collections/order.js";
import { matchPath, type PathMatch } from "../../text/sysfs-path.js";
import { collapseWhitespace } from "../../text/whitespace.js";
import { excerptOf, type MarkedText, marked, marksIn } from "./marks.js";
import type { Question } from "./question.js";
import type { LoadedPassage } from "./reader.js";
import { termsOf, withoutNumber, wordsOf } from "./terms.js";

export interface Result {
  readonly kind: string;
  readonly title: MarkedText;
  /** From the top of the release. Its query string is for `arrival.ts`. */
  readonly url: string;
  /** The titles that lead to it. */
  readonly trail: readonly string[];
  readonly excerpt: MarkedText;
}

interface Found extends LoadedPassage {
  /** What the API's entry says of it, such as the number of an ioctl. */
  readonly summary?: string;
}

/** A factor for a passage's score, from what postings cannot show, such as the order of its words. */
export function closenessOf(
  { origin, passage: [kind, title, , , text] }: LoadedPassage,
  question: Question,
): number {
  if (question.path && kind === "attribute") {
    const [match] = matchPath(question.path, title.split("\n"));
    return match ? fitOf(match, question.path) : 0.6;
  }
  // The name of a file is not English: `rotational` is no form of "rotation".
  const file = question.path?.split("/").findLast((name) => name !== "");
  if (file && !`${title} ${text}`.toLowerCase().includes(file.toLowerCase())) return 0.4;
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

/** A pattern fits a path the better, the more of its names it spells out. */
function fitOf({ pattern, direct }: PathMatch, path: string): number {
  const names = path.split("/").filter((name) => name !== "");
  const spelt = names.filter((name) => pattern.split("/").includes(name)).length / names.length;
  // One that ends in a placeholder fits every file of its folder.
  return (direct ? 3 : 2.5) * (1 + 3 * spelt ** 4) * (/\w\/?$/.test(pattern) ? 1 : 0.7);
}

function termsIn(text: string): string {
  return ` ${wordsOf(text).flatMap(termsOf).join(" ")} `;
}

/**
 * The parts of a long section are one result. So are an entry of the API and the passage that
 * documents it, which then has the text of both. `shown` knows earlier results, and gains these.
 */
export function distinct(all: readonly LoadedPassage[], shown: Set<string>): Found[] {
  const keyOf = (one: LoadedPassage): string =>
    `${placeOf(one)} ${withoutNumber(one.passage[1]).replace(/^(?:struct|union|enum) /, "")}`;
  return Array.from(groupBy(all, keyOf)).flatMap(([key, same]): Found[] | Found => {
    if (shown.has(key)) return [];
    shown.add(key);
    const entry = same.find(({ passage: [, , link] }) => !isOnOwnPage(link));
    const own = same.find((one) => one !== entry);
    if (!entry || !own) return same.slice(0, 1);
    const [kind, title, , , summary] = entry.passage;
    const [, , link, heading, text] = own.passage;
    return { ...own, summary, passage: [kind, title, link, heading, text] };
  });
}

function placeOf({ origin, passage: [, , link] }: LoadedPassage): string {
  return isOnOwnPage(link) ? origin.url + link : link;
}

function isOnOwnPage(link: string): boolean {
  return link === "" || link.startsWith("#");
}

export function resultOf(loaded: Found, question: Question, terms: ReadonlySet<string>): Result {
  const [kind, names] = loaded.passage;
  const title = bestName(names.split("\n"), question, terms);
  const text = collapseWhitespace(textOf(loaded));
  // If the title has every word of the question, the start of the text is the best excerpt.
  const inTitle = new Set(marksIn(title, terms).map(({ term }) => term));
  const isNamed = question.words.every(({ term, isOptional }) => isOptional || inTitle.has(term));
  const excerpt = excerptOf(text, isNamed && inTitle.size > 0 ? new Set() : terms);
  return {
    kind,
    title: marked(title, terms),
    url: urlOf(loaded, title, text, question, terms),
    trail: trailOf(loaded),
    excerpt: marked([loaded.summary, excerpt].filter(Boolean).join(" · "), terms),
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
