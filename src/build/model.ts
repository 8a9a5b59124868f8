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
import { type FactsRead, readAllDocuments } from "./read.js";
import type { Workshop } from "./workshop.js";

export interface ModelsRead {
  /** One for each architecture asked for. */
  readonly models: Model[];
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
    return { models: [await readSavedModel(release, contents.file, arches)], diagnostics: [] };
  }
  const documents = findDocuments(release, only);
  const purpose = "model";
  const { readings, facts } = await readAllDocuments(
    release,
    documents,
    { purpose, only },
    workshop,
  );
  let diagnostics = readings.flatMap((reading) => reading.diagnostics);
  const models: Model[] = [];
  for (const arch of arches ?? [defaultArch]) {
    const joined = await joinHeaders(release, facts, { arch, only }, workshop);
    models.push(joined.model());
    diagnostics = diagnostics.concat(joined.diagnostics);
  }
  return { models, diagnostics };
}

export interface JoinedModel {
  model(): Model;
  /** Changes whenever the model does. */
  readonly version: string;
  readonly headers: HeadersRead | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** The model that the facts of a release's pages make together with its headers. */
export async function joinHeaders(
  release: Release,
  facts: FactsRead,
  { arch, only }: { arch: Arch; only: readonly string[] },
  workshop: Workshop,
): Promise<JoinedModel> {
  const headers = await headersOf(release, facts, { arch, only }, workshop);
  const { label } = release;
  const unread = headers?.unread;
  return {
    model: once(() =>
      assembleModel({ label, arch, facts: facts.all(), headers: headers?.facts(), unread }),
    ),
    version: digest([label, arch.name, facts.version, headers?.version, unread]),
    headers,
    diagnostics: headers?.diagnostics ?? [],
  };
}

async function headersOf(
  release: Release,
  facts: FactsRead,
  { arch, only }: { arch: Arch; only: readonly string[] },
  workshop: Workshop,
): Promise<HeadersRead | undefined> {
  const { contents, source } = release;
  if (contents.kind === "document") {
    // The C front end takes longer to load than a page takes to read.
    if (contents.format !== "c" || /\.c$/i.test(contents.file)) return undefined;
    return (await import("./headers.js")).readOneHeader(source, arch, contents.file);
  }
  const narrowed = only.length > 0 && contents.kind === "tree";
  const names = narrowed ? documentedNames(facts.all()) : undefined;
  return (await import("./headers.js")).readAllHeaders(release, arch, names, workshop);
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
