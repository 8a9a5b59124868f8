import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { test as base, expect } from "vitest";
import { contentType } from "../../src/serve/site-files.js";
import { chromium, launchChromium } from "../support/chromium.js";
import { bin } from "../support/cli.js";
import { need } from "../support/need.js";
import { example } from "../support/serve.js";

export const phone = { viewport: { width: 360, height: 700 }, hasTouch: true };

export interface Site {
  readonly folder: string;
  /** Its top on a server, below a prefix. */
  readonly url: string;
  readonly fileUrl: string;
  remove(): void;
}

/** Builds a site, and puts it on a plain static server, as it would be in public. */
export async function publish(args: string[]): Promise<Site> {
  const folder = mkdtempSync(join(tmpdir(), "kerndoc-test-"));
  const command = [bin, "build", ...args, "--no-cache", "--out", folder];
  execFileSync(process.execPath, command, { stdio: "pipe" });
  const prefix = "/some/prefix/";
  const server = createServer(({ url = "" }, response) => {
    const path = decodeURIComponent(url.replace(/\?.*/, ""));
    const file = join(folder, path.slice(prefix.length));
    if (!path.startsWith(prefix) || !existsSync(file)) response.writeHead(404).end();
    else response.writeHead(200, { "content-type": contentType(file) }).end(readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    folder,
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`,
    fileUrl: `${pathToFileURL(folder)}/`,
    remove() {
      server.close();
      rmSync(folder, { recursive: true });
    },
  };
}

/** Opens a URL in a new profile. A script that throws, or a request elsewhere, fails the test. */
function visitor(browser: Browser, faults: string[]) {
  return async (url: string, options: BrowserContextOptions = {}) => {
    const context = await browser.newContext(options);
    context.setDefaultTimeout(20_000);
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("request", (request) => {
      if (new URL(request.url()).host !== new URL(url).host) faults.push(request.url());
    });
    const page = await context.newPage();
    await page.goto(url);
    return page;
  };
}

export const test = base.extend<{
  hasBrowser: undefined;
  browser: Browser;
  site: Site;
  visit: ReturnType<typeof visitor>;
}>({
  // biome-ignore lint/correctness/noEmptyPattern: vitest reads what a fixture needs from here
  hasBrowser: [({}, use) => use(need(chromium)), { auto: true }],
  browser: [
    // biome-ignore lint/correctness/noEmptyPattern: as above
    async ({}, use) => {
      const browser = await launchChromium();
      await use(browser);
      await browser.close();
    },
    { scope: "file" },
  ],
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: as above
    async ({}, use) => {
      const site = await publish(["1.0", "2.0", "3.0"].map(example));
      await use(site);
      site.remove();
    },
    { scope: "file" },
  ],
  async visit({ browser }, use) {
    const faults: string[] = [];
    await use(visitor(browser, faults));
    // Chromium may never close a page that is just reloading, so all wait for the browser's end.
    await Promise.all(browser.contexts().map((context) => context.setOffline(true)));
    expect(faults).toEqual([]);
  },
});
