import type { Arch } from "../c/arch.js";
import { assembleModel, documentedNames } from "../model/assemble.js";
import type { Model } from "../model/model.js";
import type { Release } from "../source/release.js";
import type { Diagnostic } from "../tree/diagnostic.js";
import { InputError } from "../tree/input-error.js";
import { once } from "../tree/once.js";
import { defaultArch } from "./arches.js";
import { digest } from "./digest.js";
import { findDocuments } from "./documents.js";
import type { HeadersRead } from "./headers.js";
import { type DocumentsRead, type FactsRead, factsRead, readAllDocuments } from "./read.js";
import type { Purpose } from "./tasks/read-documents.js";
import type { Workshop } from "./workshop.js";

export interface ModelsRead {
  /** One for each architecture asked for. */
  readonly models: Model[];
  readonly facts: FactsRead;
  readonly diagnostics: Diagnostic[];
}

export interface ModelOptions {
  /** Undefined for the default, or for whichever a saved model has. */
  readonly arches: readonly Arch[] | undefined;
  readonly only: readonly string[];
}

/** The models of a release. Its documents are read once, whatever the number of architectures. */
export async function readModels(
  release: Release,
  { arches, only }: ModelOptions,
  workshop: Workshop,
): Promise<ModelsRead> {
  const { contents } = release;
  if (contents.kind === "model") {
    const model = await readSavedModel(release, contents.file, arches);
    return { models: [model], facts: factsRead([]), diagnostics: [] };
  }
  const options = { arches: arches ?? [defaultArch], only, purpose: "model" as const };
  const { read, joined } = await readWithHeaders(release, options, workshop, (read) => read);
  return {
    models: joined.map(({ model }) => model()),
    facts: read.facts,
    diagnostics: [...read.readings, ...joined].flatMap(({ diagnostics }) => diagnostics),
  };
}

export interface JoinedModel {
  model(): Model;
  /** Changes whenever the model does. */
  version(): string;
  readonly headers: HeadersRead | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Reads a release's documents, and joins them with its headers on each architecture. `finish` is
 * this thread's work on the documents, which it does while workers may still be at the headers.
 */
export async function readWithHeaders<Read>(
  release: Release,
  { arches, only, purpose }: { arches: readonly Arch[]; only: readonly string[]; purpose: Purpose },
  workshop: Workshop,
  finish: (read: DocumentsRead) => Read,
): Promise<{ read: Read; joined: JoinedModel[] }> {
  const found = findDocuments(release, only);
  const readHeaders = await headerReader(release, workshop);
  const ofEachArch = (names?: ReadonlySet<string>): Promise<(HeadersRead | undefined)[]> =>
    Promise.all(arches.map((arch) => readHeaders(arch, names)));
  const early = isNarrowed(release, only) ? undefined : ofEachArch();
  const reading = readAllDocuments(release, found, { purpose, only }, workshop);
  const [headers, read, { facts }] = await Promise.all([
    early ?? reading.then(({ facts }) => ofEachArch(documentedNames(facts.all()))),
    reading.then(finish),
    reading,
  ]);
  const joined = arches.map((arch, n) => joinModel(release.label, arch, facts, headers[n]));
  return { read, joined };
}

/** Whether the documents say which headers are wanted. Otherwise both can be read at once. */
export function isNarrowed({ contents }: Release, only: readonly string[]): boolean {
  return only.length > 0 && contents.kind === "tree";
}

export function joinModel(
  label: string,
  arch: Arch,
  facts: FactsRead,
  headers: HeadersRead | undefined,
): JoinedModel {
  const unread = headers?.unread;
  return {
    model: once(() =>
      assembleModel({ label, arch, facts: facts.all(), headers: headers?.facts(), unread }),
    ),
    version: () => digest([label, arch.name, facts.version, headers?.version(), unread]),
    headers,
    diagnostics: headers?.diagnostics ?? [],
  };
}

type HeaderReader = (
  arch: Arch,
  names: ReadonlySet<string> | undefined,
) => Promise<HeadersRead | undefined>;

/** The C front end takes longer to load than a page takes to read, so a lone page goes without. */
async function headerReader(release: Release, workshop: Workshop): Promise<HeaderReader> {
  const { contents, source } = release;
  const isHeader =
    contents.kind === "document" && contents.format === "c" && !/\.c$/i.test(contents.file);
  if (contents.kind === "model" || (contents.kind === "document" && !isHeader)) {
    return async () => undefined;
  }
  const { readAllHeaders, readOneHeader } = await import("./headers.js");
  return async (arch, names) =>
    isHeader
      ? readOneHeader(source, arch, contents.file)
      : readAllHeaders(release, arch, names, workshop);
}

export async function readSavedModel(
  release: Release,
  file: string,
  arches: readonly Arch[] | undefined,
): Promise<Model> {
  const { parseSavedModel } = await import("../model/saved.js");
  const shown = release.describe(file);
  const model = await parseSavedModel(release.source.text(file) ?? "", shown);
  const other = arches?.find(({ name }) => name !== model.arch);
  if (other) {
    const reason = `this model was saved for ${model.arch}, and knows nothing of ${other.name}`;
    throw new InputError(reason, { file: shown, line: 0 });
  }
  return release.labelled ? { ...model, label: release.label } : model;
}
