import type { FileGroup, SiteFile } from "../../emit/site/files.js";
import type { Release } from "../../source/release.js";
import { counted } from "../../tree/counted.js";
import type { Diagnostic } from "../../tree/diagnostic.js";
import { remembered } from "../cache.js";
import { digest } from "../digest.js";
import { queueOf } from "../queue.js";
import type { FileWritten } from "../tasks/write-files.js";
import type { SiteJob } from "./job.js";
import { Ledger } from "./ledger.js";

const filesPerThread = 400;

interface PlannedGroup {
  readonly ledger: Ledger<FileWritten>;
  /** None, if the ledger shows that the whole group is as it should be. */
  readonly files: readonly SiteFile[];
}

/** Writes the files of `groups` that are not right already. `release` is whose source they read. */
export async function writeStaleFiles(
  groups: readonly FileGroup[],
  release: Release | undefined,
  { workshop, output, chrome }: SiteJob,
): Promise<Diagnostic[]> {
  const label = release?.label ?? "";
  const chromeDigest = digest(chrome);
  const planned = groups.map(({ name, inputs, essence, files }): PlannedGroup => {
    const ledger = new Ledger<FileWritten>(workshop.cache, output, [name, label]);
    const slot = ["essence", output.path, name, label];
    const plan = essence
      ? remembered(workshop.cache, slot, inputs, () => digest(essence()))
      : inputs;
    const intact = plan !== undefined && ledger.allIntact(digest([plan, chromeDigest]));
    return { ledger, files: intact ? [] : files() };
  });
  output.reserve(
    planned.flatMap(({ ledger, files }) => [...ledger.entries(), ...files].map(({ path }) => path)),
  );

  const stale = planned.flatMap(({ ledger, files }) =>
    files
      .map((file) => ({ file, ledger, inputs: digest([file, chromeDigest]) }))
      .filter(({ file, inputs }) => !ledger.intact(file.path, inputs)),
  );
  if (release && stale.length > 0) {
    workshop.progress(`${label}: writing ${counted(stale.length, "other file")}`, stale.length);
  }
  workshop.crew.grow(stale.length / filesPerThread);
  const written = await workshop.crew.run("writeFiles", {
    release: release && workshop.handleOf(release),
    files: queueOf(stale.map(({ file }) => file)),
    chrome,
    out: output.path,
  });

  const byPath = new Map(written.map((file) => [file.path, file]));
  for (const { file, ledger, inputs } of stale) {
    ledger.note(file.path, inputs, byPath.get(file.path) as FileWritten);
  }
  for (const { ledger } of planned) ledger.save();
  return planned.flatMap(({ ledger }) =>
    ledger.entries().flatMap(({ diagnostics }) => diagnostics),
  );
}
