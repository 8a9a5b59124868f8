import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writing } from "../output/write.js";
import { listen, respond } from "./http.js";
import { type BuildReport, LiveSite, type ServeOptions, type SiteListener } from "./live-site.js";
import { Tabs } from "./tabs.js";

export interface ServeListener extends Omit<SiteListener, "refresh"> {
  ready(url: string, report: BuildReport): void;
}

/** Serves a site until `stop` is aborted. Throws if the port is taken or the first build fails. */
export async function serveSite(
  options: ServeOptions,
  { port, stop }: { port: number; stop: AbortSignal },
  listener: ServeListener,
): Promise<void> {
  const stopped = once(stop, "abort");
  const out = writing(tmpdir(), () => mkdtempSync(join(tmpdir(), "kerndoc-serve-")));
  // On exit, so that it goes however the process comes to end, and after every thread has.
  process.once("exit", () => rmSync(out, { recursive: true, force: true, maxRetries: 3 }));
  const site: LiveSite = new LiveSite(options, out, { ...listener, refresh: () => tabs.refresh() });
  const tabs = new Tabs(site);
  const server = createServer((request, response) => {
    respond(request, response, { site, tabs }).catch(() => response.destroy());
  });
  try {
    const url = await listen(server, port);
    const started = site.start().then((report) => {
      listener.ready(url, report);
      return tabs.refresh();
    });
    await Promise.race([stopped, started.then(() => stopped)]);
  } finally {
    server.close();
    server.closeAllConnections();
    await site.close();
  }
}
