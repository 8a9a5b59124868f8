// What `kerndoc show` takes from the files of the last release, and no model has: the comments of
// the kernel's own code, the markup of descriptions, and the other architectures.
import { statSync } from "node:fs";
import { dirname } from "node:path/posix";
import { architectures } from "../../c/arch.js";
import type { Lifetime } from "../../history/history.js";
import type { Presence } from "../../history/lineage.js";
import type { Series } from "../../history/series.js";
import { syscallPart } from "../../model/interfaces/parts.js";
import { terminalSetup } from "../../read/documents.js";
import type { CommentMatch, EntryMatch, Match } from "../../show/answer.js";
import { entriesNumbered, ioctlsNear } from "../../show/numbers.js";
import type { NameQuestion } from "../../show/question.js";
import { splitLabel } from "../../source/label.js";
import { isLocation, splitRef } from "../../source/origin.js";
import { openRelease, type Release } from "../../source/release.js";
import { skipsReleases } from "../../source/versions.js";
import { encodingOf, readIoctlNumber } from "../../text/ioctl-number.js";
import { listed } from "../../text/listed.js";
import { defaultArch } from "../arches.js";
import { documentFacts } from "../documents.js";
import { readHeaders } from "../headers.js";
import { headersMentioning } from "../history/headers.js";
import { type SeriesOptions, seriesOf } from "../history/series.js";
import { interfacePart } from "../interfaces.js";
import { readRelease } from "../model.js";
import { type Pipeline, withPipeline } from "../pipeline.js";
import {
  attributeDescription,
  type CommentIndex,
  commentIndex,
  commentsInFile,
  type FolderGroup,
} from "./comments.js";

/** The comments for a name of the kernel's own code, which are found far sooner than the API is read. */
export async function internalComments(
  question: NameQuestion,
  options: SeriesOptions,
): Promise<CommentMatch[]> {
  const { text, member } = question;
  const source = options.sources.at(-1) ?? "";
  const isPlainName = /^(?!sys_|SYS_|__NR_)\w+$/.test(text) && member === undefined;
  if (!isPlainName || options.patch || !isCheapToReopen(source)) return [];
  const release = await openRelease(source, options.project);
  return withPipeline(options, async (pipeline) => {
    const search = new FileSearch(release, options, pipeline);
    const isMentioned = (await headersMentioning([text], release, options, pipeline)).length > 0;
    if (await search.isSyscall(text)) return [];
    // A header's comments may mention one of the kernel's functions, but none defines it.
    const { matches } = await search.comments(question, isMentioned ? ["core"] : ["core", "rest"]);
    const isInternal = ({ declares, at }: CommentMatch): boolean =>
      declares === "function" && !at.file.includes("/uapi/");
    if (matches.length === 0 || (isMentioned && !matches.every(isInternal))) return [];
    options.tell?.(release, []);
    return matches;
  });
}

/** True for a folder or a git ref. A pipe can be read only once, and a tarball would be unpacked again. */
function isCheapToReopen(source: string): boolean {
  const { location } = splitLabel(source, isLocation);
  return statSync(location, { throwIfNoEntry: false })?.isDirectory() ?? !!splitRef(location);
}

/** Each architecture has ioctls of its own in these. */
const archHeaders = ["asm/ioctls.h", "asm/sockios.h", "linux/kvm.h"];

export class FileSearch {
  constructor(
    private readonly release: Release,
    private readonly options: SeriesOptions,
    private readonly pipeline: Pipeline,
  ) {}

  /** If nothing matches, `names` has all the names that do have a comment, for suggestions. */
  async comments({ text, only }: NameQuestion, groups: readonly FolderGroup[] = ["core", "rest"]) {
    const names: string[] = [];
    const unread: string[] = [];
    const isWanted = ({ declares }: CommentMatch): boolean =>
      !only || (only === "function") !== /struct|union|enum/.test(declares);
    for (const group of groups) {
      const index = await commentIndex(this.release, group, this.pipeline);
      const found = (await this.commentsIn(index, text)).filter(isWanted);
      if (found.length > 0) return { matches: await this.dated(found), names, unread };
      for (const name of index.files.keys()) names.push(name);
      unread.push(...index.unread);
    }
    return { matches: [], names, unread };
  }

  private async commentsIn({ files }: CommentIndex, name: string): Promise<CommentMatch[]> {
    const { release, pipeline } = this;
    const inputs = (files.get(name) ?? []).map((file) => ({
      file,
      name,
      setup: terminalSetup(release),
    }));
    const found = await pipeline.engine.memoEach(commentsInFile, inputs, pipeline.traceOf(release));
    return found.flat().map((one) => ({ ...one, release: release.label }));
  }

  async isSyscall(name: string): Promise<boolean> {
    const { release, options, pipeline } = this;
    const input = { ...syscallPart, arch: (options.arches?.[0] ?? defaultArch).name };
    const { entries } = await pipeline.engine.memo(interfacePart, input, pipeline.traceOf(release));
    return !!entries && pipeline.engine.values.get(entries).some((one) => one.name === name);
  }

  /** Goes back through the releases for as long as they have a comment of that name. */
  private async dated(found: CommentMatch[]): Promise<CommentMatch[]> {
    const { pipeline } = this;
    const { sources, project } = this.options;
    const { name, at } = found[0] as CommentMatch;
    let lifetime: Lifetime | undefined;
    for (const source of sources.slice(0, -1).reverse()) {
      const release = isCheapToReopen(source) ? await openRelease(source, project) : undefined;
      // A source with only headers or documents says nothing of the comments of the code.
      if (!release || !["kernel", dirname(at.file)].some((one) => release.source.kind(one))) break;
      const input = { file: at.file, name, setup: terminalSetup(release) };
      const inFile = await pipeline.engine.memo(commentsInFile, input, pipeline.traceOf(release));
      const presence = inFile.length > 0 ? "present" : await this.commentPresence(name, release);
      if (presence === "unknown") break;
      if (presence === "absent") {
        const since = lifetime?.since ?? this.release.label;
        const exact = !skipsReleases(release.label, since);
        lifetime = { since, exact, ...(!exact && { after: release.label }) };
        break;
      }
      lifetime = { since: release.label, exact: false };
    }
    return found.map((one) => ({ ...one, lifetime }));
  }

  private async commentPresence(name: string, release: Release): Promise<Presence> {
    let isAllRead = true;
    for (const group of ["core", "rest"] as const) {
      const { files, unread } = await commentIndex(release, group, this.pipeline);
      if (files.has(name)) return "present";
      isAllRead &&= unread.length === 0;
    }
    return isAllRead ? "absent" : "unknown";
  }

  /** Gives an attribute the lists and tables of its description, and a system call its comment. */
  async complete(matches: readonly EntryMatch[]): Promise<Match[]> {
    const { release, pipeline } = this;
    const all: Match[] = [];
    for (const match of matches) {
      const { kind, name, entry } = match;
      if (kind === "attribute" && entry.defined && match.release === release.label) {
        const trace = pipeline.traceOf(release);
        const input = { ...entry.defined, setup: terminalSetup(release) };
        const blocks = await pipeline.engine.memo(attributeDescription, input, trace);
        all.push({ ...match, blocks });
      } else all.push(match);
      if (kind !== "syscall") continue;
      const index = await commentIndex(release, "core", pipeline);
      for (const one of [`sys_${name}`, name]) all.push(...(await this.commentsIn(index, one)));
    }
    return all;
  }

  /** Only the headers with ioctls of the number's type are read on every architecture. */
  async onOtherArchitectures(text: string, series: Series): Promise<EntryMatch[]> {
    const { release, options, pipeline } = this;
    if (release.contents.kind !== "tree" || options.arches) return [];
    const ofType = ioctlsNear(text, series).flatMap(({ entry }) => entry.header ?? []);
    const headers = new Set([...ofType, ...archHeaders]);
    const read = await readHeaders(release, architectures, { headers }, pipeline);
    const arches = architectures.filter(({ name }, n) => {
      const readings = readIoctlNumber(text, encodingOf(name)).filter(({ from }) => !from);
      return read[n]?.headers
        .flatMap(({ facts }) => pipeline.engine.values.getShared(facts).ioctls)
        .some((ioctl) => readings.some(({ number }) => number === ioctl.number));
    });
    if (arches.length === 0) return [];
    const onFirst = { ...options, arches: arches.slice(0, 1) };
    const { models } = await readRelease(documentFacts, release, onFirst, pipeline);
    const other = await seriesOf(
      models.map((model) => ({ label: release.label, model })),
      pipeline,
    );
    const note = `That is its number on ${listed(arches.map(({ name }) => name))}.`;
    return entriesNumbered(text, other).map((one) => ({ ...one, notes: [note, ...one.notes] }));
  }
}
