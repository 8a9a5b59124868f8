import { homedir } from "node:os";
import { InputError } from "../diagnostics/input-error.js";
import type { Source } from "./source.js";

// A label names a folder of the site and appears in commands and links, so it can hold no
// separator and cannot begin like an option or a hidden file.
const validLabel = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}._+-]{0,63}$/u;

export function isLabel(text: string): boolean {
  return validLabel.test(text);
}

/** Splits `LABEL=SOURCE`. A path that exists is taken whole, even with "=" in it. */
export function splitLabel(
  argument: string,
  exists: (path: string) => boolean,
): { label: string | undefined; location: string } {
  const equals = argument.indexOf("=");
  if (equals < 0 || exists(argument)) return { label: undefined, location: argument };
  const label = argument.slice(0, equals);
  if (!isLabel(label)) {
    throw new InputError(
      `${JSON.stringify(label)} cannot be a label: use up to 64 letters, digits and "._+-", ` +
        "beginning with a letter or a digit",
    );
  }
  return { label, location: withHome(argument.slice(equals + 1), exists) };
}

/**
 * Expands a leading `~` where no shell has. Zsh leaves it alone after any `LABEL=`, and bash after
 * one such as `6.12=`. A folder that is really called `~` outranks the home folder.
 */
export function withHome(location: string, exists: (path: string) => boolean): string {
  return /^~(?:[/#]|$)/.test(location) && !exists("~") ? homedir() + location.slice(1) : location;
}

/** The nearest valid label to a name that the user did not choose as one. */
export function labelFrom(name: string): string {
  const label = name.replace(/[^\p{L}\p{M}\p{N}._+]+/gu, "-").replace(/^[^\p{L}\p{N}]+/u, "");
  return [...label].slice(0, 64).join("").replace(/-$/, "") || "source";
}

/** The release as people name it, from the top Makefile: `6.12`, `6.13-rc2`, `2.6.39`. */
export function kernelVersion(source: Source): string | undefined {
  const { numbers, extra } = versionInMakefile(source);
  if (numbers.length < 2) return undefined;
  const candidate = /^-rc\d{1,3}/.exec(extra)?.[0] ?? "";
  return numbers.slice(0, numbers[0] === "2" ? 3 : 2).join(".") + candidate;
}

/** As `make kernelversion` prints it: `6.12.3`, `6.13.0-rc2`. */
export function fullVersion(source: Source): string | undefined {
  const { numbers, extra } = versionInMakefile(source);
  return numbers.length < 2 ? undefined : numbers.join(".") + extra;
}

function versionInMakefile(source: Source): { numbers: string[]; extra: string } {
  const head = source.text("Makefile")?.slice(0, 2000) ?? "";
  const setting = (name: string, value: string): string | undefined =>
    new RegExp(`^${name}[ \\t]*:?=[ \\t]*(${value})`, "m").exec(head)?.[1];
  const numbers: string[] = [];
  for (const name of ["VERSION", "PATCHLEVEL", "SUBLEVEL"]) {
    const number = setting(name, "\\d{1,4}");
    if (number === undefined) break;
    numbers.push(number);
  }
  return { numbers, extra: setting("EXTRAVERSION", "[\\w.+-]+") ?? "" };
}
