// Which pages a release's reference has, on any architecture, and how each leads to the others.
import { groupBy, sortedBy } from "../../../collections/order.js";
import { pageUrl } from "../../../emit/html/urls.js";
import type { Navigation, PageLink } from "../../../link/navigation.js";
import type { SiteFile } from "../../layout/file.js";
import { pagePath, type ReleaseFrame } from "../../layout/frame.js";
import { headerPage, headerTitle, referenceIndex } from "../../layout/places.js";
import type { HeaderLine, PageFrame, ReferenceView } from "../views.js";

/** The pages of one release on one architecture. */
export interface Contents {
  readonly arch: string;
  readonly headers: readonly (Pick<HeaderLine, "counts" | "badges"> & { header: string | null })[];
  readonly interfaces: readonly PageLink[];
}

export interface ReleaseContents {
  readonly label: string;
  readonly contents: readonly Contents[];
}

export interface Frames {
  readonly index: SiteFile<"referenceIndex", ReferenceView>;
  /** By page. */
  readonly pages: readonly (readonly [string, PageFrame])[];
}

/** How many pages the sidebar shows on each side of the current one. */
const reach = 8;

/** Those of each of the site's releases. */
export function framesOf(releases: readonly ReleaseContents[]): Frames[] {
  const all = releases.map(({ label, contents }) => {
    const [headers, interfaces] = [headersIn(contents), interfacesIn(contents)];
    const pages = new Set([referenceIndex, ...headers, ...interfaces].map(({ page }) => page));
    return { label, arches: contents.map(({ arch }) => arch), headers, interfaces, pages };
  });
  return all.map(({ label, arches, headers, interfaces }) => {
    const releaseOf = (page: string): ReleaseFrame => ({
      label,
      counterparts: all.map((one) => ({
        label: one.label,
        page: one.pages.has(page) ? page : undefined,
      })),
    });
    const linkTo = ({ title, page }: PageLink) =>
      [title, pageUrl(referenceIndex.page, page)] as const;
    const input: ReferenceView = {
      release: releaseOf(referenceIndex.page),
      arches,
      headers: headers.map((one) => ({ ...one.line, name: linkTo(one) })),
      interfaces: interfaces.map(linkTo),
    };
    const pages = [headers, interfaces].flatMap((list: readonly PageLink[]) => {
      const links = list.map(({ page, title }) => ({ page, title }));
      return links.map(
        ({ page }, n) =>
          [page, { release: releaseOf(page), navigation: navigationAt(n, links) }] as const,
      );
    });
    const path = pagePath(label, referenceIndex.page);
    return { index: { path, renderer: "referenceIndex", input }, pages };
  });
}

function headersIn(
  contents: readonly Contents[],
): (PageLink & { line: Omit<HeaderLine, "name"> })[] {
  const all = contents.flatMap(({ arch, headers }) => headers.map((one) => ({ ...one, arch })));
  const groups = groupBy(
    sortedBy(all, ({ header }) => header ?? ""),
    ({ header }) => header,
  );
  return Array.from(groups, ([header, versions]) => {
    const { counts = [], badges = [] } = versions[0] ?? {};
    const line = { arches: versions.map(({ arch }) => arch), counts, badges };
    return { page: headerPage(header), title: headerTitle(header), line };
  });
}

function interfacesIn(contents: readonly Contents[]): Contents["interfaces"] {
  const all = contents.flatMap(({ interfaces }) => interfaces);
  return [...groupBy(all, ({ page }) => page).values()].flatMap((versions) => versions.slice(0, 1));
}

function navigationAt(position: number, all: readonly PageLink[]): Navigation {
  const before = Math.max(0, position - reach);
  const links = all.slice(before, position + reach + 1);
  return {
    ancestors: [referenceIndex],
    siblings: { links, before, after: all.length - before - links.length },
    children: { links: [], before: 0, after: 0 },
    previous: all[position - 1],
    next: all[position + 1],
  };
}
