import type { Command } from "commander";
import { formatOption, type SourceFlags, sourceCommand } from "./flags.js";
import { settingsFor, treeHere } from "./settings.js";
import { printResult, wantsColor } from "./terminal.js";
import { announcingSourceFaults } from "./warnings.js";

interface ShowFlags extends SourceFlags {
  readonly format: "text" | "json";
  readonly pager: boolean;
}

export function showCommand(): Command {
  return sourceCommand(
    "show",
    "show a function, struct, ioctl, constant, system call or sysfs path, by name or by number",
    "kerndoc show kthread_stop ~/linux",
    "kerndoc show 0xc0585609 ~/linux#v4.0..v6.12",
    "kerndoc show /sys/class/net/eth0/mtu",
  )
    .argument("<what>", "a name, a number, a line of strace or of a log, or a path")
    .argument(
      "[sources...]",
      "the releases, oldest first (default: the configuration's, or this tree)",
    )
    .addOption(formatOption("text", "json"))
    .option("--no-pager", "print all of it at once")
    .action(run);
}

async function run(what: string, sources: string[], flags: ShowFlags): Promise<void> {
  const settings = await settingsFor(sources, flags, { defaultSources: treeHere });
  const { questionIn } = await import("../show/question.js");
  const { answer } = await import("../pipeline/show/index.js");
  const found = await answer(questionIn(what), {
    ...settings,
    tell: announcingSourceFaults(settings),
  });
  if (flags.format === "json") {
    printResult((await import("../show/answer.js")).answerAsJson(what, found));
    return;
  }
  const { answerBlocks } = await import("../show/document.js");
  const { renderTerminal } = await import("../emit/terminal/blocks.js");
  const { printPaged, windowWidth } = await import("./pager.js");
  const text = renderTerminal(answerBlocks(found), { width: windowWidth(), color: wantsColor() });
  (flags.pager ? printPaged : printResult)(text);
}
