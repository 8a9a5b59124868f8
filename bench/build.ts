// The cases that make a site.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { once } from "../src/collections/once.js";
import { chromium } from "../test/support/chromium.js";
import { kernelPath } from "../test/support/kernels.js";
import { tool, tree } from "../test/support/prerequisites.js";
import { type Case, fasterThan } from "./case.js";
import { type Sample, timedKerndoc } from "./measure.js";
import { slowestSaves } from "./serve.js";
import { sphinxBuild } from "./sphinx.js";
import { inS } from "./units.js";
import {
  addWord,
  comment,
  type EditPlace,
  emptyFolder,
  ioctlPage,
  linkedCopy,
  newCache,
  prose,
} from "./workspace.js";

/** A build with an empty cache, into an empty folder. */
function cold(...args: string[]): Sample {
  const folder = emptyFolder();
  const env = { XDG_CACHE_HOME: join(folder, "cache") };
  const sample = timedKerndoc(["build", ...args, "--out", join(folder, "site")], { env });
  rmSync(folder, { recursive: true });
  return sample;
}

/** Gives a function that times a build of a site that is up to date but for one edit, or none. */
function rebuildsOf(kernel: string): (place?: EditPlace) => Sample {
  const built = once(() => {
    const [copy, site, cache] = [linkedCopy(kernel), emptyFolder(), newCache()];
    const build = () => timedKerndoc(["build", copy, "--out", site], cache);
    build();
    return { copy, build };
  });
  return (place) => {
    const { copy, build } = built();
    // Making or removing another copy changes the stamps of the files, and this takes them anew.
    build();
    if (place) addWord(copy, place);
    return build();
  };
}

export function buildCases(): Case[] {
  const [older, kernel] = [kernelPath("linux-6.1"), kernelPath("linux-6.12")];
  const rebuild = rebuildsOf(kernel);
  const needs = [tree("linux-6.12")];
  return [
    {
      name: "media book, --no-cache",
      needs,
      against: inS(1 / 15),
      measure: () => cold(kernel, "--only", "media", "--no-cache"),
    },
    {
      name: "whole tree, cold",
      needs,
      against: inS(1 / 4),
      megabytes: 800,
      measure: () => cold(kernel),
    },
    { name: "whole tree, cold, one thread", needs, measure: () => cold(kernel, "--jobs", "1") },
    {
      name: "6.1 and 6.12, cold",
      needs: [...needs, tree("linux-6.1")],
      against: inS(1 / 1.5),
      megabytes: 1200,
      measure: () => cold(older, kernel),
    },
    { name: "whole tree, nothing changed", needs, against: inS(1 / 55), measure: () => rebuild() },
    {
      name: "whole tree, a page of prose edited",
      needs,
      against: inS(1 / 35),
      measure: () => rebuild(prose),
    },
    {
      name: "whole tree, an ioctl's page edited",
      needs,
      against: inS(1 / 35),
      measure: () => rebuild(ioctlPage),
    },
    {
      name: "whole tree, a comment edited",
      needs,
      against: inS(1 / 35),
      measure: () => rebuild(comment),
    },
    {
      name: "serve, the slowest kind of save",
      needs: [...needs, chromium],
      against: inS(1 / 150),
      measure: () => slowestSaves(kernel),
    },
  ];
}

/** Sphinx's build of a whole tree, such as `linux-7.1`, and kerndoc's builds of the same tree. */
export function wholeSphinxCases(name: string): Case[] {
  const kernel = kernelPath(name);
  const rebuild = rebuildsOf(kernel);
  const needs = [tree(name)];
  const sphinx: Case = {
    name: `newest, ${name}: Sphinx, the whole build`,
    needs: [...needs, tool("make"), tool("sphinx-build", "python3-sphinx")],
    onlyOnce: true,
    // In a copy, since a tree's own extensions may leave files in it.
    measure: () => sphinxBuild(linkedCopy(kernel)),
  };
  const beside = (work: string, measure: () => Sample): Case => ({
    name: `newest, ${name}: kerndoc, ${work}`,
    needs,
    against: fasterThan(sphinx),
    measure,
  });
  return [
    sphinx,
    beside("cold", () => cold(kernel)),
    beside("a page of prose edited", () => rebuild(prose)),
    beside("nothing changed", () => rebuild()),
  ];
}
