import { extname } from "node:path";
import type { Arch } from "../../src/c/arch.js";
import { type Diagnostic, reportInto } from "../../src/diagnostics/diagnostic.js";
import { factsOf } from "../../src/model/facts.js";
import { defaultArch } from "../../src/pipeline/arches.js";
import { readerFor } from "../../src/read/formats.js";
import { memorySource } from "../../src/source/memory.js";
import { assembleModel } from "../support/assemble.js";
import { exportedHeaders, readHeaders } from "../support/headers.js";
import { readFile } from "../support/read.js";

/** Reads every page and header among `files`. The diagnostics are the model's, not the readers'. */
export async function readCase(files: Record<string, string>, arch: Arch = defaultArch) {
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const readers = new Map([
    [".rst", await readerFor("rst")],
    [".xml", await readerFor("docbook")],
    [".md", await readerFor("markdown")],
  ]);
  const facts = Object.keys(files)
    .flatMap((file) => {
      const reader = readers.get(extname(file));
      return reader ? readFile(reader, file, files).pages : [];
    })
    .map((page) => factsOf(page, report));
  const source = memorySource(files);
  const exported = exportedHeaders(source, arch);
  const headers = exported.length > 0 ? readHeaders(source, arch, exported, report) : undefined;
  const parts = { label: "test", arch, facts, headers };
  return { parts, model: assembleModel(parts), diagnostics };
}
