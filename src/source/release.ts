import { type Diagnostic, reportInto } from "../tree/diagnostic.js";
import { kernelVersion, labelFrom, splitLabel } from "./label.js";
import { isLocation, type Origin, openOrigin } from "./origin.js";
import { overlaySource } from "./overlay.js";

export { reopenSource, type SourceRecipe } from "./recipe.js";

/** Something that a source is known to lack, such as a part of a series, or a submodule. */
export interface UnreadPart {
  readonly file: string;
  readonly reason: string;
}

/** One SOURCE of the command line, as it was when opened. Open it again to see later changes. */
export interface Release extends Omit<Origin, "name"> {
  /** Safe as the name of a folder, in a URL and on a command line. */
  readonly label: string;
  /** Whether the user chose the label, so that it outranks the one inside a saved model. */
  readonly labelled: boolean;
  /** From the kernel's Makefile. */
  readonly version: string | undefined;
  /** The files that the patch added, changed or deleted. */
  readonly patchedFiles: string[];
  /** What it is known to lack. A comparison with it has not seen everything. */
  readonly unread: readonly UnreadPart[];
  /** What opening it had to say. These name files as the user did, so they need no `describe`. */
  readonly diagnostics: Diagnostic[];
}

/** Opens `SOURCE` or `LABEL=SOURCE`, with the file `options.patch` laid over it. */
export async function openRelease(
  argument: string,
  options: { patch?: string | undefined } = {},
): Promise<Release> {
  const { label, location } = splitLabel(argument, isLocation);
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const { name, ...origin } = await openOrigin(location, report);
  const version = origin.contents.kind === "tree" ? kernelVersion(origin.source) : undefined;
  const release: Release = {
    ...origin,
    label: label ?? version ?? labelFrom(name),
    labelled: label !== undefined,
    version,
    patchedFiles: [],
    unread: [],
    diagnostics,
  };
  return options.patch === undefined ? release : withPatch(release, options.patch);
}

/** The release as it would be after the patch in the file `path`. */
export async function withPatch(release: Release, path: string): Promise<Release> {
  const { readPatch } = await import("./patch/patch.js");
  const diagnostics = [...release.diagnostics];
  const changes = await readPatch(path, release, reportInto(diagnostics));
  return {
    ...release,
    source: overlaySource(release.source, changes),
    recipe: { kind: "overlay", base: release.recipe, changes },
    patchedFiles: [...changes.keys()].sort(),
    diagnostics,
  };
}
