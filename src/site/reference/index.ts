// The model, made visible: a reference by header, what changed from release to release, and what
// the pages of documents gain. plan/ turns models into plain views, and draw/ views into HTML.
import { pageUrl } from "../../emit/html/urls.js";
import { ApiHistory } from "../../history/history.js";
import type { Navigation, PageLink } from "../../link/navigation.js";
import type { SiteFile } from "../layout/file.js";
import { pagePath } from "../layout/frame.js";
import { headerPage, headerTitle, referenceIndex } from "../layout/places.js";
import { type HeaderContext, relationsOf } from "./plan/context.js";
import { headerHistory } from "./plan/history.js";
import { type InterfaceContext, interfaceContexts } from "./plan/interfaces.js";
import { frameOf, type ModelledRelease, ReleaseIndex } from "./plan/release.js";
import type { ReferenceView } from "./views.js";

/** How many headers the sidebar shows on each side of the current one. */
const reach = 8;

const countedKinds = ["ioctl", "record", "enum", "constant"] as const;

export interface ReferencePlan {
  readonly index: SiteFile<"referenceIndex", ReferenceView>;
  /** One for each header that defines anything, and so has a page. */
  readonly contexts: readonly HeaderContext[];
  readonly interfaces: readonly InterfaceContext[];
}

/** A plan for each of `releases`, oldest first. The structures of their models are enough. */
export function planReference(releases: readonly ModelledRelease[]): ReferencePlan[] {
  const all = releases.map((release) => new ReleaseIndex(release));
  const history = new ApiHistory(releases.map(({ model, label }) => ({ ...model, label })));
  const ofInterfaces = interfaceContexts(all, history);
  return all.map((own, position) => {
    const headers = [...own.headers];
    const links = headers.map((name) => ({ page: headerPage(name), title: headerTitle(name) }));
    const contexts = headers.map((header, n) => ({
      ...relationsOf(header, own),
      release: frameOf(headerPage(header), own, all, (other) => other.headers.has(header)),
      navigation: navigationAt(n, links),
      history: headerHistory(header, own, history, position),
    }));
    const interfaces = ofInterfaces[position] ?? [];
    return { index: indexOf({ contexts, interfaces }, own, all), contexts, interfaces };
  });
}

function indexOf(
  { contexts, interfaces }: Omit<ReferencePlan, "index">,
  own: ReleaseIndex,
  all: readonly ReleaseIndex[],
): ReferencePlan["index"] {
  const { page } = referenceIndex;
  const input: ReferenceView = {
    release: frameOf(page, own, all, () => true),
    arch: own.model.arch,
    headers: contexts.map(({ header, history }) => [
      [headerTitle(header), own.headerUrl(page, header)],
      countedKinds.map((kind) => own.entriesIn(header, kind).length),
      history.badges.filter(([kind]) => kind !== "by"),
    ]),
    interfaces: interfaces.map((other) => [other.title, pageUrl(page, other.page)]),
  };
  return { path: pagePath(own.label, page), renderer: "referenceIndex", input };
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
