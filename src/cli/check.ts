import { type Command, InvalidArgumentError } from "commander";
import { type Code, optionalCodes } from "../diagnostics/diagnostic.js";
import type { CheckFlags } from "./check-run.js";
import { formatOption, RepeatableOption, sourceCommand, suggesting } from "./flags.js";

export function checkCommand(): Command {
  const warn = new RepeatableOption(
    "--warn <code>",
    `also report ${optionalCodes.join(", ")} or all`,
  );
  return sourceCommand(
    "check",
    "list the faults in documentation and in kernel-doc comments",
    "kerndoc check ~/linux --only media",
    "kerndoc check --comments drivers/media include/media/v4l2-subdev.h",
    "kerndoc check --new --base origin/master",
  )
    .argument(
      "[paths...]",
      "files, folders or releases (default: the last in the configuration, or the work tree)",
    )
    .option("--comments", "check every C file and header, and nothing else")
    .option("--new", "report only what --patch adds, or else what --base lacks")
    .option("--base <ref>", "the git ref that --new compares with (default: HEAD)")
    .addOption(suggesting(warn.argParser(withCode), [...optionalCodes, "all"]))
    .addOption(formatOption("text", "json", "sarif"))
    .action(async (paths: string[], flags: CheckFlags) => {
      const { check } = await import("./check-run.js");
      await check(paths, flags);
    });
}

function withCode(value: string, earlier: Code[] = []): Code[] {
  const named = optionalCodes.filter((code) => value === "all" || value === code);
  if (named.length > 0) return [...earlier, ...named];
  throw new InvalidArgumentError(`It must be ${optionalCodes.join(", ")} or all.`);
}
