import type { Command } from "commander";
import { sourceCommand } from "./flags.js";
import type { ManFlags } from "./man-run.js";

export function manCommand(): Command {
  const command = sourceCommand(
    "man",
    "write man pages for kernel-doc comments and for ioctls",
    "kerndoc man ~/linux/include/linux/list.h --out man",
    "kerndoc man ~/linux --only media --out man",
  )
    .argument(
      "[paths...]",
      "files, folders or releases (default: the last in the configuration, or the work tree)",
    )
    .requiredOption("--out <dir>", "the folder to write man2/ and man9/ to")
    .action(async (paths: string[], flags: ManFlags) => {
      const { man } = await import("./man-run.js");
      await man(paths, flags);
    });
  command.options.find((option) => option.name() === "arch")?.hideHelp();
  return command;
}
