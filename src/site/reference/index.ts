// The model, made visible: a reference by header, what changed from release to release, and what
// the pages of documents gain. plan/ turns models into plain views, and draw/ views into HTML.
import type { Api } from "../../diff/api.js";
import { ApiHistory } from "../../history/history.js";
import { type HeaderContext, relationsOf } from "./plan/context.js";
import type { Contents } from "./plan/frames.js";
import { headerHistory } from "./plan/history.js";
import { type InterfaceContext, interfaceContexts } from "./plan/interface-context.js";
import { ReleaseIndex } from "./plan/release.js";

const countedKinds = ["ioctl", "record", "enum", "constant"] as const;

/** Of one release on one architecture. */
interface ReferencePlan {
  readonly contents: Contents;
  /** One for each header that defines anything, and so has a page. */
  readonly headers: readonly HeaderContext[];
  readonly interfaces: readonly InterfaceContext[];
}

/**
 * A plan for each of `releases` that is `shown`. They are on one architecture, oldest first, and the
 * structures of their models are enough.
 */
export function planReferences(
  releases: readonly Api[],
  shown: readonly ({ readonly hasPages: boolean } | undefined)[],
): ReferencePlan[] {
  const history = new ApiHistory(releases);
  return shown.flatMap((one, position) => (one ? planOf(history, position, one.hasPages) : []));
}

function planOf(history: ApiHistory, position: number, hasPages: boolean): ReferencePlan {
  const own = new ReleaseIndex(history.releases[position] as Api);
  const headers = Array.from(own.headers(), (header) => ({
    ...relationsOf(header, own, hasPages),
    history: headerHistory(header, own, history, position),
  }));
  const interfaces = interfaceContexts(own, history, position);
  const contents: Contents = {
    arch: own.model.arch,
    headers: headers.map(({ header, history: { badges } }) => ({
      header,
      counts: countedKinds.map((kind) => own.entriesIn(header, kind).length),
      badges: badges.filter(([kind]) => kind !== "by"),
    })),
    interfaces: interfaces.map(({ page, title }) => ({ page, title })),
  };
  return { contents, headers, interfaces };
}
