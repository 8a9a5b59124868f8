// Each exported header is read alone, as a program that includes nothing else would see it.
import type { Arch } from "../c/arch.js";
import { headersOf } from "../c/install/exports.js";
import { once } from "../collections/once.js";
import { type Diagnostic, reportInto } from "../diagnostics/diagnostic.js";
import { remember } from "../engine/query.js";
import type { Stored } from "../engine/values.js";
import type { HeaderFacts } from "../model/headers/facts.js";
import type { Release } from "../source/release.js";
import { counted } from "../text/counted.js";
import { parseArch } from "./arches.js";
import { exportsOf, sharedSourceOf, sourceOf } from "./environment.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";

export interface HeadersRead {
  readonly facts: readonly Stored<HeaderFacts>[];
  /** The exported headers that `--only` left out. */
  readonly unread: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

interface HeaderRead {
  readonly facts: Stored<HeaderFacts>;
  readonly diagnostics: readonly Diagnostic[];
}

/** The C front end takes longer to load than a page takes to read. */
const frontEnd = once(() => import("../model/headers/index.js"));

export const headerFacts: PipelineQuery<{ header: string; arch: string }, HeaderRead> = {
  name: "header facts",
  parallel: true,
  async run(input, { values, trace }) {
    const { readHeaders, readPrelude } = await frontEnd();
    const arch = parseArch(input.arch);
    const prelude = once(() =>
      remember(`prelude ${arch.name}`, trace, (own) =>
        readPrelude(sharedSourceOf(own), arch, exportsOf(own, arch)),
      ),
    );
    const diagnostics: Diagnostic[] = [];
    const [source, report] = [sharedSourceOf(trace), reportInto(diagnostics)];
    const facts = readHeaders(
      source,
      arch,
      [input.header],
      report,
      exportsOf(trace, arch),
      prelude,
    );
    return { facts: values.put(facts), diagnostics };
  },
};

const loneHeaderFacts: PipelineQuery<{ file: string; arch: string }, HeaderRead> = {
  name: "lone header facts",
  parallel: false,
  async run({ file, arch }, { values, trace }) {
    const { readLoneHeader } = await frontEnd();
    const diagnostics: Diagnostic[] = [];
    const facts = readLoneHeader(sourceOf(trace), parseArch(arch), file, reportInto(diagnostics));
    return { facts: values.put(facts), diagnostics };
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

/** Reads a release's headers, or those that define one of `names`. Undefined if it has none. */
export async function readHeaders(
  release: Release,
  arch: Arch,
  names: Stored<string[]> | undefined,
  pipeline: Pipeline,
): Promise<HeadersRead | undefined> {
  const { contents, label } = release;
  const { engine } = pipeline;
  const trace = pipeline.traceOf(release);
  if (contents.kind === "model") return undefined;
  if (contents.kind === "document") {
    const { format, file } = contents;
    if (format !== "c" || /\.c$/i.test(file)) return undefined;
    const { facts, diagnostics } = await engine.memo(
      loneHeaderFacts,
      { file, arch: arch.name },
      trace,
    );
    return { facts: [facts], unread: [], diagnostics };
  }
  const exported = headersOf(trace.environment.exportsOf(arch));
  if (exported.length === 0) return undefined;
  const wanted = new Set(
    names ? await engine.memo(definingHeaders, { names, arch: arch.name }, trace) : exported,
  );
  const inputs = Array.from(wanted, (header) => ({ header, arch: arch.name }));
  const read = await engine.memoEach(headerFacts, inputs, trace, (count) =>
    pipeline.progress(`${label}: reading ${counted(count, "header")} for ${arch.name}`, count),
  );
  return {
    facts: read.map(({ facts }) => facts),
    unread: exported.filter((header) => !wanted.has(header)),
    diagnostics: read.flatMap(({ diagnostics }) => diagnostics),
  };
}
