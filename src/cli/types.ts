import type { Command } from "commander";
import { InputError } from "../diagnostics/input-error.js";
import { checkNarrowable, openReleases } from "../source/releases.js";
import { counted } from "../text/counted.js";
import { collect, type SourceFlags, sourceCommand } from "./flags.js";
import { announcing, loadModels, settle } from "./inputs.js";
import { printResult } from "./terminal.js";

interface TypesFlags extends SourceFlags {
  readonly out: string;
  readonly header?: string[];
}

export function typesCommand(): Command {
  return sourceCommand(
    "types",
    "write TypeScript definitions and codecs for the userspace API",
    "kerndoc types ~/linux --header linux/videodev2.h --out src/kernel",
    "kerndoc types ~/linux#v5.4 ~/linux#v6.12 --arch arm64 --out src/kernel",
  )
    .argument("[sources...]", "the releases, oldest first; the modules are for the last")
    .requiredOption("--out <dir>", "the folder to write the modules to")
    .option("--header <name>", "only this header and what it needs; repeatable", collect)
    .action(types);
}

async function types(sources: string[], flags: TypesFlags): Promise<void> {
  if (flags.out === "") throw new InputError("say where the modules go, with --out DIR");
  const settings = await settle(sources, flags);
  const releases = await openReleases(settings);
  checkNarrowable(releases.slice(-1), settings.onlyFlag);
  const models = (await loadModels(releases, settings)).flat();
  const { emitTypes } = await import("../emit/typescript/index.js");
  const { fillFolder } = await import("../output/folder.js");
  const { writeOutput } = await import("../output/write.js");
  const files = emitTypes(models, { headers: flags.header });
  await fillFolder(
    flags.out,
    "types",
    async (output) => {
      output.reserve(files.map(({ path }) => path));
      for (const { path, text } of files) writeOutput(output.path, path, text);
    },
    { report: announcing(settings) },
  );
  printResult(`Wrote ${counted(files.length, "module")} to ${flags.out}`);
}
