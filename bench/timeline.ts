// The cases that need many releases: a repository of the userspace headers with a tag for each.
import { copyFileSync, existsSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { once } from "../src/collections/once.js";
import { kernelPath } from "../test/support/kernels.js";
import { tool, tree } from "../test/support/prerequisites.js";
import type { Case } from "./case.js";
import { fiveOf, type Sample, timedKerndoc } from "./measure.js";
import { inNodeStarts, inS } from "./units.js";
import { emptyFolder, newCache } from "./workspace.js";

const symbol = "v4l2_subdev_frame_size_enum";

function cold(...args: string[]): Sample {
  const cache = newCache();
  const sample = timedKerndoc(args, cache);
  rmSync(cache.env.XDG_CACHE_HOME, { recursive: true });
  return sample;
}

export function timelineCases(): Case[] {
  const repository = kernelPath("uapi-history.git");
  const releases = `${repository}#v3.10..v6.12`;
  const needs = [tree("uapi-history.git"), tool("git")];
  const file = once(() => join(emptyFolder(), "whole"));
  const makeWhole = () => cold("timeline", releases, "--out", file());
  const whole = () => {
    if (!existsSync(file())) makeWhole();
    return file();
  };
  const allButLast = once(() => {
    const older = join(emptyFolder(), "older");
    cold("timeline", `${whole()}#..6.11`, "--out", older);
    return older;
  });
  return [
    {
      name: "timeline of 49 releases, cold",
      needs,
      against: inS(1.5),
      megabytes: 1000,
      fileMegabytes: 10,
      measure: () => ({ ...makeWhole(), fileMegabytes: statSync(file()).size / 1e6 }),
    },
    {
      name: "timeline: history from the file",
      needs,
      against: inNodeStarts(5),
      measure: () => fiveOf(() => cold("history", symbol, whole())),
    },
    {
      name: "timeline: show from the file",
      needs,
      against: inNodeStarts(5),
      measure: () => fiveOf(() => cold("show", "0xc0585611", whole())),
    },
    {
      name: "history of 49 releases, no timeline, cold",
      needs,
      against: inS(1 / 2),
      measure: () => cold("history", symbol, releases),
    },
    {
      name: "timeline: one release added, cold",
      needs,
      against: inS(1 / 10),
      measure() {
        const copy = join(emptyFolder(), "timeline");
        copyFileSync(allButLast(), copy);
        return cold("timeline", copy, `${repository}#v6.12`, "--out", copy);
      },
    },
  ];
}
