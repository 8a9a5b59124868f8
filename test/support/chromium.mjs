// Plain JavaScript, since the benchmark uses it too.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export const noBrowser = "no Chromium on PATH; install it, or name one with KERNDOC_BROWSER";

/** The browser that KERNDOC_BROWSER names, or else the first on PATH. */
export function findChromium(env = process.env) {
  if (env.KERNDOC_BROWSER) return env.KERNDOC_BROWSER;
  const folders = (env.PATH ?? "").split(delimiter).filter(Boolean);
  return ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

/** A browser that can reach nothing but this machine. */
export async function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(noBrowser);
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--no-pings",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}
