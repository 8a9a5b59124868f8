import type { Command } from "commander";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import type { GeneratedFile } from "../emit/typescript/index.js";
import { checkPackageName, checkPackageVersion } from "../emit/typescript/package/manifest.js";
import type { Model } from "../model/model.js";
import { expandSources } from "../source/range.js";
import { checkNarrowable } from "../source/releases.js";
import { counted } from "../text/counted.js";
import { RepeatableOption, type SourceFlags, sourceCommand, withManyArches } from "./flags.js";
import { type Settings, settingsFor } from "./settings.js";
import { printResult } from "./terminal.js";
import { announcing, announcingOnce, type Listener } from "./warnings.js";

interface TypesFlags extends SourceFlags {
  readonly out: string;
  readonly header?: string[];
  readonly calls?: boolean;
  readonly package?: string;
  readonly packageVersion?: string;
}

export function typesCommand(): Command {
  const command = sourceCommand(
    "types",
    "write TypeScript definitions and codecs for the userspace API",
    "kerndoc types ~/linux --header linux/videodev2.h --out src/kernel",
    "kerndoc types ~/linux#v5.4 ~/linux#v6.12 --arch arm64 --out src/kernel",
    "kerndoc types ~/linux --package linux-api --arch x86_64,arm64,arm --out linux-api",
  );
  return withManyArches(command)
    .argument("[sources...]", "the releases, oldest first; the modules are for the last")
    .requiredOption("--out <dir>", "the folder to write the modules to")
    .addOption(new RepeatableOption("--header <name>", "only this header and what it needs"))
    .option("--calls", "add calls.ts, with ioctl and syscall on koffi; a package always has it")
    .option("--package <name>", "write an npm package of this name, for each --arch in a list")
    .option("--package-version <version>", "its version (default: that of the release)")
    .action(types);
}

async function types(sources: string[], flags: TypesFlags): Promise<void> {
  if (flags.out === "") throw new InputError("say where the modules go, with --out DIR");
  if (flags.package !== undefined) checkPackageName(flags.package);
  if (flags.packageVersion !== undefined) {
    if (flags.package === undefined) throw new InputError("--package-version needs --package NAME");
    checkPackageVersion(flags.packageVersion);
  }
  const manyArches = flags.package !== undefined;
  // If the compiler is missing, that is said before the sources are read.
  if (manyArches) (await import("../emit/typescript/package/index.js")).compiler();
  const settings = await settingsFor(sources, flags, { manyArches });
  const { files, summary } = await fromReleases(settings, flags.header, (releases) =>
    generate(releases, flags),
  );
  const { fillFolder } = await import("../output/folder.js");
  const { writeOutput } = await import("../output/write.js");
  await fillFolder(
    flags.out,
    "types",
    async (output) => {
      output.reserve(files.map(({ path }) => path));
      for (const { path, text } of files) writeOutput(output.path, path, text);
    },
    { report: announcing(settings) },
  );
  printResult(`Wrote ${summary} to ${flags.out}`);
}

/**
 * Earlier releases only date the names of the last, so their warnings are counted and not listed.
 * So are those about files that the `headers` which were asked for do not come from.
 */
async function fromReleases<T>(
  settings: Settings,
  headers: readonly string[] | undefined,
  work: (releases: Model[][]) => Promise<T>,
): Promise<T> {
  const { withModels } = await import("../pipeline/history/series.js");
  const { FoldedWarnings } = await import("./folded-warnings.js");
  const { withoutCompleted } = await import("../model/completed-ioctls.js");
  const { filesBehind } = await import("./files-behind.js");
  const sources = expandSources(settings.sources);
  const folded = new FoldedWarnings(settings);
  let count = 0;
  let last: Parameters<Listener> | undefined;
  const tell: Listener = (release, diagnostics) => {
    if (++count < sources.length) return folded.tell(release, diagnostics);
    checkNarrowable([release], settings.onlyFlag);
    last = [release, diagnostics];
  };
  // Typings give some ioctls the number that their header alone does not, which makes the warnings
  // about those untrue. So the warnings of the last release wait for its models.
  const announceLast = (models: Model[]): void => {
    if (!last) return;
    const [release, diagnostics] = last;
    last = undefined;
    const all = withoutCompleted(diagnostics, models);
    const files = headers && models.length > 0 ? filesBehind(headers, models) : undefined;
    const matters = ({ file }: Diagnostic): boolean => files?.has(file) ?? true;
    // The faults of the source as a whole are told once, below.
    folded.tell(
      { ...release, diagnostics: [] },
      all.filter((one) => !matters(one)),
    );
    folded.announce();
    announcingOnce(settings)(release, all.filter(matters));
  };
  try {
    return await withModels({ ...settings, sources, tell }, (releases) => {
      announceLast(releases.at(-1) ?? []);
      return work(releases);
    });
  } finally {
    announceLast([]);
  }
}

/** `releases` has the models of each release, one for each architecture. */
async function generate(
  releases: Model[][],
  flags: TypesFlags,
): Promise<{ files: GeneratedFile[]; summary: string }> {
  const { package: name, packageVersion: version, header: headers } = flags;
  if (name === undefined) {
    const { emitTypes } = await import("../emit/typescript/index.js");
    const files = emitTypes(releases.flat(), { headers, calls: flags.calls });
    return { files, summary: counted(files.length, "module") };
  }
  const { emitPackage } = await import("../emit/typescript/package/index.js");
  const arches = releases.at(-1)?.map(({ arch }) => arch) ?? [];
  const histories = arches.map((_, n) => releases.flatMap((models) => models[n] ?? []));
  const files = emitPackage(histories, { name, version, headers });
  return { files, summary: `the package ${name} for ${arches.join(", ")}` };
}
