// Each exported header is read alone, as a program that includes nothing else would see it.
import type { Arch } from "../c/arch.js";
import { headersOf } from "../c/install/exports.js";
import { forgetScans } from "../c/install/scans.js";
import type { Unit } from "../c/unit.js";
import { LruMap } from "../collections/lru.js";
import { once } from "../collections/once.js";
import { type Diagnostic, reportInto } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { remember } from "../engine/query.js";
import { allSettled } from "../engine/settled.js";
import type { Stored, Values } from "../engine/values.js";
import type { HeaderFacts } from "../model/headers/facts.js";
import { type Outline, outlinesOf } from "../model/outline.js";
import { kernelDocumentRoot } from "../source/project.js";
import type { Release } from "../source/release.js";
import type { Source } from "../source/source.js";
import { counted } from "../text/counted.js";
import { parseArch } from "./arches.js";
import { exportsOf, type ReleaseTrace, sharedSourceOf, sourceOf } from "./environment.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";

export interface HeadersRead {
  readonly headers: readonly StoredFacts[];
  /** The exported headers that `--only` left out. */
  readonly unread: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

/** What was read from one header. Many steps need only the outlines, which are far smaller. */
export interface StoredFacts {
  readonly facts: Stored<HeaderFacts>;
  readonly outlines: Stored<Outline[]>;
}

interface HeaderRead {
  readonly stored: StoredFacts;
  readonly diagnostics: readonly Diagnostic[];
}

function storeFacts(facts: HeaderFacts, values: Values): StoredFacts {
  return { facts: values.put(facts), outlines: values.put(outlinesOf(facts)) };
}

/** Loaded only if a header must be read, since loading it takes longer than reading a page. */
const frontEnd = once(() => import("../model/headers/index.js"));

type FrontEnd = Awaited<ReturnType<typeof frontEnd>>;

export const freeScans: PipelineQuery<null, null> = {
  name: "free scans",
  parallel: true,
  run() {
    forgetScans();
    return null;
  },
};

/** Frees what each thread has kept of the headers that it has read. */
export async function finishHeaders({ engine, noRelease }: Pipeline): Promise<void> {
  await engine.runEverywhere(freeScans, noRelease);
}

/** By architecture, the types that a header may use without an include. */
type PreludeNames = Readonly<Record<string, readonly string[]>>;

/**
 * Most headers ask whether the prelude has some name, and few take a type from it. The others get
 * the names as input, and so do not depend on its files, which change in nearly every release.
 */
const preludeNames: PipelineQuery<readonly string[], Stored<PreludeNames>> = {
  name: "prelude names",
  parallel: false,
  async run(arches, { values, trace }) {
    const names: Record<string, string[]> = {};
    for (const arch of arches) {
      const front = await frontEnd();
      names[arch] = front.typeNamesOf(preludeOf(parseArch(arch), trace, front));
    }
    return values.put(names);
  },
};

function preludeOf(arch: Arch, trace: ReleaseTrace, { readPrelude }: FrontEnd): Unit {
  return remember(`prelude ${arch.name}`, trace, (own) =>
    readPrelude(sharedSourceOf(own), arch, exportsOf(own, arch)),
  );
}

interface HeaderToRead {
  readonly header: string;
  readonly arches: readonly string[];
  readonly prelude: Stored<PreludeNames>;
  /**
   * The content ids of its own files. They are in its trace too. With them in the input, the engine
   * need not try the result of every other version of the header before it reads a new one.
   */
  readonly version: string;
}

/** The lists of `PreludeNames` as sets, which would otherwise be made again for each header. */
const preludeSets = new LruMap<string, ReadonlySet<string>>(32);

function preludeSet(
  prelude: Stored<PreludeNames>,
  arch: Arch,
  values: Values,
): ReadonlySet<string> {
  const key = `${prelude} ${arch.name}`;
  return (
    preludeSets.get(key) ?? preludeSets.set(key, new Set(values.getShared(prelude)[arch.name]))
  );
}

/** One task reads a header for all architectures, since most of the work is the same for each. */
export const headerFacts: PipelineQuery<HeaderToRead, HeaderRead[]> = {
  name: "header facts",
  parallel: true,
  async run({ header, arches, prelude }, { values, trace }) {
    const front = await frontEnd();
    const source = readingOnce(sharedSourceOf(trace));
    const known = new Map<HeaderFacts, StoredFacts>();
    return arches.map(parseArch).map((arch) => {
      const diagnostics: Diagnostic[] = [];
      const report = reportInto(diagnostics);
      const facts = front.readSharedHeader(source, arch, header, report, {
        exports: exportsOf(trace, arch),
        prelude: () => preludeOf(arch, trace, front),
        preludeNames: preludeSet(prelude, arch, values),
        repeats: arches.length > 1,
      });
      const stored = known.get(facts) ?? storeFacts(facts, values);
      known.set(facts, stored);
      return { stored, diagnostics };
    });
  },
};

/** A file that has been read is in the task's trace, so other architectures need not ask for it again. */
function readingOnce(source: Source): Source {
  const texts = new Map<string, string | undefined>();
  const text = (path: string): string | undefined => {
    if (!texts.has(path)) texts.set(path, source.text(path));
    return texts.get(path);
  };
  return { ...source, text };
}

const loneHeaderFacts: PipelineQuery<{ file: string; arch: string }, HeaderRead> = {
  name: "lone header facts",
  parallel: false,
  async run({ file, arch }, { values, trace }) {
    const { readLoneHeader } = await frontEnd();
    const diagnostics: Diagnostic[] = [];
    const facts = readLoneHeader(sourceOf(trace), parseArch(arch), file, reportInto(diagnostics));
    return { stored: storeFacts(facts, values), diagnostics };
  },
};

const definingHeaders: PipelineQuery<{ names: Stored<string[]>; arch: string }, string[]> = {
  name: "defining headers",
  parallel: false,
  async run(input, { values, trace }) {
    const { headersDefining } = await frontEnd();
    const [arch, names] = [parseArch(input.arch), new Set(values.get(input.names))];
    return headersDefining(sourceOf(trace), arch, names, exportsOf(trace, arch));
  },
};

/** The headers that define one of `names`, or those that are listed. */
export type HeaderChoice =
  { readonly names: Stored<string[]> } | { readonly headers: ReadonlySet<string> };

/**
 * Reads a release's headers, or a choice of them. It gives one result for each of `arches`, which
 * is undefined if the release has no headers for it. `onQueued` is called once the workers have
 * their tasks, if there are any.
 */
export async function readHeaders(
  release: Release,
  arches: readonly Arch[],
  choice: HeaderChoice | undefined,
  pipeline: Pipeline,
  onQueued?: () => void,
): Promise<(HeadersRead | undefined)[]> {
  const { contents } = release;
  if (contents.kind === "model" || isWithoutExports(release, pipeline))
    return arches.map(() => undefined);
  if (contents.kind !== "document")
    return readExported(release, arches, choice, pipeline, onQueued);
  const { format, file } = contents;
  if (format !== "c" || /\.c$/i.test(file)) return arches.map(() => undefined);
  const inputs = arches.map(({ name }) => ({ file, arch: name }));
  const read = await pipeline.engine.memoEach(loneHeaderFacts, inputs, pipeline.traceOf(release));
  return read.map(({ stored, diagnostics }) => ({ headers: [stored], unread: [], diagnostics }));
}

/** A project's own headers are no userspace API, unless it keeps some as the kernel does. */
function isWithoutExports(release: Release, pipeline: Pipeline): boolean {
  const { contents } = release;
  if (contents.kind !== "tree" || contents.documentRoot === kernelDocumentRoot) return false;
  return sourceOf(pipeline.traceOf(release)).kind("include/uapi") === undefined;
}

async function readExported(
  release: Release,
  arches: readonly Arch[],
  choice: HeaderChoice | undefined,
  pipeline: Pipeline,
  onQueued: (() => void) | undefined,
): Promise<(HeadersRead | undefined)[]> {
  const { engine } = pipeline;
  const trace = pipeline.traceOf(release);
  const lists = await allSettled(
    arches.map(async (arch) => {
      const exported = headersOf(trace.environment.exportsOf(arch));
      const wanted =
        choice && "names" in choice && exported.length > 0
          ? await engine.memo(definingHeaders, { names: choice.names, arch: arch.name }, trace)
          : exported.filter(
              (header) => !choice || ("headers" in choice && choice.headers.has(header)),
            );
      return { arch, exported, wanted: new Set(wanted) };
    }),
  );
  const headers = [...new Set(lists.flatMap(({ wanted }) => [...wanted]))].sort();
  const withHeaders = lists.flatMap(({ arch, wanted }) => (wanted.size > 0 ? arch.name : []));
  const prelude = await engine.memo(preludeNames, withHeaders, trace);
  const inputs = headers.map((header): HeaderToRead => {
    const own = lists.filter(({ wanted }) => wanted.has(header)).map(({ arch }) => arch);
    const version = versionOf(header, own, trace);
    return { header, prelude, arches: own.map(({ name }) => name), version };
  });
  const target = arches.length === 1 ? arches[0]?.name : counted(arches.length, "architecture");
  const results = await engine.memoEach(headerFacts, inputs, trace, (count) => {
    pipeline.progress(`${release.label}: reading ${counted(count, "header")} for ${target}`, count);
    onQueued?.();
  });
  return lists.map(({ arch, exported, wanted }) => {
    if (exported.length === 0) return undefined;
    const read = inputs.flatMap((input, n) => results[n]?.[input.arches.indexOf(arch.name)] ?? []);
    return {
      headers: read.map(({ stored }) => stored),
      unread: exported.filter((header) => !wanted.has(header)),
      diagnostics: read.flatMap(({ diagnostics }) => diagnostics),
    };
  });
}

/** See `HeaderToRead.version`. */
function versionOf(header: string, arches: readonly Arch[], { environment }: ReleaseTrace): string {
  const paths = new Set(arches.map((arch) => environment.exportsOf(arch).files.get(header)));
  try {
    return Array.from(paths, (path) => environment.answer(`file ${path}`)).join();
  } catch (error) {
    // Reading the header will report that.
    if (error instanceof InputError) return "";
    throw error;
  }
}
