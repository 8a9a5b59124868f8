import type { Navigation, PageLink } from "../../../link/navigation.js";
import type { SiteFile } from "../../layout/file.js";
import { pagePath } from "../../layout/frame.js";
import { headerPage, headerTitle, referenceIndex } from "../../layout/places.js";
import type { HeaderView, ReferenceView } from "../views.js";
import type { Chronicle } from "./chronicle.js";
import { headerView } from "./header.js";

/** How many headers the sidebar shows on each side of the current one. */
const reach = 8;

const countedKinds = ["ioctl", "record", "enum", "constant"] as const;

export type ReferenceFile =
  SiteFile<"headerPage", HeaderView> | SiteFile<"referenceIndex", ReferenceView>;

/** A page for each header that defines anything, and their index. */
export function referenceFiles(chronicle: Chronicle): ReferenceFile[] {
  const { own } = chronicle;
  const headers = [...own.headers];
  const links = headers.map((header) => ({ page: headerPage(header), title: headerTitle(header) }));
  const pages = headers.map((header, position): ReferenceFile => {
    const page = headerPage(header);
    const release = chronicle.frame(page, (other) => other.headers.has(header));
    const navigation = navigationAt(position, links);
    const input = { release, navigation, ...headerView(header, chronicle) };
    return { path: pagePath(own.label, page), renderer: "headerPage", input };
  });
  const path = pagePath(own.label, referenceIndex.page);
  return [{ path, renderer: "referenceIndex", input: referenceView(chronicle) }, ...pages];
}

function referenceView(chronicle: Chronicle): ReferenceView {
  const { own } = chronicle;
  return {
    release: chronicle.frame(referenceIndex.page, () => true),
    arch: own.model.arch,
    headers: Array.from(own.headers, (header) => [
      [headerTitle(header), own.headerUrl(referenceIndex.page, header)],
      countedKinds.map((kind) => own.entriesIn(header, kind).length),
      chronicle.headerBadges(header).filter(([kind]) => kind !== "by"),
    ]),
  };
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
