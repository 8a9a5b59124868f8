// The real kernels that the conformance run and the benchmark work on. They come from Debian's
// packages, through the machine's own apt configuration, and nothing is installed.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { findProgram } from "./programs.js";

interface DebianTree {
  /** Its folder among the kernels. */
  name: string;
  package: string;
  /** Finds the tree in the folder that holds the package's files. */
  extract(folder: string): string;
}

/** For each release, its source and the HTML that Debian made of that with Sphinx. */
const releases = ["6.1", "6.12"].map((version): DebianTree[] => [
  {
    name: `linux-${version}`,
    package: `linux-source-${version}`,
    extract(folder) {
      run("tar", ["-xJf", `usr/src/${this.package}.tar.xz`, "--no-same-owner"], folder);
      return join(folder, this.package);
    },
  },
  {
    name: `sphinx-${version}`,
    package: `linux-doc-${version}`,
    extract(folder) {
      return join(folder, "usr/share/doc", this.package, "html");
    },
  },
]);

export function kernelsFolder(): string {
  const { KERNELS, XDG_CACHE_HOME } = process.env;
  return resolve(KERNELS || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "kernels"));
}

export function kernelPath(name: string): string {
  return join(kernelsFolder(), name);
}

export function isFromDebian(name: string): boolean {
  return releases.flat().some((tree) => tree.name === name);
}

const isMissing = (tree: DebianTree): boolean => !existsSync(kernelPath(tree.name));

/**
 * Downloads those of Debian's trees that are not there yet. If one cannot be had, this says what
 * to do and returns false, since there is work that does without it.
 */
export function fetchKernels(): boolean {
  const wanted = releases
    .map((trees) => trees.filter(isMissing))
    .filter((trees) => trees.length > 0);
  if (wanted.length === 0) return true;
  const lacking = ["apt-get", "dpkg-deb", "tar", "xz"].filter((name) => !findProgram(name));
  if (lacking.length > 0) {
    console.error(`The kernels cannot be downloaded: there is no ${lacking.join(" and no ")}.`);
  } else {
    const work = workFolder("download");
    const apt = privateApt(work);
    attempt(() => apt(["update"], work));
    for (const trees of wanted) attempt(() => download(trees, apt, work));
    rmSync(work, { recursive: true });
  }
  const absent = wanted.flat().filter(isMissing);
  if (absent.length === 0) return true;
  console.error(`To supply the kernels, unpack these packages of Debian 12 in ${kernelsFolder()}:`);
  for (const tree of absent) console.error(`  ${tree.package}, as the folder ${tree.name}`);
  console.error('The steps are in docs/contributing.md, under "Without apt".');
  return false;
}

/** A step may fail and the next still work: apt may have one broken source, or only one release. */
function attempt(step: () => void): void {
  try {
    step();
  } catch (error) {
    console.error((error as Error).message.trim());
  }
}

/**
 * The trees of a release get their names together, once all are whole. So an interrupted run
 * leaves no half of a tree, and no source whose HTML would later come from a newer package.
 */
function download(trees: DebianTree[], apt: Apt, work: string): void {
  const unpacked = trees.map((tree) => {
    console.error(`Downloading ${tree.package} into ${kernelPath(tree.name)}`);
    const folder = join(work, tree.package);
    mkdirSync(folder);
    apt(["download", tree.package], folder);
    run("dpkg-deb", ["--extract", ...readdirSync(folder), "."], folder);
    return { tree, path: tree.extract(folder) };
  });
  for (const { tree, path } of unpacked) {
    // Another run may have been quicker.
    if (isMissing(tree)) renameSync(path, kernelPath(tree.name));
  }
}

type Apt = (args: string[], cwd: string) => void;

/**
 * An `apt-get` that keeps its package lists in `folder`. The machine's own lists may be absent, or
 * name files that are no longer served, and only root could renew them.
 */
function privateApt(folder: string): Apt {
  for (const name of ["lists", "cache/archives"]) {
    mkdirSync(join(folder, name, "partial"), { recursive: true });
  }
  const settings = `
    Dir::State::Lists "${folder}/lists";
    Dir::Cache "${folder}/cache";
    Acquire::Languages "none";
    Acquire::Retries "3";
    // These hooks would change the machine's own caches.
    #clear APT::Update::Pre-Invoke;
    #clear APT::Update::Post-Invoke;
    #clear APT::Update::Post-Invoke-Success;
  `;
  const file = join(folder, "apt.conf");
  writeFileSync(file, settings);
  return (args, cwd) => run("apt-get", ["-qq", "-c", file, ...args], cwd);
}

function run(program: string, args: string[], cwd: string): void {
  execFileSync(program, args, { cwd, stdio: ["ignore", "ignore", "pipe"] });
}

/**
 * A new folder beside the kernels, since neither a rename nor a hard link can leave a file system.
 * The caller removes it. Those that interrupted runs have left behind are removed here.
 */
export function workFolder(purpose: string): string {
  mkdirSync(kernelsFolder(), { recursive: true });
  const own = `.kerndoc-${purpose}-${process.pid}`;
  for (const name of readdirSync(kernelsFolder())) {
    const pid = /^\.kerndoc-\w+-(\d+)$/.exec(name)?.[1];
    if (name === own || (pid && !isRunning(Number(pid)))) {
      rmSync(kernelPath(name), { recursive: true, force: true });
    }
  }
  mkdirSync(kernelPath(own));
  return kernelPath(own);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}
