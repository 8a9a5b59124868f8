// What `kerndoc check` would say of the files that one page of a served site is made from. It is
// worked out after the build, and only for the pages that are open, so that no build waits for it.
import { mayNameDocumentation } from "../../check/documentation-paths.js";
import { once } from "../../collections/once.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Entry } from "../../model/model.js";
import { pagePath } from "../../site/layout/frame.js";
import { headerPage } from "../../site/layout/places.js";
import { loadHeader, type StoredHeader } from "../assembly.js";
import { shownDiagnostics } from "../diagnostics.js";
import type { Pipeline } from "../pipeline.js";
import type { BuiltRelease } from "../site/stages.js";
import { wholeTreeFaults } from "./between-pages.js";
import { driftFinder } from "./drift.js";
import { canCheckPaths, checkFiles } from "./file-faults.js";

/** Takes the path of a page from the top of the site. */
export type FaultFinder = (path: string) => Promise<Diagnostic[]>;

interface Scope {
  /** False for a part of a tree, whose pages may well be listed by the rest. */
  readonly isWhole: boolean;
  readonly isSilenced: (diagnostic: Diagnostic) => boolean;
}

/** The findings are ready to be shown: see `shownDiagnostics`. */
export function faultFinder(
  releases: readonly BuiltRelease[],
  { isWhole, isSilenced }: Scope,
  pipeline: Pipeline,
): FaultFinder {
  const finders = releases.map((built) => ({
    // The diagnostics from opening the release belong to no page, so they are left out.
    release: { ...built.release, diagnostics: [] },
    find: finderIn(built, isWhole, pipeline),
  }));
  return async (path) => {
    const own = finders.find(({ release }) => path.startsWith(`${release.label}/`));
    return own ? shownDiagnostics(own.release, await own.find(path), isSilenced) : [];
  };
}

function finderIn(built: BuiltRelease, isWhole: boolean, pipeline: Pipeline): FaultFinder {
  const { release, pages, api } = built;
  const { values } = pipeline.engine;
  const headers = api.stored?.headers ?? [];
  const drift = once(driftFinder(built, pipeline));
  const ofPages = once(() => (isWhole ? wholeTreeFaults(built, pipeline) : built.diagnostics));

  const faultsIn = async (files: ReadonlySet<string>): Promise<Diagnostic[]> => {
    const toCheck = [...files]
      .filter((file) => canCheckPaths(release) && mayNameDocumentation(file))
      .map((file) => ({ file, comments: false, paths: true }));
    const drifts = (await drift()).map(({ diagnostic }) => diagnostic);
    const found = [await ofPages(), drifts, await checkFiles(release, toCheck, pipeline)];
    return found.flat().filter(({ file }) => files.has(file));
  };
  const documentedIn = ({ documented }: StoredHeader): Entry[] =>
    documented ? Object.values(values.getShared(documented)).flat() : [];

  return async (path) => {
    // A document's page is also made from the headers that define what it documents.
    const page = pages.find(({ output }) => output.path === path);
    if (page) {
      const own = headers.flatMap(documentedIn).filter((one) => one.documented?.page === page.name);
      return faultsIn(
        new Set([...page.files, ...own.flatMap(({ defined }) => defined?.file ?? [])]),
      );
    }
    const header = headers.find(({ name }) => pagePath(release.label, headerPage(name)) === path);
    const file = header && loadHeader(header, values).header?.file;
    if (!header || !file) return [];
    // Drift is reported at the document's table, but the header may be the one that is wrong.
    const drifts = (await drift()).filter(({ against }) => against === file);
    return [...(await faultsIn(new Set([file]))), ...drifts.map(({ diagnostic }) => diagnostic)];
  };
}
