// Both tasks come before the pages are written, and leave the trees in place for that.

import { packVersion, type Version } from "../../emit/compare/version.js";
import type { Asset } from "../../emit/html/context.js";
import { renderArticle } from "../../emit/html/render.js";
import type { ContentsEntry } from "../../link/contents.js";
import type { Links } from "../../link/index.js";
import { type Diagnostic, reportInto } from "../../tree/diagnostic.js";
import { textOf } from "../../tree/text.js";
import { plainText } from "../../tree/typography.js";
import type { Desk, ReleaseHandle } from "../desk.js";
import { digest } from "../digest.js";
import { recordQuestions, type Transcript } from "../questions.js";
import { linksFor, type PageWork, pagesFor } from "./held-pages.js";

type Input = PageWork & { readonly release: ReleaseHandle };

export interface VersionRendered extends Version {
  readonly name: string;
  readonly transcript: Transcript;
  readonly assets: readonly Asset[];
  readonly diagnostics: readonly Diagnostic[];
}

/** For each page, a digest of its words. */
export async function digestTexts(desk: Desk, input: Input): Promise<[string, string][]> {
  const digests: [string, string][] = [];
  for await (const page of pagesFor(desk.drawerFor(input.release), input, { keep: true })) {
    digests.push([page.name, digest(plainText(textOf(page.tree)))]);
  }
  return digests;
}

export async function renderVersions(desk: Desk, input: Input): Promise<VersionRendered[]> {
  const drawer = desk.drawerFor(input.release);
  const versions: VersionRendered[] = [];
  for await (const page of pagesFor(drawer, input, { keep: true })) {
    const { name } = page;
    const diagnostics: Diagnostic[] = [];
    const { links, transcript } = recordQuestions(linksFor(drawer, input));
    const options = { page, links: unnumbered(links), report: reportInto(diagnostics) };
    const { html, assets } = await renderArticle(options);
    const version = packVersion(html, name);
    versions.push({ ...version, name, transcript: transcript(), assets, diagnostics });
  }
  return versions;
}

/** One new section would otherwise show as a change to every heading after it. */
function unnumbered(links: Links): Links {
  const plain = (entries: readonly ContentsEntry[]): ContentsEntry[] =>
    entries.map(({ title, to, children }) => ({ title, to, children: plain(children) }));
  return {
    ...links,
    sectionNumbers: () => [],
    contents: (page, position) => plain(links.contents(page, position)),
  };
}
