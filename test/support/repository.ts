import { execFileSync } from "node:child_process";
import { scratch } from "./cli.js";
import { need } from "./need.js";
import { tool } from "./prerequisites.js";

/** A repository whose first commit holds `files` and is tagged `v1`. */
export function repository(files: Record<string, string>) {
  need(tool("git"));
  const folder = scratch(files);
  const identity = ["-c", "user.name=A", "-c", "user.email=a@example.org"];
  const git = (...args: string[]) =>
    execFileSync("git", ["-C", folder, ...identity, ...args], {
      encoding: "utf8",
      stdio: "pipe",
    }).trim();
  const commit = (tag: string) => {
    git("add", "-A");
    git("commit", "-m", tag);
    git("tag", tag);
  };
  git("init");
  commit("v1");
  return { folder, git, commit };
}
