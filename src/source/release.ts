import { type Diagnostic, type Report, reportInto } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { kernelVersion, labelFrom, splitLabel } from "./label.js";
import { isLocation, type Origin, openOrigin } from "./origin.js";
import { overlaySource } from "./overlay.js";
import type { Description } from "./patch/description.js";
import type { Aliases, Project } from "./project.js";

export type { UnreadPart } from "./origin.js";
export { reopenSource, type SourceRecipe } from "./recipe.js";

/** One or more patches, mailboxes or folders of them, in the order in which they apply. */
export type Patches = string | readonly string[];

/** One SOURCE of the command line, as it was when opened. Open it again to see later changes. */
export interface Release extends Omit<Origin, "name"> {
  /** Safe as the name of a folder, in a URL and on a command line. */
  readonly label: string;
  /** Whether the user chose the label, so that it outranks the one inside a saved model. */
  readonly labelled: boolean;
  /** From the kernel's Makefile. */
  readonly version: string | undefined;
  /** Those that its documents may use. */
  readonly aliases?: Aliases | undefined;
  /** The files that the patch added, changed or deleted. */
  readonly patchedFiles: string[];
  /** What the patches say of themselves, in their order, a cover letter included. */
  readonly patchDescriptions?: readonly Description[];
  /** What opening it had to say. These name files as the user did, so they need no `describe`. */
  readonly diagnostics: Diagnostic[];
}

/** Opens `SOURCE` or `LABEL=SOURCE`, with `patch` laid over it. */
export async function openRelease(
  argument: string,
  project: Project | undefined,
  patch?: Patches,
): Promise<Release> {
  const { label, location } = splitLabel(argument, isLocation);
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const { name, ...origin } = await openOrigin(location, report, project?.documentation);
  for (const { file, reason } of origin.unread)
    report("source-incomplete", { file, line: 0 }, reason);
  const version = origin.contents.kind === "tree" ? versionOf(origin, report) : undefined;
  const release: Release = {
    ...origin,
    label: label ?? version ?? (origin.timeline ? name : labelFrom(name)),
    labelled: label !== undefined,
    version,
    aliases: project?.aliases,
    patchedFiles: [],
    diagnostics,
  };
  return patch === undefined ? release : withPatch(release, patch);
}

/** The version only names a release, so an unreadable Makefile does not keep the rest from being read. */
function versionOf({ source, describe }: Omit<Origin, "name">, report: Report): string | undefined {
  try {
    return kernelVersion(source);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report("source-incomplete", { file: describe("Makefile"), line: 0 }, error.reason);
    return undefined;
  }
}

/** The release as it would be after the patches. */
export async function withPatch(release: Release, patches: Patches): Promise<Release> {
  const { readPatches } = await import("./patch/patch.js");
  const diagnostics = [...release.diagnostics];
  const { changes, unread, descriptions } = await readPatches(
    [patches].flat(),
    release,
    reportInto(diagnostics),
  );
  return {
    ...release,
    source: overlaySource(release.source, changes),
    recipe: { kind: "overlay", base: release.recipe, changes },
    patchedFiles: [...changes.keys()].sort(),
    patchDescriptions: descriptions,
    unread: [...release.unread, ...unread],
    diagnostics,
  };
}
