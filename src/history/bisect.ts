// Finds the commits that changed an entry between two releases.
//
// One release may change an entry several times, and a branch may start from an old version of it.
// So "is it the new version yet?" is no question to bisect by. An entry is cut into facts instead,
// such as one member's type, and each fact that came or went is bisected by itself: along the first
// parents, and at a merge on into the branch that brought it.
import type { Commit } from "../source/git.js";

export interface Facts {
  /** What the entry's own code says. */
  readonly written: ReadonlySet<string>;
  /** What follows from that and from other code, such as offsets and sizes. */
  readonly derived: ReadonlySet<string>;
}

export interface CommitGraph {
  /** The commits to search, children before their parents. Other commits are older than all of them. */
  readonly commits: ReadonlyMap<string, Commit>;
  /** Undefined where the entry could not be read. */
  factsAt(hash: string): Promise<Facts | undefined>;
}

export interface ChangingCommit {
  readonly commit: Commit;
  /** The nearest commit before it at which the entry could be read, if there is one. */
  readonly parent: string | undefined;
  /** False if some commits before it could not be read, since one of those may be the right one. */
  readonly isCertain: boolean;
}

/** Oldest first. The newest commit of the graph has the entry as `now`. */
export async function findChangingCommits(
  old: Facts,
  now: Facts,
  graph: CommitGraph,
): Promise<ChangingCommit[]> {
  const [newest] = graph.commits.keys();
  if (newest === undefined) return [];
  const changing = new Map<string, ChangingCommit & { isWritten: boolean }>();
  const questions = [
    ...onlyIn(now, old).map((fact) => ({ fact, holds: true, from: newest })),
    ...onlyIn(old, now).map((fact) => ({ fact, holds: false, from: newest })),
  ];
  for (const { fact, holds, from } of questions) {
    const found = await bisect(from, graph, (facts) => has(facts, fact) === holds);
    if (!found) continue;
    const { commit, parent } = found;
    const before = parent === undefined ? undefined : await graph.factsAt(parent);
    const known = changing.get(commit.hash);
    const isWritten = [old, now, before].some((facts) => facts?.written.has(fact));
    changing.set(commit.hash, { ...found, isWritten: isWritten || known?.isWritten === true });
    if (known || !before || parent === undefined) continue;
    // What this commit replaced may itself have come since the old release.
    const passing = onlyIn(before, old).filter((one) => !has(now, one));
    questions.push(...passing.map((one) => ({ fact: one, holds: true, from: parent })));
  }
  const all = [...graph.commits.keys()].reverse().flatMap((hash) => changing.get(hash) ?? []);
  // Where two branches each add a member, their merge has a new size but is not what changed it.
  const authored = all.filter(({ commit, isWritten }) => isWritten || commit.parents.length < 2);
  return authored.length > 0 ? authored : all;
}

function has({ written, derived }: Facts, fact: string): boolean {
  return written.has(fact) || derived.has(fact);
}

function onlyIn(one: Facts, other: Facts): string[] {
  return [...one.written, ...one.derived].filter((fact) => !has(other, fact));
}

/** A commit at or before `from` that is new, while none of its parents is. `from` must be new. */
async function bisect(
  from: string,
  graph: CommitGraph,
  isNew: (facts: Facts) => boolean,
): Promise<ChangingCommit | undefined> {
  const test = async (hash: string): Promise<boolean | undefined> => {
    const facts = await graph.factsAt(hash);
    return facts && isNew(facts);
  };
  const line = firstParents(from, graph);
  // `line[low]` is new. `line[high]` is old, or is past the end.
  let [low, high] = [0, line.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    const answer = await test(line[middle] as string);
    if (answer === undefined) line.splice(middle, 1);
    if (answer) low = middle;
    else high = answer === undefined ? high - 1 : middle;
  }
  const commit = graph.commits.get(line[low] as string);
  if (!commit) return undefined;
  const [first, ...merged] = commit.parents;
  const parent = line[high];
  let isCertain = parent === first;
  for (const branch of merged) {
    const answer = await test(branch);
    const deeper = answer ? await bisect(branch, graph, isNew) : undefined;
    if (deeper) return deeper;
    isCertain &&= answer !== undefined;
  }
  return { commit, parent, isCertain };
}

/** From `hash` back to the first commit that is older than the graph, or that has no parent. */
function firstParents(hash: string, { commits }: CommitGraph): string[] {
  const line = [hash];
  for (const one of line) line.push(...(commits.get(one)?.parents.slice(0, 1) ?? []));
  return line;
}
