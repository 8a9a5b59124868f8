// `kerndoc show`: a question goes to the API of the releases, and to the files of the last one.
import { realpathSync } from "node:fs";
import { InputError } from "../../diagnostics/input-error.js";
import type { Series } from "../../history/series.js";
import { areasOf, unreadIn, unreadText } from "../../history/unread.js";
import type { Answer, Match } from "../../show/answer.js";
import { compatIoctls, otherMeanings } from "../../show/compat.js";
import { attributesAt, attributesNear, entriesNamed } from "../../show/entries.js";
import { membersOf } from "../../show/match.js";
import { completedNumbered, entriesNumbered, macrosNumbered } from "../../show/numbers.js";
import { type NameQuestion, type Question, syscallNumberIn } from "../../show/question.js";
import { unknownNumber, unreadNumbers } from "../../show/unknown-number.js";
import { expandSources } from "../../source/range.js";
import type { Release } from "../../source/release.js";
import { splitTimeline } from "../../source/timeline-file.js";
import { listed } from "../../text/listed.js";
import { nearNames } from "../../text/suggestion.js";
import { type SeriesOptions, withSeries } from "../history/series.js";
import type { FileSearch } from "./files.js";

/** Undefined where the last release is a saved model or comes from a timeline. */
type Files = FileSearch | undefined;

export async function answer(question: Question, given: SeriesOptions): Promise<Answer> {
  const options = { ...given, sources: expandSources(given.sources) };
  if (question.kind === "path") {
    const choice = { headers: new Set<string>(), documents: false, interfaces: true };
    return search({ ...options, choice }, (series, files) => byPath(question.text, series, files));
  }
  if (question.kind === "number") {
    return search(options, (series, files) => byNumber(question.text, series, files));
  }
  const early = options.sources.every(splitTimeline) ? [] : await fromFewFiles(question, options);
  if (early.length > 0) return { matches: early };
  return search(options, (series, files) => byName(question, series, files));
}

/** Most names are found without reading all the headers of all the releases. */
async function fromFewFiles(
  question: NameQuestion,
  options: SeriesOptions,
): Promise<readonly Match[]> {
  const { internalComments } = await import("./files.js");
  const { canNarrow, mentioningInAny } = await import("../history/index.js");
  const comments = await internalComments(question, options);
  if (comments.length > 0 || !canNarrow(options)) return comments;
  const headers = await mentioningInAny([question.text], options);
  return search({ ...options, headers }, async (series, files) => {
    const entries = entriesNamed(question, series);
    return (await files?.complete(entries)) ?? entries;
  });
}

function search<T>(
  options: SeriesOptions,
  work: (series: Series, files: Files) => Promise<T>,
): Promise<T> {
  let last: Release | undefined;
  const tell: SeriesOptions["tell"] = (release, diagnostics) => {
    last = release;
    options.tell?.(release, diagnostics);
  };
  return withSeries({ ...options, tell }, async (series, pipeline) => {
    if (!last || last.contents.kind === "model") return work(series, undefined);
    const { FileSearch } = await import("./files.js");
    return work(series, new FileSearch(last, options, pipeline));
  });
}

async function byName(question: NameQuestion, series: Series, files: Files): Promise<Answer> {
  const { text, only, member } = question;
  const entries = entriesNamed(question, series);
  if (entries.length > 0) return { matches: (await files?.complete(entries)) ?? entries };
  const owners = entriesNamed({ ...question, member: undefined }, series);
  if (member !== undefined && owners.length > 0) {
    throw notFound(`${text} has no member ${member}`, nearNames(member, owners.flatMap(membersOf)));
  }
  const comments = await files?.comments(question);
  if (comments?.matches.length) return { matches: comments.matches };
  const what = files ? "no entry of the API and no comment" : "no entry of the API";
  const subject = only && only !== "function" ? `${only} ${text}` : text;
  throw notFound(
    `${releasesText(series)} ${what} for ${subject}`,
    nearNames(text, [...series.names(), ...(comments?.names ?? [])]),
    [...unreadIn(series, areasOf(text)), ...unreadComments(comments?.unread)],
  );
}

async function byPath(path: string, series: Series, files: Files): Promise<Answer> {
  const matches = attributesAt([path, ...linkTarget(path)], series);
  if (matches.length > 0) return { matches: (await files?.complete(matches)) ?? matches };
  const near = attributesNear(path, series);
  if (!near)
    throw new InputError(`${path}: no source has Documentation/ABI, which describes paths`);
  throw notFound(
    `${releasesText(series)} no description of ${path}`,
    near,
    unreadIn(series, ["attribute"]),
  );
}

/** Where a path of the running system leads, since most of sysfs is links. */
function linkTarget(path: string): string[] {
  try {
    return path.startsWith("/sys/") ? [realpathSync(path)] : [];
  } catch {
    return [];
  }
}

async function byNumber(text: string, series: Series, files: Files): Promise<Answer> {
  const plain = entriesNumbered(text, series);
  const compat = plain.length > 0 ? [] : compatIoctls(text, series);
  // Completing the ioctls loads most of a release, which the commonest numbers need not wait for.
  const [first, ...rest] =
    plain.length + compat.length > 0 ? plain : completedNumbered(text, series);
  if (first) {
    const others = first.kind === "syscall" ? [] : otherMeanings(text, series, [first, ...rest]);
    const matches = [{ ...first, notes: [...first.notes, ...others] }, ...rest];
    return { matches: (await files?.complete(matches)) ?? matches };
  }
  const unknown = unknownNumber(text, series);
  if (!unknown) {
    const reason = `${releasesText(series)} no system call ${syscallNumberIn(text)}`;
    throw notFound(reason, [], unreadIn(series, ["syscall"]));
  }
  // A macro that takes any size has many numbers, so it comes after an ioctl that has just this one.
  const macros = macrosNumbered(text, series);
  const mayBeOther =
    macros.length === 0 || unknown.nearest.some(({ differs }) => differs.join() === "size");
  const others = mayBeOther ? ((await files?.onOtherArchitectures(text, series)) ?? []) : [];
  const found = [...(others.length > 0 ? others : compat), ...macros];
  if (found.length > 0) return { matches: found };
  return { matches: [], unknown: { ...unknown, unread: unreadNumbers(text, series) } };
}

/** "6.12 has", or "3.10 to 6.12 have". */
function releasesText({ labels }: Series): string {
  return labels.length > 1 ? `${labels[0]} to ${labels.at(-1)} have` : `${labels[0]} has`;
}

/** `files` is undefined if no comments were searched. */
function unreadComments(files: readonly string[] | undefined): string[] {
  if (!files) return ["the comments of the kernel's own code, which only a tree has"];
  return files.length > 0 ? [`the comments of ${listed(files, 3)}`] : [];
}

function notFound(
  reason: string,
  near: readonly string[],
  unread: readonly string[] = [],
): InputError {
  const hint = near.length > 0 ? ["\nDid you mean:", ...near].join("\n  ") : "";
  return new InputError(reason + hint + unreadText(unread));
}
