import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { InputError } from "../diagnostics/input-error.js";
import { splitLabel, withHome } from "../source/label.js";
import { normalProject } from "../source/project.js";
import { globMatcher } from "../text/glob.js";
import { configSchema, type WrittenConfig } from "./schema.js";
import type { Config } from "./settings.js";
import { readVersionedJson } from "./versioned-json.js";

/**
 * A configuration that the user named is `trusted`. One that was merely found may have come with
 * a stranger's tree, so it cannot have files from outside its folder copied into the site.
 */
export function readConfig(file: string, { trusted }: { trusted: boolean }): Config {
  const written = readVersionedJson(file, {
    name: "configuration",
    version: 1,
    shape: configSchema,
  });
  const folder = dirname(file);
  const locate = (path: string): string => (isAbsolute(path) ? path : join(folder, path));
  const locateSource = (argument: string): string => {
    const exists = (path: string): boolean => existsSync(locate(path));
    const { label, location } = splitLabel(argument, exists);
    const path = locate(withHome(location, exists));
    return label === undefined ? path : `${label}=${path}`;
  };
  const locateAsset = (key: "logo" | "css" | "templates"): string | undefined => {
    const path = written.site?.[key];
    if (path === undefined) return undefined;
    const refusal = (reason: string): InputError =>
      new InputError(`site.${key}: ${path} ${reason}`, { file, line: 0 });
    if (!existsSync(locate(path))) throw refusal("does not exist");
    if (!trusted && !isPublishable(folder, locate(path))) {
      throw refusal("is hidden, or outside this folder: name the configuration with --config");
    }
    return locate(path);
  };
  return {
    file,
    sources: listOf(written.sources).map(locateSource),
    patch: listOf(written.patch).map(locate),
    project: normalProject(written),
    only: listOf(written.only),
    arch: written.arch,
    out: written.out && locate(written.out),
    jobs: written.jobs,
    strict: written.strict ?? false,
    accepted: written.accepted && locate(written.accepted),
    site: {
      title: written.site?.title,
      logo: locateAsset("logo"),
      css: locateAsset("css"),
      templates: locateAsset("templates"),
      sourceUrl: written.site?.sourceUrl,
    },
    isSilenced: silencer(written.silence),
  };
}

function listOf(value: string | string[] | undefined): string[] {
  return value === undefined ? [] : [value].flat();
}

function isPublishable(folder: string, path: string): boolean {
  const below = relative(realpathSync(folder), realpathSync(path));
  return !isAbsolute(below) && !below.split(sep).some((name) => name.startsWith("."));
}

function silencer(entries: WrittenConfig["silence"] = []): Config["isSilenced"] {
  const rules = entries.map((entry) => {
    const { code, paths } = typeof entry === "string" ? { code: entry, paths: undefined } : entry;
    // A folder stands for everything in it.
    const globs = listOf(paths).flatMap((glob) => [glob, `${glob.replace(/\/$/, "")}/**`]);
    return { code, covers: paths === undefined ? () => true : globMatcher(globs, { dot: true }) };
  });
  return ({ code, file }) => rules.some((rule) => rule.code === code && rule.covers(file));
}
