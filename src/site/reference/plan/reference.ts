import type { Navigation, PageLink } from "../../../link/navigation.js";
import type { SiteFile } from "../../layout/file.js";
import { pagePath } from "../../layout/frame.js";
import { headerPage, headerTitle, referenceIndex } from "../../layout/places.js";
import type { HeaderView, ReferenceView } from "../views.js";
import { headerView } from "./header.js";
import type { HeaderHistories } from "./history.js";
import { frameOf, type ReleaseIndex } from "./release.js";

/** How many headers the sidebar shows on each side of the current one. */
const reach = 8;

const countedKinds = ["ioctl", "record", "enum", "constant"] as const;

export type ReferenceFile =
  SiteFile<"headerPage", HeaderView> | SiteFile<"referenceIndex", ReferenceView>;

/** A page for each header that defines anything, and their index. */
export function referenceFiles(
  own: ReleaseIndex,
  all: readonly ReleaseIndex[],
  histories: HeaderHistories,
): ReferenceFile[] {
  const headers = [...own.headers];
  const links = headers.map((header) => ({ page: headerPage(header), title: headerTitle(header) }));
  const pages = headers.map((header, position): ReferenceFile => {
    const page = headerPage(header);
    const release = frameOf(page, own, all, (other) => other.headers.has(header));
    const navigation = navigationAt(position, links);
    const input = { release, navigation, ...headerView(header, own, histories(header)) };
    return { path: pagePath(own.label, page), renderer: "headerPage", input };
  });
  const path = pagePath(own.label, referenceIndex.page);
  return [
    { path, renderer: "referenceIndex", input: referenceView(own, all, histories) },
    ...pages,
  ];
}

function referenceView(
  own: ReleaseIndex,
  all: readonly ReleaseIndex[],
  histories: HeaderHistories,
): ReferenceView {
  return {
    release: frameOf(referenceIndex.page, own, all, () => true),
    arch: own.model.arch,
    headers: Array.from(own.headers, (header) => [
      [headerTitle(header), own.headerUrl(referenceIndex.page, header)],
      countedKinds.map((kind) => own.entriesIn(header, kind).length),
      histories(header).badges.filter(([kind]) => kind !== "by"),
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
