import type { FileGroup, SiteFile } from "../../emit/site/files.js";
import type { Release } from "../../source/release.js";
import { counted } from "../../tree/counted.js";
import type { Diagnostic } from "../../tree/diagnostic.js";
import { digest } from "../digest.js";
import { queueOf } from "../queue.js";
import type { FileWritten } from "../tasks/write-files.js";
import type { SiteJob } from "./job.js";
import { Ledger } from "./ledger.js";

const filesPerThread = 400;

interface StaleFile {
  readonly file: SiteFile;
  readonly inputs: string;
  readonly ledger: Ledger<FileWritten>;
}

/** Writes the files of `groups` that are not right already. `release` is whose source they read. */
export async function writeStaleFiles(
  groups: readonly FileGroup[],
  release: Release | undefined,
  { workshop, output, chrome }: SiteJob,
): Promise<Diagnostic[]> {
  const chromeDigest = digest(chrome);
  const stale = new Map<string, StaleFile>();

  async function sortOut({ name, inputs, files }: FileGroup): Promise<Ledger<FileWritten>> {
    const ledger = new Ledger<FileWritten>(workshop.cache, output, [name, release?.label ?? ""]);
    if (inputs !== undefined && ledger.allIntact(digest([inputs, chromeDigest]))) {
      output.reserve(ledger.entries().map(({ path }) => path));
      return ledger;
    }
    const planned = await files();
    output.reserve(planned.map(({ path }) => path));
    for (const file of planned) {
      const inputs = digest([file, chromeDigest]);
      if (!ledger.intact(file.path, inputs)) stale.set(file.path, { file, inputs, ledger });
    }
    return ledger;
  }

  const ledgers = await Promise.all(groups.map(sortOut));
  workshop.crew.grow(stale.size / filesPerThread);
  if (release && stale.size > 0) {
    workshop.progress(`${release.label}: writing ${counted(stale.size, "other file")}`, stale.size);
  }
  const written = await workshop.crew.run("writeFiles", {
    release: release && workshop.handleOf(release),
    files: queueOf(Array.from(stale.values(), ({ file }) => file)),
    chrome,
    out: output.path,
  });
  for (const file of written) {
    const { ledger, inputs } = stale.get(file.path) as StaleFile;
    ledger.note(file.path, inputs, file);
  }
  for (const ledger of ledgers) ledger.save();
  return ledgers.flatMap((ledger) => ledger.entries().flatMap(({ diagnostics }) => diagnostics));
}
