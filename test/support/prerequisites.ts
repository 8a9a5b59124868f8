// What a test or a row of the benchmark needs from the machine, and what happens if that is missing.
import { existsSync } from "node:fs";
import { isFromDebian, kernelPath } from "./kernels.js";
import { findProgram } from "./programs.js";

export interface Prerequisite {
  isMet: boolean;
  /** What to say if it is not: "no clang on PATH". */
  lack: string;
  /** Set for what `.ci/run` cannot supply, such as a device. */
  optional?: boolean;
}

/**
 * Says why work with these prerequisites is skipped, or nothing if it can run. CI supplies all that
 * is not optional, so there a lack is an error: skipping would hide that a check no longer runs.
 */
export function reasonToSkip(prerequisites: readonly Prerequisite[]): string | undefined {
  const unmet = prerequisites.filter(({ isMet }) => !isMet);
  if (unmet.length === 0) return undefined;
  const reason = unmet.map(({ lack }) => lack).join("; ");
  if (process.env.CI === "true" && !unmet.some(({ optional }) => optional)) {
    throw new Error(`${reason}. Under CI that is a failure.`);
  }
  return reason;
}

export function tool(name: string, debianPackage = name): Prerequisite {
  return {
    isMet: findProgram(name) !== undefined,
    lack: `no ${name} on PATH (Debian's package is ${debianPackage})`,
  };
}

/** A folder among the kernels, such as `linux-6.12`. CI has only those that Debian packages. */
export function tree(name: string): Prerequisite {
  const path = kernelPath(name);
  return { isMet: existsSync(path), lack: `no ${path}`, optional: !isFromDebian(name) };
}

export function device(path: string): Prerequisite {
  return { isMet: existsSync(path), lack: `no device ${path}`, optional: true };
}

/** A running Linux kernel, on one of these processors if any are named. */
export function linux(...processors: NodeJS.Architecture[]): Prerequisite {
  const isNamed = processors.length === 0 || processors.includes(process.arch);
  return {
    isMet: process.platform === "linux" && isNamed,
    lack: `this is not Linux${processors.length > 0 ? ` on ${processors.join(" or ")}` : ""}`,
    optional: true,
  };
}
