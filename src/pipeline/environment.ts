// What queries may depend on: the files of one release, and the files that a build has written.
// Readers see none of this. They get a `Source`, and every use of it is recorded in a trace.
import { type Arch, archNamed } from "../c/arch.js";
import { type Exports, findExports } from "../c/install/exports.js";
import { digestOf } from "../engine/digest.js";
import { remember } from "../engine/query.js";
import { type Environment, Trace } from "../engine/trace.js";
import { outputStamp } from "../output/write.js";
import type { ReadContext } from "../read/reader.js";
import { formatBuildDate } from "../read/rst/date.js";
import { contentId, isContentId } from "../source/content-id.js";
import { decodeFile } from "../source/decode.js";
import { reopenSource, type SourceRecipe } from "../source/recipe.js";
import type { Source } from "../source/source.js";

/** For each file of a folder on disk, the content id that it had when it had that stamp. */
export type ContentIds = Map<string, readonly [stamp: string, id: string]>;

export interface Recipe {
  readonly source: SourceRecipe;
  /** Where the release is on disk, if it is. */
  readonly folder: string | undefined;
}

export type ReleaseTrace = Trace<ReleaseEnvironment>;

/**
 * A dependency is one of these words, a space, and a path or a name.
 *
 * - `file PATH`: the content id of a file, or "" if there is none.
 * - `kind PATH`: whether it is a file or a folder.
 * - `list PATH`: the entries of a folder.
 * - `export ARCH HEADER`: the file behind an exported header. With `*` for the header, the list of
 *   them all; with nothing, whether they are in a kernel tree.
 * - `date PATTERN`: today's date, as a page shows it.
 * - `output PATH`: the stamp of a file that the build has written.
 */
type Kind = "file" | "kind" | "list" | "export" | "date" | "output";

/** One release, as it was when it was opened. */
export class ReleaseEnvironment implements Environment {
  /** All that has been asked of it, by any query or by the pipeline itself. */
  readonly trace: ReleaseTrace = new Trace(this);
  private readonly answers = new Map<string, string>();
  private readonly exports = new Map<string, Exports>();

  constructor(
    readonly recipe: Recipe,
    private readonly ids: ContentIds,
    readonly source: Source = reopenSource(recipe.source),
  ) {}

  answer(dependency: string): string {
    let answer = this.answers.get(dependency);
    if (answer === undefined) {
      const [kind, name] = partsOf(dependency);
      // The build itself changes these.
      if (kind === "output") return outputStamp(name);
      answer = this.lookUp(kind, name);
      this.answers.set(dependency, answer);
    }
    return answer;
  }

  /** A file's bytes, and the content id of those very bytes, whatever happens to the file meanwhile. */
  read(path: string): { bytes: Uint8Array | undefined; id: string } {
    // The stamp comes first: should the file change in between, that stamp is never seen again.
    const stamp = this.source.stamp(path);
    const bytes = this.source.bytes(path);
    if (!bytes || stamp === undefined) return { bytes: undefined, id: "" };
    const isOnDisk = this.recipe.folder !== undefined;
    const id = !isOnDisk && isContentId(stamp) ? stamp : contentId(bytes);
    if (!isContentId(stamp)) this.ids.set(path, [stamp, id]);
    return { bytes, id };
  }

  exportsOf(arch: Arch): Exports {
    const exports = this.exports.get(arch.name) ?? findExports(sourceOf(this.trace), arch);
    this.exports.set(arch.name, exports);
    return exports;
  }

  private lookUp(kind: Exclude<Kind, "output">, name: string): string {
    switch (kind) {
      case "file":
        return this.idOf(name);
      case "kind":
        return this.source.kind(name) ?? "";
      case "list":
        return digestOf(JSON.stringify(this.source.list(name)));
      case "date":
        return formatBuildDate(name);
      case "export": {
        const [arch, header] = partsOf(name);
        const { inTree, files } = this.exportsOf(archNamed(arch) as Arch);
        if (header === "") return `${inTree}`;
        return header === "*" ? digestOf([...files.keys()].join("\0")) : (files.get(header) ?? "");
      }
    }
  }

  private idOf(path: string): string {
    const stamp = this.source.stamp(path);
    if (stamp === undefined || isContentId(stamp)) return stamp ?? "";
    const [known, id = ""] = this.ids.get(path) ?? [];
    return known === stamp ? id : this.read(path).id;
  }
}

/** The release's files, with every use recorded in `trace`. */
export function sourceOf(trace: ReleaseTrace): Source {
  const { environment } = trace;
  const bytes = (path: string): Uint8Array | undefined => {
    let found: Uint8Array | undefined;
    trace.ask(`file ${path}`, () => {
      const read = environment.read(path);
      found = read.bytes;
      return read.id;
    });
    return found;
  };
  return {
    kind: (path) => (trace.ask(`kind ${path}`) || undefined) as ReturnType<Source["kind"]>,
    list(path) {
      trace.ask(`list ${path}`);
      return environment.source.list(path);
    },
    bytes,
    text(path) {
      const data = bytes(path);
      return data && decodeFile(data, path);
    },
    stamp: (path) => trace.ask(`file ${path}`) || undefined,
  };
}

/** As `sourceOf`, for files whose text is asked for again and again, such as includes. */
export function sharedSourceOf(trace: ReleaseTrace): Source {
  const text = (path: string): string | undefined =>
    remember(`text ${path}`, trace, (own) => sourceOf(own).text(path));
  return { ...sourceOf(trace), text };
}

/** A number for each function that `derive` has been given, to stand for it in a key. */
const computeNumbers = new Map<unknown, number>();

/** Lets readers share what they compute from one file's text, such as the scan of a C file. */
export function deriverOf(trace: ReleaseTrace): ReadContext["derive"] {
  return (file, compute) => {
    if (!computeNumbers.has(compute)) computeNumbers.set(compute, computeNumbers.size);
    return remember(`derive ${computeNumbers.get(compute)} ${file}`, trace, (own) => {
      const text = sourceOf(own).text(file);
      return text === undefined ? undefined : compute(text, file);
    });
  };
}

/**
 * The exported headers, with each name that is looked up recorded in `trace`. So a header does not
 * depend on which others its release has, but only on those that it includes.
 */
export function exportsOf(trace: ReleaseTrace, arch: Arch): Exports {
  const get = (name: string): string | undefined =>
    (name !== "" && name !== "*" && trace.ask(`export ${arch.name} ${name}`)) || undefined;
  return {
    inTree: trace.ask(`export ${arch.name} `) === "true",
    files: {
      get,
      has: (name) => get(name) !== undefined,
      keys() {
        trace.ask(`export ${arch.name} *`);
        return trace.environment.exportsOf(arch).files.keys();
      },
    },
  };
}

/** Records that a query has left the file at the absolute `path` with this stamp. */
export function recordOutput(trace: ReleaseTrace, path: string, stamp: string): void {
  trace.record(`output ${path}`, stamp);
}

/** The paths of one kind of dependency in a trace, whether or not anything is there. */
export function pathsIn({ answers }: ReleaseTrace, kind: Kind): string[] {
  const prefix = `${kind} `;
  return [...answers.keys()].flatMap((one) =>
    one.startsWith(prefix) ? one.slice(prefix.length) : [],
  );
}

function partsOf(dependency: string): [Kind, string] {
  const space = dependency.indexOf(" ");
  return [dependency.slice(0, space) as Kind, dependency.slice(space + 1)];
}
