// `kerndoc history --commits`. At each commit that bisection asks about, only the entry's own header
// is read. What that reading depends on, includes and all, says which commits are worth asking about.
import { InputError } from "../../diagnostics/input-error.js";
import type { Api } from "../../diff/api.js";
import { knowsAll } from "../../diff/interfaces/pairing.js";
import { type ChangingCommit, findChangingCommits } from "../../history/bisect.js";
import { changeOf, familyOf } from "../../history/changes.js";
import { factsOf } from "../../history/facts.js";
import { memberOf } from "../../history/member.js";
import type { Step, SymbolHistory } from "../../history/symbol.js";
import { type Definition, isInterfaceKind } from "../../model/kinds.js";
import { commitsBetween, isShallow, resolveCommit } from "../../source/git.js";
import { pathInBase } from "../../source/recipe.js";
import { openRelease } from "../../source/release.js";
import type { Named } from "../../source/releases.js";
import { documentFacts } from "../documents.js";
import { pathsIn } from "../environment.js";
import { type ReleaseModel, readRelease } from "../model.js";
import type { Pipeline } from "../pipeline.js";
import { withIncludes } from "./headers.js";
import { type SeriesOptions, seriesOf } from "./series.js";

/** Gives each change of `symbol` its commits. `releases` are those of its steps. */
export async function addCommits(
  symbol: SymbolHistory,
  releases: readonly Named[],
  options: SeriesOptions,
  pipeline: Pipeline,
): Promise<void> {
  for (const [position, step] of symbol.releases.entries()) {
    if (step.change === null) continue;
    const from = symbol.releases.findLastIndex(
      ({ presence }, at) => at < position && presence !== "unknown",
    );
    const span = spanOf(releases[from], releases[position]);
    if (typeof span === "string") {
      step.commitsNote = `no commit is known: ${span}`;
      continue;
    }
    pipeline.progress(`${symbol.name}: bisecting from ${releases[from]?.label} to ${step.release}`);
    const steps = [symbol.releases[from] as Step, step];
    Object.assign(step, await new Search(symbol, steps, span, options, pipeline).run());
  }
}

interface Span {
  readonly repository: string;
  readonly from: string;
  readonly to: string;
}

/** The commits of the two releases, or a reason why there can be no commits between them. */
function spanOf(before: Named | undefined, after: Named | undefined): Span | string {
  const [old, now] = [before?.ref, after?.ref];
  if (!old || !now) return `${(old ? after : before)?.label} is not a git ref`;
  const { repository } = now;
  const [from, to] = [resolveCommit(old.repository, old.name), resolveCommit(repository, now.name)];
  if (!from || !to) return `${from ? now.name : old.name} is a tree, and not a commit`;
  if (resolveCommit(repository, from) === undefined) return `${old.name} is in another repository`;
  return { repository, from, to };
}

/** The entry as one commit has it. */
interface Version {
  readonly api: Api;
  readonly definition: Definition | undefined;
}

class Search {
  /** By commit. Undefined where it is not known whether the entry is there. */
  private readonly versions = new Map<string, Version | undefined>();
  /** The files that the entry has been seen to depend on, by their paths in the repository. */
  private readonly paths = new Set<string>();
  /** By commit, why it could not be opened. An old one may have no headers at all. */
  private readonly failures = new Map<string, string>();
  private readonly headers: readonly string[];
  private readonly withProse: boolean;

  constructor(
    private readonly symbol: SymbolHistory,
    /** Before the change, and after it. */
    private readonly steps: readonly Step[],
    private readonly span: Span,
    private readonly options: SeriesOptions,
    private readonly pipeline: Pipeline,
  ) {
    this.headers = steps.flatMap(({ header }) => header ?? []);
    this.withProse = steps[1]?.details.some(({ verdict }) => verdict === "docs") ?? false;
  }

  async run(): Promise<Pick<Step, "commits" | "commitsNote">> {
    for (const [n, end] of [this.span.from, this.span.to].entries()) {
      if (await this.factsAt(end)) continue;
      const why = this.failures.get(end) ?? `${this.steps[n]?.release} could not be read in full`;
      return { commitsNote: `no commit is known: ${why}` };
    }
    const found = await this.search({ allMerges: false });
    // A merge that drops one side's change is among those that git leaves out by default.
    const changing = found.length > 0 ? found : await this.search({ allMerges: true });
    const commitsNote = noteOn(changing, this.span.repository);
    return {
      commits: changing.map((one) => this.describe(one)),
      ...(commitsNote && { commitsNote }),
    };
  }

  private async search({ allMerges }: { allMerges: boolean }): Promise<ChangingCommit[]> {
    const { repository, from, to } = this.span;
    const [old, now] = [await this.factsAt(from), await this.factsAt(to)];
    let changing: ChangingCommit[] = [];
    // A commit in between may include a file that neither end does. The search is then repeated.
    for (let searched = 0; old && now && searched < this.paths.size; ) {
      searched = this.paths.size;
      const commits = commitsBetween(repository, { from, to, paths: [...this.paths], allMerges });
      changing = await findChangingCommits(old, now, {
        commits,
        factsAt: (hash) => this.factsAt(hash),
      });
    }
    return changing;
  }

  private describe({ commit: { parents: _, ...commit }, parent }: ChangingCommit) {
    const [before, after] = [this.versions.get(parent ?? ""), this.versions.get(commit.hash)];
    if (!before || !after) return { ...commit, details: [] };
    const versions = { before: before.definition, after: after.definition };
    const { details } = changeOf(
      versions,
      { before: before.api, after: after.api },
      this.symbol.member,
    );
    return { ...commit, details };
  }

  private async factsAt(hash: string) {
    if (!this.versions.has(hash)) this.versions.set(hash, await this.read(hash));
    const version = this.versions.get(hash);
    if (!version) return undefined;
    const { member } = this.symbol;
    const { definition } = version;
    const value = member === undefined ? definition : memberOf(definition, member)?.value;
    return factsOf(value, { withProse: this.withProse });
  }

  private async read(hash: string): Promise<Version | undefined> {
    const { symbol, headers, options, pipeline } = this;
    const release = await openRelease(`${this.span.repository}#${hash}`, options.project).catch(
      (error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        this.failures.set(hash, error.message);
      },
    );
    if (!release) return undefined;
    const interfaces = isInterfaceKind(symbol.kind);
    const isFromTable = this.steps.some(({ header }) => header === null);
    const documents = !interfaces && (this.withProse || isFromTable);
    const wanted = await withIncludes(new Set(headers), release, options, pipeline);
    const choice = { headers: wanted, documents, interfaces };
    const read = await readRelease(documentFacts, release, { ...options, choice }, pipeline);
    const series = await seriesOf(
      [{ label: hash, model: read.models[0] as ReleaseModel }],
      pipeline,
    );
    const api = series.releases[0] as Api;
    const namesakes = series
      .definitionsNamed(symbol.name, 0)
      .filter((one) => familyOf(one) === familyOf(symbol));
    const definition =
      namesakes.find(({ entry }) => entry.header === (headers.at(-1) ?? null)) ?? namesakes[0];
    const { defined, documented } = definition?.entry ?? {};
    // The trace has every document, but only the one that describes the entry matters.
    const files = pathsIn(pipeline.traceOf(release), "file");
    const code = files.filter((path) => !path.startsWith("Documentation/"));
    for (const path of [...code, defined?.file, documented?.file]) {
      const inRepository = path && pathInBase(release.recipe, path);
      if (inRepository) this.paths.add(inRepository);
    }
    const isSurelyRead = isInterfaceKind(symbol.kind)
      ? knowsAll(api, symbol.kind)
      : headers.every((header) => api.knowsAllOf(header));
    return definition || isSurelyRead ? { api, definition } : undefined;
  }
}

function noteOn(changing: readonly ChangingCommit[], repository: string): string | undefined {
  if (changing.length === 0) return "no commit was found that makes this change";
  if (changing.some(({ isCertain }) => !isCertain)) {
    return "or an earlier commit, at which the header cannot be read";
  }
  const isRoot = changing.some(({ commit }) => commit.parents.length === 0);
  return isRoot && isShallow(repository)
    ? "or an earlier commit, which this shallow clone lacks"
    : undefined;
}
