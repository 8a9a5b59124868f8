import type { ServerResponse } from "node:http";
import { endTurn } from "../engine/turn.js";
import { readPage } from "./live-page.js";
import type { LiveSite } from "./live-site.js";
import type { PageState } from "./protocol.js";

interface Tab {
  readonly path: string;
  readonly stream: ServerResponse;
  /** Counts the reads of its page, so that a slow one cannot overrule a later one. */
  reads: number;
  /** Of the page that it shows, if it has said or been told. */
  version: string | null;
  told?: string;
}

/** The pages that are open in browsers. Each is told its state whenever that changes. */
export class Tabs {
  private readonly open = new Set<Tab>();

  constructor(private readonly site: LiveSite) {}

  async add(path: string, version: string | null, stream: ServerResponse): Promise<void> {
    const tab = { path, stream, version, reads: 0 };
    this.open.add(tab);
    stream.on("close", () => this.open.delete(tab));
    await this.tell(tab);
    await this.followUp(tab);
  }

  async refresh(): Promise<void> {
    await Promise.all(Array.from(this.open, (tab) => this.tell(tab)));
    for (const tab of this.open) await this.followUp(tab);
  }

  /** What a page need not wait for. A build that is under way will be followed by all of it. */
  private async followUp(tab: Tab): Promise<void> {
    if (this.site.building) return;
    await this.site.check(tab.path);
    await this.tell(tab);
    // A save that came during the check is noticed first, and then need not wait for this too.
    await endTurn();
    await this.site.prepare(tab.path);
  }

  private async tell(tab: Tab): Promise<void> {
    const { site } = this;
    const read = ++tab.reads;
    const { version, resources, html } = await readPage(site, tab.path);
    const { notices, isCurrent } = site.noticesOf(tab.path);
    const state: PageState = { version, resources, building: !isCurrent, notices };
    const message = JSON.stringify(state);
    if (read !== tab.reads || message === tab.told) return;
    tab.told = message;
    const isBehind = tab.version !== null && tab.version !== version;
    tab.version = version;
    const data = isBehind ? JSON.stringify({ ...state, html: html.toString() }) : message;
    tab.stream.write(`data: ${data}\n\n`);
  }
}
