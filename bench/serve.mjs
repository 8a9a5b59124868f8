// How long an author waits: from a save until Chromium has drawn the page with the new words.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { launchChromium } from "../test/support/chromium.mjs";
import { saveByRenaming, startServer } from "../test/support/server.mjs";

const longPage = {
  file: "Documentation/driver-api/media/v4l2-subdev.rst",
  page: "driver-api/media/v4l2-subdev.html",
};

/** Each edit replaces `from` with what `to` makes of a new word. */
const edits = {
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

/**
 * Serves a copy of a whole kernel tree, and returns the milliseconds that each of `runs` saves took,
 * by the name of the edit. `slowest` repeats those of the edit with the highest median.
 */
export async function measureServe(tree, { runs }) {
  const scratch = mkdtempSync(join(tmpdir(), "kerndoc-bench-"));
  const copy = join(scratch, "linux");
  let server;
  let browser;
  try {
    copyTree(tree, copy);
    browser = await launchChromium();
    server = startServer([`linux=${copy}`, "--no-cache", "--quiet"]);
    const top = `${await server.ready()}linux/`;
    const times = {};
    for (const [name, edit] of Object.entries(edits)) {
      const tab = await browser.newPage();
      await tab.addInitScript(announceWords);
      await tab.goto(top + edit.page);
      // No author saves within a second of opening the page.
      await pause(1000);
      times[name] = [];
      for (let run = 0; run < runs; run++)
        times[name].push(await timeSave(copy, edit, tab, server));
      await tab.close();
    }
    const median = (list) => list.toSorted((a, b) => a - b)[list.length >> 1];
    const [slowest] = Object.values(times).sort((a, b) => median(b) - median(a));
    return { ...times, slowest };
  } finally {
    await Promise.all([server?.stop(), browser?.close()]);
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Hard links cost nothing, and a save by renaming never writes through them. */
function copyTree(tree, copy) {
  try {
    execFileSync("cp", ["-al", `${tree}/.`, copy], { stdio: "ignore" });
  } catch {
    rmSync(copy, { recursive: true, force: true });
    execFileSync("cp", ["-a", `${tree}/.`, copy]);
  }
}

/** Runs in the page. It logs the words that saves have added, once a frame with them is drawn. */
function announceWords() {
  const look = () => {
    if (document.readyState !== "complete") return;
    const words = document.querySelector("article").textContent.match(/saved\d+times/g);
    // A task that is queued just before a frame runs just after it.
    if (words) requestAnimationFrame(() => setTimeout(() => console.log(words.join())));
  };
  const everything = { subtree: true, childList: true, characterData: true };
  new MutationObserver(look).observe(document, everything);
  addEventListener("load", look);
}

let saves = 0;

async function timeSave(tree, { file, from, to }, tab, server) {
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
  return end - saved;
}
