import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BroadcastChannel } from "node:worker_threads";
import { writing } from "../build/output/write.js";
import type { Progress } from "../build/workshop.js";
import { listen, respond } from "./http.js";
import { type BuildReport, LiveSite, type SiteListener } from "./live-site.js";
import { Tabs } from "./tabs.js";
import { progressChannel, type SiteOrder } from "./threads/messages.js";

export interface ServeListener extends Omit<SiteListener, "refresh"> {
  /** Told of the first build only. */
  readonly progress: Progress | undefined;
  ready(url: string, report: BuildReport): void;
}

/** Serves a site until `stop` is aborted. Throws if the port is taken or the first build fails. */
export async function serveSite(
  order: SiteOrder,
  { port, stop }: { port: number; stop: AbortSignal },
  listener: ServeListener,
): Promise<void> {
  const stopped = once(stop, "abort");
  const out = writing(tmpdir(), () => mkdtempSync(join(tmpdir(), "kerndoc-serve-")));
  // On exit, so that it goes however the process comes to end, and after every thread has.
  process.once("exit", () => rmSync(out, { recursive: true, force: true, maxRetries: 3 }));
  const site: LiveSite = new LiveSite(order, out, { ...listener, refresh: () => tabs.refresh() });
  const tabs = new Tabs(site);
  const server = createServer((request, response) => {
    respond(request, response, { site, tabs }).catch(() => response.destroy());
  });
  const stages = new BroadcastChannel(progressChannel);
  stages.onmessage = ({ data }) => listener.progress?.(...(data as Parameters<Progress>));
  try {
    const url = await listen(server, port);
    const started = site.start().then((report) => {
      stages.close();
      listener.ready(url, report);
      return tabs.refresh();
    });
    await Promise.race([stopped, started.then(() => stopped)]);
  } finally {
    stages.close();
    server.close();
    server.closeAllConnections();
    await site.close();
  }
}
