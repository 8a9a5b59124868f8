import { type Presence, type Timelines, traceArrivals } from "../../../diff/arrivals.js";
import type { Entry, EntryKind } from "../../../model/model.js";
import type { ReleaseFrame } from "../../layout/frame.js";
import type { Badge } from "../views.js";
import type { Catalogue } from "./catalogue.js";

const none: readonly Badge[] = [];

/** All releases, as seen from one of them. */
export class Chronicle {
  static ofEach(all: readonly Catalogue[]): Chronicle[] {
    const timelines = traceArrivals(all.map(({ model }) => model));
    return all.map((own, position) => new Chronicle(own, all, position, timelines));
  }

  private constructor(
    readonly own: Catalogue,
    readonly all: readonly Catalogue[],
    readonly position: number,
    readonly timelines: Timelines,
  ) {}

  /** For the page of this name, in each release that `has` it. */
  frame(page: string, has: (release: Catalogue, position: number) => boolean): ReleaseFrame {
    const counterparts = this.all.map((release, position) => ({
      label: release.label,
      page: has(release, position) ? page : undefined,
    }));
    return { label: this.own.label, counterparts };
  }

  badges(kind: EntryKind, { name, header }: Entry, member?: string): readonly Badge[] {
    if (this.all.length < 2) return none;
    return this.badgesFor(this.timelines({ kind, name, header }, member).presence);
  }

  headerBadges(header: string | null): readonly Badge[] {
    if (this.all.length < 2 || header === null) return none;
    return this.badgesFor(
      this.all.map(({ api }) => {
        if (api.header(header)) return "present";
        return api.knowsAllOf(header) ? "absent" : "unknown";
      }),
    );
  }

  /** A row says only what its table's badges do not, and nothing of being as old as the site. */
  news(badges: readonly Badge[], ofTable: readonly Badge[] = none): readonly Badge[] {
    if (badges.length === 0) return none;
    return badges.filter(
      ([, release]) =>
        release !== this.all[0]?.label && !ofTable.some(([, other]) => other === release),
    );
  }

  private badgesFor(presence: readonly Presence[]): Badge[] {
    const { position } = this;
    const before = presence.lastIndexOf("absent", position);
    const first = presence.indexOf("present", before + 1);
    if (first < 0) return [];
    const exact = first === position ? "new" : "since";
    const badges = [this.badge(this.isSureStep(before, first) ? exact : "by", first)];
    const after = presence.indexOf("absent", position);
    const isGone = after >= 0 && this.isSureStep(presence.lastIndexOf("present", after), after);
    return isGone ? [...badges, this.badge("gone", after)] : badges;
  }

  /** Between a table and a header, a name that only one has is as likely the table's mistake. */
  private isSureStep(from: number, to: number): boolean {
    const [a, b] = [this.all[from], this.all[to]];
    return to === from + 1 && a?.model.basis.headers === b?.model.basis.headers;
  }

  private badge(kind: Badge[0], position: number): Badge {
    return [kind, this.all[position]?.label ?? ""];
  }
}
