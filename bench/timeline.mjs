// The cases that need many releases: a repository of the userspace headers with a tag for each.
import { copyFileSync, existsSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { timedKerndoc } from "./measure.mjs";

const symbol = "v4l2_subdev_frame_size_enum";

export function timelineCases({ repository, emptyFolder }) {
  if (!existsSync(repository)) {
    console.error(`There is no ${repository}, so the cases of a timeline are left out.`);
    return [];
  }
  const cold = (...args) => {
    const cache = emptyFolder();
    const sample = timedKerndoc(args, { XDG_CACHE_HOME: cache });
    rmSync(cache, { recursive: true });
    return sample;
  };
  const folder = emptyFolder();
  const [whole, older] = [join(folder, "whole"), join(folder, "older")];
  const makeWhole = () => cold("timeline", `${repository}#v3.10..v6.12`, "--out", whole);
  const made = () => {
    if (!existsSync(whole)) makeWhole();
    return whole;
  };
  const fromFile = (command, what) => () =>
    Array.from({ length: 5 }, () => cold(command, what, made()));

  return [
    {
      name: "timeline of 49 releases, cold",
      share: 1 / 1.5,
      megabytes: 1000,
      fileMegabytes: 10,
      measure: () => ({ ...makeWhole(), fileMegabytes: statSync(whole).size / 1e6 }),
    },
    { name: "timeline: history from the file", nodes: 5, measure: fromFile("history", symbol) },
    { name: "timeline: show from the file", nodes: 5, measure: fromFile("show", "0xc0585611") },
    {
      name: "history of 49 releases, no timeline, cold",
      share: 2,
      measure: () => cold("history", symbol, `${repository}#v3.10..v6.12`),
    },
    {
      name: "timeline: one release added, cold",
      share: 10,
      measure() {
        if (!existsSync(older)) cold("timeline", `${made()}#..6.11`, "--out", older);
        const file = join(emptyFolder(), "timeline");
        copyFileSync(older, file);
        return cold("timeline", file, `${repository}#v6.12`, "--out", file);
      },
    },
  ];
}
