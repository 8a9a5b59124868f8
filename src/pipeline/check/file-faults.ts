// The faults that a file shows by itself, whether or not a page uses it. No page is read for them.
import { checkDocumentationPaths } from "../../check/documentation-paths.js";
import { type Diagnostic, reportInto } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/input-error.js";
import { scanComments } from "../../read/comments/scan.js";
import { byFolder } from "../../source/path.js";
import { kernelDocumentRoot } from "../../source/project.js";
import type { Release } from "../../source/release.js";
import { counted } from "../../text/counted.js";
import { sourceOf } from "../environment.js";
import type { Pipeline, PipelineQuery } from "../pipeline.js";

export interface FileToCheck {
  readonly file: string;
  /** Whether to check its kernel-doc comments. */
  readonly comments: boolean;
  /** Whether to look for the paths into `Documentation` that it names. */
  readonly paths: boolean;
}

/** Without a Makefile a source may be only a part of a tree, and a path that it lacks proves nothing. */
export function canCheckPaths({ version, source }: Release): boolean {
  return version !== undefined && source.kind(kernelDocumentRoot) !== undefined;
}

/** Takes all the files of one folder, since checking one file costs less than caching its result. */
export const fileFaults: PipelineQuery<readonly FileToCheck[], Diagnostic[]> = {
  name: "file faults",
  parallel: true,
  run(files, { trace }) {
    const source = sourceOf(trace);
    const diagnostics: Diagnostic[] = [];
    const report = reportInto(diagnostics);
    for (const { file, comments, paths } of files) {
      try {
        const text = source.text(file) ?? "";
        if (paths) checkDocumentationPaths(text, file, source, report);
        if (!comments) continue;
        const scanned = scanComments(text, file);
        const ofDeclarations = scanned.comments.flatMap((comment) =>
          comment.kind === "overview" ? [] : [...comment.findings, ...comment.optionalFindings],
        );
        for (const { code, at, message } of [...scanned.findings, ...ofDeclarations]) {
          report(code, at, message);
        }
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        report("unreadable-file", { file, line: 0 }, error.reason);
      }
    }
    return diagnostics;
  },
};

export async function checkFiles(
  release: Release,
  files: readonly FileToCheck[],
  pipeline: Pipeline,
): Promise<Diagnostic[]> {
  const found = await pipeline.engine.memoEach(
    fileFaults,
    byFolder(files, ({ file }) => file),
    pipeline.traceOf(release),
    (count) => pipeline.progress(`${release.label}: checking ${counted(count, "folder")}`, count),
  );
  return found.flat();
}
