import { statSync } from "node:fs";
import type { Command } from "commander";
import { InputError } from "../diagnostics/input-error.js";
import { loadPlugins } from "../pipeline/site/plugins.js";
import type { BuildReport } from "../serve/live-site.js";
import { newDiagnostics } from "../serve/new-diagnostics.js";
import { standardInput } from "../source/named-file.js";
import { expandSources } from "../source/range.js";
import { counted } from "../text/counted.js";
import { pluginOption, type SourceFlags, sourceCommand, wholeNumber } from "./flags.js";
import { failWithFindings, hasFindings } from "./outcome.js";
import { settingsFor, workTree } from "./settings.js";
import { printDiagnostics, printError, printResult } from "./terminal.js";
import { tally } from "./warnings.js";

export function serveCommand(): Command {
  return sourceCommand(
    "serve",
    "show the site in a browser, and reload each page as its sources are saved",
    "kerndoc serve ~/linux --only media",
    "kerndoc serve ~/linux#v6.12 next=~/linux --port 8080",
  )
    .argument(
      "[sources...]",
      "the releases, oldest first (default: the configuration's, or the work tree)",
    )
    .option("--port <n>", "the port on 127.0.0.1; 0 for any free one", wholeNumber(0, 65535), 8000)
    .addOption(pluginOption())
    .action(serve);
}

async function serve(
  named: string[],
  flags: SourceFlags & { port: number; plugin?: string[] },
): Promise<void> {
  const settings = await settingsFor(named, flags, { defaultSources: workTree });
  const { sources, patch, only, onlyFlag, arches, jobs, cache, strict, progress } = settings;
  if (patch?.some(isPipe)) {
    throw new InputError("serve reads the patch again after each change, so it must be a file");
  }
  const options = {
    sources: expandSources(sources),
    patch,
    only,
    onlyFlag,
    arches,
    config: flags.config,
    plugins: await loadPlugins(flags.plugin),
    jobs,
    cache,
    progress,
  };
  const { serveSite } = await import("../serve/index.js");
  let last: Pick<BuildReport, "diagnostics" | "unwatched"> = { diagnostics: [], unwatched: 0 };
  const show = (verb: string, report: BuildReport): void => {
    printDiagnostics(newDiagnostics(last.diagnostics, report.diagnostics));
    if (report.unwatched > last.unwatched) printError(unwatchedWarning(report.unwatched));
    last = report;
    printResult(`${verb} in ${report.seconds.toFixed(1)} s, with ${tally(report.diagnostics)}.`);
  };
  await serveSite(
    options,
    { port: flags.port, stop: interruption() },
    {
      ready(url, report) {
        show(`Built ${counted(report.pages, "page")}`, report);
        printResult(`Open ${url} (Ctrl-C stops the server)`);
      },
      rebuilt: (report) => show("Rebuilt", report),
      failed: printError,
    },
  );
  if (strict && hasFindings(last.diagnostics)) failWithFindings();
}

function isPipe(path: string): boolean {
  return path === standardInput || !!statSync(path, { throwIfNoEntry: false })?.isFIFO();
}

function unwatchedWarning(folders: number): string {
  return (
    `changes in ${counted(folders, "folder")} will go unseen, since the system has no watches ` +
    "left; raise fs.inotify.max_user_watches, or serve less with --only"
  );
}

/** A second Ctrl-C ends the process at once. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => controller.abort());
  }
  return controller.signal;
}
