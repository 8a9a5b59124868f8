import { existsSync } from "node:fs";
import { type Diagnostic, reportInto } from "../tree/diagnostic.js";
import { InputError } from "../tree/input-error.js";
import { kernelVersion, labelFrom, splitLabel } from "./label.js";
import { type Origin, openOrigin } from "./origin.js";

export { reopenSource, type SourceRecipe } from "./recipe.js";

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
  /** What opening it had to say. */
  readonly diagnostics: Diagnostic[];
}

/** Opens `SOURCE` or `LABEL=SOURCE`, with the file `options.patch` laid over it. */
export async function openRelease(
  argument: string,
  options: { patch?: string | undefined } = {},
): Promise<Release> {
  const { label, location } = splitLabel(argument, existsSync);
  const diagnostics: Diagnostic[] = [];
  const { name, ...origin } = await openOrigin(location, reportInto(diagnostics));
  if (options.patch !== undefined) throw new InputError("--patch is not supported yet");
  const version = origin.contents.kind === "tree" ? kernelVersion(origin.source) : undefined;
  return {
    ...origin,
    label: label ?? version ?? labelFrom(name),
    labelled: label !== undefined,
    version,
    patchedFiles: [],
    diagnostics,
  };
}
