// `kerndoc man`. Queries make the body of each page from one comment or one ioctl's section. Then
// all the pages get their names, and each is written with its title and its SEE ALSO.
import { groupBy } from "../../collections/order.js";
import { type Diagnostic, type Report, reportInto } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/input-error.js";
import { namePages, type PageHead, pathOf, relatedFinder } from "../../emit/man/names.js";
import { manPage } from "../../emit/man/page.js";
import type { Stored } from "../../engine/values.js";
import { fillFolder } from "../../output/folder.js";
import { writeOutput } from "../../output/write.js";
import { terminalSetup } from "../../read/documents.js";
import { formatByName, isCFile } from "../../source/format.js";
import { byFolder, pathBelow } from "../../source/path.js";
import { kernelDocumentRoot } from "../../source/project.js";
import type { SourceRecipe } from "../../source/recipe.js";
import type { Release } from "../../source/release.js";
import { type Selection, selectedFiles } from "../../source/selection.js";
import { counted } from "../../text/counted.js";
import { documentPages, readDocuments } from "../documents.js";
import type { Pipeline } from "../pipeline.js";
import { commentManPages, type ManBody, type ManPages } from "./queries.js";

/** The pages of a release, before any has a name. */
export interface ReleaseManPages {
  readonly release: Release;
  readonly batches: readonly ManPages[];
  readonly diagnostics: readonly Diagnostic[];
}

/** With `only`, the C files are those that the pages of these books take comments from. */
export async function readCommentPages(
  selection: Selection,
  only: readonly string[],
  pipeline: Pipeline,
): Promise<ReleaseManPages> {
  const { release } = selection;
  const { contents, label } = release;
  const books = only.length > 0 && (await readDocuments(documentPages, release, only, pipeline));
  const diagnostics: Diagnostic[] = [];
  const candidates = (): readonly string[] => {
    if (books) return books.flatMap(({ files }) => files);
    return "file" in contents ? [contents.file] : selectedFiles(selection, reportInto(diagnostics));
  };
  const isLoneC = contents.kind === "document" && contents.format === "c";
  const files = [...new Set(candidates())].filter((file) => isLoneC || isCFile(file));
  const setup = terminalSetup(release);
  const batches = await pipeline.engine.memoEach(
    commentManPages,
    byFolder(files, (file) => file).map((files) => ({ files, setup })),
    pipeline.traceOf(release),
    (count) => pipeline.progress(`${label}: reading ${counted(count, "folder")}`, count),
  );
  for (const file of selection.paths.filter((path) => isOtherFile(path, release))) {
    const reason = "this is neither a .c or .h file nor a document of the documentation folder";
    reportInto(diagnostics)("missing-man-page", { file, line: 0 }, reason);
  }
  return {
    release,
    batches,
    diagnostics: [...batches.flatMap((batch) => batch.diagnostics), ...diagnostics],
  };
}

/** A folder may hold anything, but a file that is named is meant to give pages. */
function isOtherFile(path: string, { contents, source }: Release): boolean {
  if (contents.kind !== "tree" || isCFile(path) || source.kind(path) !== "file") return false;
  const isDocumentation = pathBelow(contents.documentRoot, path) !== undefined;
  return !(isDocumentation && ["rst", "docbook", "markdown"].includes(formatByName(path) ?? ""));
}

export interface WriteOptions {
  readonly out: string;
  /** As YYYY-MM-DD, or "" for none. */
  readonly date: string;
  /** For the foot of each page; by default the name of its release. */
  readonly title: string | undefined;
  /** Told of what concerns the output, with paths that open from the working folder. */
  readonly report: Report;
}

interface StoredHead extends PageHead {
  readonly source: string;
  readonly bodies: Stored<ManBody[]>;
  readonly position: number;
}

/** A plain folder of documents is read under the name `Documentation`. This takes that off again. */
function pathFromTop(recipe: SourceRecipe, file: string): string {
  if (recipe.kind === "overlay") return pathFromTop(recipe.base, file);
  return (recipe.kind === "moved" && pathBelow(recipe.move.to, file)) || file;
}

function sourceName({ contents, label, version }: Release): string {
  const isKernel = contents.kind === "tree" && contents.documentRoot === kernelDocumentRoot;
  return isKernel && label === version ? `Linux ${label}` : label;
}

/** Gives the number of files. */
export async function writeManPages(
  releases: readonly ReleaseManPages[],
  { out, date, title, report }: WriteOptions,
  { engine, progress }: Pipeline,
): Promise<number> {
  const heads = releases.flatMap(({ release, batches }) =>
    batches.flatMap(({ heads, bodies }) =>
      heads.map((head, position): StoredHead => {
        const at = { file: release.describe(head.at.file), line: head.at.line };
        const file = pathFromTop(release.recipe, head.file);
        return { ...head, file, at, source: sourceName(release), bodies, position };
      }),
    ),
  );
  // Going on would delete the pages of the last run, and call that a success.
  if (heads.length === 0) {
    throw new InputError("found no kernel-doc comment, and no document that describes an ioctl");
  }
  return fillFolder(
    out,
    "man",
    async (output) => {
      const pages = namePages(heads, output.ignoresCase, report);
      const relatedTo = relatedFinder(pages);
      progress(`writing ${counted(pages.length, "man page")}`, pages.length);
      output.reserve(pages.map(pathOf));
      // Only the bodies of one batch are in memory at a time.
      for (const [stored, group] of groupBy(pages, ({ head }) => head.bodies)) {
        const bodies = engine.values.get(stored);
        for (const page of group) {
          const { roff, mentions } = bodies[page.head.position] as ManBody;
          const imprint = { date, source: title ?? page.head.source };
          const text = manPage(page, roff, relatedTo(page, mentions), imprint);
          writeOutput(output.path, pathOf(page), text);
        }
      }
      return pages.length;
    },
    { report },
  );
}
