import { join } from "node:path";
import type { Command } from "commander";
import { shownDiagnostics } from "../build/diagnostics.js";
import { inWorkshop } from "../build/workshop.js";
import { counted } from "../tree/counted.js";
import { InputError } from "../tree/input-error.js";
import { type SourceFlags, sourceCommand } from "./flags.js";
import { announce, openReleases, settle } from "./inputs.js";
import { tally } from "./summary.js";
import { printResult } from "./terminal.js";

export function buildCommand(): Command {
  return sourceCommand(
    "build",
    "build the documentation of one or more releases as a static site",
    "kerndoc build ~/linux --only media --out site",
    "kerndoc build ~/linux#v4.4 ~/linux#v6.12 --out site",
  )
    .argument("[sources...]", "the releases, oldest first")
    .option("--out <dir>", "the folder to write the site to")
    .action(build);
}

async function build(sources: string[], flags: SourceFlags & { out?: string }): Promise<void> {
  const settings = await settle(sources, flags);
  const { config, arches, only } = settings;
  const out = flags.out ?? config.out;
  if (!out) throw new InputError("say where the site goes, with --out DIR");
  const releases = await openReleases(settings);
  const { buildSite } = await import("../build/site/index.js");
  const options = { out, arch: arches?.[0], only, look: config.site };
  const built = await inWorkshop(settings, (workshop) => buildSite(releases, options, workshop));
  const diagnostics = built.flatMap((one) =>
    shownDiagnostics(one.release, one.diagnostics, config.isSilenced),
  );
  announce(diagnostics, settings);
  const pages = counted(
    built.reduce((sum, one) => sum + one.pages, 0),
    "page",
  );
  const seconds = process.uptime().toFixed(1);
  printResult(
    `Built ${pages} of ${counted(built.length, "release")} in ${seconds} s, ` +
      `with ${tally(diagnostics)}.\nOpen ${join(out, "index.html")}`,
  );
}
