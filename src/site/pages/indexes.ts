import type { Links } from "../../link/index.js";
import { rootPage } from "../../link/index.js";
import { otherPages } from "../../link/navigation.js";
import type { PageSummary } from "../../link/summary.js";
import type { SiteFile } from "../layout/file.js";
import { pagePath, type ReleaseFrame } from "../layout/frame.js";
import { generalIndexFiles, type IndexPage } from "./general-index.js";
import { type Inventory, inventoryFile } from "./inventory.js";
import type { OtherPages } from "./other-pages.js";
import type { RootPage } from "./root-page.js";

type IndexFile =
  | SiteFile<"rootPage", RootPage>
  | SiteFile<"otherPages", OtherPages>
  | SiteFile<"generalIndex", IndexPage>
  | SiteFile<"inventory", Inventory>
  | SiteFile<"searchPage", ReleaseFrame>;

/** The files that a release has for its pages as a whole. `labels` are those of all releases. */
export function indexFiles(
  label: string,
  labels: readonly string[],
  { summaries, links }: { summaries: readonly PageSummary[]; links: Links },
): IndexFile[] {
  /** For a page that every release has. */
  const everywhere = (page: string): ReleaseFrame => ({
    label,
    counterparts: labels.map((other) => ({ label: other, page })),
  });
  const files: IndexFile[] = [
    ...generalIndexFiles(summaries, everywhere("genindex")),
    inventoryFile(label, summaries),
    { path: pagePath(label, "search"), renderer: "searchPage", input: everywhere("search") },
  ];
  const others = links.navigation(otherPages.page);
  if (others.children.links.length > 0) {
    const counterparts = labels.map((other) => ({
      label: other,
      page: other === label ? otherPages.page : rootPage,
    }));
    const input = { release: { label, counterparts }, navigation: others };
    files.push({ path: pagePath(label, otherPages.page), renderer: "otherPages", input });
  }
  if (summaries.some(({ name, file }) => name === rootPage && file !== "")) return files;
  const contents = links.contents(rootPage, 0);
  const input = { release: everywhere(rootPage), contents, navigation: links.navigation(rootPage) };
  return [...files, { path: pagePath(label, rootPage), renderer: "rootPage", input }];
}
