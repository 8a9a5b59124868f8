import type { Command } from "commander";
import { type SourceFlags, sourceCommand } from "./flags.js";
import { loadModels, openLastRelease, settle } from "./inputs.js";
import { printResult } from "./terminal.js";

export function modelCommand(): Command {
  return sourceCommand(
    "model",
    "print a release's records, ioctls, enums, constants, typedefs, macros, functions and variables as JSON",
    "kerndoc model ~/linux --arch arm64 > arm64.json",
  )
    .argument("[source]", "the release (default: the last in the configuration)")
    .action(async (source: string | undefined, flags: SourceFlags) => {
      const settings = await settle(source === undefined ? [] : [source], flags);
      const [model] = await loadModels(await openLastRelease(settings), settings);
      printResult(JSON.stringify(model, null, 2));
    });
}
