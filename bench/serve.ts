// How long an author waits: from a save until Chromium has drawn the page with the new words.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { Page } from "playwright-core";
import { launchChromium } from "../test/support/chromium.js";
import { type Server, saveByRenaming, startServer } from "../test/support/server.js";
import { type Sample, summary } from "./measure.js";
import { linkedCopy } from "./workspace.js";

/** An edit replaces `from` in `file` with what `to` makes of a new word, which `page` then shows. */
interface Edit {
  file: string;
  page: string;
  from: string | RegExp;
  to(word: string): string;
}

const longPage = {
  file: "Documentation/driver-api/media/v4l2-subdev.rst",
  page: "driver-api/media/v4l2-subdev.html",
};

const edits: Record<string, Edit> = {
  page: {
    file: "Documentation/userspace-api/media/v4l/vidioc-g-fmt.rst",
    page: "userspace-api/media/v4l/vidioc-g-fmt.html",
    from: "These ioctls",
    to: (word) => `${word} These ioctls`,
  },
  prose: {
    file: "Documentation/process/coding-style.rst",
    page: "process/coding-style.html",
    from: "This is a short",
    to: (word) => `${word} This is a short`,
  },
  comment: {
    ...longPage,
    file: "include/media/v4l2-subdev.h",
    from: "describes a V4L2 sub-device",
    to: (word) => `${word} describes a V4L2 sub-device`,
  },
  reference: {
    ...longPage,
    from: "Usually these",
    to: (word) => `See :ref:\`${word} <codingstyle>\`. Usually these`,
  },
  heading: {
    ...longPage,
    from: /^Subdev registration.*\n~+$/m,
    to: (word) => `Subdev registration ${word}\n${"~".repeat(40)}`,
  },
};

const SAVES_OF_EACH = 3;

/** Serves a copy of a whole kernel, and gives the saves of the edit that has the highest median. */
export async function slowestSaves(kernel: string): Promise<Sample[]> {
  const copy = linkedCopy(kernel);
  const browser = await launchChromium();
  const server = startServer([`linux=${copy}`, "--no-cache", "--quiet"]);
  try {
    const top = `${await server.ready()}linux/`;
    const byEdit: Sample[][] = [];
    for (const edit of Object.values(edits)) {
      const tab = await browser.newPage();
      await tab.addInitScript(announceWords);
      await tab.goto(top + edit.page);
      // No author saves within a second of opening the page.
      await pause(1000);
      const samples: Sample[] = [];
      while (samples.length < SAVES_OF_EACH) samples.push(await timeSave(copy, edit, tab, server));
      byEdit.push(samples);
      await tab.close();
    }
    return byEdit.reduce((a, b) => (summary(b).median > summary(a).median ? b : a));
  } finally {
    await Promise.all([server.stop(), browser.close()]);
    rmSync(copy, { recursive: true });
  }
}

/** Runs in the page. It logs the words that saves have added, once a frame with them is drawn. */
function announceWords(): void {
  const look = () => {
    if (document.readyState !== "complete") return;
    const words = document.querySelector("article")?.textContent.match(/saved\d+times/g);
    // A task that is queued just before a frame runs just after it.
    if (words) requestAnimationFrame(() => setTimeout(() => console.log(words.join())));
  };
  const everything = { subtree: true, childList: true, characterData: true };
  new MutationObserver(look).observe(document, everything);
  addEventListener("load", look);
}

let saves = 0;

async function timeSave(
  tree: string,
  { file, from, to }: Edit,
  tab: Page,
  server: Server,
): Promise<Sample> {
  const word = `saved${++saves}times`;
  const text = readFileSync(join(tree, file), "utf8");
  const edited = text.replace(from, to(word));
  if (edited === text) throw new Error(`${file} does not say "${from}"`);
  const rebuilt = server.prints(/Rebuilt/);
  const drawn = tab
    .waitForEvent("console", (message) => message.text().includes(word))
    .then(() => performance.now());
  const saved = performance.now();
  saveByRenaming(join(tree, file), edited);
  const [end] = await Promise.all([drawn, rebuilt]);
  return { seconds: (end - saved) / 1000 };
}
