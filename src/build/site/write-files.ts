import type { SiteFile } from "../../emit/site/files.js";
import type { Release } from "../../source/release.js";
import type { Diagnostic } from "../../tree/diagnostic.js";
import { digest } from "../digest.js";
import { queueOf } from "../queue.js";
import type { FileWritten } from "../tasks/write-files.js";
import type { SiteJob } from "./job.js";
import { Ledger } from "./ledger.js";

const filesPerThread = 200;

/** Writes those of `files` that are not right already. `release` is whose source they may read. */
export async function writeStaleFiles(
  files: readonly SiteFile[],
  release: Release | undefined,
  { workshop, output, chrome }: SiteJob,
): Promise<Diagnostic[]> {
  const ledger = new Ledger<FileWritten>(workshop.cache, output, ["files", release?.label ?? ""]);
  const chromeDigest = digest(chrome);
  const kept: FileWritten[] = [];
  const stale = new Map<string, { file: SiteFile; inputs: string }>();

  output.reserve(files.map(({ path }) => path));
  for (const file of files) {
    const inputs = digest([file, chromeDigest]);
    const entry = ledger.intact(file.path, inputs);
    if (entry) kept.push(entry);
    else stale.set(file.path, { file, inputs });
  }
  workshop.crew.grow(stale.size / filesPerThread);
  const written = await workshop.crew.run("writeFiles", {
    release: release && workshop.handleOf(release),
    files: queueOf(Array.from(stale.values(), ({ file }) => file)),
    chrome,
    out: output.path,
  });
  for (const file of written) ledger.note(file.path, stale.get(file.path)?.inputs ?? "", file);
  ledger.save();
  return [...kept, ...written].flatMap(({ diagnostics }) => diagnostics);
}
