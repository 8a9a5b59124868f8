// What kerndoc knows of a release's conf.py, which is never run. The settings that shape a page
// have hardly moved since 4.8, so one table serves every release.
import { posix } from "node:path";
import { fullVersion } from "../../source/label.js";
import { kernelDocumentRoot } from "../../source/project.js";
import { filesBelow, type Source } from "../../source/source.js";
import { pythonDialect } from "../comment-dialect.js";
import type { ReadContext, ReleaseSettings } from "../reader.js";

export const kernelSetup = {
  documentRoot: kernelDocumentRoot,
  rootPage: "index",
  /** Below the root. They hold build products and fragments, not pages. */
  excludedFolders: ["output", "sphinx-includes"],
  /** `.. function::` and `:func:` mean `c:function` and `c:func`. */
  primaryDomain: "c",
  /** Where `automodule` looks for a module, from the top of the tree. */
  pythonPath: ["tools", "scripts"],
  /** Sections down to this depth get the label `PAGE:TITLE` (sphinx.ext.autosectionlabel). */
  sectionLabelDepth: 2,
} as const;

/** A document of a tree, and the name of its page. */
export interface KernelDocument {
  readonly file: string;
  readonly name: string;
}

/** Every reStructuredText file is a page, even one that other pages include. */
export function rstDocuments(source: Source, documentRoot: string): KernelDocument[] {
  const root = `${documentRoot}/`;
  const excluded = kernelSetup.excludedFolders.map((folder) => `${root}${folder}/`);
  return filesBelow(source, documentRoot)
    .filter((file) => /\.rst$/i.test(file) && !excluded.some((folder) => file.startsWith(folder)))
    .filter((file) => file !== `${root}genindex.rst` || !isOnlyATitle(source.text(file) ?? ""))
    .map((file) => ({ file, name: file.slice(root.length, -".rst".length) }));
}

/** Older Sphinx lists the general index in a toctree only if a document stands in for it. */
function isOnlyATitle(rst: string): boolean {
  const isProse = (line: string): boolean => /\w/.test(line) && !/^\.\. (?!\S+::)/.test(line);
  return rst.split("\n").filter(isProse).length <= 1;
}

/**
 * The headers that the media book's Makefile turned into listings, by their base name, with the
 * C namespace that documents each.
 */
export const mediaHeaders: ReadonlyMap<string, { header: string; namespace: string }> = new Map(
  Object.entries({
    "videodev2.h": "V4L",
    "media.h": "MC",
    "cec.h": "CEC",
    "lirc.h": "RC",
    "dvb/audio.h": "DTV.audio",
    "dvb/ca.h": "DTV.ca",
    "dvb/dmx.h": "DTV.dmx",
    "dvb/frontend.h": "DTV.fe",
    "dvb/net.h": "DTV.net",
    "dvb/video.h": "DTV.video",
  }).map(([path, namespace]) => [
    posix.basename(path),
    { header: `include/uapi/linux/${path}`, namespace },
  ]),
);

/** `conf.py` is only searched, as text. A file given alone, or a plain folder, may have none. */
export function releaseSettings(source: Source, documentRoot: string): ReleaseSettings {
  const conf = source.text(posix.join(documentRoot, "conf.py"));
  const isOtherProject = documentRoot !== kernelDocumentRoot && documentRoot !== "";
  if (conf === undefined)
    return { smartPunctuation: "quotes", ...(isOtherProject && { hasPrompt: true }) };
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
 * A tree does not say which Sphinx builds it. But its reader of ABI files was rewritten in Python
 * in the month of Sphinx 8.2, so one that has that reader is taken to be built by that or a later.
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
