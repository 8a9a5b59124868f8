import type { Browser } from "playwright-core";
import type { Prerequisite } from "./prerequisites.js";
import { findProgram } from "./programs.js";

/** The browser that KERNDOC_BROWSER names, or else the first on PATH. */
const executablePath =
  process.env.KERNDOC_BROWSER ||
  ["chromium", "chromium-browser", "google-chrome"].map(findProgram).find(Boolean);

export const chromium: Prerequisite = {
  isMet: executablePath !== undefined,
  lack: "no Chromium on PATH (install it, or name one with KERNDOC_BROWSER)",
};

/** A browser that can reach nothing but this machine. */
export async function launchChromium(): Promise<Browser> {
  if (!executablePath) throw new Error(chromium.lack);
  const playwright = await import("playwright-core");
  return playwright.chromium.launch({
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
