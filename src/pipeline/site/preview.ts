// One page, made ahead of the build that follows a save. It has the new text of its own document,
// and what the last build knew of all the others. Its queries are run right here, and not by the
// engine, where they would wait behind those of a build or go to a worker that is not warmed up.
import type { Stored } from "../../engine/values.js";
import type { Theme } from "../../site/layout/template.js";
import type { Release } from "../../source/release.js";
import { documentPages } from "../documents.js";
import { type LinkedRelease, linkPage } from "../links.js";
import type { Pipeline } from "../pipeline.js";
import { renderPlanned } from "./files.js";
import type { WrittenPage } from "./stages.js";

export interface BuiltPage {
  readonly page: WrittenPage;
  readonly index: LinkedRelease["index"];
  readonly theme: Stored<Theme>;
}

/** `release` is as it is now. Undefined if the page that was built is still right, or is gone. */
export async function previewPage(
  { page, index, theme }: BuiltPage,
  release: Release,
  pipeline: Pipeline,
  forPlugins: boolean,
): Promise<string | undefined> {
  if (!release.source.kind(page.document.file)) return undefined;
  const context = { values: pipeline.engine.values, trace: pipeline.traceOf(release), forPlugins };
  const { pages } = await documentPages.run(page.document, context);
  const { name, title, outline, article, references } =
    pages.find((one) => one.name === page.name) ?? page;
  if (article === page.article && references === page.references) return undefined;
  const { links } = await linkPage.run({ name, references, index }, context);
  const file = page.output;
  const input = { ...(file.input as object), title, outline, article, links } as typeof file.input;
  return String((await renderPlanned({ ...file, input }, theme, context)).content);
}

/** Makes a page and drops it, so that its first edit finds the code loaded and C files scanned. */
export async function warmUp(
  { page, index, theme }: BuiltPage,
  release: Release,
  pipeline: Pipeline,
): Promise<void> {
  const context = { values: pipeline.engine.values, trace: pipeline.traceOf(release) };
  await documentPages.run(page.document, context);
  await renderPlanned(page.output, theme, context);
  index.get();
}
