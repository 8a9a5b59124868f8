// A git tree, read without a checkout. Only plumbing commands are run, and never a hook or a
// filter. Only `touchedFiles` looks at the index and the work tree, and it changes neither.
import { execFile, spawnSync } from "node:child_process";
import { InputError } from "../diagnostics/input-error.js";
import { limits, pastLimit } from "../diagnostics/limits.js";
import { type Blob, TreeListing } from "./git-listing.js";
import type { Source } from "./source.js";
import { checkFileSize, storeSource } from "./store.js";
import { errorCode, isExhaustion } from "./system-error.js";

/** The blobs that this thread has read. All trees share them, since releases have most in common. */
const cache = new Map<string, Buffer>();
const cacheSize = 96 * 1024 * 1024;
let cached = 0;

/** The id of the tree that `ref` names. */
export function resolveTree(repository: string, ref: string): string {
  const at = { file: `${repository}#${ref}`, line: 0 };
  if (!/^[^-:\s][^:]*$/.test(ref)) throw new InputError("this is not the name of a git ref", at);
  if (/^[^{]*\.\./.test(ref)) throw new InputError("this is a range, and one ref is needed", at);
  const options = ["--verify", "--quiet", "--end-of-options"];
  const tree = git(repository, ["rev-parse", ...options, `${ref}^{tree}`])?.toString();
  if (!tree) throw new InputError("the repository has no such branch, tag or commit", at);
  return tree.trim();
}

/** Undefined if `ref` names no commit of this repository. */
export function resolveCommit(repository: string, ref: string): string | undefined {
  const command = ["rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`];
  return git(repository, command)?.toString().trim() || undefined;
}

export function isShallow(repository: string): boolean {
  return String(git(repository, ["rev-parse", "--is-shallow-repository"])).trim() === "true";
}

export interface Commit {
  readonly hash: string;
  readonly parents: readonly string[];
  readonly subject: string;
  readonly author: string;
  /** The author's, as ISO 8601. */
  readonly date: string;
}

interface CommitRange {
  readonly from: string;
  readonly to: string;
  readonly paths: readonly string[];
  /** Whether to keep the merges that have those paths as one of their parents does. */
  readonly allMerges: boolean;
}

/**
 * By hash, the commits that `to` has and `from` lacks, and that touch one of `paths`. Children come
 * before their parents, and the parents of each are its nearest ancestors among them or before them.
 */
export function commitsBetween(
  repository: string,
  { from, to, paths, allMerges }: CommitRange,
): Map<string, Commit> {
  const format = "--format=%an%x00%aI%x00%s";
  const command = ["rev-list", "--topo-order", "--parents", "--encoding=UTF-8", format, "--stdin"];
  if (allMerges) command.splice(1, 0, "--full-history");
  const input = [to, `^${from}`, "--", ...paths.map((path) => `:(top,literal)${path}`)];
  const output = git(repository, command, `${input.join("\n")}\n`);
  if (!output)
    throw new InputError(pastLimit("fileSize", "its list of commits"), {
      file: repository,
      line: 0,
    });
  const records = output.toString().matchAll(/^commit ([^\n]+)\n([^\0]*)\0([^\0]*)\0([^\n]*)/gm);
  return new Map(
    Array.from(records, ([, hashes = "", author = "", date = "", subject = ""]) => {
      const [hash = "", ...parents] = hashes.split(" ");
      return [hash, { hash, parents, subject, author, date }];
    }),
  );
}

export function listTags(repository: string): string[] {
  const names = git(repository, ["for-each-ref", "--format=%(refname:strip=2)", "refs/tags"]);
  if (!names)
    throw new InputError(pastLimit("fileSize", "its tags"), { file: repository, line: 0 });
  return names.toString().split("\n").slice(0, -1);
}

/** Where a folder is in its repository. */
export function placeInRepository(folder: string): { folder: string; hasWorkTree: boolean } {
  const said = git(folder, ["rev-parse", "--is-inside-work-tree", "--show-prefix"]);
  const [inside, prefix = ""] = String(said).split("\n");
  return { folder: prefix.replace(/\/$/, ""), hasWorkTree: inside === "true" };
}

/**
 * The files below a folder of a work tree that may differ from those of `tree`. Git tells by their
 * sizes and times, so some are unchanged. What it is told to ignore is left out.
 */
export async function touchedFiles(folder: string, tree: string): Promise<string[]> {
  const tracked = ["diff-index", ...namesOnly, "--relative", tree, "--"];
  const untracked = ["ls-files", "-z", "--others", "--exclude-standard"];
  // Each looks at the whole work tree, so they run side by side.
  const outputs = await Promise.all([
    gitInBackground(folder, tracked, withoutFilters(folder)),
    gitInBackground(folder, untracked),
  ]);
  return outputs.flatMap((output) => namesIn(output, folder));
}

/** The files that differ between two trees, from the top of the repository. */
export function differingFiles(repository: string, before: string, after: string): string[] {
  const command = ["diff-tree", "-r", ...namesOnly, "--no-relative", before, after, "--", ":/"];
  return namesIn(git(repository, command), repository);
}

const namesOnly = ["-z", "--name-only", "--no-renames", "--ignore-submodules=all"];

function namesIn(output: Buffer | undefined, repository: string): string[] {
  if (output) return output.toString().split("\0").slice(0, -1);
  throw new InputError(pastLimit("fileSize", "its list of files"), { file: repository, line: 0 });
}

/**
 * Git reads a file that is as new as the index, and passes it through the repository's filters,
 * which are commands. This gives the variables that turn each of them off.
 */
function withoutFilters(repository: string): NodeJS.ProcessEnv {
  const keys = namesIn(git(repository, ["config", "-z", "--name-only", "--list"]), repository);
  const variables: NodeJS.ProcessEnv = {};
  let count = Number(process.env.GIT_CONFIG_COUNT ?? 0);
  for (const key of keys.filter((one) => one.startsWith("filter."))) {
    variables[`GIT_CONFIG_KEY_${count}`] = key;
    variables[`GIT_CONFIG_VALUE_${count}`] = "";
    variables.GIT_CONFIG_COUNT = String(++count);
  }
  return variables;
}

/** The whole tree, whichever folder of the repository is named. */
export function gitSource(repository: string, tree: string): Source & { submodules: string[] } {
  const listing = listTree(repository, tree);
  const failedBatches = new Set<readonly string[]>();
  const keyOf = (id: string): string => `${id} ${repository}`;

  /** One blob that is missing or too large fails its whole batch, whose blobs are then read alone. */
  const readAround = (blob: Blob, file: string): Map<string, Buffer> => {
    const { id } = blob;
    const batch = listing.batchOf(blob);
    for (const ids of failedBatches.has(batch) ? [[id]] : [batch, [id]]) {
      try {
        const found = readBlobs(
          repository,
          ids.filter((one) => !cache.has(keyOf(one))),
        );
        if (found) return found;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (ids !== batch) throw new InputError(error.reason, { file, line: 0 });
      }
      failedBatches.add(batch);
    }
    throw new InputError(pastLimit("fileSize", "this file"), { file, line: 0 });
  };

  const read = (file: string): Buffer => {
    const blob = listing.blob(file);
    if (blob && !cache.has(keyOf(blob.id))) {
      if (cached > cacheSize) {
        cache.clear();
        cached = 0;
      }
      for (const [id, bytes] of readAround(blob, file)) {
        cache.set(keyOf(id), bytes);
        cached += bytes.length;
      }
    }
    const bytes = blob && cache.get(keyOf(blob.id));
    if (!bytes)
      throw new InputError("the repository lacks this file's contents", { file, line: 0 });
    checkFileSize(bytes.length, file);
    return bytes;
  };

  const source = storeSource({
    entries: (folder) => listing.entries(folder),
    target: (link) => read(link).toString(),
    read,
    stamp: (file) => listing.blob(file)?.id,
  });
  return { ...source, submodules: listing.submodules };
}

function listTree(repository: string, tree: string): TreeListing {
  const output = git(repository, ["ls-tree", "-r", "-z", "--full-tree", tree]);
  const records = output?.toString().split("\0");
  if (!records || records.length > limits.fileCount) {
    throw new InputError(pastLimit("fileCount", "this tree"), { file: repository, line: 0 });
  }
  return new TreeListing(records);
}

/** Undefined if together they are larger than one file may be. */
function readBlobs(repository: string, ids: readonly string[]): Map<string, Buffer> | undefined {
  const output = git(repository, ["cat-file", "--batch", "--buffer"], `${ids.join("\n")}\n`);
  if (!output) return undefined;
  const blobs = new Map<string, Buffer>();
  // Each answer is "ID blob SIZE", the bytes and a newline; or else "ID missing".
  for (let at = 0; at < output.length; ) {
    const start = output.indexOf(0x0a, at) + 1 || output.length;
    const [id = "", , size] = output.toString("latin1", at, start - 1).split(" ");
    at = size === undefined ? start : start + Number(size) + 1;
    if (size !== undefined) blobs.set(id, output.subarray(start, at - 1));
  }
  return blobs;
}

/** The command's output; undefined if that is larger than a file may be. */
function git(repository: string, command: readonly string[], input = ""): Buffer | undefined {
  const options = { input, env: gitEnvironment(), maxBuffer };
  const ending = spawnSync("git", [...safety, "-C", repository, ...command], options);
  return outputOf(ending, repository, command);
}

/** As `git`, for a command that other work need not wait for. */
async function gitInBackground(
  repository: string,
  command: readonly string[],
  variables: NodeJS.ProcessEnv = {},
): Promise<Buffer | undefined> {
  const options = {
    env: { ...gitEnvironment(), ...variables },
    maxBuffer,
    encoding: "buffer" as const,
  };
  const ending = await new Promise<Ending>((resolve) => {
    execFile("git", [...safety, "-C", repository, ...command], options, (error, stdout, stderr) =>
      resolve({ error: error ?? undefined, status: error ? null : 0, stdout, stderr }),
    );
  });
  return outputOf(ending, repository, command);
}

const safety = ["--no-pager", "--no-replace-objects", "-c", "core.fsmonitor=false"];
const maxBuffer = limits.fileSize + 1024;

interface Ending {
  readonly error?: Error | undefined;
  readonly status: number | null;
  readonly stdout: Buffer;
  readonly stderr: Buffer | null;
}

function outputOf(
  { error, status, stdout, stderr }: Ending,
  repository: string,
  command: readonly string[],
): Buffer | undefined {
  if (/^ENOBUFS$|_MAXBUFFER$/.test(String(errorCode(error)))) return undefined;
  const at = { file: repository, line: 0 };
  if (errorCode(error) === "ENOENT") throw new InputError("reading a ref needs git installed", at);
  if (isExhaustion(error)) throw error;
  // `rev-parse --quiet` exits with 1 for an unknown name, and its empty output says as much.
  if (status === 0 || (status === 1 && command.includes("--quiet"))) return stdout;
  const said = stderr?.toString().trim().replace(/\s+/g, " ") || (error?.message ?? "failed");
  const hint = isPartialClone(repository)
    ? "kerndoc never fetches what this partial clone lacks; "
    : "";
  throw new InputError(`${hint}git: ${said}`, at);
}

function isPartialClone(repository: string): boolean {
  const keys = String.raw`^remote\..*\.promisor$|^extensions\.partialclone$`;
  const command = [...safety, "-C", repository, "config", "--get-regexp", keys];
  return spawnSync("git", command, { env: gitEnvironment() }).status === 0;
}

function gitEnvironment(): NodeJS.ProcessEnv {
  // Inside a hook, variables such as GIT_DIR would point git at another repository.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !name.startsWith("GIT_") || name.startsWith("GIT_CONFIG"),
  );
  return {
    ...Object.fromEntries(inherited),
    // A partial clone fetches what it lacks, by a command that its configuration can choose.
    // Older gits ignore the first setting; the second outranks any configuration.
    GIT_NO_LAZY_FETCH: "1",
    GIT_ALLOW_PROTOCOL: "",
    GIT_TERMINAL_PROMPT: "0",
    LC_ALL: "C",
  };
}
