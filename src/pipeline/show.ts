// `kerndoc show`: a question goes to the API of the releases, and to the comments of the last one.
import { realpathSync } from "node:fs";
import { architectures } from "../c/arch.js";
import { InputError } from "../diagnostics/input-error.js";
import { listed } from "../diff/words.js";
import type { Lifetime } from "../history/history.js";
import type { Series } from "../history/series.js";
import { syscallPart } from "../model/interfaces/parts.js";
import type { Answer, CommentMatch, EntryMatch } from "../show/answer.js";
import { attributesAt, entriesNamed, membersOf } from "../show/entries.js";
import { entriesNumbered, readingsOf, typeOf, unknownNumber } from "../show/numbers.js";
import { type NameQuestion, type Question, syscallNumberIn } from "../show/question.js";
import { namesNear } from "../show/suggestions.js";
import { expandSources } from "../source/range.js";
import { openRelease, type Release } from "../source/release.js";
import { skipsReleases } from "../source/versions.js";
import { counted } from "../text/counted.js";
import { encodingOf, readIoctlNumber } from "../text/ioctl-number.js";
import { matchPath } from "../text/sysfs-path.js";
import { defaultArch } from "./arches.js";
import { documentFacts } from "./documents.js";
import { readHeaders } from "./headers.js";
import { interfacePart } from "./interfaces.js";
import { readRelease } from "./model.js";
import { type Pipeline, withPipeline } from "./pipeline.js";
import { type SeriesOptions, seriesOf, withSeries } from "./series.js";
import {
  attributeDescription,
  type CommentIndex,
  commentIndex,
  commentsInFile,
  type Part,
} from "./show-comments.js";

export async function answer(question: Question, options: SeriesOptions): Promise<Answer> {
  let last: Release | undefined;
  const tell: SeriesOptions["tell"] = (release, diagnostics) => {
    last = release;
    options.tell?.(release, diagnostics);
  };
  const early = question.kind === "name" ? await coreFunction(question, options) : [];
  if (early.length > 0) return { matches: early };
  return withSeries({ ...options, tell }, (series, pipeline) => {
    const files = last && hasFiles(last) ? last : undefined;
    const search = { series, files, options, pipeline };
    if (question.kind === "name") return byName(question, search);
    return question.kind === "path"
      ? byPath(question.text, search)
      : byNumber(question.text, search);
  });
}

interface Search {
  readonly series: Series;
  /** The last release, unless it is a saved model or comes from a timeline. */
  readonly files: Release | undefined;
  readonly options: SeriesOptions;
  readonly pipeline: Pipeline;
}

function hasFiles({ contents }: Release): boolean {
  return contents.kind !== "model";
}

/** The comment of one of the kernel's own functions is found far sooner than the API is read. */
async function coreFunction(
  question: NameQuestion,
  options: SeriesOptions,
): Promise<CommentMatch[]> {
  const { text, only, member } = question;
  const isFunction = only === "function" || (!only && !member && /^_*[a-z]/.test(text));
  if (!isFunction || /^(sys|__NR)_/.test(text)) return [];
  const release = await openRelease(expandSources(options.sources).at(-1) ?? "", options);
  if (!hasFiles(release)) return [];
  return withPipeline(options, async (pipeline) => {
    const found = await commentsIn(
      release,
      await commentIndex(release, "core", pipeline),
      text,
      pipeline,
    );
    const isInternal = ({ declares, at }: CommentMatch): boolean =>
      /function|macro/.test(declares) && !at.file.includes("/uapi/");
    if (found.length === 0 || !found.every(isInternal)) return [];
    if (!only && (await isSyscall(text, release, options, pipeline))) return [];
    return dated(found, "core", options, pipeline);
  });
}

async function isSyscall(
  name: string,
  release: Release,
  options: SeriesOptions,
  pipeline: Pipeline,
) {
  const { engine } = pipeline;
  const arch = (options.arches?.[0] ?? defaultArch).name;
  const { entries } = await engine.memo(
    interfacePart,
    { ...syscallPart, arch },
    pipeline.traceOf(release),
  );
  return entries !== undefined && engine.values.get(entries).some((one) => one.name === name);
}

async function commentsIn(
  release: Release,
  { files }: CommentIndex,
  name: string,
  pipeline: Pipeline,
) {
  const inputs = (files.get(name) ?? []).map((file) => ({ file, name }));
  const found = await pipeline.engine.memoEach(commentsInFile, inputs, pipeline.traceOf(release));
  return found.flat().map((one): CommentMatch => ({ ...one, release: release.label }));
}

/** Goes back through the releases for as long as they have a comment of that name. */
async function dated(
  found: CommentMatch[],
  part: Part,
  options: SeriesOptions,
  pipeline: Pipeline,
) {
  const [first] = found;
  const earlier = expandSources(options.sources).slice(0, -1).reverse();
  if (!first) return found;
  let since = first.release;
  let lifetime: Lifetime | undefined;
  for (const source of earlier) {
    const release = await openRelease(source, { project: options.project });
    if (!hasFiles(release) || release.source.kind(first.at.file.split("/")[0] ?? "") === undefined)
      break;
    const { name, at } = first;
    const inFile = await pipeline.engine.memo(
      commentsInFile,
      { file: at.file, name },
      pipeline.traceOf(release),
    );
    if (inFile.length === 0 && !(await commentIndex(release, part, pipeline)).files.has(name)) {
      const exact = !skipsReleases(release.label, since);
      lifetime = { since, exact, ...(!exact && { after: release.label }) };
      break;
    }
    since = release.label;
    lifetime = { since, exact: false };
  }
  return found.map((one) => ({ ...one, lifetime }));
}

async function byName(question: NameQuestion, search: Search): Promise<Answer> {
  const { series, files, options, pipeline } = search;
  const { text, only, member } = question;
  const entries = await withMarkup(entriesNamed(question, series), search);
  if (entries.length > 0)
    return { matches: [...entries, ...(await commentsOfCalls(entries, search))] };
  const owners =
    member === undefined ? [] : entriesNamed({ ...question, member: undefined }, series);
  if (member !== undefined && owners.length > 0) {
    throw notFound(`${text} has no member ${member}`, namesNear(member, owners.flatMap(membersOf)));
  }
  const names = series.names();
  const unread = series.releases
    .flatMap(({ model }) => model.basis.unreadable ?? [])
    .map(({ file }) => file);
  for (const part of files ? (["core", "rest"] as const) : []) {
    const release = files as Release;
    const index = await commentIndex(release, part, pipeline);
    const all = await commentsIn(release, index, text, pipeline);
    const found = all.filter(
      ({ declares }) => !only || (only === "function") !== /struct|union|enum/.test(declares),
    );
    if (found.length > 0) return { matches: await dated(found, part, options, pipeline) };
    for (const name of index.files.keys()) names.push(name);
    unread.push(...index.unread);
  }
  const what = files ? "no entry of the API and no comment" : "no entry of the API";
  const subject = `${only && only !== "function" ? `${only} ` : ""}${text}`;
  throw notFound(`${releasesText(series)} ${what} for ${subject}`, namesNear(text, names), unread);
}

/** A system call's own comment is that of the function `sys_NAME`. */
async function commentsOfCalls(matches: readonly EntryMatch[], { files, pipeline }: Search) {
  const call = matches.find(({ kind }) => kind === "syscall");
  if (!call || !files) return [];
  const index = await commentIndex(files, "core", pipeline);
  const own = await commentsIn(files, index, `sys_${call.name}`, pipeline);
  return [...own, ...(await commentsIn(files, index, call.name, pipeline))];
}

async function byPath(path: string, search: Search): Promise<Answer> {
  const { series } = search;
  const matches = attributesAt([path, ...linkTarget(path)], series);
  if (matches.length > 0) return { matches: await withMarkup(matches, search) };
  const known = series.releases.findLast(({ model }) => model.attributes)?.model.attributes;
  if (!known) {
    throw new InputError(
      `${path}: paths are described in Documentation/ABI, which was not read or is not there`,
    );
  }
  const lastStep = (name: string): string => name.split("/").findLast(Boolean) ?? "";
  const names = known.map(({ name }) => name);
  const files = new Set(namesNear(lastStep(path), names.map(lastStep)));
  const folder = path.slice(0, path.lastIndexOf(lastStep(path)));
  const near = names.filter((name) => files.has(lastStep(name)));
  const beside = near.filter((name) => matchPath(folder + lastStep(name), [name]).length > 0);
  throw notFound(
    `${releasesText(series)} no description of ${path}`,
    (beside.length > 0 ? beside : near).slice(0, 5),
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

/** The model has an attribute's description as plain text, without its lists and tables. */
function withMarkup(matches: readonly EntryMatch[], { series, files, pipeline }: Search) {
  return Promise.all(
    matches.map(async (match): Promise<EntryMatch> => {
      const { kind, entry, release } = match;
      if (kind !== "attribute" || !entry.defined || !files || release !== series.labels.at(-1))
        return match;
      const blocks = await pipeline.engine.memo(
        attributeDescription,
        entry.defined,
        pipeline.traceOf(files),
      );
      return { ...match, blocks };
    }),
  );
}

async function byNumber(text: string, search: Search): Promise<Answer> {
  const { series } = search;
  const matches = entriesNumbered(text, series);
  if (matches.length > 0)
    return { matches: [...matches, ...(await commentsOfCalls(matches, search))] };
  const unknown = unknownNumber(text, series);
  if (!unknown)
    throw new InputError(`${releasesText(series)} no system call ${syscallNumberIn(text)}`);
  const elsewhere = await onOtherArchitectures(text, search);
  return elsewhere.length > 0 ? { matches: elsewhere } : { matches: [], unknown };
}

/** Each architecture has its own numbers for the ioctls of these headers. */
const ownHeaders = ["asm/ioctls.h", "asm/sockios.h", "asm-generic/ioctls.h", "linux/kvm.h"];

/**
 * A 32-bit program has another number wherever the argument holds a pointer or a `long`. Only the
 * headers with ioctls of this type are read on every architecture, to find the one to show.
 */
async function onOtherArchitectures(text: string, search: Search): Promise<EntryMatch[]> {
  const { series, files, options, pipeline } = search;
  if (files?.contents.kind !== "tree" || options.arches) return [];
  const { values } = pipeline.engine;
  const ofType = readingsOf(text, series).flatMap(({ number }) =>
    series.ioctlsOfType(typeOf(number), series.labels.length - 1),
  );
  const headers = new Set([...ofType.flatMap(({ entry }) => entry.header ?? []), ...ownHeaders]);
  const read = await readHeaders(files, architectures, { headers }, pipeline);
  const arches = architectures.filter(({ name }, n) => {
    const numbers = readIoctlNumber(text, encodingOf(name)).flatMap(({ number, from }) =>
      from ? [] : number,
    );
    const ioctls = read[n]?.facts.flatMap((facts) => values.getShared(facts).ioctls) ?? [];
    return ioctls.some(({ number }) => number !== null && numbers.includes(number));
  });
  if (arches.length === 0) return [];
  const { models } = await readRelease(
    documentFacts,
    files,
    { ...options, arches: arches.slice(0, 1) },
    pipeline,
  );
  const label = series.labels.at(-1) ?? "";
  const other = await seriesOf(
    models.map((model) => ({ label, model })),
    pipeline,
  );
  const note = `That is its number on ${listed(arches.map(({ name }) => name))}.`;
  return entriesNumbered(text, other).map((one) => ({ ...one, notes: [note, ...one.notes] }));
}

/** "6.12 has", or "3.10 to 6.12 have". */
function releasesText({ labels }: Series): string {
  return labels.length > 1 ? `${labels[0]} to ${labels.at(-1)} have` : `${labels[0]} has`;
}

function notFound(
  reason: string,
  near: readonly string[],
  unread: readonly string[] = [],
): InputError {
  const lost = [...new Set(unread)];
  const doubt =
    lost.length > 0
      ? `, but ${counted(lost.length, "file")} could not be read: ${listed(lost, 3)}`
      : "";
  const hint = near.length > 0 ? `\nDid you mean:\n  ${near.join("\n  ")}` : "";
  return new InputError(`${reason}${doubt}${hint}`);
}
