import type { FileGroup } from "../../emit/site/files.js";
import type { Release } from "../../source/release.js";
import type { Diagnostic } from "../../tree/diagnostic.js";
import { remembered } from "../cache.js";
import { digest } from "../digest.js";
import { adopt } from "../observe.js";
import { pack } from "../packed.js";
import { queueOf } from "../queue.js";
import { allSettledOrThrow } from "../settled.js";
import type { FileWritten } from "../tasks/write-files.js";
import type { SiteJob } from "./job.js";
import { Ledger } from "./ledger.js";

const filesPerThread = 400;

/**
 * Writes the files of `groups` that are not right already. `release` is whose source they read.
 * Workers start on each group as soon as it is planned, while this thread plans the next.
 */
export async function writeStaleFiles(
  groups: readonly FileGroup[],
  release: Release | undefined,
  job: SiteJob,
): Promise<Diagnostic[]> {
  return (await allSettledOrThrow(groups.map((group) => writeGroup(group, release, job)))).flat();
}

async function writeGroup(
  { name, inputs, essence, files }: FileGroup,
  release: Release | undefined,
  { workshop, output, chrome }: SiteJob,
): Promise<Diagnostic[]> {
  const label = release?.label ?? "";
  const chromeDigest = digest(chrome);
  const ledger = new Ledger<Omit<FileWritten, "observations">>(workshop.cache, output, [
    name,
    label,
  ]);
  const slot = ["essence", output.path, name, label];
  const plan = essence ? remembered(workshop.cache, slot, inputs, () => digest(essence())) : inputs;
  const planned =
    plan !== undefined && ledger.allIntact(digest([plan, chromeDigest])) ? [] : files();
  output.reserve([...ledger.entries(), ...planned].map(({ path }) => path));

  const stale = planned
    .map((file) => {
      const packed = pack(file);
      return { path: file.path, packed, inputs: packed.digest + chromeDigest };
    })
    .filter(({ path, inputs }) => !ledger.intact(path, inputs));
  if (stale.length > 0) {
    workshop.crew.grow(stale.length / filesPerThread);
    const written = await workshop.crew.run("writeFiles", {
      release: release && workshop.handleOf(release),
      files: queueOf(stale.map(({ packed }) => packed)),
      chrome,
      out: output.path,
    });
    const byPath = new Map(written.map((file) => [file.path, file]));
    for (const { path, inputs } of stale) {
      const { observations, ...file } = byPath.get(path) as FileWritten;
      if (release) adopt(release.source, observations);
      // A file with a fault may stand for a read that failed, so it is made again next time.
      ledger.note(path, file.diagnostics.length > 0 ? "" : inputs, file);
    }
  }
  ledger.save();
  return ledger.entries().flatMap(({ diagnostics }) => diagnostics);
}
