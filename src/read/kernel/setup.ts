// What kerndoc knows of a release's conf.py, which is never run. The settings that shape a page
// have hardly moved since 4.8, so one table serves every release.
import { posix } from "node:path";
import { fullVersion } from "../../source/label.js";
import { kernelDocumentRoot } from "../../source/project.js";
import type { Source } from "../../source/source.js";
import { pythonDialect } from "../comment-dialect.js";
import type { ReadContext, ReleaseSettings } from "../reader.js";

export const kernelSetup = {
  /** Below the root. They hold build products and fragments, not pages. */
  excludedFolders: ["output", "sphinx-includes"],
  /** `.. function::` and `:func:` mean `c:function` and `c:func`. */
  primaryDomain: "c",
  /** Where `automodule` looks for a module, from the top of the tree. */
  pythonPath: ["tools", "scripts"],
  /** Sections down to this depth get the label `PAGE:TITLE` (sphinx.ext.autosectionlabel). */
  sectionLabelDepth: 2,
} as const;

/** `conf.py` is only searched, as text. A file given alone, or a plain folder, may have none. */
export function releaseSettings(source: Source, documentRoot: string): ReleaseSettings {
  const conf = source.text(posix.join(documentRoot, "conf.py"));
  const isOtherProject = documentRoot !== kernelDocumentRoot && documentRoot !== "";
  if (conf === undefined) {
    return { smartPunctuation: "quotes", ...(isOtherProject && { hasPrompt: true }) };
  }
  return {
    ...(/["']sphinx[-_]prompt["']/.test(conf) && { hasPrompt: true }),
    ...(isOtherProject && { pythonPath: pythonPathIn(conf, documentRoot) }),
    smartPunctuation: smartPunctuationIn(conf),
    commentDialect: pythonDialect(source),
    listsDeclarations: listsDeclarations(conf, source),
    manpagesUrl: /^manpages_url *= *["'](https:[^"'\s]+)["']/m.exec(conf)?.[1],
  };
}

/**
 * The `version` or `release` of `conf.py`, for which the kernel's build passes its Makefile's.
 * They are looked up only for a page that uses them, since every release changes them.
 */
export function configValue(
  name: string,
  { source, documentRoot }: ReadContext,
): string | undefined {
  if (name !== "version" && name !== "release") return undefined;
  const conf = source.text(posix.join(documentRoot, "conf.py")) ?? "";
  const assigned = new RegExp(`^(?:\\w+ *= *)?${name} *= *(?:\\w+ *= *)?["']([^"'\\n]+)["']`, "m");
  return fullVersion(source) ?? assigned.exec(conf)?.[1] ?? "unknown version";
}

/**
 * Sphinx lists declarations from 8.2 on, but a tree does not say which Sphinx builds it. The
 * kernel's reader of ABI files was rewritten in Python in the month of that release, so a tree
 * with that reader is taken to be built by Sphinx 8.2 or later.
 */
function listsDeclarations(conf: string, source: Source): boolean {
  const stated = /^toc_object_entries *= *(True|False)/m.exec(conf)?.[1];
  if (stated) return stated === "True";
  return ["tools/lib/python/abi", "scripts/lib/abi"].some((one) => source.kind(one) === "folder");
}

function pythonPathIn(conf: string, documentRoot: string): string[] {
  const additions = /^sys\.path\.(?:append|insert)\(.*?["']([^"'\n]+)["']/gm;
  return Array.from(conf.matchAll(additions), ([, path = ""]) => posix.join(documentRoot, path));
}

/** Sphinx's default turns `--` into a dash, which spoils command lines, so the kernel dropped it. */
function smartPunctuationIn(conf: string): ReleaseSettings["smartPunctuation"] {
  if (/^smartquotes *= *False/m.test(conf)) return "none";
  return /^smartquotes_action *= *["']q["']/m.test(conf) ? "quotes" : "all";
}
