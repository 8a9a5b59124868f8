// The scratch folders of one run of the benchmark, and the copies of kernels that it edits.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { once } from "../src/collections/once.js";
import { workFolder } from "../test/support/kernels.js";
import { saveByRenaming } from "../test/support/server.js";

const top = once(() => {
  const folder = workFolder("bench");
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
});

export function emptyFolder(): string {
  return mkdtempSync(join(top(), "folder-"));
}

/** The options of a run of kerndoc that has a new, empty cache. Runs that share them share it. */
export function newCache(): { env: { XDG_CACHE_HOME: string } } {
  return { env: { XDG_CACHE_HOME: emptyFolder() } };
}

/** A copy that is made of hard links, so its files may be replaced but never written to. */
export function linkedCopy(kernel: string): string {
  const copy = join(emptyFolder(), basename(kernel));
  try {
    execFileSync("cp", ["-al", `${kernel}/.`, copy], { stdio: "ignore" });
  } catch {
    // The kernel is on another file system, or belongs to another user.
    rmSync(copy, { recursive: true, force: true });
    execFileSync("cp", ["-a", `${kernel}/.`, copy]);
  }
  return copy;
}

let words = 0;

/** A word that no cache has seen. */
export function newWord(): string {
  return `edit${++words}`;
}

/** Where an edit goes: into `file`, after the first place that says `after`. */
export interface EditPlace {
  file: string;
  after: string;
}

export const prose: EditPlace = { file: "Documentation/process/howto.rst", after: "This is the " };
export const comment: EditPlace = { file: "kernel/kthread.c", after: " * kthread_stop - " };
export const ioctlPage: EditPlace = {
  file: "Documentation/userspace-api/media/v4l/vidioc-subdev-enum-frame-size.rst",
  after: "This ioctl allows ",
};

export function addWord(copy: string, { file, after }: EditPlace): void {
  const path = join(copy, file);
  const text = readFileSync(path, "utf8");
  if (!text.includes(after)) throw new Error(`${file} no longer holds "${after}"`);
  saveByRenaming(path, text.replace(after, `${after}${newWord()} `));
}

/** Makes a repository of a copy, with all its files in one commit, and gives a way to run git in it. */
export function commitAll(copy: string): (...args: string[]) => void {
  const settings = [
    "user.name=bench",
    "user.email=bench@example.org",
    "gc.auto=0",
    // Together these write the files straight into one pack, as a clone has them.
    "core.compression=1",
    "core.bigFileThreshold=1",
  ].flatMap((setting) => ["-c", setting]);
  const git = (...args: string[]) => execFileSync("git", [...settings, ...args], { cwd: copy });
  git("init", "--quiet");
  git("add", "--all", "--force");
  git("commit", "--quiet", "--message", "first");
  git("repack", "-d", "--quiet");
  return git;
}
