import { InputError } from "../diagnostics/input-error.js";
import { pastLimit } from "../diagnostics/limits.js";
import { git, gitInBackground } from "./git-command.js";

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
  if (!output) throw tooLong("its list of commits", repository);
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
  if (!names) throw tooLong("its tags", repository);
  return names.toString().split("\n").slice(0, -1);
}

/** Where a folder is in its repository. */
export function placeInRepository(folder: string): { folder: string; hasWorkTree: boolean } {
  const output = git(folder, ["rev-parse", "--is-inside-work-tree", "--show-prefix"]);
  const [inside, prefix = ""] = String(output).split("\n");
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
  throw tooLong("its list of files", repository);
}

function tooLong(subject: string, repository: string): InputError {
  return new InputError(pastLimit("fileSize", subject), { file: repository, line: 0 });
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
