import type { Chrome } from "../../emit/site/chrome.js";
import { makeFile, type SiteFile } from "../../emit/site/files.js";
import { memorySource } from "../../source/memory.js";
import { type Diagnostic, reportInto } from "../../tree/diagnostic.js";
import type { Desk, ReleaseHandle } from "../desk.js";
import { type Observations, observed } from "../observe.js";
import { writeOutput } from "../output/write.js";
import { type Packed, unpack } from "../packed.js";
import { type Queue, takeFrom } from "../queue.js";

export interface FileWritten {
  readonly path: string;
  readonly stamp: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly observations: Observations;
}

export async function writeFiles(
  desk: Desk,
  input: {
    release: ReleaseHandle | undefined;
    files: Queue<Packed<SiteFile>>;
    chrome: Chrome;
    out: string;
  },
): Promise<FileWritten[]> {
  const { release, chrome, out } = input;
  const base = release ? desk.drawerFor(release).source : memorySource({});
  const written: FileWritten[] = [];
  for (const packed of takeFrom(input.files)) {
    const file = unpack(packed);
    const { path } = file;
    const diagnostics: Diagnostic[] = [];
    const observations: Observations = new Map();
    const source = observed(base, observations);
    const content = await makeFile(file, { path, chrome, source, report: reportInto(diagnostics) });
    written.push({ path, stamp: writeOutput(out, path, content), diagnostics, observations });
  }
  return written;
}
